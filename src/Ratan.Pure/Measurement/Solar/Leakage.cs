using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Numerics;

namespace Ratan.Pure.Measurement.Solar;

/// <summary>The fitted terms of V ≈ gain·I − squint·dI/dx + offset, Theory (79), (80).</summary>
/// <param name="Gain">Half the relative difference of the two hands' gains.</param>
/// <param name="SquintArcseconds">How far toward +x the right-handed record lies, and the left-handed toward −x.</param>
/// <param name="Offset">V's zero level.</param>
public readonly record struct Leakage(Estimate Gain, Estimate SquintArcseconds, Estimate Offset)
{
    private const int Blocks = 24;

    /// <summary>
    /// Fits samples that already have weights, with Huber's and then Tukey's against outliers. The errors are a jackknife's over
    /// 24 blocks of the scan, so they hold for correlated residuals, and show where the two limbs disagree.
    /// </summary>
    internal static Option<Leakage> Fit(double[] intensity, double[] slope, double[] v, double[] prior)
    {
        double[][] columns = [intensity, Array.ConvertAll(slope, value => -value), Array.ConvertAll(v, _ => 1.0)];
        var (weights, best) = ((double[])prior.Clone(), Regression.Fit(columns, v, prior));
        var (floor, inside) = (1e-9 * intensity.Max(Math.Abs), new double[v.Length]);
        for (var round = 0; round < 24 && double.IsFinite(best[0]); round++)
        {
            // A sample's prior weight is the inverse of its expected variance.
            var left = Regression.Residuals(columns, v, best);
            double[] scaled = [.. left.Select((value, i) => Math.Abs(value) * Math.Sqrt(prior[i]))];
            var sigma = Math.Max(1.4826 * Lines.Quantile(scaled.Where((_, i) => prior[i] > 0), 0.5), floor);
            for (var i = 0; i < weights.Length; i++)
            {
                var t = scaled[i] / sigma;
                inside[i] = prior[i] > 0 ? Math.Max(0, 1 - t * t / (4.685 * 4.685)) : 0;
                weights[i] = prior[i] * (round < 12 ? Math.Min(1, 1.345 / t) : inside[i] * inside[i]);
            }

            best = Regression.Fit(columns, v, weights) is var next && (double.IsFinite(next[0]) || round == 0) ? next : best;
        }

        var without = Enumerable
            .Range(0, Blocks)
            .Select(block =>
                Regression.Fit(columns, v, [.. weights.Select((weight, i) => i * Blocks / v.Length == block ? 0 : weight)]))
            .ToArray();

        // The jackknife holds the weights fixed. Following the fit, they let it move farther by their mean over that of the slope
        // of Tukey's ψ: 1.2 for normal noise.
        var give = inside.Sum(u => u * u) / inside.Sum(u => u * (5 * u - 4));
        return double.IsFinite(best[0]) ? new Leakage(Of(0), Of(1), Of(2)) : Option<Leakage>.None;

        Estimate Of(int k) =>
            new(
                best[k],
                give
                    * (Blocks - 1)
                    / Math.Sqrt(Blocks)
                    * MathNet.Numerics.Statistics.Statistics.StandardDeviation(without.Select(fit => fit[k])));
    }
}
