using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Claims;

/// <summary>Gelfreikh's paper.</summary>
internal static class BeamClaims
{
    private const string Case =
            "225 panels, and a cosine of the panel's number for the field, which in the paper falls to zero at the edges",
        Whole = "225 panels and the focal parameter";
    private const string Step =
        "the paper gives the whole number of grid steps below the shift, so the shift is in the next step";
    private const string Estimate = "(12) is called an estimate, and serves if the peak is within a half-power width of it";

    private static readonly Publication Paper = new(Claims.Paper.Beam, "beam");

    public static Claim[] All() =>
        [
            Paper.Value("3", "(1)–(3)", "A focused beam's peak, where the field is not turned", 1, 1e-12, "rounding", () =>
                Setup.At(0, new() { Model = Model.Point }).OfSummary(summary => summary.Peak)),
            Paper.Value(
                "5",
                "(5)",
                "The spread of the paths in a focused setting, in metres",
                0,
                1e-10,
                "rounding of paths of 300 m",
                () => Figures().OfSetting(PathSpread)),
            Paper.Value(
                "9",
                "(6), (9)",
                "The error of ρ for a displaced feed, in metres",
                0,
                1e-10,
                "rounding of paths of 300 m",
                () => Figures(100, 200) is var moved ? moved.OfSetting(setting => DistanceGap(setting, moved.Light)) : 0),
            Paper
                .Value("10", "(8), (10)", "The field's turn at a panel against vector reflection", 0, 1e-12, "rounding", () =>
                    OverRays(
                        (psi, h) =>
                            Trial.Gap(Matrix2.Rotation(Reflection.RotationByNormal(psi, h)), RayTrace.ThroughPanel(psi, h))))
                .Correcting("lg", "tan, with both arctangents taken over the full circle", () =>
                    OverRays(
                        (psi, h) =>
                            Math.Abs(
                                Math.Atan(Math.Log10(Math.Abs((psi - Reflection.Incidence(psi, h)).Radians)) * h.Sin)
                                    - Reflection.Rotation(psi, h).Radians))),
            Paper.Value(
                "11",
                "(11)",
                "The angle to a panel's normal against the bisector of the two rays",
                0,
                1e-12,
                "rounding",
                () =>
                    OverRays(
                        (psi, h) => Math.Abs((psi - Reflection.Incidence(psi, h) - Angle.Atan2(psi.Sin, psi.Cos + h.Cos)).Radians)
                    )),
            Paper
                .Value(
                    "figure-2",
                    "figures 2 and 4",
                    "The shift by (12) for a transverse offset of 100 mm, in arcseconds",
                    117.5,
                    2.5,
                    Step,
                    () => Shift().X.Arcseconds)
                .Assuming(Whole)
                .Failing("the setting is not printed; a focal parameter of 276 m to 287 m would give it"),
            Paper
                .Value(
                    "figure-3",
                    "figures 3 and 4",
                    "The shift by (12) for a longitudinal offset of 200 mm, in arcseconds",
                    375,
                    15,
                    Step,
                    () => Shift().Y.Arcseconds)
                .Assuming(Whole),
            Paper
                .Value(
                    "captions",
                    "figures 2 and 3",
                    "The captions' steps times their counts, over their shifts",
                    1,
                    0,
                    "whole numbers",
                    () => 5.0 * 23 / 115 * (30.0 * -12 / -360))
                .Correcting("5′, 145″, −142 and 100 мс", "5″, 115″, −12 and 100 mm", () => 5.0 * 23 / 145 * (30.0 * -142 / -360)),
            Paper
                .Value(
                    "12-x",
                    "(12)",
                    "The true peak's distance from the estimate along x, in half-power widths",
                    0,
                    1,
                    Estimate,
                    () =>
                        Figures(100)
                            .OfSummary(s => Math.Abs(s.PeakAt.X.Arcseconds + Shift().X.Arcseconds) / Setup.Arcseconds(s.WidthX)))
                .Assuming(Case),
            Paper
                .Value("12-y", "(12)", "The same along y", 0, 1, Estimate, () =>
                    Figures(0, 200)
                        .OfSummary(s => Math.Abs(s.PeakAt.Y.Arcseconds + Shift().Y.Arcseconds) / Setup.Arcseconds(s.WidthY)))
                .Assuming(Case),
            Paper
                .Below(
                    "thinning",
                    "section 3",
                    "The change in the central beam with one panel in ten, in per cent of the peak",
                    1,
                    () =>
                        Figures()
                            .OfBeam(all =>
                                Figures().With(pointing => pointing with { Thinning = 10 }).OfBeam(few => 100 * Change(all, few)))
                )
                .Assuming($"{Case}; the centre is ±50″ by ±300″"),
        ];

    private static Setup Figures(double transverse = 0, double longitudinal = 0) =>
        Setup
            .At(
                53.05,
                new()
                {
                    Model = Model.Point,
                    Deviations =
                    [
                        .. Enumerable
                            .Range(1, 225)
                            .Select(k => new PanelDeviation(k) { Amplitude = double.SinPi((k - 0.5) / 225) }),
                    ],
                    TransverseOffset = Length.FromMillimetres(transverse),
                    LongitudinalOffset = Length.FromMillimetres(longitudinal),
                })
            .With(pointing => pointing with { Panels = 225 });

    private static SkyOffset Shift()
    {
        var moved = Figures(100, 200);
        return SkyOffset.FromRadians(Part(shift => shift.X), Part(shift => shift.Y));

        double Part(Func<SkyOffset, Angle> part) =>
            moved.OfSetting(setting => -part(MainLobe.PrintedShift(setting, moved.Light)).Radians);
    }

    /// <summary>The greatest value over rays up to 80° from the axis, and elevations from the horizon to the zenith.</summary>
    internal static double OverRays(Func<Angle, Angle, double> residual) => (
        from psi in Enumerable.Range(0, 16)
        from h in Enumerable.Range(0, 7)
        select residual(Angle.FromDegrees(10 * psi - 75), Angle.FromDegrees(15 * h))).Aggregate(Math.Max);

    private static double Rho(Panel panel, double focus, double azimuth) =>
        Math.Sqrt(
            Math.Pow(panel.Radius.Metres, 2)
                + focus * focus
                - 2 * panel.Radius.Metres * focus * Math.Cos(panel.Azimuth.Radians - azimuth));

    private static double PathSpread(Setting setting)
    {
        var paths = setting.Panels.Select(panel =>
            panel.Radius.Metres * setting.MirrorElevation.Cos * panel.Azimuth.Cos + Rho(panel, setting.Focus.Metres, 0));
        return paths.Max() - paths.Min();
    }

    private static double DistanceGap(Setting setting, Illumination light)
    {
        var (across, along) = (light.TransverseOffset.Metres, (setting.Focus + light.LongitudinalOffset).Metres);
        return PanelRay
            .Trace(setting, light)
            .Max(ray => Math.Abs(ray.Rho - Rho(ray.Panel, double.Hypot(across, along), Math.Atan(across / along))));
    }

    private static double Change(Beam one, Beam other) => (
        from x in Enumerable.Range(-10, 21)
        from y in Enumerable.Range(-10, 21)
        let at = SkyOffset.FromArcseconds(5 * x, 30 * y)
        select Math.Abs(one.MuellerAt(at)[1, 1] - other.MuellerAt(at)[1, 1])).Max() / one.MuellerAt(default)[1, 1];
}
