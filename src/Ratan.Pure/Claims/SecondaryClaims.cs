using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Claims;

/// <summary>Korzhavin's paper on the secondary mirror. Its figures are computed with its own amplitude law, 1/r.</summary>
internal static class SecondaryClaims
{
    private const string Extent =
        "the mirror's extent and the feed's pattern are not printed, and the field's turn at the edges depends on them";
    private const string Tilt =
        "for our mirror the tilt that cancels the squint is 52°; it depends on the mirror's extent, which is not printed";
    private const string Rough = "the figure is given as approximate: within a third";

    private static readonly Publication Paper = new(Claims.Paper.Secondary, "secondary");
    private static readonly Illumination Printed = new() { AmplitudeLaw = AmplitudeLaw.Printed };
    private static readonly Illumination Flared = Printed with
    {
        Secondary = SecondaryShape.Flared,
        FeedTilt = Angle.FromDegrees(40),
    };

    public static Claim[] All() =>
        [
            .. Formulas(),
            .. Figures()
                .Select(claim =>
                    claim.LikelyCause.IsSome ? claim with { Assumes = Setup.Assumed } : claim.Assuming(Setup.Assumed)),
        ];

    private static Claim[] Formulas() =>
        [
            Paper
                .Value("4", "(1)–(5), (8)", "The field after both mirrors against vector ray tracing", 0, 1e-12, "rounding", () =>
                    TracedGap(swapped: false))
                .Correcting("both components labelled alike", "the first is along ψ, the second along z", () =>
                    TracedGap(swapped: true)),
            Paper
                .Value(
                    "4-amplitude",
                    "(1), (4)",
                    "The power in the front over the power that the feed sends there",
                    1,
                    1e-9,
                    "the quadrature's error",
                    () => PowerRatio(AmplitudeLaw.Energy))
                .Correcting(
                    "a field that falls as 1/r, which is that on the mirror",
                    "1/√r in the outgoing wave; both laws are offered",
                    () => PowerRatio(AmplitudeLaw.Printed)),
            Paper.Value("6", "(6)", "β against the direction of the field (4), in radians", 0, 1e-12, "rounding", () =>
                Setup
                    .At(0)
                    .OfFront(
                        (front, _) =>
                            BeamClaims.OverRays(
                                (psi, along) =>
                                    Length.FromMetres(3 * along.Radians) is var z && front.Field(psi, z) is var field
                                        ? Math.Abs(front.Rotation(psi, z).Radians - Math.Atan2(field.M21.Real, field.M22.Real))
                                        : 0))),
            Paper.Value(
                "6-edge",
                "after (6)",
                "|β| at φ′ = 45° and θ′ = 89°, in degrees",
                45,
                2,
                "θ′ is given as about 90°; β changes by about a degree a degree",
                () =>
                    Setup.At(0, new() { FeedTilt = default(Angle) }).OfFront((front, _) => Math.Abs(EdgeRotation(front).Degrees))
            ),
            Paper.Value("7", "(7)", "ε against Beam (10), in radians", 0, 1e-12, "rounding", () =>
                BeamClaims.OverRays(
                    (psi, h) => Math.Abs((Reflection.Rotation(psi, h) - Reflection.RotationByNormal(psi, h)).Radians))),
            Paper.Value(
                "9",
                "after (9)",
                "The greatest integrated β with a symmetric mirror, in degrees",
                0,
                1e-10,
                "rounding",
                () => MaxRotation(Printed with { Secondary = SecondaryShape.Symmetric })),
            Paper.Value(
                "10",
                "(10), (11)",
                "M₁₁, M₄₄, M₁₄ and M₄₁ against the half sum and difference of M_R and M_L",
                0,
                1e-12,
                "rounding",
                () => Setup.At(50).OfBeam(HandsGap)),
            Paper.Value(
                "12",
                "(12)",
                "The squint of a sector of 21 panels over the linear squint",
                1,
                0.01,
                "the formula drops terms in φ², which is 0.005 at this sector's edge",
                () =>
                {
                    var narrow = Setup.At(50, new() { Model = Model.Point }).With(pointing => pointing with { Panels = 21 });
                    return narrow.OfSummary(s => -s.Squint.Radians)
                        / narrow.OfSetting(setting => SquintCorrection.Linear(setting, narrow.Wavelength).Radians);
                }),
            Paper
                .Value("13", "(13)", "M′₁₁ on the axis, less the value that (10) gives with no shift", 0, 1e-12, "rounding", () =>
                    Unshifted(sign: 1))
                .Correcting("M′₁₁ = M′₁₄ on both lines", "M′₁₁ = M′₄₄ is the half sum, M′₁₄ = M′₄₁ the half difference", () =>
                    Unshifted(sign: -1)),
            Paper.Value(
                "vertical",
                "figure 6",
                "The greatest |M₁₄| in the vertical cut, with equal arms",
                0,
                1e-12,
                "rounding",
                () =>
                    Setup
                        .At(0)
                        .OfBeam(beam =>
                            Enumerable
                                .Range(-20, 41)
                                .Max(i => Math.Abs(beam.MuellerAt(SkyOffset.FromArcseconds(0, 100 * i))[1, 4])))),
        ];

