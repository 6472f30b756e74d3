using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Beams.Fast;

/// <summary>
/// The fast engine on one tile: a patch for each block of columns, interpolated to the pixels a few rows at a time.
/// </summary>
internal sealed class FastTile
{
    // Columns at a time: few enough for the cache, and no power of two, whose rows would all fall on the same sets of it.
    private const int Strip = 144;

    private readonly MapRequest _request;
    private readonly Tile _tile;
    private readonly FacetSum _sum;
    private readonly Workspace _work;

    private FastTile(MapRequest request, Tile tile, FacetSum sum, Workspace work) =>
        (_request, _tile, _sum, _work) = (request, tile, sum, work);

    /// <summary>The engine for a tile, or null where the plain sum must serve.</summary>
    public static FastTile? For(Beam beam, MapRequest request, Tile tile, Workspace work)
    {
        var (ls, ms) = (request.Grid.Xs(0, request.Grid.Columns), request.Grid.Ys(tile.FirstRow, tile.Rows));
        if (request.HorizontalAbout.IsSome)
        {
            var all = Enumerable
                .Range(0, ls.Length * ms.Length)
                .Select(i => tile.Direction(request, i % request.Grid.Columns, i / request.Grid.Columns))
                .ToArray();
            (ls, ms) = (Array.ConvertAll(all, point => point.X.Radians), Array.ConvertAll(all, point => point.Y.Radians));
        }

        return FacetSum.For(beam, Interval.Around(ls), Interval.Around(ms), work) is { } sum
            ? new(request, tile, sum, work)
            : null;
    }

    /// <summary>Writes the tile's Mueller elements.</summary>
    public void FillMueller(Span<double> planes, int planeStride)
    {
        var mueller = new MuellerRows(_sum.Channels, _request.Basis, _request.Elements, _work);
        foreach (var (column, row, channels) in Runs())
        {
            mueller.Write(channels, planes[(row * _request.Grid.Columns + column)..], planeStride);
        }
    }

    /// <summary>Writes the tile's Jones matrices, with their phases referred back to the aperture's origin.</summary>
    public void FillJones(Span<Matrix2> values)
    {
        var (origin, change) = (_sum.Bounds(0, _sum.Count), new BasisChange(Basis.Linear, _request.Basis).ForJones());
        Span<double> parts = stackalloc double[_sum.Channels];
        foreach (var (column, row, channels) in Runs())
        {
            for (var i = 0; i < channels.Columns; i++)
            {
                for (var c = 0; c < parts.Length; c++)
                {
                    parts[c] = channels[c][i];
                }

                var (x, y) = _tile.Direction(_request, column + i, row);
                var turns =
                    x.Radians * origin.X.Middle
                    + y.Radians * origin.Y.Middle
                    + Beam.Sag(x.Radians, y.Radians) * origin.Depth.Middle;
                var jones = Complex.FromPolarCoordinates(1, -2 * Math.PI * turns) * FacetSum.Jones(parts);
                values[row * _request.Grid.Columns + column + i] =
                    _request.Basis == Basis.Linear ? jones : change * jones * change.Adjoint();
            }
        }
    }

    // The field along each part of a row, with where that starts. Each is good until the next is asked for.
    private IEnumerable<(int Column, int Row, Block Channels)> Runs()
    {
        foreach (var (first, count) in Tile.ColumnBlocks(_request.Grid))
        {
            using var block = _work.Scope();
            var (xs, ys) = (_request.Grid.Xs(first, count), _request.Grid.Ys(_tile.FirstRow, _tile.Rows));
            var (l, m) = (Interval.Around(xs), Interval.Around(ys));
            var patch = _request.HorizontalAbout.IsSome
                ? null
                : FieldPatch.Of(
                    _sum,
                    l,
                    m,
                    (axis, needed) => axis == 0 ? Nodes.Toward(xs, l, needed) : Nodes.Toward(ys, m, needed),
                    _work);
            var toY = patch?.Y.ToRows(ys, _work);
            for (int from = 0, width = patch is { X.AreChebyshev: true } ? Strip : count; from < count; from += width)
            {
                using var strip = _work.Scope();
                var row = 0;
                foreach (
                    var channels in patch?.Rows(xs[from..Math.Min(from + width, count)], toY, _work) ?? Scattered(first, count))
                {
                    yield return (first + from, row++, channels);
                }
            }
        }
    }

    // Pixels that are not in rows and columns on the sky are each summed on their own.
    private IEnumerable<Block> Scattered(int first, int count)
    {
        var (points, sums, origin) = (_work.Take(4, count), _work.Take(_sum.Channels, count), _sum.Bounds(0, _sum.Count));
        points.Clear();
        sums.Clear();
        for (var row = 0; row < _tile.Rows; row++)
        {
            for (var i = 0; i < count; i++)
            {
                var (x, y) = _tile.Direction(_request, first + i, row);
                (points[0][i], points[1][i], points[2][i]) = (x.Radians, y.Radians, Beam.Sag(x.Radians, y.Radians));
            }

            _sum.Evaluate(0, _sum.Count, origin, points, sums);
            yield return sums;
        }
    }
}
