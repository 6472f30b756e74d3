using Ratan.Cli.Flags;
using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary><c>ratan setting</c>.</summary>
internal static class SettingCommand
{
    private static readonly Outputs Out = new("The table, or a drawing of the aperture", Format.Csv, Format.Png, Format.Svg);

    public static CommandSpec Spec() => new(
        "setting",
        "The panels' positions and angles, and a drawing of the aperture",
        ["ratan setting --elevation 53d03m --out setting.csv --out aperture.png"],
        [.. BeamFlags.All, Out.Flag],
        Run);

    private static Fin<Report> Run(Inputs inputs, Terminal terminal)
    {
        var beams = BeamFlags.Read(inputs, terminal, usualWavelengths: [Length.FromCentimetres(4)]).Single(inputs);
        var paths = Out.Read(inputs);
        if (inputs.Faults is { } faults)
        {
            return faults;
        }

        var setting = beams.Observations[0].Setting;
        Json[] rows = [.. setting.Panels.Select(panel => new Json
        {
            ["panel"] = panel.Number,
            ["phi_deg"] = Digits.Echo(panel.Azimuth.Degrees),
            ["ring_azimuth_deg"] = Math.Round(setting.RingAzimuth(panel).Degrees, 10),
            ["radius_m"] = panel.Radius.Metres,
            ["tilt_deg"] = panel.Tilt.Degrees,
            ["turn_deg"] = panel.Turn.Degrees,
            ["psi_deg"] = panel.FocusAngle.Degrees,
            ["rho_m"] = panel.FocusDistance.Metres,
            ["zone"] = panel.Zone,
        })];
        return Outputs.Write(
            paths,
            rows,
            () => beams.First().Map(beam => Drawing(beams.Observations[0], beam)),
            terminal,
            new(
                () => Text(setting),
                () =>
                    new()
                    {
                        ["elevation_deg"] = Digits.Echo(setting.Pointing.Elevation.Degrees),
                        ["panels_used"] = setting.Panels.Length,
                        ["focal_parameter_m"] = setting.FocalParameter.Metres,
                        ["focus_m"] = setting.Focus.Metres,
                        ["radial_spread_m"] = setting.RadialSpread.Metres,
                        ["flat_mirror_tilt_deg"] =
                            setting.Pointing.Mode == Mode.SouthFlat ? setting.FlatMirror().Tilt.Degrees : null,
                        ["panels"] = rows,
                    }));
    }

    private static string Text(Setting setting) =>
        $"{setting.Panels.Length} panels; P = {setting.FocalParameter.Metres:F3} m; "
            + $"focus {Fixed(setting.Focus.Metres, 3)} m from the centre; "
        + $"radii within {setting.RadialSpread.Metres:F3} m\n\n"
        + Of(
            ["panel", "φ (°)", "azimuth (°)", "radius (m)", "tilt (°)", "turn (°)", "ψ (°)", "ρ (m)", "zone"],
            setting.Panels.Select(panel =>
                new[]
                {
                    $"{panel.Number}",
                    Fixed(panel.Azimuth.Degrees, 2),
                    Fixed(setting.RingAzimuth(panel).Degrees, 2),
                    Fixed(panel.Radius.Metres, 4),
                    Fixed(panel.Tilt.Degrees, 4),
                    Fixed(panel.Turn.Degrees, 4),
                    Fixed(panel.FocusAngle.Degrees, 3),
                    Fixed(panel.FocusDistance.Metres, 3),
                    $"{panel.Zone}",
                }));

    private static Figure Drawing(Observation observation, Beam beam)
    {
        var (setting, facets) = (observation.Setting, beam.Aperture.Facets);
        var corners = facets.SelectMany(Outline).ToArray();
        var strongest = facets.Max(facet => Aperture.Amplitude(facet.Moments[0]));
        var lit = facets.ToDictionary(facet => facet.Panel, facet => Aperture.Amplitude(facet.Moments[0]) / strongest);
        double[] Each(Func<Panel, double> value) => [.. setting.Panels.Select(value)];
        var numbers = Each(panel => panel.Number);
        return new(
            $"{setting.Pointing.Telescope.Name} set for h = {Short(setting.Pointing.Elevation.Degrees, 4)}°",
            2,
            [
                new LineChart(
                    "The aperture, from the source",
                    "x (m)",
                    "y (m)",
                    [
                        new(
                            "",
                            [.. corners.Select(c => c.X)],
                            [.. corners.Select(c => c.Y)],
                            facets[0].Width > 0 ? Stroke.Solid : Stroke.Markers),
                    ])
                {
                    EqualScales = true,
                },
                new LineChart(
                    "The plan",
                    "x (m)",
                    "away from the source (m)",
                    [
                        new(
                            "panels",
                            Each(panel => panel.Radius.Metres * panel.Azimuth.Sin),
                            Each(panel => panel.Radius.Metres * panel.Azimuth.Cos),
                            Stroke.Markers),
                        new("focus", [0], [setting.Focus.Metres]),
                        new("centre", [0], [0]),
                    ])
                {
                    EqualScales = true,
                },
                new LineChart(
                    "Radius less the ring's",
                    "panel",
                    "m",
                    [
                        new(
                            "",
                            numbers,
                            Each(panel => (panel.Radius - setting.Pointing.Telescope.Ring.Radius).Metres),
                            Stroke.Markers),
                    ]),
                new LineChart(
                    "Field on each panel",
                    "panel",
                    "of the strongest",
                    [new("", numbers, Each(panel => lit.GetValueOrDefault(panel.Number)), Stroke.Markers)]),
            ]);
    }

    private static IEnumerable<(double X, double Y)> Outline(Facet f) =>
        new[] { (-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1), (double.NaN, double.NaN) }
            .Select(corner => (Across: corner.Item1 * f.Width / 2, Along: corner.Item2 * f.Height / 2))
            .Select(c =>
                (f.X + c.Across * f.Lean.Cos + c.Along * f.Lean.Sin, f.Y - c.Across * f.Lean.Sin + c.Along * f.Lean.Cos));
}
