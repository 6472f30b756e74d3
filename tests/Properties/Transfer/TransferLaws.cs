using MathNet.Numerics;
using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Transfer;
using Ratan.Pure.Units;

namespace Ratan.Properties.Transfer;

public class TransferLaws
{
    private static Length Metre => Length.FromMetres(1);

    [Law]
    public void The_closed_forms_equal_the_correlation(Complex at, Complex cross)
    {
        var (u, v) = (2 * at.Real, 2 * at.Imaginary);
        var (dish, ring) = (
            Of(PlainAperture.Paraboloid(cross.Real)).At(u, v),
            Of(PlainAperture.VariableProfile(cross.Imaginary)).At(u, v));
        var (ten, twelve) = (
            PrintedTransfer.Paraboloid(cross.Real, u, v),
            PrintedTransfer.VariableProfile(cross.Imaginary, u, v));
        Expect.Near(new Matrix2(ten.M11, 0, ten.M31, 0), FirstColumn(dish));
        Expect.Near(new Matrix2(twelve.M11, 0, 0, twelve.M41), FirstColumn(ring));
    }

    [Law]
    public void Rings_have_the_areas_of_lenses_and_no_instrumental_polarization(Complex at, Complex size)
    {
        var (u, v, inner) = (1.5 * at.Real, 1.5 * at.Imaginary, 0.545 + 0.445 * size.Real);
        var s = double.Hypot(u, v);

        // 1e-7 is what the rule leaves where two circles nearly touch.
        Expect.Near(
            new Matrix2((Lens(1, 1) - 2 * Lens(1, inner) + Lens(inner, inner)) / (Math.PI * (1 - inner * inner)), 0, 0, 0),
            FirstColumn(Of(PlainAperture.Ring(inner).Value()).At(u, v)),
            1e-7);
        Expect.Near(Lens(1, 1) / Math.PI, Of(PlainAperture.Disc).At(u, v)[2, 2], 1e-7);
        var radial = Of(PlainAperture.Ring(inner, radial: true).Value());
        Expect.Near(new Matrix2(radial.At(0, s)[1, 1].Real, 0, 0, 0), FirstColumn(radial.At(u, v)), 1e-7);

        double Lens(double r, double q) => s >= r + q ? 0 : s <= Math.Abs(r - q) ? Math.PI * q * q
            : Segment(r, (s * s + r * r - q * q) / (2 * s)) + Segment(q, (s * s + q * q - r * r) / (2 * s));

        static double Segment(double r, double d) =>
            r * r * Math.Acos(Math.Clamp(d / r, -1, 1)) - d * Math.Sqrt(Math.Max(0, r * r - d * d));
    }

    [Law(typeof(Cases), MaxTest = 12)]
    public void A_telescopes_function_is_Hermitian_and_ends_at_its_span(Scene c, Complex at)
    {
        var function = TransferFunction
            .Of((c with { Wavelength = Length.FromMetres(Math.Max(c.Wavelength.Metres, 0.1)) }).Beam(), Metre)
            .Value();
        var (u, v) = (0.03 * at.Real, 0.03 * at.Imaginary);
        Expect.Near(1, function.At(0, 0)[1, 1]);
        Expect.Near(function.At(u, v).Elements.Conjugate(), function.At(-u, -v).Elements, 1e-7);

        // Just inside the span only a sliver overlaps, so the zero beyond is the correlation's own.
        Assert.InRange(function.At(2 - 1e-9, v).Elements.Largest() + function.At(u, 1e-9 - 2).Elements.Largest(), 0, 1e-7);
        Assert.Equal(default, function.At(2.5, v).Elements);
    }

    [Law(MaxTest = 20)]
    public void A_sampled_apertures_function_transforms_back_to_its_beam(Matrix2 a, Matrix2 b, Complex at, Basis basis)
    {
        // Between whole cells the function is bilinear, so a Gauss rule on each cell is exact to rounding.
        var plain = PlainAperture
            .Sampled([
                new(default, default, a - 2 * Matrix2.Identity),
                new(2 * Metre, 0.5 * Metre, b + 2 * Matrix2.Identity),
                new(Metre, default, Matrix2.Identity),
            ])
            .Value();
        var (halfA, halfB) = plain.HalfWidths.Value();
        Assert.Equal((1.5, 0.5), (halfA.Metres, halfB.Metres));
        var beam = Beam.Of(plain.ToAperture(halfA, halfB).Value(), Cases.FourCentimetres).Value();
        TransformsBack(
            Of(plain),
            beam,
            halfA,
            halfB,
            SkyOffset.FromRadians(0.02 * at.Real, 0.04 * at.Imaginary),
            basis,
            new(8),
            6,
            4,
            1e-10);
        Expect.Near(
            Of(plain).At(at.Real, at.Imaginary).Elements,
            TransferFunction.Of(beam).Value().At(at.Real, at.Imaginary).Elements);
    }

