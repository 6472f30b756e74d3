using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Measurement.Solar;

/// <summary>The scan of a uniform disc through a beam, scaled to a real scan: use 1 in the conclusion of Beam.</summary>
/// <param name="Radius">The fitted radio radius.</param>
/// <param name="Centre">The fitted place of its centre.</param>
/// <param name="Level">The fitted height at the centre, above the sky.</param>
/// <param name="Model">The scan at each sample, with the sky's fitted level.</param>
public sealed record QuietSun(Angle Radius, Angle Centre, double Level, ImmutableArray<double> Model)
{
    private const int Rows = 25, Chords = 48;

    /// <summary>
    /// The I recorded from a uniform disc when pointing at each x from its centre, over that at the centre. The beam is cut off
    /// 30 widths, and the fan that it spreads into, from its peak; what that leaves out is a few parts in 10⁴.
    /// </summary>
    public static Fin<Func<Angle, double>> Profile(Beam beam, Angle radius)
    {
        var (lobe, r) = (MainLobe.Of(beam), radius.Radians);
        var fan = r * beam.Aperture.Facets.Max(facet => Math.Abs(facet.Lean.Sin)) * 1.5;
        var (step, reach) = (beam.NyquistStep().X.Radians / 2, Math.Min(30 * lobe.Cut.X.Radians + fan, 0.1));
        var rows = Rows + 2 * (int)Math.Min(2 * r / beam.NyquistStep().Y.Radians, 500);
        return Grid.Of(2 * (int)Math.Min(reach / step + 4, 8000) + 1, rows, SkyOffset.FromRadians(step, 2 * r / (rows - 1)), new(lobe.Centre.X, default))
            .Bind(grid => BeamMap.Of(beam, new(grid) { Elements = [Element.M11] }))
            .Map(map => Disc(map, r, Chords + 2 * rows));
    }

    /// <summary>Fits level, sky, radius and centre to the weighted samples of a scan, from the optical radius.</summary>
    internal static Fin<QuietSun> Fit(Beam beam, Angle optical, double[] places, double[] intensity, double[] weights)
    {
        // A change of radius is taken as a stretch of the profile, which is then made again for the radius found.
        var stride = Math.Max(1, weights.Count(weight => weight > 0) / 300);
        int[] used = [.. Enumerable.Range(0, places.Length).Where(i => weights[i] > 0 && i % stride == 0)];
        double[] x = [.. used.Select(i => places[i])], y = [.. used.Select(i => intensity[i])], w = [.. used.Select(i => weights[i])], ones = [.. used.Select(_ => 1.0)];
        return Round(optical.Arcseconds, 0).Bind(first => Round(first.Radius.Arcseconds, first.Centre.Arcseconds));

        Fin<QuietSun> Round(double radius, double centre) => Profile(beam, Angle.FromArcseconds(radius)).Map(profile =>
        {
            var total = Regression.Dot(y, y, w);
            var best = Maximum.Near((grow, move) => Math.Abs(grow) > 3 || Math.Abs(move) > 3 ? -1 : -Solve(grow, move).Misfit / total, 0, 0);
            var linear = Solve(best.X, best.Y).Linear;
            return new QuietSun(
                Angle.FromArcseconds(radius * (1 + best.X / 10)), Angle.FromArcseconds(centre + radius * best.Y / 10), linear[0],
                [.. Shape(places, best.X, best.Y).Select(value => linear[0] * value + linear[1])]);

            // Both changes are counted in tenths of the radius.
            double[] Shape(double[] at, double grow, double move) =>
                Array.ConvertAll(at, place => profile(Angle.FromArcseconds((place - centre - radius * move / 10) / (1 + grow / 10))));

            (double[] Linear, double Misfit) Solve(double grow, double move)
            {
                double[][] columns = [Shape(x, grow, move), ones];
                var linear = Regression.Fit(columns, y, w);
                var left = Regression.Residuals(columns, y, linear);
                return (linear, Regression.Dot(left, left, w));
            }
        });
    }

    // Each chord of the disc adds the beam's row at its height, integrated between its ends.
    private static Func<Angle, double> Disc(BeamMap map, double radius, int chords)
    {
        var (grid, step) = (map.Request.Grid, map.Request.Grid.Step.X.Radians);
        var half = grid.Columns / 2 + (int)(radius / step) + 4;
        var (scan, sums) = (new double[2 * half + 1], new double[grid.Columns]);
        for (var i = 1; i <= chords; i++)
        {
            var (length, level) = double.SinCosPi(i / (chords + 1.0));
            var row = new double[grid.Columns];
            foreach (var (k, weight) in Resampling.Gaussian((1 + level) * (grid.Rows - 1) / 2, 0, grid.Rows).Index().Where(tap => tap.Item != 0))
            {
                for (var column = 0; column < row.Length; column++)
                {
                    row[column] += weight * map.Values[k * row.Length + column];
                }
            }

            // The trapezoidal rule with its end correction.
            for (var k = 1; k < row.Length; k++)
            {
                sums[k] = sums[k - 1] + (13 * (row[k - 1] + row[k]) - row[Math.Max(k - 2, 0)] - row[Math.Min(k + 1, row.Length - 1)]) / 24;
            }

            AddShifted(scan, length, sums, grid.Columns / 2 + half + length * radius / step);
            AddShifted(scan, -length, sums, grid.Columns / 2 + half - length * radius / step);
        }

        return x => Resampling.At(scan, Math.Clamp(half + (x + grid.Centre.X).Radians / step, 0, scan.Length - 1), 4) / scan[half];
    }

    // Adds to each scan[i] a factor times the sums at start − i, by cubic interpolation, and level beyond their ends.
    private static void AddShifted(double[] scan, double factor, double[] sums, double start)
    {
        var (whole, taps) = ((int)Math.Floor(start), new double[4]);
        Resampling.Spread(1 + start - whole, factor, taps, 4);
        for (var i = 0; i < scan.Length; i++)
        {
            for (var k = 0; k < 4; k++)
            {
                scan[i] += taps[k] * sums[Math.Clamp(whole - i + k - 1, 0, sums.Length - 1)];
            }
        }
    }
}
