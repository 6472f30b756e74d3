using Ratan.Cli.Flags;
using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Pure;
using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary>The squint of one observation at one wavelength.</summary>
internal sealed record SquintRow(Observation Observation, Length Wavelength, SquintCorrection Correction)
{
    public double Elevation => Digits.Echo(Observation.Setting.Pointing.Elevation.Degrees);

    public double Linear => SquintCorrection.Linear(Observation.Setting, Wavelength).Arcseconds;
}

/// <summary><c>ratan squint</c>.</summary>
internal static class SquintCommand
{
    private static readonly Flag Vertical = new("--vertical-offset", "ANGLE", "Of the cut, from the beam's peak; 0 by default");
    private static readonly Flag Distributions = new(
        "--distributions",
        null,
        "Give E(ψ), β(ψ) and ε(ψ, h) in place of the table against elevation");
    private static readonly Outputs Out = new("The table, or the figures", Format.Csv, Format.Png, Format.Svg);

    public static CommandSpec Spec() =>
        new(
            "squint",
            "The split of the right- and left-handed beams and its correction, against elevation",
            [
                "ratan squint --wavelength 4cm --elevation 0:90:10 --secondary-amplitude printed --out squint.png",
                "ratan squint --distributions",
            ],
            [.. BeamFlags.All, Vertical, Distributions, Out.Flag],
            Run);

    private static Fin<Report> Run(Inputs inputs, Terminal terminal)
    {
        var beams = BeamFlags.Read(inputs, terminal, [0, 10, 20, 30, 40, 50, 60, 70, 80, 90], [Length.FromCentimetres(4)]);
        var (above, paths) = (inputs.Get(Vertical, Values.Offset, default), Out.Read(inputs));
        if (inputs.Faults is { } faults)
        {
            return faults;
        }

        using var progress = terminal.Progress("squint");
        var cases = beams
            .Observations.SelectMany(observation => beams.Wavelengths.Select(wavelength => (observation, wavelength)))
            .ToArray();
        return (beams.Execution with { Progress = progress })
            .Select(cases.Length, i => cases[i].observation.BeamAt(cases[i].wavelength)
                .Bind(beam => SquintCorrection.Of(cases[i].observation.Setting, beam, above))
                .Map(correction => new SquintRow(cases[i].observation, cases[i].wavelength, correction)))
            .Collect()
            .Bind(rows =>
            {
                var (json, text) = inputs.Has(Distributions) ? AgainstPsi(beams.Observations) : AgainstElevation(rows);
                return Outputs.Write(
                    paths,
                    json,
                    () => SquintFigure.Of([.. rows.Where(row => row.Wavelength == beams.Wavelengths[0])]),
                    terminal,
                    new(() => text, () => new() { ["rows"] = json }));
            });
    }

    private static (Json[], string) AgainstElevation(ImmutableArray<SquintRow> rows) =>
        (
            [
                .. rows.Select(row => new Json
                {
                    ["wavelength_m"] = Digits.Echo(row.Wavelength.Metres),
                    ["elevation_deg"] = row.Elevation,
                    ["max_m14"] = row.Correction.MaxM14,
                    ["best_c"] = row.Correction.BestC,
                    ["shift_arcsec"] = row.Correction.Shift.Arcseconds,
                    ["max_m14_corrected"] = row.Correction.CorrectedMaxM14,
                    ["linear_squint_arcsec"] = row.Linear,
                    ["peak"] = row.Correction.Peak,
                    ["peak_corrected"] = row.Correction.CorrectedPeak,
                    ["hpbw_x_arcsec"] = Arcseconds(row.Correction.Width),
                    ["hpbw_x_corrected_arcsec"] = Arcseconds(row.Correction.CorrectedWidth),
                }),
            ],
            Of(
                [
                    "λ (cm)",
                    "h (°)",
                    "max M14 (%)",
                    "linear (″)",
                    "best c",
                    "shift (″)",
                    "max M′14 (%)",
                    "M11",
                    "M′11",
                    "HPBW (″)",
                    "HPBW′ (″)",
                ],
                rows.Select(row =>
                    new[]
                    {
                        Short(row.Wavelength.Centimetres, 5),
                        Short(row.Elevation, 5),
                        Fixed(100 * row.Correction.MaxM14, 2),
                        Fixed(row.Linear, 3),
                        Fixed(row.Correction.BestC, 3),
                        Fixed(row.Correction.Shift.Arcseconds, 3),
                        Fixed(100 * row.Correction.CorrectedMaxM14, 3),
                        Fixed(row.Correction.Peak, 4),
                        Fixed(row.Correction.CorrectedPeak, 4),
                        Fixed(Arcseconds(row.Correction.Width), 2),
                        Fixed(Arcseconds(row.Correction.CorrectedWidth), 2),
                    })));

    private static (Json[], string) AgainstPsi(Observation[] observations)
    {
        var front = new CylindricalFront(observations[0].Setting, observations[0].Illumination);
        var elevations = observations.Select(observation => observation.Setting.MirrorElevation).Distinct().ToArray();
        var rows = Enumerable
            .Range(0, 18)
            .Select(i => Angle.FromDegrees(5 * i))
            .Select(psi => (Psi: psi, Sum: front.Integrated(psi)))
            .ToArray();
        var peak = Math.Max(rows.Max(row => row.Sum.Amplitude), double.Epsilon);
        return (
            [.. elevations.SelectMany(h => rows.Select(row => new Json
            {
                ["elevation_deg"] = Digits.Echo(h.Degrees),
                ["psi_deg"] = Digits.Echo(row.Psi.Degrees),
                ["amplitude"] = row.Sum.Amplitude / peak,
                ["beta_deg"] = row.Sum.Amplitude > 0 ? row.Sum.Rotation.Degrees : null,
                ["epsilon_deg"] = Reflection.Rotation(row.Psi, h).Degrees,
            }))],
            Of(
                ["ψ (°)", "E", "β (°)", .. elevations.Select(h => $"ε, h={Short(h.Degrees, 4)}")],
                rows.Select(row =>
                    (string[])
                        [
                            Short(row.Psi.Degrees),
                            Fixed(row.Sum.Amplitude / peak, 4),
                            Fixed(row.Sum.Amplitude > 0 ? row.Sum.Rotation.Degrees : double.NaN, 2),
                            .. elevations.Select(h => Fixed(Reflection.Rotation(row.Psi, h).Degrees, 2)),
                        ])));
    }
}
