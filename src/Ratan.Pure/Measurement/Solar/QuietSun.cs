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

    // Above about 3 GHz the radio Sun is within this factor of the optical one, so one map of the beam serves both rounds of a
    // fit.
    private const double Spare = 1.12;

    /// <summary>
    /// The I recorded from a uniform disc when pointing at each x from its centre, over that at the centre. The beam is cut off
    /// 30 widths, and the fan that it spreads into, from its peak; what that leaves out is a few parts in 10⁴.
    /// </summary>
    public static Fin<Func<Angle, double>> Profile(Beam beam, Angle radius) =>
        Strip(beam, radius.Radians).Map(map => Disc(map, radius.Radians));

    /// <summary>Fits level, sky, radius and centre to the weighted samples of a scan, from the optical radius.</summary>
    internal static Fin<QuietSun> Fit(Beam beam, Angle optical, double[] places, double[] intensity, double[] weights)
    {
        // A change of radius is taken as a stretch of the profile, which is then made again for the radius found.
        var stride = Math.Max(1, weights.Count(weight => weight > 0) / 300);
        int[] used = [.. Enumerable.Range(0, places.Length).Where(i => weights[i] > 0 && i % stride == 0)];
        double[] x = [.. used.Select(i => places[i])],
            y = [.. used.Select(i => intensity[i])],
            w = [.. used.Select(i => weights[i])],
            ones = [.. used.Select(_ => 1.0)];
        return from map in Strip(beam, Spare * optical.Radians)
               let first = Round(map, optical.Arcseconds, 0)
               from enough in first.Radius.Radians <= Spare * optical.Radians ? map : Strip(beam, first.Radius.Radians)
               select Round(enough, first.Radius.Arcseconds, first.Centre.Arcseconds);

        QuietSun Round(BeamMap map, double radius, double centre)
        {
            var profile = Disc(map, Angle.FromArcseconds(radius).Radians);
            var total = Regression.Dot(y, y, w);
            var best = Maximum.Near(
                (grow, move) => Math.Abs(grow) > 3 || Math.Abs(move) > 3 ? -1 : -Solve(grow, move).Misfit / total,
                0,
                0);
            var linear = Solve(best.X, best.Y).Linear;
            return new QuietSun(
                Angle.FromArcseconds(radius * (1 + best.X / 10)), Angle.FromArcseconds(centre + radius * best.Y / 10), linear[0],
                [.. Shape(places, best.X, best.Y).Select(value => linear[0] * value + linear[1])]);

            // Both changes are counted in tenths of the radius.
            double[] Shape(double[] at, double grow, double move) =>
                Array.ConvertAll(at, place =>
                    profile(Angle.FromArcseconds((place - centre - radius * move / 10) / (1 + grow / 10))));

            (double[] Linear, double Misfit) Solve(double grow, double move)
            {
                double[][] columns = [Shape(x, grow, move), ones];
                var linear = Regression.Fit(columns, y, w);
                var left = Regression.Residuals(columns, y, linear);
                return (linear, Regression.Dot(left, left, w));
            }
        }
    }

    // M11 at the heights that a disc of this radius covers.
    private static Fin<BeamMap> Strip(Beam beam, double radius)
    {
        var (lobe, finest) = (MainLobe.Of(beam), beam.NyquistStep());
        var fan = radius * beam.Aperture.Facets.Max(facet => Math.Abs(facet.Lean.Sin)) * 1.5;
        var (step, reach) = (finest.X.Radians / 2, Math.Min(30 * lobe.Cut.X.Radians + fan, 0.1));
        var (columns, rows) = (
            2 * (int)Math.Min(reach / step + 4, 8000) + 1,
            Rows + 2 * (int)Math.Min(2 * radius / finest.Y.Radians, 500));
        return Grid.Of(columns, rows, SkyOffset.FromRadians(step, 2 * radius / (rows - 1)), new(lobe.Centre.X, default))
            .Bind(grid => BeamMap.Of(beam, new(grid) { Elements = [Element.M11] }));
    }

    // Each chord of the disc adds the beam's row at its height, integrated between its ends.
    private static Func<Angle, double> Disc(BeamMap map, double radius)
    {
        var (grid, step) = (map.Request.Grid, map.Request.Grid.Step.X.Radians);
        var (half, chords) = (grid.Columns / 2 + (int)(radius / step) + 4, Chords + 2 * grid.Rows);
        var (scan, sums, row) = (new double[2 * half + 1], new double[grid.Columns], new double[grid.Columns]);
        for (var i = 1; i <= chords; i++)
        {
            var (length, level) = double.SinCosPi(i / (chords + 1.0));
            var weights = Resampling.Gaussian(grid.Rows / 2 + level * radius / grid.Step.Y.Radians, 0, grid.Rows);
            Array.Clear(row);
            for (var k = 0; k < weights.Length; k++)
            {
                var values = map.Values.AsSpan(k * row.Length, row.Length);
                for (var column = 0; column < row.Length && weights[k] != 0; column++)
                {
                    row[column] += weights[k] * values[column];
                }
            }

            // The trapezoidal rule with its end correction.
            for (var k = 1; k < row.Length; k++)
            {
                sums[k] =
                    sums[k - 1]
                    + (13 * (row[k - 1] + row[k]) - row[Math.Max(k - 2, 0)] - row[Math.Min(k + 1, row.Length - 1)]) / 24;
            }

            AddShifted(scan, length, sums, grid.Columns / 2 + half + length * radius / step);
            AddShifted(scan, -length, sums, grid.Columns / 2 + half - length * radius / step);
        }

        return x =>
            Resampling.At(scan, Math.Clamp(half + (x + grid.Centre.X).Radians / step, 0, scan.Length - 1), 4) / scan[half];
    }

    // Adds to each scan[i] a factor times the sums at start − i, by cubic interpolation, and level beyond their ends.
    private static void AddShifted(double[] scan, double factor, double[] sums, double start)
    {
        var (whole, taps) = ((int)Math.Floor(start), new double[4]);
        Resampling.Spread(1 + start - whole, factor, taps, 4);
        var (above, below) = (taps.Sum() * sums[^1], taps.Sum() * sums[0]);
        for (var i = 0; i < scan.Length; i++)
        {
            var at = whole - i;
            scan[i] +=
                at > sums.Length ? above
                : at < -2 ? below
                : taps[0] * Sum(at - 1) + taps[1] * Sum(at) + taps[2] * Sum(at + 1) + taps[3] * Sum(at + 2);
        }

        double Sum(int at) => sums[Math.Min(Math.Max(at, 0), sums.Length - 1)];
    }
}
