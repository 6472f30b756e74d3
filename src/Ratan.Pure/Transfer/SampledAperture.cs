using Ratan.Pure.Antenna;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Transfer;

/// <summary>An aperture of equal cells. Its correlation is exactly bilinear between those at shifts of whole cells.</summary>
internal sealed class SampledAperture(Matrix2[] cells, int columns, int rows, double stepX, double stepY) : PlainAperture
{
    private const int MaxSide = 256;

    public override Option<(Length A, Length B)> HalfWidths =>
        (Length.FromMetres(columns * stepX / 2), Length.FromMetres(rows * stepY / 2));

    public static Fin<PlainAperture> Of(ApertureSample[] samples)
    {
        if (
            !samples.All(s => double.IsFinite(s.X.Metres + s.Y.Metres + s.Field.NormSquared()))
            || !samples.Any(s => s.Field.NormSquared() > 0))
        {
            return Fault.Of("the aperture needs finite values, and a field somewhere");
        }

        var (x, y) = (Axis("x", [.. samples.Select(s => s.X.Metres)]), Axis("y", [.. samples.Select(s => s.Y.Metres)]));
        return Fault.Gather(x.ErrorOrNull(), y.ErrorOrNull())
            ?? x.Bind(across =>
                y.Bind<PlainAperture>(up =>
                {
                    // An axis with one cell takes its step from the other.
                    var (nx, ny, step) = (
                        across.Index.Max() + 1,
                        up.Index.Max() + 1,
                        Math.Max(across.Step, up.Step) is > 0 and var known ? known : 1);
                    var (grid, seen) = (new Matrix2[nx * ny], new bool[nx * ny]);
                    for (var i = 0; i < samples.Length; i++)
                    {
                        var at = up.Index[i] * nx + across.Index[i];
                        if (seen[at])
                        {
                            return Fault.Of($"the aperture has two values at {samples[i].X}, {samples[i].Y}; keep one");
                        }

                        (grid[at], seen[at]) = (samples[i].Field, true);
                    }

                    return new SampledAperture(grid, nx, ny, nx > 1 ? across.Step : step, ny > 1 ? up.Step : step);
                }));
    }

    internal override ComplexMatrix4 Correlate(double u, double v)
    {
        var (sums, dx, dy) = (new Correlations(), u * columns / 2, v * rows / 2);
        var (left, below) = ((int)Math.Floor(dx), (int)Math.Floor(dy));
        var (fx, fy) = (dx - left, dy - below);
        for (var row = Math.Max(0, below); row < Math.Min(rows, rows + below + 1); row++)
        {
            for (var column = Math.Max(0, left); column < Math.Min(columns, columns + left + 1); column++)
            {
                var (i, k) = (column - left, row - below);
                var moved =
                    (1 - fy) * ((1 - fx) * Cell(i, k) + fx * Cell(i - 1, k))
                    + fy * ((1 - fx) * Cell(i, k - 1) + fx * Cell(i - 1, k - 1));
                sums.Add(1, moved, Cell(column, row));
            }
        }

        return sums.Total();
    }

    private protected override IEnumerable<Facet> Facets(double a, double b) =>
        cells
            .Index()
            .Where(cell => cell.Item != default)
            .Select(cell => new Facet(
                a * ((2.0 * (cell.Index % columns) + 1) / columns - 1),
                b * ((2.0 * (cell.Index / columns) + 1) / rows - 1),
                [cell.Item])
            {
                Width = 2 * a / columns,
                Height = 2 * b / rows,
            });

    // Typed coordinates are rounded, so each may miss its place by a twentieth of a step.
    private static Fin<(int[] Index, double Step)> Axis(string name, double[] values)
    {
        double[] places = [.. values.Distinct().Order()];
        var span = places[^1] - places[0];
        var gaps = places
            .Skip(1)
            .Select((place, i) => place - places[i])
            .Where(gap => gap > 1e-6 * span)
            .DefaultIfEmpty(1)
            .ToArray();
        var smallest = gaps.Min();
        var steps = gaps.Sum(gap => Math.Round(gap / smallest));
        var step = span / steps;
        return span == 0 ? (new int[values.Length], 0.0)
            : steps >= MaxSide || places.Any(place => Math.Abs(Math.IEEERemainder(place - places[0], step)) > step / 20)
            ? Fault.Of($"the aperture's {name} values are not an even grid of at most {MaxSide} cells; resample it")
            : (Array.ConvertAll(values, value => (int)Math.Round((value - places[0]) / step)), step);
    }

    private Matrix2 Cell(int column, int row) =>
        (uint)column < columns && (uint)row < rows ? cells[row * columns + column] : default;
}
