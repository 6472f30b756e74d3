using Ratan.Cli.Flags;
using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary><c>ratan sweep</c>.</summary>
internal static class SweepCommand
{
    private static readonly Flag Axis = new("--axis", "AXIS", "transverse (the default) or longitudinal");
    private static readonly Flag Offsets = new(
        "--offsets",
        "LENGTHS",
        "A list, or a range such as 0m:50cm:11; by default 0 to 10 wavelengths");
    private static readonly Flag Loss = new(
        "--loss",
        "FRACTION",
        "The loss of gain for which the largest offset is found; 20% by default");
    private static readonly Outputs Out = new("The table, or its plots", Format.Csv, Format.Png, Format.Svg);

    public static CommandSpec Spec() => new(
        "sweep",
        "Gain, shift and width as the feed is moved, and the largest offset for a given loss",
        ["ratan sweep --wavelength 4cm --elevation 53d03m --offsets 0m:50cm:11 --loss 10%"],
        [.. BeamFlags.All, Axis, Offsets, Loss, Out.Flag],
        Run);

    private static Fin<Report> Run(Inputs inputs, Terminal terminal)
    {
        var beams = BeamFlags.Read(inputs, terminal).Single(inputs);
        var axis = inputs.Choice(Axis, ("transverse", OffsetAxis.Transverse), ("longitudinal", OffsetAxis.Longitudinal));
        var given = inputs.Get(
            Offsets,
            text => Quantity.ParseList(text, item => Quantity.ParseLength(item).Map(length => length.Metres)),
            []);
        var (loss, paths) = (inputs.Get(Loss, text => Values.NumberWithin(text, 1e-4, 0.9), 0.2), Out.Read(inputs));
        if (inputs.Faults is { } faults)
        {
            return faults;
        }

        var (observation, wavelength) = (beams.Observations[0], beams.Wavelengths[0]);
        var unit = Math.Min(wavelength.Metres, observation.Setting.Pointing.Telescope.Secondary.Width.Metres / 40);
        double[] offsets = given.IsEmpty ? [.. Enumerable.Range(0, 11).Select(i => i * unit)] : [.. given];
        using var progress = terminal.Progress("sweep");
        return from sweep in OffsetSweep.Of(observation.Setting, observation.Illumination, wavelength, axis)
               from points in (beams.Execution with { Progress = progress })
                   .Select(offsets.Length, i => sweep.At(Length.FromMetres(offsets[i])))
                   .Collect()
               let largest = sweep.LargestOffset(loss).Map(offset => offset.Metres)
               let rows = points.Select(ToJson).ToArray()
               from report in Outputs.Write(
                   paths,
                   rows,
                   () => Plots(points, BeamInputs.Caption(observation, wavelength)),
                   terminal,
                   new(
                       () =>
                           $"{Text(points)}\n\nLargest offset for a loss of {Short(100 * loss)}%: "
                               + $"{largest.Match(metres => $"{1000 * metres:F1} mm", "beyond the feed's reach")}",
                       () =>
                           new()
                           {
                               ["loss"] = loss,
                               ["largest_offset_m"] = largest,
                               ["rows"] = rows,
                           }))
               select report;
    }

    private static Json ToJson(OffsetPoint point) => new()
    {
        ["offset_m"] = Digits.Echo(point.Offset.Metres),
        ["gain"] = point.Gain,
        ["x_arcsec"] = point.Summary.PeakAt.X.Arcseconds,
        ["y_arcsec"] = point.Summary.PeakAt.Y.Arcseconds,
        ["hpbw_x_arcsec"] = Arcseconds(point.Summary.WidthX),
        ["hpbw_y_arcsec"] = Arcseconds(point.Summary.WidthY),
    };

    private static string Text(ImmutableArray<OffsetPoint> points) =>
        Of(
            ["offset (mm)", "gain", "x (″)", "y (″)", "HPBW x (″)", "HPBW y (″)"],
            points.Select(point =>
                new[]
                {
                    Fixed(point.Offset.Millimetres, 1),
                    Fixed(point.Gain, 4),
                    Fixed(point.Summary.PeakAt.X.Arcseconds, 2),
                    Fixed(point.Summary.PeakAt.Y.Arcseconds, 2),
                    Fixed(Arcseconds(point.Summary.WidthX), 2),
                    Fixed(Arcseconds(point.Summary.WidthY), 2),
                }));

    private static Figure Plots(ImmutableArray<OffsetPoint> points, string title)
    {
        Curve Of(string label, Func<OffsetPoint, double> value) =>
            new(label, [.. points.Select(point => point.Offset.Millimetres)], [.. points.Select(value)]);
        return new(
            title,
            3,
            [
                new LineChart("Gain", "offset (mm)", "of the unmoved feed's", [Of("", point => point.Gain)]),
                new LineChart(
                    "Shift",
                    "offset (mm)",
                    "arcsec",
                    [Of("x", point => point.Summary.PeakAt.X.Arcseconds), Of("y", point => point.Summary.PeakAt.Y.Arcseconds)]),
                new LineChart(
                    "Width",
                    "offset (mm)",
                    "arcsec",
                    [Of("x", point => Arcseconds(point.Summary.WidthX)), Of("y", point => Arcseconds(point.Summary.WidthY))]),
            ]);
    }
}
