using System.Text.Json;
using Ratan.Pure;
using Ratan.Pure.Units;

namespace Ratan.Effects.Text;

/// <summary>
/// Reads one object of a JSON file that a person may have edited, noting each missing, mistyped, repeated or unknown key.
/// </summary>
internal sealed class JsonObjectReader
{
    private readonly Dictionary<string, JsonElement> _members = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _asked = [];
    private readonly List<(string Key, Error Fault)> _faults = [];
    private readonly List<JsonObjectReader> _parts = [];
    private readonly string _prefix;
    private readonly bool _exists;

    public JsonObjectReader(JsonElement element, string prefix = "")
    {
        (_prefix, _exists) = (prefix, element.ValueKind == JsonValueKind.Object);
        foreach (var member in _exists ? element.EnumerateObject() : [])
        {
            Note(
                "",
                Fault.Unless(
                    _members.TryAdd(member.Name.Trim(), member.Value),
                    $"the key {prefix}{member.Name} stands twice; keep one"));
        }
    }

    /// <summary>The object that a text holds. Comments and trailing commas are allowed.</summary>
    public static Fin<JsonElement> Parse(string text)
    {
        try
        {
            var root = JsonElement.Parse(text, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            DecodeAll(root);
            return root.ValueKind == JsonValueKind.Object ? root : Fault.Of("it must hold one JSON object, in braces");
        }
        catch (JsonException fault)
        {
            var line = text.Split('\n').ElementAtOrDefault((int)(fault.LineNumber ?? 0))?.Trim() ?? "";
            return Fault.Of($"line {fault.LineNumber + 1} is not valid JSON: '{line[..Math.Min(line.Length, 60)]}'; "
                + $"check for a decimal comma, curly or single quotes, or a missing comma or brace");
        }
        catch (InvalidOperationException)
        {
            return Fault.Of("it is not valid JSON: a text in it has a broken \\u escape");
        }
    }

    /// <summary>Every fault in this object and those read from it. A misspelt key is one fault, not also a missing one.</summary>
    public Error? Faults()
    {
        var unknown = _members.Keys.Where(key => !_asked.Contains(key, StringComparer.OrdinalIgnoreCase)).ToArray();
        var meant = unknown.Select(key => Spelling.Nearest(key, _asked)).ToArray();
        return Fault.Gather([
            .. unknown.Select(key =>
                Fault.Of(
                    $"the key {_prefix}{key} is not known; "
                        + $"{Spelling.Advice(key, _asked, "the known ones: " + string.Join(", ", _asked.Distinct()))}")),
            .. _faults
                .Where(fault => _exists && !(meant.Contains(fault.Key) && !_members.ContainsKey(fault.Key)))
                .Select(fault => fault.Fault),
            .. _parts.Select(part => part.Faults())]);
    }

    /// <summary>Whether a key is there and not null.</summary>
    public bool Has(string key) => Find(key).ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    /// <summary>A key's value as it stands.</summary>
    public JsonElement Find(string key)
    {
        _asked.Add(key);
        return _members.GetValueOrDefault(key);
    }

    /// <summary>An object within this one.</summary>
    public JsonObjectReader Object(string key)
    {
        Expect(key, Find(key).ValueKind == JsonValueKind.Object, "an object in braces");
        _parts.Add(new(Find(key), $"{_prefix}{key}."));
        return _parts[^1];
    }

    /// <summary>A number, which may be in quotes; 1 after a fault.</summary>
    public double Number(string key)
    {
        var number = ToNumber(Find(key));
        return Expect(key, double.IsFinite(number), "a number") ? number : 1;
    }

    /// <summary>A whole number; 1 after a fault.</summary>
    public int Count(string key)
    {
        var number = ToNumber(Find(key));
        return Expect(key, double.IsInteger(number) && Math.Abs(number) < 1e9, "a whole number") ? (int)number : 1;
    }

    /// <summary>A text; empty after a fault.</summary>
    public string Text(string key) =>
        Expect(key, Find(key).ValueKind == JsonValueKind.String, "text in quotes") ? Find(key).GetString()! : "";

    /// <summary>Notes a fault of a key, if it is one.</summary>
    public void Note(string key, Error? fault) => _faults.AddRange(fault is null ? [] : [(key, fault)]);

    /// <summary>A value as a number; NaN if it is none.</summary>
    public static double ToNumber(JsonElement value) =>
        value.ValueKind is JsonValueKind.Number or JsonValueKind.String
            ? Quantity.ParseNumber(value.ToString()).IfFail(double.NaN)
            : double.NaN;

    // Escapes are decoded only when a text is asked for, so all are asked for once, where a failure can be caught.
    private static int DecodeAll(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => value.EnumerateObject().Sum(member => member.Name.Length + DecodeAll(member.Value)),
        JsonValueKind.Array => value.EnumerateArray().Sum(DecodeAll),
        JsonValueKind.String => value.GetString()!.Length,
        _ => 0,
    };

    private bool Expect(string key, bool holds, string kind)
    {
        Note(key, holds ? null : _members.TryGetValue(key, out var value)
            ? Fault.Of($"{_prefix}{key} is {value.GetRawText()[..Math.Min(value.GetRawText().Length, 40)]}; it must be {kind}")
            : Fault.Of($"the key {_prefix}{key} is missing"));
        return holds;
    }
}
