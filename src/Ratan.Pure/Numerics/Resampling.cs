namespace Ratan.Pure.Numerics;

/// <summary>Values between evenly spaced samples.</summary>
internal static class Resampling
{
    /// <summary>
    /// Adds the Lagrange weights of the nearest samples, for a position counted in samples, to a line of weights.
    /// </summary>
    public static void Spread(double position, double amount, Span<double> line, int taps)
    {
        taps = Math.Min(taps, line.Length);
        var first = First(position, line.Length, taps);
        for (var i = 0; i < taps; i++)
        {
            line[first + i] += amount * Weight(position - first, i, taps);
        }
    }

    /// <summary>
    /// Writes the Lagrange weights of the nearest samples of a line, and gives the index of the first of those.
    /// </summary>
    public static int Weigh(double position, int length, Span<double> weights)
    {
        var first = First(position, length, weights.Length);
        for (var i = 0; i < weights.Length; i++)
        {
            weights[i] = Weight(position - first, i, weights.Length);
        }

        return first;
    }

    /// <summary>The polynomial through the nearest samples, at a position counted in samples.</summary>
    public static double At(ReadOnlySpan<double> samples, double position, int taps)
    {
        taps = Math.Min(taps, samples.Length);
        var (first, sum) = (First(position, samples.Length, taps), 0.0);
        if (taps == 4 && position - first is var t && !double.IsInteger(t))
        {
            return (t - 2) * (t - 3) * (3 * t * samples[first + 1] - (t - 1) * samples[first]) / 6
                + t * (t - 1) * ((t - 2) * samples[first + 3] - 3 * (t - 3) * samples[first + 2]) / 6;
        }

        for (var i = 0; i < taps; i++)
        {
            sum += Weight(position - first, i, taps) is not 0 and var weight ? weight * samples[first + i] : 0;
        }

        return sum;
    }

    /// <summary>The same in an image, x fastest.</summary>
    public static double At(ReadOnlySpan<double> image, int columns, double column, double row, int taps)
    {
        Span<double> across = stackalloc double[Math.Min(taps, image.Length / columns)];
        var first = First(row, image.Length / columns, across.Length);
        for (var i = 0; i < across.Length; i++)
        {
            across[i] = At(image.Slice((first + i) * columns, columns), column, taps);
        }

        return At(across, row - first, taps);
    }

    /// <summary>
    /// Weights that stand for a Gaussian of unit area, or for a point, as any well-sampled function sees it. The centre and
    /// σ are counted in samples; what falls beyond the line is lost.
    /// </summary>
    public static double[] Gaussian(double centre, double sigma, int length)
    {
        var line = new double[length];
        if (sigma >= 1.5)
        {
            for (var i = 0; i < length; i++)
            {
                line[i] = Bell((i - centre) / sigma) / sigma;
            }

            return line;
        }

        for (var i = sigma > 0 ? -20 : 0; i <= (sigma > 0 ? 20 : 0); i++)
        {
            if (centre + i * sigma / 3 is var position && position > -0.5 && position < length - 0.5)
            {
                Spread(position, sigma > 0 ? Bell(i / 3.0) / 3 : 1, line, 12);
            }
        }

        return line;

        static double Bell(double t) => Math.Exp(-t * t / 2) / Math.Sqrt(2 * Math.PI);
    }

    private static int First(double position, int length, int taps) =>
        (int)Math.Clamp(Math.Floor(position) - taps / 2 + 1, 0, length - taps);

    private static double Weight(double position, int node, int taps)
    {
        double above = 1, below = 1;
        for (var k = 0; k < taps; k++)
        {
            (above, below) = k == node ? (above, below) : (above * (position - k), below * (node - k));
        }

        return above / below;
    }
}
