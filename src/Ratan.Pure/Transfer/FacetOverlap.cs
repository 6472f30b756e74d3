using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Transfer;

/// <summary>
/// Correlates an aperture of facets with a shifted copy: each pair's common polygon is cut out and integrated over.
/// </summary>
internal sealed class FacetOverlap
{
    private readonly Facet[] _facets;
    private readonly (double X, double Y)[] _reach;
    private readonly double _wavenumber;
    private readonly GaussRule _along, _across;

    public FacetOverlap(Facet[] facets, double wavelength)
    {
        (_facets, _wavenumber) = (facets, 2 * Math.PI / wavelength);
        _reach = Array.ConvertAll(facets, facet => facet.Reach());
        HalfWidth = (facets.Select((f, i) => f.X + _reach[i].X).Max() - facets.Select((f, i) => f.X - _reach[i].X).Min()) / 2;
        HalfHeight = (facets.Select((f, i) => f.Y + _reach[i].Y).Max() - facets.Select((f, i) => f.Y - _reach[i].Y).Min()) / 2;

        // Enough nodes for the terms above 1e-4, whose products with those left out are below 1e-8, and for the slopes' phase.
        // Along a chord only one field varies, and over less of its height.
        var terms = facets.Max(f =>
            1 + f.Moments.Select((m, n) => m.NormSquared() > 1e-8 * f.Moments[0].NormSquared() ? n : 0).Max());
        var phase = _wavenumber * facets.Max(f => Math.Abs(f.SlopeAcross * f.Width) + Math.Abs(f.SlopeAlong * f.Height));
        (_along, _across) = (new((int)Math.Min(terms + phase + 2, 96)), new((int)Math.Min(terms / 3 + phase + 2, 96)));
    }

    public double HalfWidth { get; }

    public double HalfHeight { get; }

    /// <summary>∫ G(r − shift) ⊗ G*(r) dr, for a shift in metres.</summary>
    public ComplexMatrix4 Correlate(double dx, double dy)
    {
        var sums = new Correlations();
        for (var i = 0; i < _facets.Length; i++)
        {
            for (var k = 0; k < _facets.Length; k++)
            {
                if (
                    Math.Abs(_facets[i].X + dx - _facets[k].X) < _reach[i].X + _reach[k].X
                    && Math.Abs(_facets[i].Y + dy - _facets[k].Y) < _reach[i].Y + _reach[k].Y)
                {
                    Add(sums, _facets[i], _facets[k], _facets[i].X + dx - _facets[k].X, _facets[i].Y + dy - _facets[k].Y);
                }
            }
        }

        return sums.Total();
    }

    // The chord of a convex polygon at a height.
    private static (double Left, double Right) Chord(List<(double S, double T)> polygon, double t)
    {
        var (left, right) = (double.PositiveInfinity, double.NegativeInfinity);
        for (var i = 0; i < polygon.Count; i++)
        {
            var (p, q) = (polygon[i], polygon[(i + 1) % polygon.Count]);
            if (p.T < t != q.T < t && p.S + (q.S - p.S) * (t - p.T) / (q.T - p.T) is var s)
            {
                (left, right) = (Math.Min(left, s), Math.Max(right, s));
            }
        }

        return left < right ? (left, right) : default;
    }

    // What is left of a polygon where a linear function is not negative.
    private static List<(double S, double T)> Clip(List<(double S, double T)> polygon, Func<(double S, double T), double> inside)
    {
        var kept = new List<(double S, double T)>();
        for (var i = 0; i < polygon.Count; i++)
        {
            var (p, q) = (polygon[i], polygon[(i + 1) % polygon.Count]);
            var (atP, atQ) = (inside(p), inside(q));
            kept.AddRange(atP >= 0 ? [p] : []);
            kept.AddRange(
                atP < 0 != atQ < 0 ? [(p.S + (q.S - p.S) * atP / (atP - atQ), p.T + (q.T - p.T) * atP / (atP - atQ))] : []);
        }

        return kept;
    }

    // In the fixed facet's own axes, s across and t along, the moved one has its centre at (s0, t0) and is turned by the
    // difference.
    private void Add(Correlations sums, Facet moved, Facet still, double dx, double dy)
    {
        var (s0, t0) = (dx * still.Lean.Cos - dy * still.Lean.Sin, dx * still.Lean.Sin + dy * still.Lean.Cos);
        var (sin, cos) = Math.SinCos((moved.Lean - still.Lean).Radians);
        var (w, h) = (still.Width / 2, still.Height / 2);
        List<(double S, double T)> polygon = [(-w, -h), (w, -h), (w, h), (-w, h)];
        foreach (var side in (ReadOnlySpan<int>)[-1, 1])
        {
            polygon = Clip(Clip(polygon, p => moved.Width / 2 + side * Across(p.S, p.T)), p =>
                moved.Height / 2 + side * Along(p.S, p.T));
        }

        double[] levels = [.. polygon.Select(p => p.T).Distinct().Order()];
        var density = 1 / (moved.Width * moved.Height * still.Width * still.Height);
        foreach (var (t, dt) in levels.Skip(1).SelectMany((level, i) => _along.Over(levels[i], level)))
        {
            var ((left, right), line) = (Chord(polygon, t), default(Matrix2));
            for (var i = 0; i < _across.Nodes.Length; i++)
            {
                var (s, ds) = ((left + right + (right - left) * _across.Nodes[i]) / 2, (right - left) * _across.Weights[i] / 2);
                var path =
                    moved.Path
                    + moved.SlopeAcross * Across(s, t)
                    + moved.SlopeAlong * Along(s, t)
                    - still.Path
                    - still.SlopeAcross * s
                    - still.SlopeAlong * t;
                line += Complex.FromPolarCoordinates(ds, _wavenumber * path) * moved.FieldAt(2 * Along(s, t) / moved.Height);
            }

            sums.Add(density * dt, line, still.FieldAt(t / h));
        }

        double Across(double s, double t) => (s - s0) * cos - (t - t0) * sin;

        double Along(double s, double t) => (s - s0) * sin + (t - t0) * cos;
    }
}
