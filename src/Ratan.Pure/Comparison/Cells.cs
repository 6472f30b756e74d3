using System.Runtime.InteropServices;
using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Comparison;

/// <summary>
/// Mueller matrices as runs of sixteen numbers. An unknown element is NaN, and these functions keep it to itself.
/// </summary>
internal static class Cells
{
    public static Span<double> Of(Span<Matrix4> matrices) => MemoryMarshal.Cast<Matrix4, double>(matrices);

    public static ReadOnlySpan<double> Of(in Matrix4 matrix) =>
        MemoryMarshal.Cast<Matrix4, double>(new ReadOnlySpan<Matrix4>(in matrix));

    /// <summary>An element's place among the sixteen.</summary>
    public static int Index(Element element) => 4 * ((int)element / 10 - 1) + (int)element % 10 - 1;

    /// <summary>The matrix with each row and each column times a factor.</summary>
    public static Matrix4 Scaled(in Matrix4 m, in Real4 rows, in Real4 columns) =>
        new(
            Times(rows.X1 * m.Row1, columns),
            Times(rows.X2 * m.Row2, columns),
            Times(rows.X3 * m.Row3, columns),
            Times(rows.X4 * m.Row4, columns));

    /// <summary>A function of each element.</summary>
    public static Matrix4 Select(Matrix4 m, Func<double, double> change)
    {
        foreach (ref var cell in Of(new Span<Matrix4>(ref m)))
        {
            cell = change(cell);
        }

        return m;
    }

    private static Real4 Times(in Real4 a, in Real4 b) => new(a.X1 * b.X1, a.X2 * b.X2, a.X3 * b.X3, a.X4 * b.X4);
}
