using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Properties.Antenna;

public class FrontLaws
{
    private static SecondaryMirror Mirror => Telescope.Ratan600.Secondary;
    private Setting Middle { get; } = Setting.Of(Cases.At(50)).Value();

    [Law(typeof(Cases))]
    public void The_formulas_equal_vector_ray_tracing(FeedPattern feed, Complex ray, Complex angles, bool printed)
    {
        var (psi, alpha) = (Angle.FromDegrees(80 * ray.Real), Angle.FromDegrees(100 * ray.Imaginary));
        var (tilt, h) = (Angle.FromDegrees(60 * angles.Real), Angle.FromDegrees(45 + 45 * angles.Imaginary));
        var front = new CylindricalFront(
            Middle,
            new()
            {
                Feed = feed,
                FeedTilt = tilt,
                AmplitudeLaw = printed ? AmplitudeLaw.Printed : AmplitudeLaw.Energy,
            });
        var traced = RayTrace.Follow(Mirror, feed, tilt, h, psi, alpha);
        var (turn, spread) = (
            Reflection.Rotation(psi, h),
            printed ? Math.Sqrt(Mirror.FocalLength.Metres) / traced.Distance : 1 / Math.Sqrt(traced.Distance));
        Expect.Near(spread * traced.Jones, front.Field(psi, Length.FromMetres(traced.Hit.Z)) * Matrix2.Rotation(turn), 1e-11);
        Expect.Near(0, (traced.Leaving - new Vector3(0, h.Cos, h.Sin)).Length());
        Expect.Near(0, (traced.Upward - new Vector3(turn.Sin, turn.Cos, 0)).Length());
    }

    [Law]
    public void A_scalar_feeds_field_is_turned_by_beta(Complex z)
    {
        var (front, psi, height) = (
            new CylindricalFront(Middle, new()),
            Angle.FromDegrees(80 * z.Real),
            Length.FromMetres(2.75 * (1 + z.Imaginary)));
        var field = front.Field(psi, height);
        Expect.Near(Aperture.Amplitude(field) * Matrix2.Rotation(front.Rotation(psi, height)), field);
    }

    [Law(typeof(Cases))]
    public void The_energy_law_conserves_power(FeedPattern feed, Complex z)
    {
        var (psi, tilt, rule) = (Angle.FromDegrees(60 * z.Real), Angle.FromDegrees(40 + 15 * z.Imaginary), new GaussRule(48));
        var front = new CylindricalFront(Middle, new() { Feed = feed, FeedTilt = tilt });
        var (bottom, top) = front.Extent(psi).Value();
        var sent = rule.Integrate(
            alpha =>
                feed.At(Angle.FromRadians(Math.Acos(psi.Cos * Math.Cos(alpha - tilt.Radians)))) is var f
                    ? psi.Cos * (f.EPlane * f.EPlane + f.HPlane * f.HPlane)
                    : 0,
            Alpha(bottom),
            Alpha(top));
        Expect.Near(
            sent,
            rule.Integrate(height => front.Field(psi, Length.FromMetres(height)).NormSquared(), bottom.Metres, top.Metres),
            1e-11);

        static double Alpha(Length height) => 2 * Math.Atan(height.Metres / (2 * Mirror.FocalLength.Metres));
    }

    [Fact]
    public void The_whole_aperture_carries_what_the_feed_sends_into_the_sector()
    {
        // At the zenith the panels tile the circle but for their gaps, and a uniform feed sends cos ψ·dψ·dα.
        var tall = Telescope.Ratan600 with { Ring = Telescope.Ratan600.Ring with { PanelHeight = Length.FromMetres(11.4) } };
        var beam = Cases.BeamOf(
            new(tall, Angle.FromDegrees(90)),
            new() { Feed = FeedPattern.Uniform, Secondary = SecondaryShape.Flared });
        var (pitch, alpha) = (tall.Ring.Pitch.Radians, 2 * Math.Atan(5.5 / 4.3));

        // One sample for each panel is the midpoint rule, good to pitch²/24.
        Expect.Near(
            2 / (288 * pitch) * 2 * Math.Sin(112.5 * pitch) * alpha,
            beam.Aperture.Facets.Sum(facet => facet.Power()),
            1e-5);
    }

