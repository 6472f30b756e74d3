using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Comparison;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Effects.Exchange;

/// <summary>
/// Another code's changes of basis, one on each row: <c>from_gamma_deg</c>, <c>from_psi_deg</c>, <c>to_gamma_deg</c> and
/// <c>to_psi_deg</c>; then the matrix K as <c>k11</c> … <c>k44</c>, L as <c>l11</c> … <c>l22</c>, or a Stokes vector <c>s1</c> …
/// <c>s4</c> with its result <c>t1</c> … <c>t4</c>.
/// </summary>
public static class ChangeTable
{
    private static readonly string[] Angles = ["from_gamma_deg", "from_psi_deg", "to_gamma_deg", "to_psi_deg"];
    private static readonly string[] Given = ["s1", "s2", "s3", "s4"],
        Result = ["t1", "t2", "t3", "t4"],
        L = ["l11", "l12", "l21", "l22"];
    private static readonly string[] K = [.. Enumerable.Range(0, 16).Select(i => $"k{i / 4 + 1}{i % 4 + 1}")];
    private static readonly string[] PartsOfL = [.. L.SelectMany(name => new[] { name + "_re", name + "_im" })];

    private static readonly Column[] Columns =
    [
        .. Angles.Select(name => new Column(
            name,
            name[..^4],
            name.Split('_') is [var side, var angle, _] ? $"{angle}_{side}" : name)),
        .. Result.Select((name, i) => new Column(name, $"out{i + 1}", $"s{i + 1}_out")),
        .. Given.Concat(K).Concat(L).Concat(PartsOfL).Select(name => new Column(name)),
    ];

    /// <summary>The cases that a table's rows are, each with its answer.</summary>
    public static Eff<ImmutableArray<(ConformanceCase Case, ImmutableArray<double> Numbers)>> Read(string path) =>
        TextFile.Read(path, text => Table
                .Parse(text, Columns)
                .Bind(table =>
                {
                    var answer =
                        table.Has(K[0]) ? K
                        : table.Has(L[0]) ? L
                        : table.Has(PartsOfL[0]) ? PartsOfL
                        : Result;
                    return table.Needs([.. Angles, .. answer, .. answer == Result ? Given : []])
                        ?? table.Rows(row => OfRow(row, answer));
                }));

    /// <summary>Whether a file is such a table, by its header.</summary>
    public static Eff<bool> IsOne(string path) =>
        TextFile.Read<bool>(
            path,
            text => Table.Parse(text[..Math.Min(text.Length, 1 << 16)], Columns).Exists(table => Angles.Any(table.Has)),
            TextFile.MaxMapBytes);

    private static Fin<(ConformanceCase, ImmutableArray<double>)> OfRow(Row row, string[] answer) =>
        from angles in Angles.Select(name => row.Read(name, Quantity.ParseAngle)).Collect()
        from given in answer == Result ? row.Numbers(Given) : ImmutableArray.Create(0.0, 0, 0, 0)
        from numbers in answer == L
            ? L.Select(name => row.Read(name, ComplexText.Parse))
                .Collect()
                .Map(all => all.SelectMany(z => new[] { z.Real, z.Imaginary }).ToImmutableArray())
            : answer.Select(row.NumberOrBlank).Collect()
        let change = new BasisChange(new(angles[0], angles[1]), new(angles[2], angles[3]))
        let id = InvariantText.Of($"line {row.Line}")
        select (
            answer == Result ? Conformance.StokesChange(id, change, new(given[0], given[1], given[2], given[3]))
            : answer == K ? Conformance.StokesMatrix(id, change)
            : Conformance.JonesChange(id, change),
            numbers);
}
