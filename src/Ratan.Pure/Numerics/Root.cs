using MathNet.Numerics.RootFinding;

namespace Ratan.Pure.Numerics;

/// <summary>Finds zeros, with NaN for failure.</summary>
internal static class Root
{
    /// <summary>A zero between two points at which the function has opposite signs.</summary>
    public static double Between(Func<double, double> f, double from, double to, double accuracy)
    {
        // Brent's method throws on NaN; a zero in its place ends the search.
        var failed = false;
        return Brent.TryFindRoot(Finite, from, to, accuracy, 200, out var root) && !failed ? root : double.NaN;

        double Finite(double x)
        {
            var value = f(x);
            failed |= !double.IsFinite(value);
            return failed ? 0 : value;
        }
    }

    /// <summary>
    /// The distance between the zeros nearest to 0 on either side, for a positive lobe about 1 wide. Each must be within 100.
    /// </summary>
    public static double LobeWidth(Func<double, double> f) => Outward(f, 0.25) - Outward(f, -0.25);

    private static double Outward(Func<double, double> f, double step)
    {
        for (var t = step; Math.Abs(t) <= 100; t += step)
        {
            if (!(f(t) >= 0))
            {
                return Between(f, t - step, t, 1e-11);
            }
        }

        return double.NaN;
    }
}
