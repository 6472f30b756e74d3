using MathNet.Numerics.LinearAlgebra;

namespace Ratan.Pure.Numerics;

/// <summary>Weighted linear least squares in a few unknowns.</summary>
internal static class Regression
{
    /// <summary>
    /// The coefficients of some columns that best give the values; NaN where the columns do not determine them.
    /// </summary>
    public static double[] Fit(double[][] columns, double[] values, double[] weights)
    {
        var normal = Normal(columns, weights);
        var scale = normal.Diagonal().Map(square => 1 / Math.Sqrt(square), Zeros.Include);
        normal.MapIndexedInplace((i, k, value) => value * scale[i] * scale[k], Zeros.Include);
        var solver = normal.LU();
        return solver.Determinant > 1e-14
            ?
            [
                .. solver
                    .Solve(Vector<double>.Build.Dense(columns.Length, i => scale[i] * Dot(columns[i], values, weights)))
                    .PointwiseMultiply(scale),
            ]
            : Array.ConvertAll(columns, _ => double.NaN);
    }

    /// <summary>The matrix of the normal equations.</summary>
    public static Matrix<double> Normal(double[][] columns, double[] weights) =>
        Matrix<double>.Build.Dense(columns.Length, columns.Length, (i, k) => Dot(columns[i], columns[k], weights));

    /// <summary>The values less the fitted sum.</summary>
    public static double[] Residuals(double[][] columns, double[] values, double[] coefficients)
    {
        var left = (double[])values.Clone();
        for (var k = 0; k < columns.Length; k++)
        {
            for (var i = 0; i < left.Length; i++)
            {
                left[i] -= coefficients[k] * columns[k][i];
            }
        }

        return left;
    }

    /// <summary>Σ w·a·b.</summary>
    public static double Dot(double[] a, double[] b, double[] weights)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += weights[i] * a[i] * b[i];
        }

        return sum;
    }
}
