using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Pure.Comparison;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary>What <c>ratan compare</c> says of another code's answers.</summary>
internal static class GradeReport
{
    private const int MostNamed = 10;

    public static Fin<Report> Write(Grade grade, OutputPath[] paths, Terminal terminal)
    {
        Json[] rows =
        [
            .. grade.Marks.Select(mark => new Json
            {
                ["id"] = mark.Case.Id,
                ["kind"] = mark.Case.Kind,
                ["error"] = mark.Error,
                ["right"] = mark.IsRight,
            }),
        ];
        return Outputs.Write(paths, rows, () => Errors(grade), terminal, new(
            () => Text(grade),
            () => new()
            {
                ["agree"] = grade.Agrees,
                ["max_error"] = grade.Marks.Max(mark => mark.Error),
                ["causes"] = grade.Causes.Select(DifferenceReport.Names),
                ["answered"] = grade.Marks.Length,
                ["right"] = grade.Marks.Count(mark => mark.IsRight),
                ["cases"] = rows,
            },
            grade.Agrees ? 0 : 1));
    }

    private static string Text(Grade grade)
    {
        string[] wrong = [.. grade.Marks.Where(mark => !mark.IsRight).Select(mark => mark.Case.Id)];
        var table = Of(
            ["kind", "answered", "right", "greatest error"],
            grade
                .Marks.GroupBy(mark => mark.Case.Kind)
                .Select(kind =>
                    new[]
                    {
                        kind.Key,
                        $"{kind.Count()}",
                        $"{kind.Count(mark => mark.IsRight)}",
                        Short(kind.Max(mark => mark.Error), 2),
                    }));
        return grade.Agrees
            ? $"{table}\n\nEvery answer is right."
            : $"{table}\n\nWRONG: "
                + $"{string.Join(", ", wrong.Take(MostNamed))}{(wrong.Length > MostNamed ? $" and {wrong.Length - MostNamed} more" : "")}.\n"
                + DifferenceReport.Explanation(grade.Causes);
    }

    private static Figure Errors(Grade grade) =>
        new(
            "The error of each answer",
            1,
            [
                new LineChart(
                    "",
                    "answer",
                    "log10 of the error",
                    [
                        .. grade
                            .Marks.Index()
                            .GroupBy(mark => mark.Item.Case.Kind)
                            .Select(kind => new Curve(
                                kind.Key,
                                [.. kind.Select(mark => mark.Index + 1.0)],
                                [.. kind.Select(mark => Math.Log10(Math.Max(mark.Item.Error, 1e-17)))],
                                Stroke.Markers)),
                    ]),
            ]);
}
