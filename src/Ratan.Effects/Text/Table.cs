using Ratan.Pure;
using Ratan.Pure.Units;

namespace Ratan.Effects.Text;

/// <summary>
/// A column that a table may have: its name, and other spellings. Names are compared in small letters, with _ for punctuation.
/// </summary>
internal sealed record Column(string Name, params string[] Aliases);

/// <summary>One line of a table, with its cells by column.</summary>
internal readonly record struct Row(int Line, List<string> Cells, Dictionary<string, int> Places)
{
    /// <summary>A cell's text; empty where the table lacks the column.</summary>
    public string this[string column] => Places.TryGetValue(column, out var place) && place < Cells.Count ? Cells[place] : "";

    /// <summary>A cell read through a function; a fault names the line and the column.</summary>
    public Fin<T> Read<T>(string column, Func<string, Fin<T>> parse) =>
        (this[column].Length == 0 ? Fault.Of("the cell is empty; give a value") : parse(this[column])) is var value
        && value.ErrorOrNull() is { } fault ? fault.Within($"line {Line}, {column}") : value;

    /// <summary>A cell's number.</summary>
    public Fin<double> Number(string column) => Read(column, Quantity.ParseNumber);

    /// <summary>A cell's number; NaN where it is empty or says NaN.</summary>
    public Fin<double> NumberOrBlank(string column) =>
        this[column].TrimStart('-').Equals("nan", StringComparison.OrdinalIgnoreCase) ? double.NaN : Number(column, double.NaN);

    /// <summary>Several cells' numbers, or all their faults.</summary>
    public Fin<ImmutableArray<double>> Numbers(params string[] columns) =>
        columns.Select((Func<string, Fin<double>>)Number).Collect();

    /// <summary>A cell's number, or a default where it is empty or absent.</summary>
    public Fin<double> Number(string column, double fallback) => this[column].Length == 0 ? fallback : Number(column);
}

/// <summary>
/// A table as people save or type it: with any common separator, decimal points or commas, a title, comments, blank lines, and a
/// header in any case or none.
/// </summary>
internal sealed class Table
{
    private const int MaxPreamble = 200, MaxFaults = 10;

    private readonly string[] _lines;
    private readonly int _first, _width;
    private readonly char _separator;
    private readonly Dictionary<string, int> _places;

    private Table(string[] lines, int first, char separator, int width, Dictionary<string, int> places) =>
        (_lines, _first, _separator, _width, _places) = (lines, first, separator, width, places);

    /// <summary>Finds the table in a text. Without a header, the layout with as many columns as the first row is taken.</summary>
    public static Fin<Table> Parse(string text, Column[] known, params string[][] layouts)
    {
        var lines = text.Split('\n');
        var advice = $"start it with a header of these names: {string.Join(", ", known.Select(column => column.Name))}";
        Fin<Table>? commented = null;
        string? stranger = null;
        for (int i = 0, seen = 0; i < lines.Length && seen < MaxPreamble; i++)
        {
            var isComment = IsComment(lines[i]);
            var line = isComment ? lines[i].TrimStart(' ', '\t', '#', '%', '/') : lines[i];
            var splits = Cells
                .Separators.Select(separator => (Separator: separator, Cells: Cells.Split(line, separator)))
                .ToArray();
            var (separator, cells) = splits.FirstOrDefault(
                split => split.Cells.Count(cell => Match(cell, known) is not null) >= 2,
                splits[0]);
            var matches = cells.Count(cell => Match(cell, known) is not null);
            seen += isComment || cells.Count == 0 ? 0 : 1;
            if (matches >= 2 && (separator != ' ' || 2 * matches > cells.Count))
            {
                // A header behind a comment sign, as NumPy writes it, counts only if no plain one follows.
                commented = Headed(lines, i + 1, separator, cells, known);
                if (!isComment)
                {
                    return commented.Value;
                }
            }
            else if (
                !isComment
                && splits.MaxBy(split => split.Cells.Count(IsNumber)) is var data
                && data.Cells.Count(IsNumber) is var numbers
                && numbers > 0
                && (2 * numbers > data.Cells.Count || (data.Separator != ' ' && IsNumber(data.Cells[0]))))
            {
                // A decimal comma splits a number in two, so any other separator that gives a layout wins.
                data = splits
                    .OrderBy(split => split.Separator == ',')
                    .FirstOrDefault(split => split.Cells.Count > 1 && split.Cells.All(IsNumber), data);
                var layout = Array.Find(layouts, names => names.Length == data.Cells.Count);
                return commented?.Map(table => new Table(lines, i, data.Separator, table._width, table._places))
                    ?? (
                        stranger is not null
                        && Cells.Split(stranger, data.Separator).Count(cell => cell.Length > 0) == data.Cells.Count
                            ? Fault.Of($"the header '{Shown(stranger)}' is not understood; {advice}")
                        : layout is null
                            ? Fault.Of($"line {i + 1} has {data.Cells.Count} values and no header above it; {advice}")
                        : new Table(
                            lines,
                            i,
                            data.Separator,
                            layout.Length,
                            layout.Index().ToDictionary(name => name.Item, name => name.Index)));
            }
            else if (!isComment && splits.All(split => split.Cells.Count > 0))
            {
                stranger = line;
            }
        }

        return commented ?? Fault.Of($"no table was found; {advice}");
    }

