using MathNet.Numerics.LinearAlgebra;

namespace Ratan.Pure.Polarization;

/// <summary>One non-depolarizing part of a Mueller matrix.</summary>
/// <param name="Weight">Its share of M₁₁; negative in a matrix that no device can have.</param>
/// <param name="Jones">Its Jones matrix, scaled to M₁₁ = 1, with the largest element real and positive.</param>
public readonly record struct CloudeTerm(double Weight, JonesMatrix Jones);

/// <summary>
/// A Mueller matrix as a weighted sum of four non-depolarizing ones (Cloude, 1986), and what follows from that.
/// </summary>
public static class Cloude
{
    /// <summary>The four terms, heaviest first. Fails where an element is not finite.</summary>
    public static Fin<ImmutableArray<CloudeTerm>> Decompose(MuellerMatrix mueller)
    {
        var scale = mueller.Elements.Largest();
        if (!double.IsFinite(scale))
        {
            return Fault.Of("the Mueller matrix has an element that is not finite");
        }

        // The covariance of the four Jones elements: ½ Σ Mᵤᵥ σᵤ ⊗ σᵥ*.
        var covariance = default(ComplexMatrix4);
        for (var i = 0; i < 16 && scale > 0; i++)
        {
            var (row, column) = (i / 4 + 1, i % 4 + 1);
            covariance += mueller[row, column] / scale / 2 * ComplexMatrix4.Kronecker(Pauli(row), Pauli(column).Conjugate());
        }

        var eigen = covariance.ToMathNet().Evd(Symmetricity.Hermitian);
        return Enumerable.Range(0, 4).OrderByDescending(i => eigen.EigenValues[i].Real).Select(i =>
        {
            var v = eigen.EigenVectors.Column(i);
            var largest = v.MaxBy(z => z.Magnitude);
            var jones = Math.Sqrt(2) * largest.Magnitude / largest * new Matrix2(v[0], v[1], v[2], v[3]);
            return new CloudeTerm(eigen.EigenValues[i].Real * scale / 2, new(jones, mueller.Basis));
        }).ToImmutableArray();
    }

    /// <summary>Whether some device has this matrix: no weight is below −tolerance·M₁₁. Gain above 1 is allowed.</summary>
    public static bool IsPhysical(this MuellerMatrix mueller, double tolerance = 1e-12) =>
        Decompose(mueller).Exists(terms => terms[3].Weight >= -tolerance * mueller[1, 1]);

    /// <summary>
    /// The Jones matrix, up to the phase that a Mueller matrix does not hold: the largest element is made real and positive.
    /// Fails where a weight other than the first exceeds tolerance·M₁₁ in size.
    /// </summary>
    public static Fin<JonesMatrix> ToJones(this MuellerMatrix mueller, double tolerance = 1e-9) =>
        Decompose(mueller)
            .Bind<JonesMatrix>(terms =>
                Math.Max(Math.Abs(terms[1].Weight), Math.Abs(terms[3].Weight)) <= tolerance * mueller[1, 1]
                    ? terms[0].Jones with
                    {
                        Elements = Math.Sqrt(Math.Max(terms[0].Weight, 0)) * terms[0].Jones.Elements,
                    }
                    : Fault.Of(
                        $"the Mueller matrix depolarizes or is not physical, so it has no Jones matrix: its Cloude weights are "
                            + $"{terms[0].Weight:G3}, {terms[1].Weight:G3}, {terms[2].Weight:G3} and {terms[3].Weight:G3}"));

    /// <summary>The Pauli matrix σ for which a Stokes parameter is tr(σ·C), counted from 1.</summary>
    internal static Matrix2 Pauli(int index) => index switch
    {
        1 => Matrix2.Identity,
        2 => new(1, 0, 0, -1),
        3 => new(0, 1, 1, 0),
        _ => new(0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0),
    };
}
