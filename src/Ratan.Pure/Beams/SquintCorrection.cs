using MathNet.Numerics;
using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>
/// The horizontal cut through a beam's peak, before and after the right- and left-handed beams are brought together:
/// Secondary (10)–(14). The maxima of M14 are relative to the corrected peak.
/// </summary>
/// <param name="Peak">The greatest M11.</param>
/// <param name="CorrectedPeak">The greatest M′11.</param>
/// <param name="Width">The half-power width of M11.</param>
/// <param name="CorrectedWidth">The half-power width of M′11.</param>
/// <param name="MaxM14">The greatest |M14|.</param>
/// <param name="CorrectedMaxM14">The greatest |M′14|.</param>
/// <param name="Shift">Δx, which makes that least: the right-handed beam is read at x + Δx and the left-handed at x − Δx.</param>
/// <param name="BestC">|Δx| over the linear squint, Secondary (14); none at the horizon, where that is zero.</param>
public sealed record SquintCorrection(
    double Peak,
    double CorrectedPeak,
    Option<Angle> Width,
    Option<Angle> CorrectedWidth,
    double MaxM14,
    double CorrectedMaxM14,
    Angle Shift,
    Option<double> BestC)
{
    private const int StepsPerWidth = 64;
    private const int Widths = 6;

    /// <summary>The size of the squint that the main mirror's linear phase gives: λ·sin h/2πP, Secondary (12).</summary>
    public static Angle Linear(Setting setting, Length wavelength) =>
        Angle.FromRadians(wavelength.Metres * setting.MirrorElevation.Sin / (2 * Math.PI * setting.FocalParameter.Metres));

    /// <summary>M_R and M_L: the total output for a right- and for a left-handed source of 1, Secondary (10).</summary>
    public static (double Right, double Left) Hands(Beam beam, SkyOffset offset)
    {
        var mueller = beam.MuellerAt(offset);
        return (mueller[1, 1] + mueller[1, 4], mueller[1, 1] - mueller[1, 4]);
    }

    /// <summary>The best correction of a setting's beam, on the cut so far above its peak.</summary>
    public static Fin<SquintCorrection> Of(Setting setting, Beam beam, Angle above = default)
    {
        var summary = BeamSummary.Of(beam);
        var width = Angle.FromRadians(Math.Min(summary.WidthX.IfNone(MainLobe.Of(beam).Cut.X).Radians, 0.05));
        return Grid.Of(
                2 * (Widths + 1) * StepsPerWidth + 1,
                1,
                new(width / StepsPerWidth, width),
                summary.PeakAt with
                {
                    Y = summary.PeakAt.Y + above,
                })
            .Bind(grid => BeamMap.Of(beam, new(grid) { Elements = [Element.M11, Element.M14] }))
            .Map(map => Correct(map, width, Linear(setting, beam.Wavelength)));
    }

    // A cubic spline through 64 samples a width holds the cut to 1e-7 of its peak. Lengths are in widths.
    private static SquintCorrection Correct(BeamMap map, Angle width, Angle linear)
    {
        var (sum, difference) = (map[Element.M11].ToArray(), map[Element.M14].ToArray());
        var xs = Generate.LinearSpaced(sum.Length, -Widths - 1, Widths + 1);
        var right = Interpolate.CubicSpline(xs, sum.Zip(difference, (s, d) => s + d));
        var left = Interpolate.CubicSpline(xs, sum.Zip(difference, (s, d) => s - d));

        // (13), with the left-hand sides as they should be: M′11 is the half sum, and M′14 the half difference.
        double Intensity(double x, double by) => (right.Interpolate(x + by) + left.Interpolate(x - by)) / 2;
        double Leak(double by) => Top(x => Math.Abs(right.Interpolate(x + by) - left.Interpolate(x - by)) / 2).Value;

        var rough = Generate.LinearSpaced(101, -0.5, 0.5).OrderBy(Math.Abs).MinBy(by => Math.Round(Leak(by), 10));
        var shift = Leak(rough) < 1e-10 ? rough : Least(Leak, rough, 0.01);
        var (before, after) = (Top(x => Intensity(x, 0)), Top(x => Intensity(x, shift)));
        return new(
            before.Value,
            after.Value,
            Span(before, 0),
            Span(after, shift),
            Leak(0) / after.Value,
            Leak(shift) / after.Value,
            shift * width,
            linear.Radians > 0 ? Math.Abs(shift) * width.Radians / linear.Radians : Option<double>.None);

        Option<Angle> Span((double X, double Value) top, double by)
        {
            var span = Root.LobeWidth(t => Excess(top.X + t));
            return double.IsNaN(span) ? Option<Angle>.None : span * width;

            double Excess(double x) => Math.Abs(x) > Widths ? double.NaN : Intensity(x, by) - top.Value / 2;
        }
    }

    // The greatest sample, refined by the parabola through it and its neighbours.
    private static (double X, double Value) Top(Func<double, double> f)
    {
        const double H = 1.0 / StepsPerWidth;
        var x = Enumerable.Range(-Widths * StepsPerWidth, 2 * Widths * StepsPerWidth + 1).MaxBy(i => f(i * H)) * H;
        var (before, at, after) = (f(x - H), f(x), f(x + H));
        x += before + after < 2 * at ? H * Math.Clamp((after - before) / (2 * (2 * at - before - after)), -1, 1) : 0;
        return (x, Math.Max(at, f(x)));
    }

    // MathNet's minimizer throws where the middle of its bracket is not lowest, which a flat or one-sided cut can cause.
    private static double Least(Func<double, double> f, double near, double reach)
    {
        var (low, high) = (near - reach, near + reach);
        while (high - low > 1e-8)
        {
            var third = (high - low) / 3;
            (low, high) = f(low + third) < f(high - third) ? (low, high - third) : (low + third, high);
        }

        return (low + high) / 2;
    }
}