    [Law(MaxTest = 300)]
    public void A_ray_is_within_the_extent_just_if_it_meets_the_mirror(
        Complex ray,
        Complex feed,
        SecondaryShape shape,
        bool narrow)
    {
        var (psi, alpha) = (Angle.FromDegrees(79.9 * ray.Real), Angle.FromDegrees(20 + 99.9 * ray.Imaginary));
        var (tilt, shift) = (Angle.FromDegrees(25 + 25 * feed.Real), 1.5 * feed.Imaginary);
        var pattern = narrow
            ? FeedPattern.Tabulated([new(default, 1, 1), new(Angle.FromDegrees(47), 1, 1)]).Value()
            : FeedPattern.Uniform;
        var traced = RayTrace.Follow(Mirror, pattern, tilt, default, psi, alpha);
        var (hit, edge) = (traced.Hit, (Middle.SectorPanels / 2.0) * Telescope.Ratan600.Ring.Pitch);
        var flare = Middle.Curve.Radius(edge) * edge.Sin / (Middle.Curve.Radius(edge) * edge.Cos - Middle.Focus.Metres);
        var meets = Math.Abs(hit.X + shift) <= (shape == SecondaryShape.Flared ? flare * double.Hypot(hit.Y, hit.Z) : 4)
            && Math.Abs(hit.Z - (shape == SecondaryShape.Symmetric ? 0 : 2.75)) <= 2.75 && traced.Jones.NormSquared() > 0;
        var front = new CylindricalFront(
            Middle,
            new()
            {
                Feed = pattern,
                FeedTilt = tilt,
                Secondary = shape,
                TransverseOffset = Length.FromMetres(shift),
            });
        Assert.Equal(meets, front.Extent(psi).Exists(lit => hit.Z >= lit.Bottom.Metres && hit.Z <= lit.Top.Metres));
    }

    [Law]
    public void A_symmetric_mirror_leaves_no_rotation_after_integration(Complex z)
    {
        var (front, psi) = (
            new CylindricalFront(Middle, new() { Secondary = SecondaryShape.Symmetric }),
            Angle.FromDegrees(60 * z.Real));
        Expect.Near(0, front.Integrated(psi).Rotation.Radians);
        Assert.True(front.Integrated(psi).Amplitude > 0);
    }

    [Fact]
    public void The_integral_over_height_has_its_closed_form_on_the_axis()
    {
        // ∫ cos(α/2)/√f dz = 2√f·asinh(z/2f).
        var front = new CylindricalFront(Middle, new() { Feed = FeedPattern.Uniform });
        Expect.Near(2 * Math.Sqrt(2.15) * Math.Asinh(5.5 / 4.3), front.Integrated(default).Amplitude);
        Assert.Equal(0, front.Integrated(Angle.FromDegrees(70)).Amplitude);
    }

    [Fact]
    public void Feed_patterns_are_what_they_say()
    {
        Expect.Near(Math.Sqrt(0.1), FeedPattern.Parse("Gaussian:10dB@55deg").Value().At(Angle.FromDegrees(-55)).HPlane);
        Assert.Equal(FeedPattern.Standard, FeedPattern.Parse(FeedPattern.Standard.ToString()).Value());
        var unequal = FeedPattern.Parse("cos:2/uniform").Value();
        Expect.Near(
            new Complex(0.25, 1),
            new Complex(unequal.At(Angle.FromDegrees(60)).EPlane, unequal.At(Angle.FromDegrees(60)).HPlane));
        Assert.Equal(0, unequal.At(Angle.FromDegrees(91)).HPlane);
        Assert.NotEqual(unequal, FeedPattern.Uniform);

        // Shape-preserving cubics are of third order: (2° in radians)³ is 4e-5.
        var table = FeedPattern
            .Tabulated(Enumerable.Range(-45, 91).Select(i => FeedPattern.Standard.At(Angle.FromDegrees(-2 * i))))
            .Value();
        Assert.All(Enumerable.Range(0, 45), i =>
            Expect.Near(
                FeedPattern.Standard.At(Angle.FromDegrees(2 * i + 0.7)).EPlane,
                table.At(Angle.FromDegrees(2 * i + 0.7)).HPlane,
                1e-4));
    }

