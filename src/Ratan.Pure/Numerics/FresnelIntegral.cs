namespace Ratan.Pure.Numerics;

/// <summary>The Fresnel integrals, which MathNet lacks.</summary>
internal static class FresnelIntegral
{
    /// <summary>C(x) + j·S(x) = ∫₀ˣ exp(jπt²/2) dt, to about 1e-14 plus the rounding of πx²/2.</summary>
    public static Complex At(double x)
    {
        var phase = Math.PI * x * x / 2;
        if (Math.Abs(x) < 1.8)
        {
            var (term, sum) = ((Complex)x, Complex.Zero);
            for (var n = 0; n < 40; n++)
            {
                (sum, term) = (sum + term / (2 * n + 1), term * new Complex(0, phase / (n + 1)));
            }

            return sum;
        }

        // Laplace's continued fraction for erfc(z), with z = (1 − j)·√π·|x|/2, summed from its far end.
        var z = Math.Sqrt(Math.PI) * Math.Abs(x) / 2 * new Complex(1, -1);
        var fraction = z;
        for (var n = 8 + (int)(500 / phase); n > 0; n--)
        {
            fraction = z + n / 2.0 / fraction;
        }

        return Math.Sign(x)
            * new Complex(0.5, 0.5)
            * (1 - Complex.FromPolarCoordinates(1 / Math.Sqrt(Math.PI), phase) / fraction);
    }
}
