using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Effects.Evaluation;
using Ratan.Effects.Formats;
using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Comparison;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary>What <c>ratan compare</c> says of two beams. Only the worst channel is kept in memory, diagnosed and drawn.</summary>
internal static class DifferenceReport
{
    public static Fin<Report> Write(
        PlanePair[] pairs,
        double tolerance,
        OutputPath[] paths,
        Execution execution,
        Terminal terminal)
    {
        using var progress = terminal.Progress("compare");
        return (execution with { Progress = progress })
            .Select(pairs.Length, i => pairs[i].Difference().Map(Tally.Of))
            .Collect()
            .Bind(tallies =>
            {
                var worst = tallies.Index().MaxBy(tally => (tally.Item.Blanks > 0, tally.Item.Errors.Values.Max())).Index;
                var difference = (BeamDifference)pairs[worst].Difference();
                var causes = Diagnosis.Causes(
                    difference,
                    tolerance,
                    pairs.Where((_, i) => i != worst).Select(pair => (BeamDifference)pair.Difference()));
                var (total, agree) = (
                    tallies.Skip(1).Aggregate(tallies[0], (one, other) => one.And(other)),
                    difference.Agrees(tolerance));
                Warn(total, difference, tolerance, terminal);
                var setting = TellingSetting.For(causes).Map(found => Advice(found, causes.Length));
                var report = new Report(
                    () => Text(total, pairs.Length, tolerance, agree, causes, setting),
                    () => ToJson(total, tolerance, agree, causes, setting),
                    agree ? 0 : 1);
                return Outputs.Write(
                    paths.Select(path =>
                        path.IsPicture ? path.Picture(() => Residuals(difference)) : Table(path.Path, difference)),
                    terminal,
                    report);
            });
    }

    /// <summary>The lines that name some causes.</summary>
    public static string Explanation(ImmutableArray<Cause> causes) =>
        causes.IsEmpty
            ? "No usual slip, alone or in a pair, explains the difference."
            : string.Join(
                "\n  ",
                [
                    causes.Length == 1 ? "This explains the difference:" : "Each of these explains the difference:",
                    .. causes.Select(cause =>
                        $"{string.Join(" + ", Names(cause))}{(cause.Detail.Length > 0 ? ": " : "")}{cause.Detail} (leaves "
                            + $"{Short(cause.Residual, 2)})"),
                ]);

    /// <summary>A cause's slips, as the command line names them.</summary>
    public static IEnumerable<string> Names(Cause cause) => cause.Slips.Select(slip => RunRecord.Name(slip));

    private static void Warn(Tally total, BeamDifference worst, double tolerance, Terminal terminal)
    {
        if (total.Compared < total.Samples)
        {
            terminal.Warn($"ours reaches only {total.Compared} of their {total.Samples} samples; the rest are not compared");
        }

        if (worst.Elements.Length < worst.Theirs.Elements.Length)
        {
            terminal.Warn(
                $"only {worst.Elements.Length} of their {worst.Theirs.Elements.Length} elements are in ours, in their basis; "
                    + $"the rest are not compared");
        }

        if (total.Resampling > tolerance / 3)
        {
            terminal.Warn(
                $"resampling ours adds errors of about {Short(total.Resampling, 2)}; give the file with the finer grid second, "
                    + $"or the beam flags");
        }
    }

    private static string Advice(TellingSetting setting, int causes)
    {
        var light = setting.Illumination;
        return $"To tell {(setting.Groups == causes ? "them" : "some of them")} apart, compare all 16 elements of this beam: "
            + $"--wavelength {Short(setting.Wavelength.Centimetres)}cm "
            + $"--elevation {Short(setting.Elevation.Degrees)} --offset-transverse {Short(light.TransverseOffset.Millimetres)}mm "
            + $"--offset-longitudinal "
            + $"{Short(light.LongitudinalOffset.Millimetres)}mm{light.Feed.Map(feed => $" --feed {feed}").IfNone("")}";
    }

