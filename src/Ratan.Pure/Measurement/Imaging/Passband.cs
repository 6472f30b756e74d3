using Ratan.Pure.Numerics;

namespace Ratan.Pure.Measurement.Imaging;

/// <summary>
/// Which of an image's spatial frequencies an antenna passes. Frequencies are in cycles an arcsecond, along the image's axes.
/// </summary>
/// <param name="Columns">The number of frequencies along u; zero is at index ⌊columns/2⌋.</param>
/// <param name="Rows">The number along v, likewise.</param>
/// <param name="StepU">From one frequency to the next along u.</param>
/// <param name="StepV">The same along v.</param>
/// <param name="Response">|M̄₁₁| over its value at zero, u fastest, of the beam as far as the image holds it.</param>
/// <param name="Threshold">The response below which a frequency counts as not passed.</param>
public sealed record Passband(
    int Columns,
    int Rows,
    double StepU,
    double StepV,
    ImmutableArray<double> Response,
    double Threshold)
{
    /// <summary>The share of the frequencies that is not passed.</summary>
    public double LostFraction() => Response.Count(value => value < Threshold) / (double)Response.Length;

    /// <summary>
    /// The highest |u| and |v| that are passed anywhere, and the highest |v| passed without a break along u = 0.
    /// </summary>
    public (double U, double V, double VOnAxis) Limits()
    {
        var passed = Enumerable
            .Range(0, Response.Length)
            .Where(i => Response[i] >= Threshold)
            .DefaultIfEmpty(Rows / 2 * Columns + Columns / 2)
            .ToArray();
        var onAxis = Enumerable
            .Range(1, Rows / 2)
            .TakeWhile(k => Response[(Rows / 2 - k) * Columns + Columns / 2] >= Threshold)
            .Count();
        return (
            Math.Abs(StepU) * passed.Max(i => Math.Abs(i % Columns - Columns / 2)),
            Math.Abs(StepV) * passed.Max(i => Math.Abs(i / Columns - Rows / 2)),
            Math.Abs(StepV) * onAxis);
    }

    internal static Passband Of(Kernel kernel, double[] m11, double threshold)
    {
        var (fft, step) = (kernel.Fft, kernel.Image.Step);
        return new(
            fft.Width, fft.Height, 1 / (fft.Width * step.X.Arcseconds), 1 / (fft.Height * step.Y.Arcseconds),
            [
                .. Enumerable
                    .Range(0, fft.Size)
                    .Select(i => (i / fft.Width + fft.Height / 2) % fft.Height * fft.Width + (i + fft.Width / 2) % fft.Width)
                    .Select(at => Hartley.Get(m11, at, fft.Opposite(at)).Magnitude / m11[0]),
            ],
            threshold);
    }
}
