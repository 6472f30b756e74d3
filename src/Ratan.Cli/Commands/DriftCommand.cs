using Ratan.Cli.Flags;
using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary><c>ratan drift</c>.</summary>
internal static class DriftCommand
{
    private static readonly Flag Vertical = new(
        "--vertical-offset",
        "ANGLES",
        "Where the source crosses x = 0: 5arcmin, or a list; 0 by default");
    private static readonly Flag Duration = new(
        "--duration",
        "SECONDS",
        "The record's length; by default it covers the main lobe");
    private static readonly Flag Samples = new("--samples", "N", "41 by default, and 401 with --out");
    private static readonly Flag Source = new("--stokes", "I,Q,U,V", "The source; 1,0,0,0 by default");
    private static readonly Outputs Out = new("The record", Format.Csv, Format.Png, Format.Svg);

    public static CommandSpec Spec() => new(
        "drift",
        "The record of a point source that drifts through the fixed beam",
        ["ratan drift --wavelength 3.9cm --declination 2d03m --vertical-offset 0,5arcmin --out drift.png"],
        [.. BeamFlags.All, BeamFlags.FrameName, Vertical, Duration, Samples, Source, Out.Flag],
        Run);

    private static Fin<Report> Run(Inputs inputs, Terminal terminal)
    {
        var (beams, paths) = (BeamFlags.Read(inputs, terminal).Single(inputs), Out.Read(inputs));
        var offsets = inputs.Get(
            Vertical,
            text => Quantity.ParseList(text, item => Values.Offset(item).Map(angle => angle.Radians)),
            [0]);
        var duration = inputs.Optional(Duration, text => Values.NumberWithin(text.TrimEnd('s', 'с'), 1e-3, 7200));
        var count = inputs.Get(
            Samples,
            text => Quantity.ParseCount(text, 2, 100_000 / offsets.Length),
            paths.Length > 0 ? 401 : 41);
        var source = inputs.Get(Source, Values.Stokes, StokesVector.FromIquv(1, 0, 0, 0));
        return inputs.Faults
            ?? beams
                .First()
                .Bind(beam =>
                {
                    var observation = beams.Observations[0];
                    var half = duration
                        .Map(seconds => seconds / 2)
                        .IfNone(() => UsualHalf(observation, beam, offsets.Max(Math.Abs)));
                    var samples = beams.Execution.Select(offsets.Length * count, i =>
                    {
                        var (vertical, time) = (
                            Angle.FromRadians(offsets[i / count]),
                            half * (2.0 * (i % count) / (count - 1) - 1));
                        var direction = observation.Drift(vertical, time);
                        return new Sample(
                            vertical,
                            time,
                            observation.ToOffset(direction),
                            beam.MuellerAt(direction).Elements * source.Elements);
                    });
                    var rows = Array.ConvertAll(samples, ToJson);
                    return Outputs.Write(
                        paths,
                        rows,
                        () => Plots(samples, count, BeamInputs.Caption(observation, beam.Wavelength)),
                        terminal,
                        new(
                            () => paths.Length > 0 ? $"{rows.Length} samples over {Short(2 * half, 4)} s" : Text(samples),
                            () => new() { ["rows"] = rows }));
                });
    }

    // Long enough to cross the lobe wherever it is, and the fan that it spreads into above and below.
    private static double UsualHalf(Observation observation, Beam beam, double vertical)
    {
        var (pointing, lobe) = (observation.Setting.Pointing, MainLobe.Of(beam));
        var (x, y) = pointing.Telescope.Site.Drift(pointing.Azimuth, pointing.Elevation, default, 1);
        var width = Math.Min(lobe.Cut.X.Radians, lobe.Cut.Y.Radians);
        var reach = 3 * width + Math.Abs(lobe.Centre.X.Radians) + vertical * observation.Setting.MirrorElevation.Sin;
        return Math.Min(
            reach / Math.Max(Math.Abs(x.Radians), 0.1 * Math.Max(Math.Abs(y.Radians), Site.SiderealRate / 100)),
            3600);
    }

    private static Json ToJson(Sample sample) => new()
    {
        ["vertical_offset_arcsec"] = Digits.Echo(sample.Vertical.Arcseconds),
        ["time_s"] = sample.Time,
        ["x_arcsec"] = sample.At.X.Arcseconds,
        ["y_arcsec"] = sample.At.Y.Arcseconds,
        ["i"] = sample.Output.X1,
        ["q"] = sample.Output.X2,
        ["u"] = sample.Output.X3,
        ["v"] = sample.Output.X4,
    };

    private static string Text(Sample[] samples) =>
        Of(
            ["t (s)", "x (″)", "y (″)", "I", "Q", "U", "V"],
            samples.Select(s =>
                (string[])
                    [
                        Fixed(s.Time, 3),
                        Fixed(s.At.X.Arcseconds, 2),
                        Fixed(s.At.Y.Arcseconds, 2),
                        .. Enumerable.Range(1, 4).Select(i => Fixed(s.Output[i], 5)),
                    ]));

    private static Figure Plots(Sample[] samples, int count, string title) =>
        new(
            title,
            2,
            [
                .. Enumerable
                    .Range(1, 4)
                    .Where(i => i is 1 or 4 || samples.Any(s => Math.Abs(s.Output.X2) + Math.Abs(s.Output.X3) > 1e-9))
                    .Select(i => new LineChart(
                        $"{"IQUV"[i - 1]}",
                        "time (s)",
                        "response",
                        [
                            .. samples
                                .Chunk(count)
                                .Select(scan => new Curve(
                                    $"y = {Short(scan[0].Vertical.Arcseconds, 4)}″",
                                    [.. scan.Select(s => s.Time)],
                                    [.. scan.Select(s => s.Output[i])])),
                        ])),
            ]);

    private sealed record Sample(Angle Vertical, double Time, SkyOffset At, Real4 Output);
}
