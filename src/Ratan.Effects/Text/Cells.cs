using System.Text;
using System.Text.RegularExpressions;

namespace Ratan.Effects.Text;

/// <summary>Splits a line of a table into cells, and spells cells for a CSV file.</summary>
internal static partial class Cells
{
    /// <summary>The separators that are tried, in order; a space stands for any run of spaces and tabs.</summary>
    public const string Separators = "\t;|, ";

    /// <summary>The cells of a line, trimmed and unquoted, without any comment after a # or any empty cells at the end.</summary>
    public static List<string> Split(string line, char separator)
    {
        var (cells, cell, quoted) = (new List<string>(), new StringBuilder(), false);
        for (var i = 0; i <= line.Length; i++)
        {
            var letter = i < line.Length ? line[i] : '#';
            if (letter == '"' && (quoted || IsBlank(cell)))
            {
                var isDoubled = quoted && i + 1 < line.Length && line[i + 1] == '"';
                (quoted, i) = isDoubled ? (true, i + 1) : (!quoted, i);
                cell.Append('"', isDoubled ? 1 : 0);
            }
            else if (
                i == line.Length
                || (!quoted && (letter == separator || (separator == ' ' && letter == '\t') || IsComment(line, i))))
            {
                if (separator != ' ' || cell.Length > 0)
                {
                    cells.Add(cell.ToString().Trim());
                }

                cell.Clear();
                i = letter == '#' ? line.Length : i;
            }
            else
            {
                cell.Append(letter);
            }
        }

        while (cells is [.., ""])
        {
            cells.RemoveAt(cells.Count - 1);
        }

        return cells;
    }

    /// <summary>A text as a CSV cell that a spreadsheet shows and does not run.</summary>
    public static string Quote(string text) =>
        text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? Quote("'" + text)
        : text.Any(letter => letter is ',' or ';' or '"' or '\n' or '\r' or '#')
            ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : text;

    /// <summary>Whether a text begins with a spreadsheet's error, such as #N/A or #ДЕЛ/0!: a bad cell, not a comment.</summary>
    public static bool StartsWithError(ReadOnlySpan<char> text) => text is ['#', ..] && SpreadsheetError().IsMatch(text);

    [GeneratedRegex("""^#(N/A|Н/Д|\p{Lu}[\p{Lu}/0]+[!?])("|[\s,;|]|$)""")]
    private static partial Regex SpreadsheetError();

    private static bool IsComment(string line, int at) =>
        line[at] == '#' && (at == 0 || !char.IsPunctuation(line[at - 1])) && !StartsWithError(line.AsSpan(at));

    private static bool IsBlank(StringBuilder cell) => cell.Length == 0 || string.IsNullOrWhiteSpace(cell.ToString());
}
