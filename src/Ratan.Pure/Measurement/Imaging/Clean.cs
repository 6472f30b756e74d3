using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Measurement.Imaging;

/// <summary>When CLEAN stops, and how boldly it goes.</summary>
public sealed record CleanOptions
{
    /// <summary>The share of each peak that is taken, above 0 and up to 1.</summary>
    public double Gain { get; init; } = 0.2;

    /// <summary>It stops when the residual's peak is this share of the record's.</summary>
    public double Threshold { get; init; } = 1e-3;

    /// <summary>It stops after so many steps, at most 100,000.</summary>
    public int MaxSteps { get; init; } = 2000;
}

/// <summary>Högbom's CLEAN with the whole Mueller beam: use 3 in the conclusion of Beam.</summary>
/// <param name="Image">The components under a Gaussian of the beam's widths and a peak of 1, plus the residual.</param>
/// <param name="Residual">The record less the components' response.</param>
/// <param name="Components">The point sources found, along the image's own axes, strongest first.</param>
/// <param name="Steps">How many steps were taken.</param>
public sealed record Clean(StokesImage Image, StokesImage Residual, ImmutableArray<Source> Components, int Steps)
{
    /// <summary>Cleans a record.</summary>
    public static Fin<Clean> Of(StokesImage record, Beam beam, CleanOptions options, Engine engine = default) =>
        Fault.Gather(
            Restoration.SizeFault(record),
            Fault.Unless(
                options is { Gain: > 0 and <= 1, Threshold: >= 0 and <= 1, MaxSteps: >= 0 and <= 100_000 },
                "CLEAN needs a gain above 0 and up to 1, a threshold from 0 to 1, and at most 100000 steps"))
        ?? Kernel
            .Of(beam, record, record.Planes, record.Planes, engine)
            .Bind(kernel => Run(record, beam.OnAxes(record.Rotation), kernel.Maps(), options));

    private static Fin<Clean> Run(StokesImage record, Beam beam, KernelTerm[] terms, CleanOptions options)
    {
        // A source peaks in the record where the kernel does, which an offset feed moves away from the source's own pixel.
        var (grid, width, summary) = (record.Grid, 2 * record.Grid.Columns - 1, BeamSummary.Of(beam));
        var top = terms[0].Values.Index().MaxBy(pixel => pixel.Item).Index;
        var (shiftX, shiftY) = (top % width - grid.Columns + 1, top / width - grid.Rows + 1);
        var atTop = Matrix4
            .Of(
                (row, column) =>
                    row > record.Planes || column > record.Planes
                        ? (row == column ? 1 : 0)
                        : terms.Sum(term =>
                            term.Places.Where(p => (p.Row + 1, p.Column + 1) == (row, column)).Sum(p => p.Sign) * term.Values[top]
                        ))
            .ToMathNet();
        if (!(terms[0].Values[top] > summary.Peak / 2 && atTop.ConditionNumber() < 1e3))
        {
            return Fault.Of(
                "CLEAN needs a main lobe that lies within the image's reach and tells the Stokes parameters apart; "
                    + "use a larger image, or the default method");
        }

        var (undo, residual, found) = (
            (Matrix4)Matrix4.FromMathNet(atTop.Inverse()),
            record.Values.ToArray(),
            new Dictionary<(int X, int Y), Real4>());
        var (step, floor) = (0, options.Threshold * Math.Sqrt(Strongest(residual, grid, shiftX, shiftY).Power));
        for (
            ;
            step < options.MaxSteps
                && Strongest(residual, grid, shiftX, shiftY) is var (pixel, power)
                && Math.Sqrt(power) > floor;
            step++)
        {
            var (x, y) = (pixel % grid.Columns - shiftX, pixel / grid.Columns - shiftY);
            var flux = options.Gain * (undo * new Real4(At(0), At(1), At(2), At(3)));
            found[(x, y)] = found.GetValueOrDefault((x, y)) + flux;
            foreach (var term in terms)
            {
                foreach (var (row, column, sign) in term.Places)
                {
                    Subtract(
                        residual.AsSpan(row * grid.Pixels),
                        sign * flux[column + 1],
                        term.Values.AsSpan((grid.Rows - 1 - y) * width + grid.Columns - 1 - x),
                        grid);
                }
            }

            double At(int plane) => plane < record.Planes ? residual[plane * grid.Pixels + pixel] : 0;
        }

        ImmutableArray<Source> components =
        [
            .. found
                .OrderByDescending(c => Math.Abs(c.Value.X1))
                .Select(c => new Source(grid[c.Key.X, c.Key.Y], new(c.Value, Basis.Linear))),
        ];
        return new Clean(record.With(Restored(residual, grid, found, summary)), record.With(residual), components, step);
    }

    // The pixel with the most power in all planes, among those whose source would be in the image. Blanks never win.
    private static (int Pixel, double Power) Strongest(double[] residual, Grid grid, int shiftX, int shiftY)
    {
        var (best, pixels) = ((Pixel: 0, Power: 0.0), grid.Pixels);
        for (var row = Math.Max(0, shiftY); row < Math.Min(grid.Rows, grid.Rows + shiftY); row++)
        {
            for (
                int pixel = row * grid.Columns + Math.Max(0, shiftX), end = (row + 1) * grid.Columns + Math.Min(0, shiftX);
                pixel < end;
                pixel++)
            {
                var power = 0.0;
                for (var at = pixel; at < residual.Length; at += pixels)
                {
                    power += residual[at] * residual[at];
                }

                best = power > best.Power ? (pixel, power) : best;
            }
        }

        return best;
    }

    private static void Subtract(Span<double> plane, double factor, ReadOnlySpan<double> kernel, Grid grid)
    {
        for (var row = 0; row < grid.Rows; row++)
        {
            var line = plane.Slice(row * grid.Columns, grid.Columns);
            var beam = kernel.Slice(row * (2 * grid.Columns - 1), line.Length);
            for (var column = 0; column < line.Length; column++)
            {
                line[column] -= factor * beam[column];
            }
        }
    }

    private static double[] Restored(double[] residual, Grid grid, Dictionary<(int X, int Y), Real4> found, BeamSummary summary)
    {
        var image = (double[])residual.Clone();
        foreach (var ((x, y), flux) in found)
        {
            SkyModel.Add(
                image,
                flux,
                Bell(grid.Columns, x, summary.WidthX, grid.Step.X),
                Bell(grid.Rows, y, summary.WidthY, grid.Step.Y));
        }

        return image;

        static double[] Bell(int length, int centre, Option<Angle> width, Angle step) =>
            [
                .. Enumerable
                    .Range(0, length)
                    .Select(i =>
                        Math.Pow(0.5, Math.Pow(2 * (i - centre) * step.Radians / width.IfNone(Angle.FromRadians(1)).Radians, 2))),
            ];
    }
}
