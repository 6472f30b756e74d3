using Ratan.Effects.Formats;
using Ratan.Pure.Measurement.Solar;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary>The fitted figures of one scan, without its samples.</summary>
internal sealed class ScanReport(string name, IEnumerable<ChannelReduction> reductions)
{
    private readonly Line[] _lines =
    [
        .. reductions.Select(r => new Line(
            r.Corrected.Frequency.Hertz,
            r.Leakage.IfNone(new Leakage(new(double.NaN, double.NaN), new(double.NaN, double.NaN), new(double.NaN, double.NaN))),
            Arcseconds(r.ModelSquint),
            Arcseconds(r.QuietSun.Map(sun => sun.Radius)),
            r.QuietSun.Map(sun => sun.Level).IfNone(double.NaN),
            r.State,
            r.LostSamples)),
    ];

    public string Name => name;

    public Json[] Rows(bool withFile) => Array.ConvertAll(_lines, line =>
        {
            var row = withFile ? new Json { ["file"] = name } : new();
            (row["frequency_hz"], row["gain"], row["gain_error"]) = (line.Hertz, line.Fit.Gain.Value, line.Fit.Gain.Error);
            (row["squint_arcsec"], row["squint_error_arcsec"], row["model_squint_arcsec"]) = (
                line.Fit.SquintArcseconds.Value,
                line.Fit.SquintArcseconds.Error,
                line.Model);
            (row["offset"], row["quiet_sun_radius_arcsec"], row["quiet_sun_level"]) = (
                line.Fit.Offset.Value,
                line.Radius,
                line.Level);
            (row["state"], row["lost_samples"]) = (RunRecord.Name(line.State), line.Lost);
            return row;
        });

    public string Text() =>
        $"{name}\n"
        + Of(
            ["f (GHz)", "gain (%)", "±", "squint (″)", "±", "model (″)", "quiet radius (″)", "state"],
            _lines.Select(line =>
                new[]
                {
                    Fixed(line.Hertz / 1e9, 3),
                    Fixed(100 * line.Fit.Gain.Value, 2),
                    Fixed(100 * line.Fit.Gain.Error, 2),
                    Fixed(line.Fit.SquintArcseconds.Value, 2),
                    Fixed(line.Fit.SquintArcseconds.Error, 2),
                    Fixed(line.Model, 2),
                    Fixed(line.Radius, 0),
                    line.State == ChannelState.Gaps ? $"gaps ({line.Lost})" : RunRecord.Name(line.State),
                }))
        + $"\nMedian squint per cm of wavelength: {Fixed(Median(line => line.Fit.SquintArcseconds.Value), 3)}″ fitted, "
        + $"{Fixed(Median(line => line.Model), 3)}″ in the model";

    private double Median(Func<Line, double> squint) =>
        Lines.Quantile(
            _lines
                .Select(line => squint(line) / Pure.Units.Frequency.FromHertz(line.Hertz).Wavelength.Centimetres)
                .Where(double.IsFinite),
            0.5);

    private sealed record Line(
        double Hertz,
        Leakage Fit,
        double Model,
        double Radius,
        double Level,
        ChannelState State,
        int Lost);
}
