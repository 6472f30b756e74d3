using Ratan.Cli.Flags;
using Ratan.Cli.Shell;
using Ratan.Effects.Formats;
using Ratan.Pure;
using Ratan.Pure.Claims;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary><c>ratan verify</c>.</summary>
internal static class VerifyCommand
{
    private static readonly Flag Only = new(
        "--claim",
        "ID",
        "Only the claims whose names begin so, as in secondary or theory-16, in full");

    public static CommandSpec Spec() => new(
        "verify",
        "Recomputes the claims of the five papers, and fails if any status has changed",
        ["ratan verify", "ratan verify --claim transfer-10"],
        [Only, BeamFlags.Threads],
        (inputs, terminal) => Run(Ledger.Claims(), inputs, terminal));

    /// <summary>The report on some claims.</summary>
    public static Fin<Report> Run(ImmutableArray<Claim> ledger, Inputs inputs, Terminal terminal)
    {
        var (claims, execution) = (inputs.Get(Only, Named, ledger), BeamFlags.ReadExecution(inputs, terminal));
        if (inputs.Faults is { } faults)
        {
            return faults;
        }

        using var progress = terminal.Progress("verify");
        var results = (execution with { Progress = progress }).Select(claims.Length, i => claims[i].Evaluate());
        return new Report(
            () => string.Join("\n\n", [.. inputs.Has(Only) ? results.Select(InFull) : [Table(results)], Verdict(results)]),
            () => new() { ["claims"] = results.Select(ToJson) },
            results.All(result => result.IsAsRecorded) ? 0 : 1);

        Fin<ImmutableArray<Claim>> Named(string start) =>
            ledger.RemoveAll(claim => !claim.Id.StartsWith(start, StringComparison.OrdinalIgnoreCase)) is { IsEmpty: false } found
                ? found
                : Fault.Of(
                    $"no claim's name begins with '{start}'; "
                        + $"{Spelling.Advice(start, ledger.Select(claim => claim.Id), "ratan verify")}");
    }

    private static string Table(ClaimResult[] results) =>
        Of(
            ["claim", "status", "expected", "computed", "tolerance", "statement"],
            results.Select(r =>
                new[]
                {
                    r.Claim.Id,
                    RunRecord.Name(r.Status),
                    Short(r.Claim.Expected, 4),
                    Short(r.Computed, 4),
                    Short(r.Claim.Tolerance, 3),
                    r.Claim.Statement,
                }));

    private static string InFull(ClaimResult r) =>
        string.Join(
            "\n  ",
            [
                $"{r.Claim.Id}: {RunRecord.Name(r.Status)}",
                $"{r.Claim.Statement} ({(r.Claim.Paper == Paper.Outside ? "" : $"{r.Claim.Paper} ")}{r.Claim.Place})",
                $"expected {Short(r.Claim.Expected)} ± {Short(r.Claim.Tolerance)} ({r.Claim.ToleranceReason}); "
                    + $"computed {Short(r.Computed)}",
                .. r.Claim.Assumes.Map(inputs => $"assumes {inputs}"),
                .. r.Claim.Misprint.Map(misprint =>
                    $"printed: {misprint.Printed}, which gives {Short((double)r.AsPrinted)}; right: {misprint.Right}"),
                .. r.Claim.LikelyCause.Map(cause => $"likely cause: {cause}"),
            ]);

    private static string Verdict(ClaimResult[] results) =>
        string.Join(
            '\n',
            [
                $"Claims: {results.Length}, of which "
                    + $"{string.Join(", ", results.CountBy(r => r.Status).OrderBy(n => n.Key).Select(n => $"{n.Value} {RunRecord.Name(n.Key)}"))}.",
                .. results
                    .Where(r => !r.IsAsRecorded)
                    .Select(r =>
                        $"CHANGED: {r.Claim.Id} is {RunRecord.Name(r.Status)}, "
                        + $"and is recorded as {RunRecord.Name(r.Claim.Recorded)}.")
                    .DefaultIfEmpty("Every status is as recorded."),
            ]);

    private static Json ToJson(ClaimResult r) => new()
    {
        ["id"] = r.Claim.Id,
        ["paper"] = r.Claim.Paper.ToString(),
        ["status"] = RunRecord.Name(r.Status),
        ["expected"] = r.Claim.Expected,
        ["computed"] = r.Computed,
        ["tolerance"] = r.Claim.Tolerance,
        ["recorded"] = RunRecord.Name(r.Claim.Recorded),
        ["place"] = r.Claim.Place,
        ["statement"] = r.Claim.Statement,
        ["tolerance_reason"] = r.Claim.ToleranceReason,
        ["assumes"] = r.Claim.Assumes,
        ["as_printed"] = r.AsPrinted,
        ["likely_cause"] = r.Claim.LikelyCause,
    };
}