    /// <summary>Whether the table has a column.</summary>
    public bool Has(string column) => _places.ContainsKey(column);

    /// <summary>An error unless the table has each of these columns.</summary>
    public Error? Needs(params string[] columns) =>
        Fault.Gather(columns.Select(column => Fault.Unless(Has(column), $"the column {column} is missing")));

    /// <summary>Each row read through a function, or the first faults.</summary>
    public Fin<ImmutableArray<T>> Rows<T>(Func<Row, Fin<T>> read)
    {
        var (values, faults) = (ImmutableArray.CreateBuilder<T>(), new List<Error?>());
        var (pointLine, thousandsLine, header) = (0, 0, _first > 0 ? _lines[_first - 1].Trim() : "");
        for (var i = _first; i < _lines.Length && faults.Count < MaxFaults; i++)
        {
            var cells = IsComment(_lines[i]) || _lines[i].Trim() == header ? [] : Cells.Split(_lines[i], _separator);
            if (
                cells.Count == 0
                || cells.TrueForAll(cell => cell.Length == 0 || (cell.Length > 2 && cell.AsSpan().IndexOfAnyExcept("-=:+ ") < 0)))
            {
                continue;
            }

            foreach (var place in _places.Values.Where(place => place < cells.Count))
            {
                pointLine = cells[place].Contains('.') ? i + 1 : pointLine;
                thousandsLine = cells[place].TrimStart('-') is [>= '1' and <= '9', ..] and [.., ',', _, _, _] and { Length: <= 7 }
                    ? i + 1
                    : thousandsLine;
            }

            var value = cells.Count <= _width ? read(new(i + 1, cells, _places))
                : Fault.Of($"line {i + 1} has {cells.Count} cells where the table has {_width} columns"
                    + $"{(_separator == ',' ? "; if its commas are decimal, separate the cells with semicolons" : "")}");
            value.Match(values.Add, faults.Add);
        }

        faults.Add(
            Fault.Unless(
                pointLine == 0 || thousandsLine == 0,
                $"line {thousandsLine} has a comma that may be decimal or may mark thousands, "
                    + $"since line {pointLine} has a decimal point; use one decimal sign and no thousands marks"));
        return Fault.Gather(faults)
            ?? (values.Count == 0 ? Fault.Of("the table has no rows") : Fin<ImmutableArray<T>>.Succ(values.ToImmutable()));
    }

    private static Fin<Table> Headed(string[] lines, int first, char separator, List<string> heads, Column[] known)
    {
        var (places, faults) = (new Dictionary<string, int>(), new List<Error?>());
        foreach (var (place, head) in heads.Index())
        {
            if (Match(head, known) is { } name)
            {
                faults.Add(Fault.Unless(places.TryAdd(name, place), $"line {first} has the column {name} twice; keep one"));
            }
            else if (
                Key(head) is { Length: > 3 } key
                && Array.Find(known, column =>
                    Resembles(key, column.Name) && !heads.Exists(other => Match(other, known) == column.Name))
                    is { } meant)
            {
                // Another column is somebody's notes, but one that is nearly ours would be lost without a word.
                faults.Add(Fault.Of($"line {first} has the unknown column '{Shown(head)}'; did you mean {meant.Name}?"));
            }
        }

        return Fault.Check(new Table(lines, first, separator, heads.Count, places), faults);

        static bool Resembles(string key, string name) =>
            name.Length > 3 && (key.Split('_')[0] == name.Split('_')[0] || Spelling.Nearest(key, [name]) is not null);
    }

    private static bool IsComment(string line) =>
        line.TrimStart().TrimStart('"') is (['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..]) and var start
        && !Cells.StartsWithError(start);

    private static bool IsNumber(string cell) => cell is [.., not ','] && !cell.Contains(' ') && ComplexText.Parse(cell).IsSucc;

    private static string Key(string head) =>
        string.Join(
            '_',
            string.Concat(head.ToLowerInvariant().Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static string? Match(string head, Column[] known) =>
        head.Length < 60 && Key(head) is var key
            ? Array.Find(known, column => column.Name == key || column.Aliases.Contains(key))?.Name
            : null;

    private static string Shown(string text) => text.Length > 80 ? text[..80] + "…" : text.Trim();
}