    private static Claim[] Figures() =>
        [
            Paper
                .Within("ring", "after figure 4", "The aperture's chord over the ring's width, h = 0° to 90°", 40, 60, () =>
                    Over(Printed, 0, 30, 60, 90).Select(setup => setup.OfBeam(ChordOverWidth)))
                .Failing(
                    "a panel's whole height, 7.4 m, would give it; here the width is that of the lit part as the source sees it"),
            Paper
                .Within("c-zenith", "(14), figure 5", "The best c at the zenith", 1.05, 1.10, () =>
                    Over(Printed, 90).Select(BestC))
                .Failing(Extent),
            Paper.Within("c-middle", "(14), figure 5", "The best c, h = 30° to 80°", 1.05, 1.10, () =>
                Over(Printed, 30, 50, 70, 80).Select(BestC)),
            Paper
                .Within("c-low", "(14), figure 5", "The best c at h = 10°", 1.05, 1.10, () => Over(Printed, 10).Select(BestC))
                .Failing($"the secondary's own squint is a fifth of the whole there; {Extent}"),
            Paper.Below("corrected", "figure 5", "The greatest |M′₁₄|, h = 10° to 90°, in per cent", 1, () =>
                Over(Printed, 10, 30, 50, 70, 90).Max(setup => setup.OfSquint(s => 100 * s.CorrectedMaxM14))),
            Paper
                .Value("gain-high", "figure 5", "How many times the correction lowers M₁₄ at h = 85°", 40, 13, Rough, () =>
                    Gain(85))
                .Failing($"the correction does better here than in the paper; {Extent}"),
            Paper
                .Value("gain-low", "figure 5", "The same at h = 20°", 10, 3.3, Rough, () => Gain(20))
                .Failing($"the correction does better here than in the paper; {Extent}"),
            Paper.Value(
                "restored",
                "figure 5",
                "The greatest M′₁₁, h = 10° to 90°",
                1,
                0.05,
                "half a unit of the last printed digit",
                () => Publication.Farthest(Over(Printed, 10, 50, 90).Select(setup => setup.OfSquint(s => s.CorrectedPeak)), 1)),
            Paper
                .Value(
                    "horizon",
                    "figure 5",
                    "The greatest |M₁₄| at the horizon as computed, in per cent",
                    2,
                    0.5,
                    "half a unit of the last printed digit",
                    () => Leak(Printed))
                .Failing(Extent),
            Paper
                .Within("horizon-measured", "after figure 5", "The same as measured, in per cent", 2, 3, () => [Leak(Printed)])
                .Failing(Extent),
            Paper
                .Below(
                    "flared-beta",
                    "figure 4",
                    "The greatest |β(ψ)| with a flared mirror and a tilt of 40°, in degrees",
                    1,
                    () => MaxRotation(Flared))
                .Failing(Tilt),
            Paper.Below(
                "tilt",
                "after figure 4",
                "The change of E(ψ)/E(0) from a tilt of 40° to 55°, in per cent",
                3,
                TiltChange),
            Paper.Below(
                "flared-corrected",
                "figure 5",
                "The greatest |M′₁₄| with that mirror, h below 30°, in per cent",
                0.1,
                () => Over(Flared, 5, 15, 25).Max(setup => setup.OfSquint(s => 100 * s.CorrectedMaxM14))),
            Paper
                .Within("flared-c", "figure 5", "The best c with it, h = 10° to 90°", 1, 1.03, () =>
                    Over(Flared, 10, 50, 90).Select(BestC))
                .Failing(Tilt),
            Paper
                .Below("flared-horizon", "figure 5", "The greatest |M₁₄| with it at the horizon, in per cent", 0.1, () =>
                    Leak(Flared))
                .Failing(Tilt),
            Paper.Below("3c273", "figure 7", "The greatest |M′₁₄| at 3.9 cm and h = 50°, in per cent", 1, () =>
                Setup.At(50, Printed, 3.9).OfSquint(s => 100 * s.CorrectedMaxM14)),
            Paper.Below(
                "3c273-above",
                "figure 7",
                "The greatest |M₁₄| 5′ above that cut, in per cent of the beam's peak",
                3,
                () => Above(300)),
            Paper.Below(
                "band",
                "after figure 7",
                "The greatest |M′₁₄| 5λ/R above the peak, in per cent of the beam's peak",
                1,
                () =>
                    Setup.At(50, Printed, 3.9) is var setup
                        ? setup.OfSquint(s => 100 * s.CorrectedMaxM14 * s.CorrectedPeak, Angle.FromRadians(5 * 0.039 / 288))
                            / setup.OfSummary(s => s.Peak)
                        : 0),
            Paper.Below("sun", "figure 8", "The spurious V of the solar disc at h = 50°, in per cent of I", 3, () =>
                Setup.At(50, Printed).OfBeam(DiscLeak)),
        ];

