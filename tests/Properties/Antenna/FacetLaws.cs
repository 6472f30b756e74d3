using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Properties.Antenna;

public class FacetLaws
{
    [Law]
    public void A_facets_field_is_its_Legendre_series(Matrix2 a, Matrix2 b, Matrix2 c, Complex z) =>
        Expect.Near(a + z.Real * b + (1.5 * z.Real * z.Real - 0.5) * c, new Facet(0, 0, [a, b, c]).FieldAt(z.Real));

    [Law]
    public void A_facet_reaches_as_far_as_its_corners(Angle lean)
    {
        var (x, y) = new Facet(0, 0, []) { Width = 2, Height = 7, Lean = lean }.Reach();
        Complex[] corners = [.. new[] { -3.5, 3.5 }.Select(up => new Complex(1, up) * new Complex(lean.Cos, -lean.Sin))];
        Expect.Near(new Complex(corners.Max(c => Math.Abs(c.Real)), corners.Max(c => Math.Abs(c.Imaginary))), new Complex(x, y));
    }

    [Fact]
    public void A_centred_aperture_has_its_fields_centroid_at_the_origin()
    {
        Facet[] facets = [new(1, 2, [Matrix2.Identity]) { Depth = 3 }, new(5, 10, [3 * Matrix2.Identity]) { Depth = 7 }];
        var moved = Aperture.FromFacets(facets).Value().Centred().Facets[0];
        Expect.Near(new Real4(-3, -6, -3, 0), new(moved.X, moved.Y, moved.Depth, 0));
    }

    [Theory]
    [InlineData(0, 0, 0, 0, true)]
    [InlineData(1e-9, 0, 0, 0, false)]
    [InlineData(0, 1e-9, 0, 0, false)]
    [InlineData(0, 0, 1e-9, 0, false)]
    [InlineData(0, 0, 0, 1e-9, false)]
    public void An_aperture_is_scalar_only_if_its_field_is_a_rotation(double a, double b, double c, double d, bool isScalar)
    {
        var turn = new Complex(2, 1) * Matrix2.Rotation(Angle.FromDegrees(30));
        var spoilt = turn + new Matrix2(new(a, b), new(c, d), 0, 0);
        Facet[] facets = [new(0, 0, [turn, spoilt]), .. Enumerable.Repeat(new Facet(1, 0, [turn]), 99)];
        Assert.Equal(isScalar, Aperture.FromFacets(facets).Value().IsScalar);
    }

    [Fact]
    public void A_facet_needs_a_series_of_a_fair_length()
    {
        Assert.All([0, Aperture.MaxMoments + 1], length =>
            Expect.Refused(Aperture.FromFacets([new(0, 0, [.. Enumerable.Repeat(Matrix2.Identity, length)])]), "1 to 4096"));
        Expect.Refused(Aperture.FromFacets([new(0, 0, [1e200 * Matrix2.Identity])]), "not finite");
    }

    [Law]
    public void A_fit_finds_a_polynomial_and_drops_the_terms_beyond_it(Matrix2 slope)
    {
        var level = 1e6 * Matrix2.Identity;
        var series = new LegendreFit(12).Fit(z => level + (z - 3) * (level + slope), 1, 5);
        Assert.True(series is { HasConverged: true, Terms.Length: 2 });

        // The values are near 1e6, so they round at 1e-10.
        Expect.Near(level, series.Terms[0], 1e-8);
        Expect.Near(2 * (level + slope), series.Terms[1], 1e-8);
    }

    [Theory]
    [InlineData(-1, 9)]
    [InlineData(-9, 1)]
    public void An_even_strip_sends_Fresnel_integrals_in_each_element(double lowest, double highest)
    {
        const double LambdaD = 0.4;
        var field = new Matrix2(new(1, 2), new(-3, 4), new(5, -6), new(7, 8));
        double[] heights = [lowest, 0.3, highest];
        var (sent, scale) = (new Fresnel().Propagate(new(-1, 1.5, _ => field), LambdaD, heights), Math.Sqrt(2 / LambdaD));
        Assert.All(heights.Index(), at =>
            Expect.Near(
                (FresnelIntegral.At(scale * (1.5 - at.Item)) - FresnelIntegral.At(scale * (-1 - at.Item))) / new Complex(1, 1)
                    * field,
                sent[at.Index],
                1e-11));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(40)]
    public void The_order_asked_for_holds_the_diffracted_field(double lambdaD)
    {
        var fit = new LegendreFit(Fresnel.OrderOnTarget(2, 3, lambdaD));
        double[] heights = [.. fit.Rule.Over(-1.5, 1.5).Select(point => point.Node)];
        var series = fit.Fit(new Fresnel().Propagate(new(-1, 1, _ => Matrix2.Identity), lambdaD, heights));
        Assert.True(series.HasConverged);
        Assert.InRange(heights.Length, series.Terms.Length, 1.5 * series.Terms.Length + 20);
    }
}
