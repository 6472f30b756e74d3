using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Measurement.Imaging;

/// <summary>A fitted value with its standard error; NaN where the data do not determine it.</summary>
/// <param name="Value">The value.</param>
/// <param name="Error">Its standard error.</param>
public readonly record struct Estimate(double Value, double Error);

/// <summary>
/// A round, unpolarized Gaussian source fitted to one scan of I, with the true beam at a known vertical offset: use 2 in the
/// conclusion of Beam. The errors take the samples' noise as equal and independent.
/// </summary>
/// <param name="Flux">Its whole flux.</param>
/// <param name="WidthArcseconds">Its full width at half maximum.</param>
/// <param name="PositionArcseconds">Where it is along the scan.</param>
/// <param name="Baseline">The scan's zero level.</param>
/// <param name="Rms">What the fit leaves.</param>
/// <param name="Model">The fitted scan, at the samples given.</param>
public sealed record SourceFit(
    Estimate Flux,
    Estimate WidthArcseconds,
    Estimate PositionArcseconds,
    Estimate Baseline,
    double Rms,
    ImmutableArray<double> Model)
{
    /// <summary>
    /// Fits a scan of what was recorded when pointing at each x, for a source <paramref name="above"/> the scan's line and no
    /// wider than a third of its length. Blanks are left out.
    /// </summary>
    public static Fin<SourceFit> Of(IReadOnlyList<(Angle X, double Intensity)> scan, Beam beam, Angle above)
    {
        var good = scan.Where(sample => double.IsFinite(sample.X.Radians + sample.Intensity)).ToArray();
        if (good.DistinctBy(sample => sample.X).Count() < 8 || good.DistinctBy(sample => sample.Intensity).Count() < 2)
        {
            return Fault.Of("a fit needs at least 8 samples at different places, and a source among them");
        }

        // The beam, three times oversampled, over every separation that a source within the scan can have.
        var (length, step) = (good.Max(s => s.X.Radians) - good.Min(s => s.X.Radians), beam.NyquistStep());
        var (dx, dy) = (step.X.Radians / 3, step.Y.Radians / 3);
        var (columns, rows) = (
            2 * (long)Math.Min(1.6 * length / dx + 16, 1e9) + 1,
            2 * (long)Math.Min(0.7 * length / dy + 16, 1e9) + 1);
        return StokesImage.SizeFault(columns, rows) is not null
            ? Fault.Of(
                $"the scan spans {length / step.X.Radians / 2:F0} beam widths, too many for one source; cut it down to the source"
            )
            : Grid.Of((int)columns, (int)rows, SkyOffset.FromRadians(dx, dy), new(default, above))
                .Bind(grid => BeamMap.Of(beam, new(grid) { Elements = [Element.M11] }))
                .Bind(map => new Fitter(map, good, length, MainLobe.Of(beam)).Run(scan));
    }

    // Positions and widths are counted in the beam's estimated width.
    private sealed class Fitter(BeamMap map, (Angle X, double Intensity)[] samples, double length, MainLobe lobe)
    {
        private readonly double[] _values = Array.ConvertAll(samples, s => s.Intensity),
            _ones = Array.ConvertAll(samples, _ => 1.0);
        private readonly double[] _xs = Array.ConvertAll(samples, s => s.X.Radians);
        private readonly double _unit = Math.Min(lobe.Cut.X.Radians, length / 4);

        public Fin<SourceFit> Run(IReadOnlyList<(Angle X, double Intensity)> scan)
        {
            // Off the axis a source may peak twice, so the start is the best of a coarse search rather than the highest sample.
            var (low, total) = (_xs.Min() / _unit, Regression.Dot(_values, _values, _ones));
            var start = (
                from guess in new[] { 0.3, 1, 3, 9 }
                where guess * _unit <= length / 3
                let line = Profile(guess)
                from i in Enumerable.Range(0, 2 * (int)(length / _unit) + 1)
                select (X: low + i / 2.0, Width: guess, Misfit: Solve(line, low + i / 2.0).Misfit)).MinBy(trial => trial.Misfit);
            var best = Maximum.Near(
                (at, size) => Math.Abs(size) * _unit > length / 3 ? -1 : -Solve(Profile(size), at).Misfit / total,
                start.X,
                start.Width);
            var (x, width, profile) = (best.X, Math.Abs(best.Y), Profile(best.Y));
            var (linear, misfit) = Solve(profile, x);
            if (!double.IsFinite(linear[0]))
            {
                return Fault.Of("the beam does not vary along this scan, so no source can be fitted");
            }

            // The model is even in the width, so its error comes by way of its square, which stays regular for a point.
            const double H = 1e-3;
            double[][] slopes =
            [
                Shape(profile, x),
                _ones,
                Slope(Shape(profile, x + H)),
                Slope(Shape(Profile(Math.Sqrt(width * width + H)), x)),
            ];
            var errors = Regression
                .Normal(slopes, _ones)
                .Inverse()
                .Diagonal()
                .Map(variance => Math.Sqrt(variance * misfit / (_xs.Length - 4)));
            var arcseconds = Angle.FromRadians(_unit).Arcseconds;
            return new SourceFit(
                new(linear[0], errors[0]),
                new(width * arcseconds, (Math.Sqrt(width * width + errors[3]) - width) * arcseconds),
                new(x * arcseconds, errors[2] * arcseconds),
                new(linear[1], errors[1]),
                Math.Sqrt(misfit / _xs.Length),
                [.. scan.Select(sample => linear[0] * At(profile, x * _unit - sample.X.Radians) + linear[1])]);

            double[] Slope(double[] moved) => [.. Shape(profile, x).Select((value, i) => linear[0] * (moved[i] - value) / H)];
        }

        // The beam's row at the source's height, smoothed by the source.
        private double[] Profile(double width)
        {
            var (grid, sigma) = (map.Request.Grid, Math.Abs(width) * _unit / SkyModel.WidthPerSigma);
            var (up, row) = (
                Resampling.Gaussian(grid.Rows / 2, sigma / grid.Step.Y.Radians, grid.Rows),
                new double[grid.Columns]);
            for (var i = 0; i < grid.Pixels; i++)
            {
                row[i % row.Length] += up[i / row.Length] * map.Values[i];
            }

            var half = 16 + (int)(6 * sigma / grid.Step.X.Radians);
            var (across, smooth) = (Resampling.Gaussian(half, sigma / grid.Step.X.Radians, 2 * half + 1), new double[row.Length]);
            for (var i = 0; i < row.Length; i++)
            {
                for (var k = Math.Max(-half, -i); k <= half && i + k < row.Length; k++)
                {
                    smooth[i] += across[k + half] * row[i + k];
                }
            }

            return smooth;
        }

        private double At(double[] profile, double separation) =>
            Resampling.At(
                profile,
                Math.Clamp(profile.Length / 2 + separation / map.Request.Grid.Step.X.Radians, 0, profile.Length - 1),
                8);

        private double[] Shape(double[] profile, double position) =>
            Array.ConvertAll(_xs, x => At(profile, position * _unit - x));

        private (double[] Linear, double Misfit) Solve(double[] profile, double position)
        {
            double[][] columns = [Shape(profile, position), _ones];
            var linear = Regression.Fit(columns, _values, _ones);
            var left = double.IsFinite(linear[0]) ? Regression.Residuals(columns, _values, linear) : _values;
            return (linear, Regression.Dot(left, left, _ones));
        }
    }
}
