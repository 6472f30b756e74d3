using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Transfer;

/// <summary>A smooth field on the square ±1, or on the unit disc with a hole of some radius.</summary>
internal sealed class SmoothAperture(double? hole, Func<double, double, Matrix2> field) : PlainAperture
{
    private readonly GaussRule _along = new(hole >= 0.7 ? 12 : 24);
    private readonly GaussRule _across = new(40);

    internal override ComplexMatrix4 Correlate(double u, double v)
    {
        var sums = new Correlations();
        foreach (var (x, y, weight) in hole is { } inner ? OverRings(inner, u, v) : OverSquares(u, v))
        {
            sums.Add(weight, field(x - u, y - v), field(x, y));
        }

        return sums.Total();
    }

    private protected override IEnumerable<Facet> Facets(double a, double b)
    {
        var (fit, lines) = (new LegendreFit(64), new GaussRule(270));
        var inner = hole ?? 0;
        double[] ends = inner > 0 ? [-1, -inner, inner, 1] : [-1, 1];
        return from line in hole is null ? lines.Over(-1, 1) : Clustered(lines, ends)
               from chord in hole is null ? [(-1, 1)] : Chords(inner, line.Node)
               let series = fit.Fit(y => field(line.Node, y), chord.From, chord.To)
               let area = a * line.Weight * b * (chord.To - chord.From)
               select new Facet(a * line.Node, b * (chord.From + chord.To) / 2, [.. series.Terms.Select(term => area * term)])
               {
                   Height = b * (chord.To - chord.From),
               };
    }

    // A chord's length goes as a square root at a circle's edge; a sine's crowding of the nodes there makes it smooth.
    private static IEnumerable<(double Node, double Weight)> Clustered(GaussRule rule, double[] ends) =>
        ends.Skip(1)
            .SelectMany(
                (end, i) =>
                    rule.Over(-Math.PI / 2, Math.PI / 2)
                        .Select(p =>
                            (
                                (end + ends[i] + (end - ends[i]) * Math.Sin(p.Node)) / 2,
                                p.Weight * Math.Cos(p.Node) * (end - ends[i]) / 2)));

    private static (double From, double To)[] Chords(double inner, double at)
    {
        var (outside, inside) = (Math.Sqrt(Math.Max(0, 1 - at * at)), Math.Sqrt(Math.Max(0, inner * inner - at * at)));
        return inside > 0 ? [(-outside, -inside), (inside, outside)] : [(-outside, outside)];
    }

    private IEnumerable<(double X, double Y, double Weight)> OverSquares(double u, double v) =>
        from x in _along.Over(Math.Max(-1, u - 1), Math.Min(1, u + 1))
        from y in _along.Over(Math.Max(-1, v - 1), Math.Min(1, v + 1))
        select (x.Node, y.Node, x.Weight * y.Weight);

    // Along lines parallel to the shift, between the heights at which a circle ends or two circles cross.
    private IEnumerable<(double X, double Y, double Weight)> OverRings(double inner, double u, double v)
    {
        var shift = double.Hypot(u, v);
        var (cos, sin) = shift > 0 ? (u / shift, v / shift) : (1, 0);
        double[] heights = [1, inner, Crossing(1, 1), Crossing(1, inner), Crossing(inner, inner)];
        double[] ends =
        [
            .. heights.Where(height => height >= 0).SelectMany(height => new[] { -height, height }).Distinct().Order(),
        ];
        return from t in Clustered(_across, ends)
               let chords = Chords(inner, t.Node)
               from still in chords
               from moved in chords
               where Math.Max(still.From, moved.From + shift) < Math.Min(still.To, moved.To + shift)
               from s in _along.Over(
                   Math.Max(still.From, moved.From + shift),
                   Math.Min(still.To, moved.To + shift),
                   inner is > 0 and < 0.4 ? 3 : 1)
               select (s.Node * cos - t.Node * sin, s.Node * sin + t.Node * cos, s.Weight * t.Weight);

        double Crossing(double r, double other) =>
            Math.Sqrt(r * r - Math.Pow((shift * shift + r * r - other * other) / (2 * shift), 2));
    }
}
