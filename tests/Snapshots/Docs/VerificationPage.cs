using System.Reflection;
using Ratan.Effects.Formats;
using Ratan.Pure.Claims;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Snapshots.Docs;

/// <summary>Makes docs/verification.md from the ledger and equations.txt. The page is its own snapshot.</summary>
public class VerificationPage
{
    private static readonly string[][] Equations =
    [
        .. File.ReadLines(Path.Combine(Outside.Root, "tests/Snapshots/Docs/equations.txt"))
            .Skip(1)
            .Select(line => line.Split(" | ")),
    ];

    [Fact]
    public void Every_status_is_as_recorded_and_the_page_says_so()
    {
        var results = Ledger.Claims().AsParallel().AsOrdered().Select(claim => claim.Evaluate()).ToArray();
        Assert.Empty(
            results
                .Where(result => !result.IsAsRecorded)
                .Select(result => $"{result.Claim.Id} is {result.Status}: {result.Computed}"));

        var (path, page) = (Path.Combine(Outside.Root, "docs/verification.md"), Page(results));
        if (Environment.GetEnvironmentVariable("RATAN_UPDATE_DOCS") is not null)
        {
            File.WriteAllText(path, page);
        }

        Assert.Equal(page, File.ReadAllText(path).ReplaceLineEndings("\n"));
    }

    [Theory]
    [InlineData("Theory", 104)]
    [InlineData("Beam", 12)]
    [InlineData("Secondary", 14)]
    [InlineData("Transfer", 12)]
    [InlineData("Noise", 8, 6, 7)]
    public void The_index_has_each_equation_once_with_a_function_and_a_test_that_exist(
        string paper,
        int last,
        params int[] unprinted)
    {
        var rows = Equations.Where(row => row[0] == paper).ToArray();
        var numbers = rows.SelectMany(row => row[1].Split(", "))
            .Where(run => char.IsDigit(run[^1]))
            .Select(run => run.Split('-').Select(int.Parse).ToArray());
        Assert.Equal(
            Enumerable.Range(1, last).Except(unprinted),
            numbers.SelectMany(ends => Enumerable.Range(ends[0], ends[^1] - ends[0] + 1)).Order());
        Assert.All(rows, row =>
        {
            var (member, test) = (row[3].Split('.'), row[4].Split('.'));
            Assert.NotEmpty(
                typeof(Claim)
                    .Assembly.GetTypes()
                    .Single(type => type.Name == member[0])
                    .GetMember(
                        member[1],
                        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance));
            var file = Directory
                .EnumerateFiles(Path.Combine(Outside.Root, "tests/Properties"), $"{test[0]}.cs", SearchOption.AllDirectories)
                .Single();
            Assert.Contains($" {test[1]}(", File.ReadAllText(file), StringComparison.Ordinal);
        });
    }

    private static string Page(ClaimResult[] results) => $"""
        # Verification

        <!-- Made by tests/Snapshots/Docs/VerificationPage.cs. To renew it, run the tests with RATAN_UPDATE_DOCS=1. -->

        `ratan verify` recomputes these {results.Length} claims, and exits 1 if any status is not the one below.
        `ratan verify --claim ID` gives one in full. [Testing](testing.md) has the laws, the mutation score and the rounding bound.

        {Table(["Status", "Claims", "Meaning"], [
            Count(results, ClaimStatus.Reproduced, "The computed value is the printed one, within the tolerance."),
            Count(results, ClaimStatus.Consistent, "The same, with inputs that the source does not give and we assume."),
            Count(results, ClaimStatus.Corrected, "A misprint: the printed form fails and the corrected one holds."),
            Count(results, ClaimStatus.NotReproduced, "The computed value is not the printed one."),
        ])}

        The papers are named as in [Conventions](conventions.md#sources). They were read in machine transcriptions, so a small
        misprint may be the transcription's.

        ## Errata

        {Table(["Place", "Printed", "Right", "As printed", "Corrected", "Claim"], results.Where(r => r.Claim.Misprint.IsSome).Select(r => new[]
        {
            Place(r.Claim), ((Misprint)r.Claim.Misprint).Printed, ((Misprint)r.Claim.Misprint).Right, Short((double)r.AsPrinted, 3), Computed(r), r.Claim.Id,
        }))}

        ## Not reproduced

        {Table(["Claim", "Likely cause"], results.Where(r => r.Status == ClaimStatus.NotReproduced).GroupBy(r => (string)r.Claim.LikelyCause)
            .Select(same => new[] { string.Join(", ", same.Select(r => r.Claim.Id)), same.Key }))}

        ## Claims

        An identity's value is its greatest residual, and "0" is one below 1e-12. For a range, the value is ours farthest from its middle.

        {string.Join("\n\n", results.GroupBy(r => r.Claim.Paper).Select(paper => $"### {paper.Key}\n\n{Claims([.. paper])}"))}

        ## Index of equations

        Members are in Ratan.Pure, and tests in tests/Properties. Noise (6) and (7) are missing from the source.

        {Table(["Paper", "Equations", "What", "Function", "Test"], Equations.Select(row => new[] { row[0], row[1].Replace('-', '–'), row[2], $"`{row[3]}`", $"`{row[4]}`" }))}

        """;

    private static string Claims(ClaimResult[] results)
    {
        var notes = results.SelectMany(Notes).Distinct().ToList();
        var table = Table(
            ["Claim", "Place", "Statement", "Printed", "Ours", "Status", "Notes"],
            results.Select(r =>
                new[]
                {
                    r.Claim.Id,
                    r.Claim.Place,
                    r.Claim.Statement,
                    $"{Short(r.Claim.Expected, 4)} ± {Short(r.Claim.Tolerance, 3)}",
                    Computed(r),
                    RunRecord.Name(r.Status),
                    string.Join(", ", Notes(r).Select(note => notes.IndexOf(note) + 1)),
                }));
        return $"{table}\n\n{string.Join('\n', notes.Select((note, i) => $"{i + 1}. {note}."))}";

        static IEnumerable<string> Notes(ClaimResult r) =>
            [$"Tolerance: {r.Claim.ToleranceReason}", .. r.Claim.Assumes.Map(inputs => $"Assumes {inputs}")];
    }

    private static string[] Count(ClaimResult[] results, ClaimStatus status, string meaning) =>
        [RunRecord.Name(status), $"{results.Count(result => result.Status == status)}", meaning];

    private static string Computed(ClaimResult result) => Math.Abs(result.Computed) < 1e-12 ? "0" : Short(result.Computed, 4);

    private static string Place(Claim claim) => $"{claim.Paper} {claim.Place}";

    private static string Table(string[] heads, IEnumerable<string[]> rows) =>
        string.Join(
            '\n',
            new[] { heads, [.. heads.Select(_ => "---")] }
                .Concat(rows)
                .Select(row =>
                    $"| "
                    + $"{string.Join(" | ", row.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal).Replace("*", "\\*", StringComparison.Ordinal)))} |"
                ));
}
