using Ratan.Pure.Polarization;

namespace Ratan.Pure.Transfer;

/// <summary>The sixteen Mueller transfer functions at one spatial frequency, M̄ of Transfer (6). The default is zero.</summary>
/// <param name="Elements">The matrix: rows are outputs, columns inputs.</param>
/// <param name="Basis">The basis of both input and output.</param>
public readonly record struct TransferMatrix(ComplexMatrix4 Elements, Basis Basis)
{
    // Row μ holds the transposed Pauli matrix: it takes a coherency matrix, read row by row, to its Stokes parameter.
    private static readonly ComplexMatrix4 ToStokes =
        ComplexMatrix4.OfRows(Cloude.Pauli(1), Cloude.Pauli(2), Cloude.Pauli(3), Cloude.Pauli(4).Transpose());

    /// <summary>An element, with row and column counted from 1; NaN outside 1 to 4.</summary>
    public Complex this[int row, int column] => Elements[row, column];

    /// <summary>The same in another basis.</summary>
    public TransferMatrix In(Basis basis) =>
        new(
            new(
                new MuellerMatrix(Elements.Real, Basis).In(basis).Elements,
                new MuellerMatrix(Elements.Imaginary, Basis).In(basis).Elements),
            basis);

    /// <summary>
    /// From the correlations of the four Jones elements with each other, Transfer (7), (8), in the linear basis.
    /// </summary>
    internal static TransferMatrix OfCorrelations(in ComplexMatrix4 correlations, double scale) =>
        new(scale / 2 * (ToStokes * correlations * ToStokes.Adjoint()), Basis.Linear);
}

/// <summary>
/// A running sum of weighted products a ⊗ b*: the integrand of Transfer (2) for all sixteen pairs of Jones elements.
/// </summary>
internal sealed class Correlations
{
    private readonly Complex[] _sums = new Complex[16];

    public void Add(Complex weight, in Matrix2 a, in Matrix2 b)
    {
        var (left, right) = (weight * a, b.Conjugate());
        ReadOnlySpan<Complex> p = [left.M11, left.M12, left.M21, left.M22], q = [right.M11, right.M12, right.M21, right.M22];
        for (var i = 0; i < 16; i++)
        {
            _sums[i] += p[i / 4] * q[i % 4];
        }
    }

    public ComplexMatrix4 Total() =>
        ComplexMatrix4.Of(
            (row, column) => _sums[8 * ((row - 1) / 2) + 4 * ((column - 1) / 2) + 2 * ((row - 1) % 2) + (column - 1) % 2]);
}