    [Fact]
    public void A_telescopes_function_transforms_back_to_its_beam()
    {
        // Three panels far round a small ring, so that they are turned well against each other; at the zenith depth is zero.
        var small = Telescope.Ratan600 with
        {
            Ring = Telescope.Ratan600.Ring with
            {
                Radius = 8 * Metre,
                Pitch = Angle.FromDegrees(25),
                SectorPanels = 3,
                Panels = 3,
            },
        };
        var light = new Illumination
        {
            TransverseOffset = 0.03 * Metre,
            Feed = FeedPattern.Parse("cos:2/cos:1").Value(),
            Deviations = [new(1) { Tilt = Angle.FromDegrees(0.1) }],
        };
        var beam = Cases.BeamOf(new(small, Angle.FromDegrees(90)), light);
        var function = TransferFunction.Of(beam).Value();
        var (a, b) = function.HalfWidths.Value();

        // The function has kinks that the rule does not follow, which leaves a few parts in a thousand.
        TransformsBack(function, beam, a, b, SkyOffset.FromRadians(-0.002, 0.002), default, new(3), 16, 10, 3e-3);
    }

    [Fact]
    public void The_radial_rings_function_transforms_back_to_its_beam()
    {
        // Its M11 is round, so the transform is Hankel's; the kinks are at the ends of pieces, and leave 1e-6.
        var plain = PlainAperture.Ring(0.5, radial: true).Value();
        var (beam, function) = (Beam.Of(plain.ToAperture(Metre, Metre).Value(), Cases.FourCentimetres).Value(), Of(plain));
        Expect.Near(
            2
                * Math.PI
                * new GaussRule(24).Integrate(
                    s => function.At(s, 0)[1, 1].Real * SpecialFunctions.BesselJ(0, 2 * Math.PI / 0.04 * 0.015 * s) * s,
                    0,
                    2,
                    4)
                / (0.75 * Math.PI),
            beam.MuellerAt(SkyOffset.FromRadians(0.009, 0.012))[1, 1],
            1e-6);
        Expect.Near(0, beam.MuellerAt(default)[1, 1]);
    }

    [Law(MaxTest = 30)]
    public void A_uniform_disc_gives_the_Airy_pattern_and_a_square_a_sinc(Complex z)
    {
        var at = SkyOffset.FromRadians(0.0016 * 80 * z.Real, 0.0016 * 80 * z.Imaginary * z.Real);
        var (x, y) = (Math.PI / 0.0016 * at.X.Radians, Math.PI / 0.0016 * at.Y.Radians);
        var r = double.Hypot(x, y);
        Expect.Near((r == 0 ? 1 : 2 * SpecialFunctions.BesselJ(1, r) / r) * Matrix2.Identity, JonesOf(PlainAperture.Disc), 1e-9);
        Expect.Near(Special.Sinc(x) * Special.Sinc(y) * Matrix2.Identity, JonesOf(PlainAperture.Paraboloid(0)), 1e-9);

        Matrix2 JonesOf(PlainAperture plain) =>
            Beam.Of(plain.ToAperture(12.5 * Metre, 12.5 * Metre).Value(), Cases.FourCentimetres).Value().JonesAt(at).Elements;
    }

    [Fact]
    public void What_has_no_transfer_function_is_refused()
    {
        ApertureSample At(double x, double field = 1) => new(x * Metre, default, field * Matrix2.Identity);
        Expect.Refused(TransferFunction.Of(Cases.BeamOf(Cases.At(10), new() { Model = Model.Point })), "no area");
        Expect.Refused(PlainAperture.Ring(1), "inner radius is 1");
        Expect.Refused(PlainAperture.Disc.ToAperture(default, Metre), "positive");
        Expect.Refused(PlainAperture.Sampled([At(0, 0)]), "a field somewhere");
        Expect.Refused(PlainAperture.Sampled([At(0), At(1), At(2.4)]), "x values are not an even grid");
        Expect.Refused(PlainAperture.Sampled([At(0), At(1), At(256)]), "at most 256");
        Expect.Refused(PlainAperture.Sampled([At(0), At(1), At(1)]), "two values at 1m");
        Expect.Near(0.25, Of(PlainAperture.Sampled([At(3)]).Value()).At(1, -1)[1, 1]);
    }

    private static TransferFunction Of(PlainAperture aperture) => TransferFunction.Of(aperture);

    private static Matrix2 FirstColumn(TransferMatrix m) => new(m[1, 1], m[2, 1], m[3, 1], m[4, 1]);

    // By Parseval's theorem M̄₁₁(0, 0) is the aperture's power over the square of its sum in phase.
    private static void TransformsBack(
        TransferFunction function,
        Beam beam,
        Length a,
        Length b,
        SkyOffset at,
        Basis basis,
        GaussRule rule,
        int across,
        int up,
        double tolerance)
    {
        var sum = (
            from u in rule.Over(-2, 2, across)
            from v in rule.Over(-2, 2, up)
            let phase = 2
                * Math.PI
                / beam.Wavelength.Metres
                * (u.Node * a.Metres * at.X.Radians + v.Node * b.Metres * at.Y.Radians)
            select Complex.FromPolarCoordinates(u.Weight * v.Weight, phase) * function.At(u.Node, v.Node).In(basis).Elements
        ).Aggregate((p, q) => p + q);
        var scale =
            a.Metres * b.Metres * beam.Aperture.Facets.Sum(facet => facet.Power()) / Math.Pow(beam.Aperture.InPhaseSum, 2);
        Expect.Near(new ComplexMatrix4(beam.MuellerAt(at).In(basis).Elements, default), scale * sum, tolerance);
    }
}
