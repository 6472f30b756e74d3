using System.Text.Json.Nodes;

namespace Ratan.Mutants;

/// <summary>One of Stryker's changes to the source.</summary>
/// <param name="Id">The number of its switch.</param>
/// <param name="File">The path below src/Ratan.Pure.</param>
/// <param name="Line">Where the change begins.</param>
/// <param name="Change">The text before and after.</param>
internal sealed record Mutant(int Id, string File, int Line, string Change)
{
    /// <summary>The top folder; the few files outside any count as <c>Root</c>.</summary>
    public string Folder => File.Split('/') is [var folder, _, ..] ? folder : "Root";

    /// <summary>The mutants of Stryker's JSON report, but for those that it ignored or could not compile.</summary>
    public static ImmutableArray<Mutant> Read(string report) =>
    [
        .. from file in JsonNode.Parse(System.IO.File.ReadAllText(report))!["files"]!.AsObject()
           let lines = ((string)file.Value!["source"]!).Split('\n')
           from mutant in file.Value!["mutants"]!.AsArray()
           where (string)mutant!["status"]! is not ("Ignored" or "CompileError")
           select Of(file.Key.Split("Ratan.Pure/")[^1], lines, mutant!),
    ];

    private static Mutant Of(string file, string[] lines, JsonNode mutant)
    {
        var (start, end) = (mutant["location"]!["start"]!, mutant["location"]!["end"]!);
        var text = lines[((int)start["line"]! - 1)..(int)end["line"]!];
        text[^1] = text[^1][..((int)end["column"]! - 1)];
        text[0] = text[0][((int)start["column"]! - 1)..];
        return new(
            int.Parse((string)mutant["id"]!, System.Globalization.CultureInfo.InvariantCulture),
            file,
            (int)start["line"]!,
            $"{OneLine(string.Join(' ', text))}\t{OneLine((string)mutant["replacement"]!)}");
    }

    private static string OneLine(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
