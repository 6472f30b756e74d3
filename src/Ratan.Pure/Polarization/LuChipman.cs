using MathNet.Numerics.LinearAlgebra;
using Ratan.Pure.Units;

namespace Ratan.Pure.Polarization;

/// <summary>The polar decomposition M = Depolarizer·Retarder·Diattenuator of Lu and Chipman (1996).</summary>
/// <param name="Diattenuator">Acts first; symmetric, and carries M₁₁.</param>
/// <param name="Retarder">A rotation of the Poincaré sphere.</param>
/// <param name="Depolarizer">Acts last; carries the polarizance that the diattenuator does not explain.</param>
public readonly record struct LuChipman(MuellerMatrix Diattenuator, MuellerMatrix Retarder, MuellerMatrix Depolarizer)
{
    // Inverting the diattenuator loses 1e-16/(1 − D²), and taking it for a polarizer loses √(1 − D²): they meet here, at 5e-6.
    private const double Polarizer = 2e-11;

    /// <summary>The retarder's angle, from 0° to 180°.</summary>
    public Angle Retardance() =>
        Angle.Atan2(
            new Real4(
                0,
                Retarder[3, 4] - Retarder[4, 3],
                Retarder[4, 2] - Retarder[2, 4],
                Retarder[2, 3] - Retarder[3, 2]).PolarizedLength(),
            Retarder[2, 2] + Retarder[3, 3] + Retarder[4, 4] - 1);

    /// <summary>The depolarization power, from 0 (none) to 1 (complete).</summary>
    public double Depolarization() => 1 - Math.Abs(Depolarizer[2, 2] + Depolarizer[3, 3] + Depolarizer[4, 4]) / 3;

    /// <summary>
    /// Decomposes a matrix with M₁₁ &gt; 0 and diattenuation D ≤ 1. A singular matrix has many decompositions, and gets one of
    /// them. The product is good to 1e-15/(1 − D²) of M₁₁, and never worse than 1e-4.
    /// </summary>
    public static Fin<LuChipman> Decompose(MuellerMatrix mueller)
    {
        var gain = mueller[1, 1];
        if (!double.IsFinite(mueller.Elements.Largest()) || !mueller.Diattenuation().Exists(d => d <= 1 + 1e-9))
        {
            return Fault.Of("the Mueller matrix needs finite elements, a positive M11 and a diattenuation of at most 1");
        }

        var m = 1 / gain * mueller.Elements;
        var deficit = Math.Max(0, 1 - Math.Pow(m.Row1.PolarizedLength(), 2));
        var rest = deficit > Polarizer ? 1 / deficit * (m * Boost(new Real4(2, 0, 0, 0) - m.Row1, deficit)) : m;
        var svd = rest.ToMathNet().SubMatrix(1, 3, 1, 3).Svd();
        var (u, sign) = (svd.U, 1.0);
        if ((u * svd.VT).Determinant() < 0)
        {
            // A reflection goes to the depolarizer as a whole, unless a zero singular value leaves the choice free.
            (u, sign) = svd.S[2] > 1e-12 ? (u, -1.0) : (u * Matrix<double>.Build.DenseOfDiagonalArray([1, 1, -1]), 1.0);
        }

        var (shrink, polarizance) = deficit > Polarizer
            ? (sign * u * svd.W * u.Transpose(), rest.Transpose().Row1)
            : (sign * svd.S[0] * Matrix<double>.Build.DenseIdentity(3), default);
        return new LuChipman(
            new(gain * Boost(m.Row1, deficit), mueller.Basis),
            new(Embed(sign * u * svd.VT, default), mueller.Basis),
            new(Embed(shrink, polarizance), mueller.Basis));
    }

    // The diattenuator whose first row is (1, D).
    private static Matrix4 Boost(Real4 d, double deficit) => Matrix4.Of((row, column) => row == 1 || column == 1
        ? d[row] * d[column]
        : (row == column ? Math.Sqrt(deficit) : 0) + d[row] * d[column] / (1 + Math.Sqrt(deficit)));

    private static Matrix4 Embed(Matrix<double> block, Real4 firstColumn) => Matrix4.Of((row, column) => (row, column) switch
    {
        (1, 1) => 1,
        (1, _) => 0,
        (_, 1) => firstColumn[row],
        _ => block[row - 2, column - 2],
    });
}
