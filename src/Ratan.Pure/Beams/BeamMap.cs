using System.Runtime.InteropServices;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Beams;

/// <summary>Mueller elements of a beam on a grid.</summary>
public sealed class BeamMap
{
    /// <summary>The most values that a map in memory may hold: 2 GB. Larger ones go to disk in tiles.</summary>
    public const int MaxValues = 1 << 28;

    internal BeamMap(MapRequest request, double[] values) =>
        (Request, Values) = (request, ImmutableCollectionsMarshal.AsImmutableArray(values));

    /// <summary>The grid, basis and elements.</summary>
    public MapRequest Request { get; }

    /// <summary>The values: x runs fastest, then y, then the element.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>One element's values, x fastest; empty if the map does not hold it.</summary>
    public ReadOnlySpan<double> this[Element element] =>
        Request.Elements.IndexOf(element) is >= 0 and var plane
            ? Values.AsSpan(plane * Request.Grid.Pixels, Request.Grid.Pixels)
            : [];

    /// <summary>Computes a map on the calling thread.</summary>
    public static Fin<BeamMap> Of(Beam beam, MapRequest request) => Allocate(request).Map(values =>
    {
        var work = new Workspace();
        foreach (var tile in Tile.Cover(request))
        {
            tile.FillMueller(beam, request, values.AsSpan(tile.FirstRow * request.Grid.Columns), request.Grid.Pixels, work);
        }

        return new BeamMap(request, values);
    });

    /// <summary>The Jones matrices on the request's grid and in its basis, x fastest, computed on the calling thread.</summary>
    public static Fin<ImmutableArray<Matrix2>> Jones(Beam beam, MapRequest request)
    {
        if (SizeFault(request.Grid, 8) is { } fault)
        {
            return fault;
        }

        var (values, work) = (new Matrix2[request.Grid.Pixels], new Workspace());
        foreach (var tile in Tile.Cover(request))
        {
            tile.FillJones(beam, request, values.AsSpan(tile.FirstRow * request.Grid.Columns), work);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    /// <summary>Room for a map's values, unless that is too much.</summary>
    internal static Fin<double[]> Allocate(MapRequest request) =>
        SizeFault(request.Grid, request.Elements.Length) is { } fault
            ? fault
            : new double[request.Grid.Pixels * request.Elements.Length];

    private static Error? SizeFault(Grid grid, int planes) =>
        Fault.Unless(
            (long)grid.Pixels * planes <= MaxValues,
            $"{planes} planes of {grid.Columns}x{grid.Rows} are too large for memory, where the limit is {MaxValues} values; "
                + $"use a smaller grid");
}
