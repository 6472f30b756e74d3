namespace Ratan.Pure.Measurement.Solar;

/// <summary>Filters for evenly spaced samples.</summary>
internal static class Lines
{
    /// <summary>
    /// The samples with each gap bridged by a straight line, and held level beyond the first and last good ones.
    /// </summary>
    public static double[] Bridged(ImmutableArray<double> values, Func<int, bool> isGood)
    {
        var (line, last) = (values.ToArray(), -1);
        for (var i = 0; i <= line.Length; i++)
        {
            if (i == line.Length ? last >= 0 : isGood(i))
            {
                for (var k = last + 1; k < i; k++)
                {
                    line[k] =
                        last < 0 ? line[i]
                        : i == line.Length ? line[last]
                        : double.Lerp(line[last], line[i], (k - last) / (double)(i - last));
                }

                last = i;
            }
        }

        return line;
    }

    /// <summary>The samples under a Gaussian whose σ is counted in samples.</summary>
    public static double[] Smoothed(double[] values, double sigma)
    {
        var half = (int)Math.Min(3 * sigma, values.Length);
        double[] bell = [.. Enumerable.Range(-half, 2 * half + 1).Select(k => Math.Exp(-k * k / (2 * sigma * sigma)))];
        var (smooth, scale) = (new double[values.Length], 1 / bell.Sum());
        for (var i = 0; i < values.Length; i++)
        {
            for (var k = -half; k <= half; k++)
            {
                smooth[i] += scale * bell[k + half] * values[Math.Clamp(i + k, 0, values.Length - 1)];
            }
        }

        return smooth;
    }

    /// <summary>The greatest of the samples within so many of each; with a sign of −1, the least.</summary>
    public static double[] Extreme(double[] values, int reach, int sign)
    {
        // The candidates, best first: a later sample that is as good makes an earlier one useless.
        var (result, queue, head, tail) = (new double[values.Length], new int[values.Length], 0, 0);
        for (var i = 0; i < values.Length + reach; i++)
        {
            for (; i < values.Length && tail > head && sign * values[queue[tail - 1]] <= sign * values[i]; tail--)
            {
            }

            if (i < values.Length)
            {
                queue[tail++] = i;
            }

            if (i >= reach)
            {
                head += queue[head] < i - 2 * reach ? 1 : 0;
                result[i - reach] = values[queue[head]];
            }
        }

        return result;
    }

    /// <summary>The value below which a share of some values lies; NaN if there are none.</summary>
    public static double Quantile(IEnumerable<double> values, double share) =>
        MathNet.Numerics.Statistics.ArrayStatistics.QuantileInplace([.. values], share);
}
