using System.Runtime.InteropServices;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Antenna;

/// <summary>A field over an interval of height, as a Legendre series.</summary>
/// <param name="Terms">The coefficients.</param>
/// <param name="MeanAmplitude">The mean size of the field.</param>
/// <param name="Tail">The size of the last terms computed: an estimate of the error.</param>
internal readonly record struct HeightSeries(Matrix2[] Terms, double MeanAmplitude, double Tail)
{
    /// <summary>The relative size below which terms are dropped.</summary>
    public const double Tolerance = 1e-12;

    public bool HasConverged => Tail <= Tolerance * MeanAmplitude;
}

/// <summary>Turns a field's values at Gauss nodes into its Legendre series.</summary>
internal sealed class LegendreFit
{
    private readonly Block _projection;

    public LegendreFit(int order)
    {
        (Rule, _projection) = (new(order), new(order, order));
        for (var i = 0; i < order; i++)
        {
            var row = _projection[i];
            Special.Legendre(Rule.Nodes[i], row);
            for (var n = 0; n < order; n++)
            {
                row[n] *= (n + 0.5) * Rule.Weights[i];
            }
        }
    }

    public GaussRule Rule { get; }

    /// <summary>The series of a field that is given between two heights.</summary>
    public HeightSeries Fit(Func<double, Matrix2> field, double bottom, double top)
    {
        var values = new Matrix2[_projection.Rows];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = field((top + bottom + (top - bottom) * Rule.Nodes[i]) / 2);
        }

        return Fit(values);
    }

    /// <summary>The series of a field that has these values at the nodes.</summary>
    public HeightSeries Fit(Matrix2[] values)
    {
        var order = values.Length;
        var (samples, series, terms) = (new Block(8, order), new Block(8, order), new Matrix2[order]);
        var source = MemoryMarshal.Cast<Matrix2, double>(values.AsSpan());
        var target = MemoryMarshal.Cast<Matrix2, double>(terms.AsSpan());
        for (var i = 0; i < source.Length; i++)
        {
            samples.Data[i % 8 * samples.Stride + i / 8] = source[i];
        }

        series.SetToProduct(samples, _projection);
        for (var i = 0; i < target.Length; i++)
        {
            target[i] = series.Data[i % 8 * series.Stride + i / 8];
        }

        double mean = 0, tail = 0;
        for (var i = 0; i < order; i++)
        {
            mean += Rule.Weights[i] / 2 * Aperture.Amplitude(values[i]);
            tail = i >= order - 4 ? Math.Max(tail, Aperture.Amplitude(terms[i])) : 0;
        }

        var kept = order;
        while (kept > 1 && Aperture.Amplitude(terms[kept - 1]) <= HeightSeries.Tolerance * mean)
        {
            kept--;
        }

        return new(terms[..kept], mean, tail);
    }
}
