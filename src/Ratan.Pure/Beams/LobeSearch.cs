using Ratan.Pure.Beams.Fast;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>
/// Finds maxima and half-power points around a beam's main lobe. A scan finds the hills, and Newton's method their tops, on an
/// interpolant that is as good as the fast engine. Coordinates count estimated widths from the estimated centre.
/// </summary>
internal sealed class LobeSearch
{
    private const int StepsPerWidth = 4;

    private readonly Beam _beam;
    private readonly MainLobe _lobe;
    private readonly Interval _l, _m;
    private readonly FieldPatch? _patch;
    private readonly double[] _xs, _ys, _scan;

    public LobeSearch(Beam beam, Workspace work)
    {
        (_beam, _lobe) = (beam, MainLobe.Of(beam));

        // Aberration spreads the light over about as many widths as it has radians.
        var widths = 1.75 + Math.Min(3 * _lobe.Aberration, 24);
        (_l, _xs) = Axis(_lobe.Centre.X, _lobe.Cut.X, widths * _lobe.Extent.X);
        (_m, _ys) = Axis(_lobe.Centre.Y, _lobe.Cut.Y, widths * _lobe.Extent.Y);
        _scan = new double[2 * _xs.Length * _ys.Length];
        var sum = FacetSum.For(beam, _l, _m, work);
        var box = sum?.Bounds(0, sum.Count) ?? default;
        if (
            sum is null
            || Math.Max(
                Nodes.Needed(_l, _m.Reach, box.X.Half, box.Depth.Half),
                Nodes.Needed(_m, _l.Reach, box.Y.Half, box.Depth.Half)) > 1024)
        {
            for (var i = 0; i < _scan.Length / 2; i++)
            {
                (_scan[i], _scan[_scan.Length / 2 + i]) = At(_xs[i % _xs.Length], _ys[i / _xs.Length]);
            }

            return;
        }

        _patch = FieldPatch.Of(sum, _l, _m, (axis, needed) => Nodes.Chebyshev(axis == 0 ? _l : _m, needed), work);
        var (mueller, at) = (new MuellerRows(sum.Channels, Basis.Linear, [Element.M11, Element.M41], work), 0);
        foreach (var row in _patch.Rows(_xs, _patch.Y.ToRows(_ys, work), work))
        {
            mueller.Write(row, _scan.AsSpan(at), _scan.Length / 2);
            at += _xs.Length;
        }

        static (Interval, double[]) Axis(Angle centre, Angle cut, Angle reach)
        {
            var half = Math.Min(reach.Radians, 0.1);
            var steps = (int)Math.Clamp(Math.Ceiling(StepsPerWidth * half / cut.Radians), 2, 160);
            var points = new double[2 * steps + 1];
            for (var i = 0; i < points.Length; i++)
            {
                points[i] = centre.Radians + half * (i - steps) / steps;
            }

            return (new(centre.Radians, half), points);
        }
    }

    /// <summary>The greatest value of a·M11 + b·M41, and where it is. Of equal tops, the one nearest the centre.</summary>
    public (SkyOffset Where, double Value) Highest(double a, double b)
    {
        var (columns, pixels) = (_xs.Length, _scan.Length / 2);
        var values = new double[pixels];
        var top = double.NegativeInfinity;
        for (var i = 0; i < pixels; i++)
        {
            values[i] = a * _scan[i] + b * _scan[pixels + i];
            top = values[i] > top ? values[i] : top;
        }

        // The scan misses a top by an eighth of a width at most, so a hill that it sees a fifth lower cannot be the highest.
        var hills = new List<int>();
        for (var i = 0; i < pixels; i++)
        {
            if (values[i] >= top - 0.2 * Math.Abs(top) && IsHill(values, i))
            {
                hills.Add(i);
            }
        }

        hills.Sort(
            (p, q) =>
                Math.Round(values[q], 10).CompareTo(Math.Round(values[p], 10)) is not 0 and var order
                    ? order
                    : Apart(p).CompareTo(Apart(q)));
        var best = new Maximum(0, 0, double.NegativeInfinity);
        foreach (var hill in hills.Take(3))
        {
            var found = Maximum.Near(
                (x, y) =>
                    At(_l.Middle + x * _lobe.Cut.X.Radians, _m.Middle + y * _lobe.Cut.Y.Radians) is var (m11, m41)
                        ? a * m11 + b * m41
                        : 0,
                (_xs[hill % columns] - _l.Middle) / _lobe.Cut.X.Radians,
                (_ys[hill / columns] - _m.Middle) / _lobe.Cut.Y.Radians);
            best = found.Value > best.Value + 1e-10 ? found : best;
        }

        return (new(_lobe.Centre.X + best.X * _lobe.Cut.X, _lobe.Centre.Y + best.Y * _lobe.Cut.Y), best.Value);

        int Apart(int i) => (Math.Abs(i % columns - columns / 2) + Math.Abs(i / columns - _ys.Length / 2)) * pixels + i;
    }

    /// <summary>
    /// The distance between the nearest half-power points of M11 on either side of its peak, along x or along y.
    /// </summary>
    public Option<Angle> Width(SkyOffset peak, double value, bool alongX)
    {
        var (dx, dy) = alongX ? (_lobe.Cut.X.Radians, 0.0) : (0.0, _lobe.Cut.Y.Radians);
        var width = Root.LobeWidth(Excess);
        return double.IsNaN(width) ? Option<Angle>.None : Angle.FromRadians(width * (dx + dy));

        double Excess(double t) => At(peak.X.Radians + t * dx, peak.Y.Radians + t * dy).M11 - value / 2;
    }

    private bool IsHill(double[] values, int i)
    {
        var (column, row) = (i % _xs.Length, i / _xs.Length);
        for (var r = Math.Max(row - 1, 0); r <= Math.Min(row + 1, _ys.Length - 1); r++)
        {
            for (var c = Math.Max(column - 1, 0); c <= Math.Min(column + 1, _xs.Length - 1); c++)
            {
                if (values[r * _xs.Length + c] > values[i] + 1e-10)
                {
                    return false;
                }
            }
        }

        return true;
    }

    private (double M11, double M41) At(double l, double m)
    {
        var jones =
            _patch is not null && _l.Holds(l) && _m.Holds(m)
                ? _patch.At(l, m)
                : _beam.JonesAt(SkyOffset.FromRadians(l, m)).Elements;
        return (
            jones.NormSquared() / 2,
            -(jones.M11 * Complex.Conjugate(jones.M21) + jones.M12 * Complex.Conjugate(jones.M22)).Imaginary);
    }
}