    private static IEnumerable<Setup> Over(Illumination light, params double[] elevations) =>
        elevations.Select(h => Setup.At(h, light));

    private static double BestC(Setup setup) => setup.OfSquint(s => s.BestC.IfNone(double.NaN));

    private static double Gain(double elevation) => Setup.At(elevation, Printed).OfSquint(s => s.MaxM14 / s.CorrectedMaxM14);

    private static double Leak(Illumination light) => Setup.At(0, light).OfSquint(s => 100 * s.MaxM14);

    private static double Above(double arcseconds) =>
        Setup
            .At(50, Printed, 3.9)
            .OfBeam(beam =>
                100
                * Enumerable.Range(-60, 121).Max(i => Math.Abs(beam.MuellerAt(SkyOffset.FromArcseconds(3 * i, arcseconds))[1, 4]))
                / beam.MuellerAt(default)[1, 1]);

    private static double MaxRotation(Illumination light) =>
        Setup
            .At(0, light)
            .OfFront(
                (front, setting) => setting.Panels.Max(panel => Math.Abs(front.Integrated(panel.FocusAngle).Rotation.Degrees)));

    private static double ChordOverWidth(Beam beam) =>
        (beam.Aperture.Facets[^1].X - beam.Aperture.Facets[0].X) / beam.Aperture.Facets.Max(facet => facet.Height);

    private static double TiltChange() => Tilted(40).OfFront((low, setting) => Tilted(55).OfFront((high, _) =>
        100 * setting.Panels.Max(panel => Math.Abs(Shape(low, panel.FocusAngle) - Shape(high, panel.FocusAngle)))));

    private static Setup Tilted(double degrees) => Setup.At(0, Printed with { FeedTilt = Angle.FromDegrees(degrees) });

