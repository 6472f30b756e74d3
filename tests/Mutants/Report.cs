using System.Globalization;

namespace Ratan.Mutants;

/// <summary>The table of a folder's mutants, and the rows of scores.</summary>
internal static class Report
{
    /// <summary>The head of the table of scores, in Markdown.</summary>
    public const string Head =
        "| Folder | Mutants | Killed | Timed out | Survived | Unreached | Score |\n|---|---|---|---|---|---|---|";

    /// <summary>One row of that table.</summary>
    public static string Row(string name, IReadOnlyCollection<Outcome> outcomes)
    {
        Fate[] fates = [Fate.Killed, Fate.TimedOut, Fate.Survived, Fate.Unreached];
        var counts = string.Join(" | ", fates.Select(fate => outcomes.Count(outcome => outcome.Fate == fate)));
        var score = 100.0 * outcomes.Count(outcome => outcome.IsDetected) / outcomes.Count;
        return string.Create(CultureInfo.InvariantCulture, $"| {name} | {outcomes.Count} | {counts} | {score:F1}% |");
    }

    /// <summary>Writes a line for each mutant.</summary>
    public static void Write(string path, IEnumerable<Outcome> outcomes) => File.WriteAllLines(
        path,
        outcomes
            .Select(o => $"{o.Fate}\t{o.Mutant.File}\t{o.Mutant.Line}\t{o.Mutant.Change}\t{o.Law}")
            .Prepend("fate\tfile\tline\tbefore\tafter\tlaw"));

    /// <summary>The laws that killed a mutant's like in such a table, if any. Lines move, so they are not compared.</summary>
    public static Func<Mutant, IEnumerable<string>> Killers(string path)
    {
        var laws = (File.Exists(path) ? File.ReadAllLines(path) : [])
            .Select(line => line.Split('\t'))
            .Where(cells => cells.Length == 6)
            .ToLookup(cells => (cells[1], $"{cells[3]}\t{cells[4]}"), cells => cells[5]);
        return mutant => laws[(mutant.File, mutant.Change)];
    }
}
