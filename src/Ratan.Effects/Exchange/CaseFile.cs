using System.Text.Json;
using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Comparison;

namespace Ratan.Effects.Exchange;

/// <summary>The conformance cases as JSON, and another code's answers to them.</summary>
public static class CaseFile
{
    /// <summary>The JSON Schema of both files, which also says what each kind of case asks.</summary>
    public static string Schema
    {
        get
        {
            using var reader = new StreamReader(typeof(CaseFile).Assembly.GetManifestResourceStream("cases.schema.json")!);
            return reader.ReadToEnd();
        }
    }

    /// <summary>The text of the cases of a seed, one on each line.</summary>
    public static string ToText(int seed) =>
        InvariantText.Of($"{{\"format\":\"ratan-cases\",\"version\":{Conformance.Version},\"seed\":{seed},\"cases\":[\n")
        + string.Join(",\n", Conformance.Cases(seed).Select(ToJson)) + "\n]}\n";

    /// <summary>
    /// The cases that a file answers, each with its answer. The cases are made afresh from the file's seed, so nothing else in
    /// it is trusted. A file of cases counts as answering each with its <c>expected</c>, or with a <c>value</c> added to it.
    /// </summary>
    public static Eff<ImmutableArray<(ConformanceCase Case, ImmutableArray<double> Numbers)>> ReadAnswers(string path) =>
        TextFile.Read(path, text => JsonObjectReader.Parse(text).Bind(Answers));

    private static Json ToJson(ConformanceCase one)
    {
        var inputs = new Json();
        foreach (var (name, value) in one.Inputs)
        {
            inputs[name] = value;
        }

        return new()
        {
            ["id"] = one.Id,
            ["kind"] = one.Kind,
            ["inputs"] = inputs,
            ["expected"] = one.Answer(),
            ["tolerance"] = one.Tolerance,
        };
    }

    private static Fin<ImmutableArray<(ConformanceCase, ImmutableArray<double>)>> Answers(JsonElement element)
    {
        var root = new JsonObjectReader(element);
        var (version, seed) = (root.Count("version"), root.Count("seed"));
        var (answers, own, _, _, _) = (
            root.Find("answers"),
            root.Find("cases"),
            root.Find("format"),
            root.Find("code"),
            root.Find("$schema"));
        var list = answers.ValueKind == JsonValueKind.Undefined ? own : answers;
        var faults = Fault.Gather(
            root.Faults(),
            Fault.Unless(
                version is >= 1 and <= Conformance.Version,
                $"its version is {version}, and this Ratan knows 1 to {Conformance.Version}; use a newer Ratan"),
            Fault.Unless(
                list.ValueKind == JsonValueKind.Array && list.GetArrayLength() is > 0 and <= 10_000,
                "it has no answers; give \"answers\": [{\"id\": …, \"value\": …}, …]"));
        if (faults is not null)
        {
            return faults;
        }

        var (cases, seen) = (
            Conformance.Cases(seed).ToDictionary(one => one.Id),
            new System.Collections.Generic.HashSet<string>());
        var items = list.EnumerateArray().Select(item => new JsonObjectReader(item)).ToArray();
        var key = answers.ValueKind == JsonValueKind.Array || items.Any(item => item.Has("value")) ? "value" : "expected";
        return items.Where(item => answers.ValueKind == JsonValueKind.Array || item.Has(key)).Select(Answer).Collect();

        Fin<(ConformanceCase, ImmutableArray<double>)> Answer(JsonObjectReader item)
        {
            var (id, value) = (item.Text("id"), item.Find(key));
            ImmutableArray<double> numbers = [.. Flatten(value)];
            return !cases.TryGetValue(id, out var one)
                    ? Fault.Of($"there is no case '{id}'; {Spelling.Advice(id, cases.Keys, "the ids in cases.json")}")
                : !seen.Add(id) ? Fault.Of($"{id} is answered twice; keep one")
                : value.ValueKind == JsonValueKind.Undefined
                || (value.ValueKind != JsonValueKind.Null && numbers.Length != one.Numbers().Length)
                    ? Fault.Of($"{id} needs a {key} of {one.Numbers().Length} numbers, shaped as the case's expected one")
                : (one, numbers);
        }
    }

    private static IEnumerable<double> Flatten(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().SelectMany(Flatten) : [JsonObjectReader.ToNumber(value)];
}
