using Ratan.Cli.Flags;
using Ratan.Effects.Evaluation;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary>
/// Gathers each beam's summary and single directions, as the beams go by on their way to a file or else afterwards.
/// </summary>
internal sealed class BeamReport(BeamInputs inputs, Basis basis, SkyOffset[] points)
{
    private readonly Entry?[] _entries = new Entry?[inputs.Observations.Length * inputs.Wavelengths.Length];

    /// <summary>Takes what is wanted of a beam, unless that has been done.</summary>
    public void Note(int elevation, int channel, Beam beam, Workspace work)
    {
        var observation = inputs.Observations[elevation];
        _entries[elevation * inputs.Wavelengths.Length + channel] ??= new(
            observation, beam.Wavelength, BeamSummary.Of(beam, work), beam.Aperture.IntegrationError,
            Array.ConvertAll(points, point => beam.JonesAt(observation.ToDirection(point)).In(basis)));
    }

    /// <summary>Computes the beams that have not gone by.</summary>
    public Fin<Unit> Complete(Execution execution)
    {
        var faults = new Error?[_entries.Length];
        execution.For(Array.IndexOf(_entries, null) < 0 ? 0 : _entries.Length, (i, work) =>
        {
            var (elevation, channel) = Math.DivRem(i, inputs.Wavelengths.Length);
            if (_entries[i] is null)
            {
                inputs
                    .Observations[elevation]
                    .BeamAt(inputs.Wavelengths[channel])
                    .Match(beam => Note(elevation, channel, beam, work), fault => faults[i] = fault);
            }
        });
        return Fault.Check(Unit.Default, Array.Find(faults, fault => fault is not null));
    }

    public string Text() =>
        string.Join(
            "\n\n",
            [
                Of(
                    [
                        "λ (cm)",
                        "h (°)",
                        "panels",
                        "P (m)",
                        "peak M11",
                        "x (″)",
                        "y (″)",
                        "HPBW x (″)",
                        "HPBW y (″)",
                        "squint (″)",
                        "max |M41|",
                    ],
                    _entries.Select(entry => entry!.Cells())),
                .. _entries.SelectMany(entry => points.Select((point, i) => entry!.Matrix(point, i))),
            ]);

    public Json Json() => new() { ["beams"] = Array.ConvertAll(_entries, entry => entry!.ToJson(points)) };

    private sealed record Entry(
        Observation Observation,
        Length Wavelength,
        BeamSummary Summary,
        double IntegrationError,
        JonesMatrix[] Points)
    {
        private SkyOffset Peak => Observation.ToOffset(Summary.PeakAt);

        private double Elevation => Digits.Echo(Observation.Setting.Pointing.Elevation.Degrees);

        public string[] Cells() =>
            [
                Short(Wavelength.Centimetres, 5),
                Short(Elevation, 5),
                $"{Observation.Setting.Panels.Length}",
                Fixed(Observation.Setting.FocalParameter.Metres, 2),
                Fixed(Summary.Peak, 4),
                Fixed(Peak.X.Arcseconds, 2),
                Fixed(Peak.Y.Arcseconds, 2),
                Fixed(Arcseconds(Summary.WidthX), 2),
                Fixed(Arcseconds(Summary.WidthY), 2),
                Fixed(Summary.Squint.Arcseconds, 3),
                Fixed(Summary.MaxM41, 4),
            ];

        public string Matrix(SkyOffset point, int index) =>
            BeamParts.Matrix(point, Points[index], $"λ = {Short(Wavelength.Centimetres, 5)} cm, h = {Short(Elevation, 5)}°");

        public Json ToJson(SkyOffset[] points) => new()
        {
            ["wavelength_m"] = Digits.Echo(Wavelength.Metres),
            ["frequency_hz"] = Effects.Formats.RunRecord.Hertz(Wavelength),
            ["elevation_deg"] = Elevation,
            ["azimuth_deg"] = Digits.Echo(Observation.Setting.Pointing.Azimuth.Degrees),
            ["parallactic_angle_deg"] = Math.Round(Observation.ParallacticAngle.Degrees, 12),
            ["panels_used"] = Observation.Setting.Panels.Length,
            ["focal_parameter_m"] = Observation.Setting.FocalParameter.Metres,
            ["peak"] = BeamParts.Peak(Summary.Peak, Peak),
            ["hpbw_x_arcsec"] = Arcseconds(Summary.WidthX),
            ["hpbw_y_arcsec"] = Arcseconds(Summary.WidthY),
            ["squint_arcsec"] = Summary.Squint.Arcseconds,
            ["max_m41"] = Summary.MaxM41,
            ["integration_error"] = IntegrationError,
            ["points"] = points.Select((point, i) => BeamParts.Point(point, Points[i])),
        };
    }
}
