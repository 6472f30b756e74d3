using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Ratan.Pure.Numerics;

namespace Ratan.Properties.Numerics;

public class NumericLaws
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(33)]
    [InlineData(500)]
    public void A_Gauss_rule_is_exact_below_twice_its_order(int order) =>
        Expect.Near(1.0 / (2 * order), new GaussRule(order).Integrate(x => Math.Pow(x, 2 * order - 1), 0, 1, pieces: 2), 1e-14);

    [Law]
    public void Spherical_Bessel_functions_are_transforms_of_Legendre_polynomials(Complex z, byte order)
    {
        var (x, n) = (60 * z.Real * z.Imaginary, order % 80);
        var (bessel, legendre) = (new double[n + 1], new double[n + 1]);
        Special.SphericalBessel(x, bessel);
        var integral = Complex.Zero;
        foreach (var (t, weight) in new GaussRule(128).Over(-1, 1))
        {
            Special.Legendre(t, legendre);
            integral += weight / 2 * legendre[n] * Complex.FromPolarCoordinates(1, x * t - n * Math.PI / 2);
        }

        Expect.Near(integral, bessel[n], 1e-13);
    }

    [Law]
    public void Sines_in_lanes_are_sines(Complex z)
    {
        var turns = z.Real * Math.Pow(10, 3 * z.Imaginary);
        var parts = new double[32];
        Lanes.SinCos(Wide.All(turns), out var sin, out var cos);
        Lanes.SinCos(Portable.All(turns), out var narrowSin, out var narrowCos);
        sin.Store(ref parts[0], 0);
        cos.Store(ref parts[0], 8);
        narrowSin.Store(ref parts[0], 16);
        narrowCos.Store(ref parts[0], 24);
        Expect.Near(new Complex(double.CosPi(2 * turns), double.SinPi(2 * turns)), new Complex(parts[8], parts[0]), 2e-15);
        Expect.Near(new Complex(parts[8], parts[0]), new Complex(parts[24], parts[16]), 2e-15);
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(5, 3, 17)]
    [InlineData(7, 300, 33)]
    [InlineData(12, 128, 16)]
    public void The_block_product_is_the_matrix_product(int rows, int inner, int columns)
    {
        var (a, b) = (Matrix<double>.Build.Random(rows, inner, 1), Matrix<double>.Build.Random(inner, columns, 2));
        var product = new Block(rows + 1, columns);
        product.Slice(0, rows).SetToProduct(Of(a), Of(b));
        Assert.All((a * b).EnumerateIndexed(), cell => Expect.Near(cell.Item3, product[cell.Item1][cell.Item2]));
        Assert.All(product[rows].ToArray(), beyond => Assert.Equal(0, beyond));

        static Block Of(Matrix<double> matrix)
        {
            var block = new Block(matrix.RowCount, matrix.ColumnCount);
            Assert.All(matrix.EnumerateRowsIndexed(), row => row.Item2.ToArray().CopyTo(block[row.Item1]));
            return block;
        }
    }

    [Law]
    public void The_climb_reaches_the_top_of_an_oblique_hill(Complex top)
    {
        var found = Maximum.Near(
            (x, y) => Math.Exp(-Math.Pow(x + y - top.Real, 2) - 0.05 * Math.Pow(x - y - top.Imaginary, 2)),
            0,
            0);

        // The top is flat to rounding within about 1e-7 widths, and this hill is six widths long.
        Expect.Near(top, new Complex(found.X + found.Y, found.X - found.Y), 1e-5);
    }

    [Fact]
    public void A_lobe_has_its_width_and_a_failure_is_NaN()
    {
        Expect.Near(2 * Math.Sqrt(Constants.Ln2), Root.LobeWidth(x => Math.Exp(-(x - 0.1) * (x - 0.1)) - 0.5), 1e-10);
        Assert.True(double.IsNaN(Root.LobeWidth(_ => 1)) && double.IsNaN(Root.Between(x => Math.Sqrt(x) - 0.5, -1, 1, 1e-9)));
    }
}