    private static string Text(
        Tally total,
        int channels,
        double tolerance,
        bool agree,
        ImmutableArray<Cause> causes,
        Option<string> advice) =>
        string.Join(
            "\n",
            [
                $"Greatest error of each element, over the peak ({total.Compared} samples, "
                    + $"{channels} {(channels == 1 ? "channel" : "channels")})",
                Of(
                    ["", "1", "2", "3", "4"],
                    Enumerable
                        .Range(1, 4)
                        .Select(row =>
                            (string[])
                                [
                                    $"{row}",
                                    .. Enumerable
                                        .Range(1, 4)
                                        .Select(column =>
                                            total.Errors.TryGetValue((Element)(10 * row + column), out var error)
                                                ? $"{error:0.0e+00}"
                                                : "-"),
                                ])),
                "",
                $"The beams {(agree ? "agree" : "DISAGREE")}: "
                    + $"the greatest error is {Short(total.Errors.Values.Max(), 3)} and the tolerance {Short(tolerance)}"
                    + (total.Blanks > 0 ? $"; theirs is blank in {total.Blanks} of the samples." : "."),
                .. agree ? [] : advice.AsEnumerable().Prepend(Explanation(causes)),
            ]);

    private static Json ToJson(Tally total, double tolerance, bool agree, ImmutableArray<Cause> causes, Option<string> advice) =>
        new()
        {
            ["agree"] = agree,
            ["max_error"] = total.Errors.Values.Max(),
            ["causes"] = causes.Select(Names),
            ["details"] = causes.Select(cause => cause.Detail),
            ["suggestion"] = advice,
            ["tolerance"] = tolerance,
            ["elements"] = total
                .Errors.OrderBy(error => error.Key)
                .Select(error => new Json { ["element"] = (int)error.Key, ["max_error"] = error.Value }),
            ["samples_compared"] = total.Compared,
            ["blank_samples"] = total.Blanks,
            ["resampling_error"] = total.Resampling,
        };

    private static IEnumerable<double> Residual(BeamDifference difference, Element element) =>
        difference.Residuals.Select(m => m.At(element));

    private static Effects.Files.OutputFile Table(string path, BeamDifference difference) => Csv.File(
        path,
        ["x_arcsec", "y_arcsec", .. difference.Elements.Select(element => $"residual_m{(int)element}")],
        difference.Theirs.Directions.Select((at, i) => (object?[])
        [
            Math.Round(at.X.Arcseconds, 9), Math.Round(at.Y.Arcseconds, 9),
            .. difference.Elements.Select(element => (object)difference.Residuals[i].At(element)),
        ]));

    // All panels have one scale, so that the eye goes to the elements that are wrong.
    private static Figure Residuals(BeamDifference difference) =>
        new(
            "Theirs less ours, over the peak",
            difference.Elements.Length is 4 ? 2 : Math.Min(4, difference.Elements.Length),
            [
                .. difference.Elements.Select<Element, Chart>(element =>
                    difference.Theirs.Grid.Case is Grid { Rows: > 1, Columns: > 1 } grid
                        ? BeamFigures.Chart($"{element}", grid, [.. Residual(difference, element)]) with
                        {
                            Floor = difference.MaxError,
                        }
                        : new LineChart(
                            $"{element}",
                            "sample",
                            "",
                            [new("", [.. difference.Residuals.Select((_, i) => i + 1.0)], [.. Residual(difference, element)])])),
            ]);

    private sealed record Tally(Dictionary<Element, double> Errors, long Samples, long Compared, long Blanks, double Resampling)
    {
        public static Tally Of(BeamDifference d) => new(
            d.Elements.Index().ToDictionary(element => element.Item, element => d.Errors[element.Index]),
            d.Theirs.Directions.Length, d.Compared, d.Blanks, d.ResamplingError);

        public Tally And(Tally other) =>
            new(
                Errors
                    .Concat(other.Errors)
                    .GroupBy(error => error.Key)
                    .ToDictionary(same => same.Key, same => same.Max(error => error.Value)),
                Samples + other.Samples,
                Compared + other.Compared,
                Blanks + other.Blanks,
                Math.Max(Resampling, other.Resampling));
    }
}