    [Theory]
    [InlineData(-1.5)]
    [InlineData(1.5)]
    public void An_offset_feeds_rays_end_on_the_flared_mirrors_sides(double shift)
    {
        var light = new Illumination
        {
            Feed = FeedPattern.Uniform,
            Secondary = SecondaryShape.Flared,
            TransverseOffset = Length.FromMetres(shift),
        };
        var front = new CylindricalFront(Setting.Of(Cases.At(90) with { Panels = 101 }).Value(), light);

        // At the zenith ψ is φ, so the sides are at 20.2°. Each end of a lit stretch is the mirror's foot, its top or a side.
        double[] ends =
        [
            .. from psi in Enumerable.Range(-40, 81).Select(degrees => Angle.FromDegrees(degrees))
               from lit in front.Extent(psi).AsEnumerable()
               from z in new[] { lit.Bottom.Metres, lit.Top.Metres }
               where z is > 0 and < 5.5
               select Math.Abs(Math.Tan(psi.Radians) + shift / (2.15 + z * z / 8.6)),
        ];
        Assert.True(ends.Length > 20 && front.Extent(Angle.FromDegrees(-Math.Sign(shift) * 38)).IsSome);
        Assert.All(ends, slope => Expect.Near(Math.Tan(Angle.FromDegrees(20.2).Radians), slope));
        Assert.All([Math.Sign(shift) * 25, 120], degrees => Assert.True(front.Extent(Angle.FromDegrees(degrees)).IsNone));
    }

    [Fact]
    public void The_field_has_no_gap_on_the_feeds_own_axis()
    {
        var front = new CylindricalFront(Middle, new() { FeedTilt = default(Angle) });
        Expect.Near(1 / Math.Sqrt(2.15) * Matrix2.Identity, front.Field(default, default));
        Expect.Near(Matrix2.Identity, RayTrace.Follow(Mirror, FeedPattern.Standard, default, default, default, default).Jones);
    }

    [Fact]
    public void A_table_is_flat_on_the_axis_and_holds_out_to_its_last_row()
    {
        var table = FeedPattern
            .Tabulated([.. new[] { (0, 1), (20, 0.9), (40, 0.2), (180, 0.1) }.Select(Row)])
            .Value();
        Expect.Near(1, table.At(Angle.FromRadians(1e-5)).EPlane, 1e-9);
        Assert.All(table.Samples, row => Expect.Near(row.HPlane, table.At(row.Angle).HPlane));

        static FeedSample Row((int Degrees, double Field) row) => new(Angle.FromDegrees(row.Degrees), row.Field, row.Field / 2);
    }

    [Fact]
    public void Bad_feed_patterns_are_refused()
    {
        Expect.Refused(FeedPattern.Parse("horn"), "'horn'", "cos:N");
        Expect.Refused(FeedPattern.Parse("cos:-1/gaussian:-10dB@55"), "cosine is -1", "without a minus");
        Expect.Refused(FeedPattern.Parse("gaussian:10dB@0"), "1 to 180");
        Expect.Refused(
            FeedPattern.Tabulated([new(Angle.FromDegrees(5), 1, 1), new(Angle.FromDegrees(-5), 0.9, 1)]),
            "row at 0",
            "two different values at 5deg");
        Expect.Refused(FeedPattern.Tabulated([default, new(Angle.FromDegrees(5), -1, -1)]), "decibels");
        Expect.Refused(FeedPattern.Tabulated([default, new(Angle.FromDegrees(5), double.NaN, 1)]), "finite");
    }
}
