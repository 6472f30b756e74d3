using System.Buffers;
using System.Globalization;
using System.Text;

namespace Ratan.Effects.Fits;

/// <summary>One keyword of a header.</summary>
/// <param name="Keyword">Up to eight capitals, digits, dashes or underscores.</param>
/// <param name="Value">A bool, int, long, double or string; null for commentary or for no value.</param>
/// <param name="Comment">What it means; for COMMENT and HISTORY, the text.</param>
public sealed record FitsCard(string Keyword, object? Value, string Comment = "")
{
    private const int Width = 80;

    private static readonly SearchValues<char> KeywordLetters = SearchValues.Create("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_");

    /// <summary>Whether it stands behind the word HIERARCH, where the standard's rules for its keyword do not reach.</summary>
    internal bool IsHierarch { get; init; }

    /// <summary>Whether it is free text rather than a value.</summary>
    internal bool IsCommentary => Keyword is "COMMENT" or "HISTORY" or "";

    /// <summary>A COMMENT card.</summary>
    public static FitsCard Note(string text) => new("COMMENT", null, text);

    /// <summary>
    /// Reads 80 characters, forgiving small letters, a misplaced equals sign, unquoted text, and D or a comma in numbers.
    /// </summary>
    internal static FitsCard Parse(string line)
    {
        if (
            line.StartsWith("HIERARCH ", StringComparison.Ordinal)
            && line.IndexOf('=') is > 9 and <= 18 and var sign
            && !line[9..sign].Trim().Contains(' '))
        {
            return Parse($"{line[9..sign].Trim(),-8}{line[sign..]}".PadRight(Width)) with { IsHierarch = true };
        }

        var equals = line.AsSpan(0, 10).IndexOf('=');
        var keyword = line[..(equals is >= 0 and < 8 ? equals : 8)].Trim().ToUpperInvariant();
        if (keyword is "COMMENT" or "HISTORY" or "" || (equals < 0 && keyword != "CONTINUE"))
        {
            return keyword is "COMMENT" or "HISTORY" or "" or "END"
                ? new(keyword, null, line[8..].TrimEnd())
                : Note(line.TrimEnd());
        }

        var rest = line[(keyword == "CONTINUE" ? 8 : equals + 1)..].Trim();
        if (rest.StartsWith('\''))
        {
            var end = 1;
            while (end < rest.Length && (rest[end] != '\'' || (end + 1 < rest.Length && rest[end + 1] == '\'')))
            {
                end += rest[end] == '\'' ? 2 : 1;
            }

            return new(
                keyword,
                rest[1..end].Replace("''", "'", StringComparison.Ordinal).TrimEnd(),
                After(rest.IndexOf('/', end)));
        }

        var slash = rest.IndexOf('/');
        var text = (slash < 0 ? rest : rest[..slash]).Trim();
        object? value = text switch
        {
            "" => null,
            "T" or "t" => true,
            "F" or "f" => false,
            _ when long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole) => whole,
            _ => ToNumber(text) ?? (object)text,
        };
        return new(keyword, value, After(slash));

        string After(int at) => at < 0 ? "" : rest[(at + 1)..].Trim();
    }

    /// <summary>A finite number as FITS writers spell it, or null.</summary>
    internal static double? ToNumber(string text) =>
        double.TryParse(
            text.Replace('D', 'E').Replace('d', 'E').Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>Text in printable ASCII, which is all that FITS allows: any other character becomes \uXXXX.</summary>
    internal static string Printable(string text)
    {
        var ascii = new StringBuilder();
        foreach (var letter in text)
        {
            _ = letter is >= ' ' and <= '~'
                ? ascii.Append(letter)
                : ascii.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}");
        }

        return ascii.ToString();
    }

    /// <summary>Appends the card's lines. Long text goes on over CONTINUE cards, and a long comment is cut.</summary>
    internal void AppendTo(StringBuilder header)
    {
        var (name, comment) = (Keyword.PadRight(8), Printable(Comment));
        var isLegal =
            Keyword.Length <= 8 && Keyword is not ("END" or "CONTINUE") && !Keyword.AsSpan().ContainsAnyExcept(KeywordLetters);
        if (IsCommentary || !isLegal)
        {
            var text = isLegal
                ? comment
                : Printable(string.Create(CultureInfo.InvariantCulture, $"{Keyword} = {Value} {Comment}"));
            for (var at = 0; at == 0 || at < text.Length; at += Width - 8)
            {
                Line((isLegal ? name : "COMMENT ") + text[at..]);
            }

            return;
        }

        var start = IsHierarch && Value is not string { Length: > 28 } ? $"HIERARCH {Keyword} = " : name + "= ";
        if (Value is not string words)
        {
            Line(start + Literal().PadLeft(20) + (comment.Length > 0 ? " / " + comment : ""));
            return;
        }

        var rest = Printable(words).Replace("'", "''", StringComparison.Ordinal);
        while (rest.Length > 68)
        {
            // A doubled quote must not be split.
            var take = 67 - rest.AsSpan(0, 67).Count('\'') % 2;
            Line($"{start}'{rest[..take]}&'");
            (start, rest) = ("CONTINUE  ", rest[take..]);
        }

        Line(start + $"'{rest,-8}'".PadRight(20) + (comment.Length > 0 && rest.Length < 62 ? " / " + comment : ""));

        void Line(string line) => header.Append(line.PadRight(Width), 0, Width);
    }

    private string Literal() =>
        Value switch
        {
            bool truth => truth ? "T" : "F",
            double number when double.IsFinite(number) => number.ToString("R", CultureInfo.InvariantCulture) is var text
            && text.Contains('.')
                ? text
            : text.Contains('E') ? text.Replace("E", ".0E", StringComparison.Ordinal)
            : text + ".0",
            int or long => Convert.ToString(Value, CultureInfo.InvariantCulture)!,
            _ => "",
        };
}
