namespace Ratan.Pure.Numerics;

/// <summary>
/// A Gauss–Legendre rule on [−1, 1], exact for polynomials of degree below twice its order. MathNet's rule is not used:
/// it keeps its last result in a static field, and outside its tabulated orders stops iterating at 1e-10.
/// </summary>
internal sealed class GaussRule
{
    private readonly double[] _nodes;
    private readonly double[] _weights;

    public GaussRule(int order)
    {
        _nodes = new double[order];
        _weights = new double[order];
        for (var i = 0; i < (order + 1) / 2; i++)
        {
            // Tricomi's estimate is within 2e-3 of the root, so four Newton steps reach rounding.
            var x = (1 - (order - 1) / (8.0 * order * order * order)) * Math.Cos(Math.PI * (i + 0.75) / (order + 0.5));
            for (var step = 0; step < 4; step++)
            {
                var (value, slope) = Legendre(order, x);
                x -= value / slope;
            }

            var atRoot = Legendre(order, x).Slope;
            (_nodes[i], _nodes[order - 1 - i]) = (-x, x);
            _weights[i] = _weights[order - 1 - i] = 2 / ((1 - x * x) * atRoot * atRoot);
        }
    }

    /// <summary>The nodes, ascending.</summary>
    public ReadOnlySpan<double> Nodes => _nodes;

    /// <summary>The weights, which sum to 2.</summary>
    public ReadOnlySpan<double> Weights => _weights;

    /// <summary>The nodes and weights of the rule repeated over equal pieces of an interval.</summary>
    public IEnumerable<(double Node, double Weight)> Over(double from, double to, int pieces = 1)
    {
        var half = (to - from) / (2 * pieces);
        for (var piece = 0; piece < pieces; piece++)
        {
            for (var i = 0; i < _nodes.Length; i++)
            {
                yield return (from + half * (2 * piece + 1 + _nodes[i]), half * _weights[i]);
            }
        }
    }

    /// <summary>The integral of a function over an interval cut into equal pieces.</summary>
    public double Integrate(Func<double, double> function, double from, double to, int pieces = 1) =>
        Over(from, to, pieces).Sum(point => point.Weight * function(point.Node));

    private static (double Value, double Slope) Legendre(int order, double x)
    {
        double previous = 1, current = x;
        for (var n = 2; n <= order; n++)
        {
            (previous, current) = (current, ((2 * n - 1) * x * current - (n - 1) * previous) / n);
        }

        return (current, order * (x * current - previous) / (x * x - 1));
    }
}
