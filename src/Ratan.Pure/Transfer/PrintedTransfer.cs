namespace Ratan.Pure.Transfer;

/// <summary>Transfer's closed forms for the first column, over M̄₁₁(0, 0), with u and v in half-widths and within ±2.</summary>
internal static class PrintedTransfer
{
    /// <summary>(10), with M̄₁₁ corrected: M̄₁₁ and M̄₃₁. M̄₂₁ and M̄₄₁ are zero.</summary>
    public static (double M11, double M31) Paraboloid(double beta, double u, double v) =>
        (
            Area(u, v) * (1 + beta * beta / 9 * Shape(u) * Shape(v)) / (1 + beta * beta / 9),
            Area(u, v) * beta * u * v / 2 / (1 + beta * beta / 9));

    /// <summary>M̄₁₁ of (10) as it stands in print, for u and v from 0.</summary>
    public static double MisprintedParaboloid(double beta, double u, double v) =>
        Area(u, v) * (1 + 4 * beta * beta * (1 - u * (u + 1)) * (1 - v * (v + 1))) / (1 + 4 * beta * beta);

    /// <summary>(12): M̄₁₁ and M̄₄₁. M̄₂₁ and M̄₃₁ are zero.</summary>
    public static (double M11, Complex M41) VariableProfile(double alpha, double u, double v) =>
        (
            Area(u, v) * (1 + alpha * alpha / 3 * Shape(u)) / (1 + alpha * alpha / 3),
            new(0, -Area(u, v) * alpha * u / (1 + alpha * alpha / 3)));

    private static double Area(double u, double v) => (2 - Math.Abs(u)) * (2 - Math.Abs(v)) / 4;

    private static double Shape(double u) => 1 - Math.Abs(u) - u * u / 2;
}
