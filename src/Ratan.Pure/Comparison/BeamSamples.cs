using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Comparison;

/// <summary>Some Mueller elements of a beam in some directions, as a file of any code holds them.</summary>
public sealed class BeamSamples
{
    /// <summary>The most directions: 2048 × 2048.</summary>
    public const int MaxDirections = 1 << 22;

    private BeamSamples(
        ImmutableArray<SkyOffset> directions,
        ImmutableArray<Matrix4> values,
        Basis basis,
        ImmutableArray<Element> elements) => (Directions, Values, Basis, Elements) = (directions, values, basis, elements);

    /// <summary>Where; on a grid, x runs fastest.</summary>
    public ImmutableArray<SkyOffset> Directions { get; }

    /// <summary>The matrix in each direction. Only <see cref="Elements"/> count, and one that is not finite is a blank.</summary>
    public ImmutableArray<Matrix4> Values { get; }

    /// <summary>The basis that the values are said to be in.</summary>
    public Basis Basis { get; }

    /// <summary>The elements that are known.</summary>
    public ImmutableArray<Element> Elements { get; }

    /// <summary>The grid, where the directions are one.</summary>
    public Option<Grid> Grid { get; private init; }

    /// <summary>Whether the values were Jones matrices, so that a transposition would have been of those.</summary>
    public bool IsFromJones { get; private init; }

    internal bool IsComplete => Elements.Length == 16;

    /// <summary>Values in any directions. Directions that run through a grid, x fastest, are known as one.</summary>
    public static Fin<BeamSamples> Of(
        ImmutableArray<SkyOffset> directions, ImmutableArray<Matrix4> values, Basis basis, ImmutableArray<Element> elements) =>
        Fault.Gather(
            SizeFault(directions.Length),
            Fault.Unless(
                values.Length == directions.Length,
                $"there are {values.Length} values for {directions.Length} directions"),
            Fault.Unless(directions.All(direction => direction.IsOnSky), "a direction is beyond the sky, where x² + y² > 1"),
            Fault.Unless(
                !elements.IsEmpty && elements.All(Enum.IsDefined) && elements.Distinct().Count() == elements.Length,
                "name at least one Mueller element, and each only once"))
        ?? Fin<BeamSamples>.Succ(new(directions, values, basis, elements) { Grid = GridOf(directions.AsSpan()) });

    /// <summary>
    /// The Mueller matrices of Jones matrices. Their phases are not compared: each code refers them to its own origin.
    /// </summary>
    public static Fin<BeamSamples> OfJones(ImmutableArray<SkyOffset> directions, IEnumerable<Matrix2> values, Basis basis) =>
        Of(
                directions,
                [.. values.Select(jones => new JonesMatrix(jones, basis).ToMueller().Elements)],
                basis,
                MapRequest.AllElements)
            .Map(all => new BeamSamples(all.Directions, all.Values, basis, all.Elements) { Grid = all.Grid, IsFromJones = true });

    /// <summary>The values of a map.</summary>
    public static Fin<BeamSamples> Of(BeamMap map) =>
        SizeFault(map.Request.Grid.Pixels)
        ?? Of(DirectionsOf(map.Request.Grid), [.. MatricesOf(map)], map.Request.Basis, map.Request.Elements);

    /// <summary>A grid's pixels, x fastest.</summary>
    public static ImmutableArray<SkyOffset> DirectionsOf(Grid grid) =>
        [.. Enumerable.Range(0, grid.Pixels).Select(pixel => grid[pixel % grid.Columns, pixel / grid.Columns])];

    /// <summary>An error unless so many directions are within the limit.</summary>
    internal static Error? SizeFault(long directions) =>
        Fault.Unless(
            directions is >= 1 and <= MaxDirections,
            $"a beam of {directions} pixels cannot be compared; the limit is 1 to {MaxDirections} (2048x2048)");

    /// <summary>A map's matrices, with NaN for the elements that it lacks.</summary>
    internal static Matrix4[] MatricesOf(BeamMap map) =>
        Gather(map.Request.Grid.Pixels, map.Request.Elements, (plane, pixel) =>
            map.Values[plane * map.Request.Grid.Pixels + pixel]);

    /// <summary>
    /// Matrices from the values of some elements, by the element's place in the list and the pixel; NaN for the others.
    /// </summary>
    internal static Matrix4[] Gather(int pixels, ImmutableArray<Element> elements, Func<int, int, double> value)
    {
        var matrices = new Matrix4[pixels];
        var cells = Cells.Of(matrices);
        cells.Fill(double.NaN);
        for (var plane = 0; plane < elements.Length; plane++)
        {
            for (int pixel = 0, at = Cells.Index(elements[plane]); pixel < pixels; pixel++, at += 16)
            {
                cells[at] = value(plane, pixel);
            }
        }

        return matrices;
    }

    /// <summary>The grid that some directions run through, x fastest, to a given share of a step.</summary>
    internal static Option<Grid> GridOf(ReadOnlySpan<SkyOffset> points, double tolerance = 1e-3)
    {
        var columns = 1;
        while (
            columns < points.Length
            && Math.Abs((points[columns].Y - points[0].Y).Radians) < 1e-6 * Math.Abs((points[columns].X - points[0].X).Radians))
        {
            columns++;
        }

        // An axis of one pixel takes the other's step.
        var rows = points.Length / columns;
        var (dx, dy) = ((points[columns - 1].X - points[0].X) / (columns - 1), (points[^1].Y - points[0].Y) / (rows - 1));
        var lone = columns > 1 ? dx : rows > 1 ? dy : Angle.FromArcseconds(1);
        (dx, dy) = (columns > 1 ? dx : lone, rows > 1 ? dy : lone);
        var found = Beams.Grid.Of(columns, rows, new(dx, dy), new(points[0].X + columns / 2 * dx, points[0].Y + rows / 2 * dy));
        var grid = found.IsSucc && rows * columns == points.Length ? (Grid)found : null;
        for (var i = 0; i < points.Length && grid is not null; i++)
        {
            var (x, y) = grid[i % columns, i / columns];
            grid =
                Math.Abs((points[i].X - x).Radians / dx.Radians) + Math.Abs((points[i].Y - y).Radians / dy.Radians) <= tolerance
                    ? grid
                    : null;
        }

        return grid is null ? Option<Grid>.None : grid;
    }
}