    private static double Shape(CylindricalFront front, Angle psi) =>
        front.Integrated(psi).Amplitude / front.Integrated(default).Amplitude;

    private static Angle EdgeRotation(CylindricalFront front)
    {
        var (off, around) = (Angle.FromDegrees(89), Angle.FromDegrees(45));
        var alpha = Angle.Atan2(off.Sin * around.Sin, off.Cos);
        return front.Rotation(
            Angle.FromRadians(Math.Asin(off.Sin * around.Cos)),
            2 * Math.Tan(alpha.Radians / 2) * Telescope.Ratan600.Secondary.FocalLength);
    }

    private static double Unshifted(int sign) =>
        Setup
            .At(50)
            .OfBeam(beam =>
                SquintCorrection.Hands(beam, default) is var (right, left)
                    ? (right + sign * left) / 2 - beam.MuellerAt(default)[1, 1]
                    : 0);

    // Each hand's beam is the power in its own circular polarization.
    private static double HandsGap(Beam beam)
    {
        var jones = beam.JonesAt(SkyOffset.FromArcseconds(10, 120));
        var (m, circular) = (jones.ToMueller(), jones.In(Basis.Circular).Elements);
        var (right, left) = (Math.Pow(circular.M11.Magnitude, 2), Math.Pow(circular.M22.Magnitude, 2));
        return Trial.Gap(
            new Real4(m[1, 1], m[4, 4], m[1, 4], m[4, 1]),
            0.5 * new Real4(right + left, right + left, right - left, right - left));
    }

    // The printed law's field is the traced one over the ray's length, in units of the focal length.
    private static double TracedGap(bool swapped)
    {
        var (mirror, feed) = (Telescope.Ratan600.Secondary, (FeedPattern)FeedPattern.Parse("cos:1/cos:3"));
        var (f, h) = (mirror.FocalLength.Metres, Angle.FromDegrees(50));
        return Setup.At(50, Printed with { Feed = feed }).OfFront((front, _) => BeamClaims.OverRays((psi, alpha) =>
        {
            var ray = RayTrace.Follow(mirror, feed, Telescope.Ratan600.FeedTilt, h, psi, alpha);
            var field = front.Field(psi, Length.FromMetres(ray.Hit.Z)) * (swapped ? new(0, 1, 1, 0) : Matrix2.Identity);
            return Trial.Gap(field * Matrix2.Rotation(Reflection.Rotation(psi, h)), Math.Sqrt(f) / ray.Distance * ray.Jones);
        }));
    }

    // For a uniform feed, within 1 rad of the axis in ψ and from the feed's level up to α = 90°: 2·sin(1)·π/2 steradians.
    private static double PowerRatio(AmplitudeLaw law) =>
        Setup
            .At(0, new() { AmplitudeLaw = law, Feed = FeedPattern.Uniform })
            .OfFront(
                (front, _) =>
                {
                    var (rule, top) = (new GaussRule(24), 2 * Telescope.Ratan600.Secondary.FocalLength.Metres);
                    return rule.Integrate(
                            psi =>
                                rule.Integrate(
                                    z => front.Field(Angle.FromRadians(psi), Length.FromMetres(z)).NormSquared() / 2,
                                    0,
                                    top),
                            -1,
                            1) / (Math.PI * Math.Sin(1));
                });

    private static double DiscLeak(Beam beam)
    {
        Source[] sun =
        [
            new(default, StokesVector.FromIquv(1, 0, 0, 0)) { Size = SkyOffset.FromArcseconds(1920, 1920), IsDisc = true },
        ];
        return (
            from grid in SkyModel.GridFor(sun, beam, beam)
            from sky in SkyModel.Render(sun, grid)
            from record in Observer.Observe(sky, beam)
            let scan = record.Scan(default)
            select 100 * scan.Max(point => point.Stokes.X4) / scan.Max(point => point.Stokes.X1)).IfFail(double.NaN);
    }
}
