using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Beams.Fast;

/// <summary>
/// The sum over facets, at many directions at once. Each facet's pattern along its height becomes a Chebyshev polynomial, good
/// for a box of directions. A field is held as real channels: a and b of [[a, −b], [b, a]] where the feed is scalar, else all
/// four Jones elements, each as a real and an imaginary part.
/// </summary>
internal sealed class FacetSum
{
    // Beyond this phase across half a facet the polynomial is no shorter than the plain series.
    private const double MaxPhase = 400;

    private readonly Term[] _terms;
    private readonly Block _series;

    private FacetSum(Term[] terms, Block series) => (_terms, _series) = (terms, series);

    /// <summary>The number of facets.</summary>
    public int Count => _terms.Length;

    /// <summary>The number of real channels: 4 or 8.</summary>
    public int Channels => _series.Rows / Count;

    /// <summary>The sum for directions within a box, or null where the plain sum serves better.</summary>
    public static FacetSum? For(Beam beam, Interval l, Interval m, Workspace work)
    {
        var (facets, perMetre) = (beam.Aperture.Facets, 1 / beam.Wavelength.Metres);
        var (terms, phase, moments) = (new Term[facets.Length], 1e-100, 1);
        for (var i = 0; i < terms.Length; i++)
        {
            var term = terms[i] = new(facets[i], perMetre);
            var middle = term.Along + term.AlongL * l.Middle + term.AlongM * m.Middle;
            phase = Math.Max(phase, Math.Abs(middle) + Math.Abs(term.AlongL) * l.Half + Math.Abs(term.AlongM) * m.Half);
            moments = Math.Max(moments, facets[i].Moments.Length);
        }

        if (phase > MaxPhase)
        {
            return null;
        }

        // Legendre terms beyond the polynomial's degree add less than the tolerance.
        var degree = phase < 1e-50 ? 1 : Nodes.Needed(new(0, 1), 0, phase / (2 * Math.PI), 0);
        var packed = Pack(beam.Aperture, beam.Aperture.IsScalar ? 4 : 8, Math.Min(moments, degree), work);
        var series = work.Take(packed.Rows, degree);
        series.SetToProduct(packed, BesselToChebyshev(packed.Columns, degree, phase, work));
        foreach (ref var term in terms.AsSpan())
        {
            (term.Along, term.AlongL, term.AlongM) = (term.Along / phase, term.AlongL / phase, term.AlongM / phase);
        }

        return new(terms, series);
    }

    /// <summary>The Jones matrix that some channels hold.</summary>
    public static Matrix2 Jones(ReadOnlySpan<double> c) => c.Length == 4
        ? new(new(c[0], c[1]), new(-c[2], -c[3]), new(c[2], c[3]), new(c[0], c[1]))
        : MemoryMarshal.Cast<double, Matrix2>(c)[0];

    /// <summary>The box that some of the facets fill.</summary>
    public Box Bounds(int first, int count)
    {
        Span<double> least = [double.MaxValue, double.MaxValue, double.MaxValue],
            most = [double.MinValue, double.MinValue, double.MinValue];
        foreach (ref readonly var term in _terms.AsSpan(first, count))
        {
            (least[0], most[0]) = (Math.Min(least[0], term.X - term.HalfX), Math.Max(most[0], term.X + term.HalfX));
            (least[1], most[1]) = (Math.Min(least[1], term.Y - term.HalfY), Math.Max(most[1], term.Y + term.HalfY));
            (least[2], most[2]) = (Math.Min(least[2], term.Depth), Math.Max(most[2], term.Depth));
        }

        return new(Interval.Between(least[0], most[0]), Interval.Between(least[1], most[1]), Interval.Between(least[2], most[2]));
    }

    /// <summary>
    /// Sets each row of <paramref name="sums"/> to a channel of some facets' field, with phases referred to the middle of a box.
    /// The four rows of <paramref name="points"/> are l, m, n − 1 and a phase in turns to add; their padding must be finite.
    /// </summary>
    public void Evaluate(int first, int count, in Box origin, in Block points, in Block sums)
    {
        for (var channel = 0; channel < Channels; channel += 4)
        {
            if (Wide.IsFast)
            {
                Evaluate<Wide>(first, count, channel, origin, points, sums);
            }
            else
            {
                Evaluate<Portable>(first, count, channel, origin, points, sums);
            }
        }
    }

    // A row for each facet and channel, holding jⁿ times the moments.
    private static Block Pack(Aperture aperture, int channels, int moments, Workspace work)
    {
        var packed = work.Take(aperture.Facets.Length * channels, moments);
        packed.Clear();
        var (data, row, scale) = (packed.Data, 0, 1 / aperture.InPhaseSum);
        foreach (var facet in aperture.Facets)
        {
            var parts = MemoryMarshal.Cast<Matrix2, double>(facet.Moments.AsSpan(0, Math.Min(moments, facet.Moments.Length)));
            for (var element = 0; element < 8; element += 16 / channels, row += 2)
            {
                for (int n = 0, at = packed.Offset + row * packed.Stride; 8 * n < parts.Length; n++, at++)
                {
                    var factor = n % 4 < 2 ? scale : -scale;
                    var (re, im) = (factor * parts[8 * n + element], factor * parts[8 * n + element + 1]);
                    (data[at], data[at + packed.Stride]) = n % 2 == 0 ? (re, im) : (-im, re);
                }
            }
        }

        return packed;
    }

    // Row n holds the Chebyshev coefficients of jₙ(phase·t).
    private static Block BesselToChebyshev(int moments, int degree, double phase, Workspace work)
    {
        var (values, cosines, result) = (work.Take(moments, degree), work.Take(degree, degree), work.Take(moments, degree));
        cosines.Clear();
        Span<double> bessel = stackalloc double[moments];
        for (var node = 0; node < degree; node++)
        {
            var t = Math.Cos(Math.PI * (node + 0.5) / degree);
            Special.SphericalBessel(phase * t, bessel);
            for (var n = 0; n < moments; n++)
            {
                values[n][node] = bessel[n];
            }

            var row = cosines[node];
            var (before, current) = (t, 1.0);
            for (var k = 0; k < degree; k++)
            {
                row[k] = (k == 0 ? 1 : 2) * current / degree;
                (before, current) = (current, 2 * t * current - before);
            }
        }

        result.SetToProduct(values, cosines);
        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate<T>(int first, int count, int channel, in Box origin, in Block points, in Block sums)
        where T : struct, ILanes<T>
    {
        nint degree = _series.Columns, stride = _series.Stride;
        var channels = Channels;
        for (var at = 0; at < points.Columns; at += T.Count)
        {
            T l = T.Load(ref points.Start(0), at), m = T.Load(ref points.Start(1), at);
            T sag = T.Load(ref points.Start(2), at), extra = T.Load(ref points.Start(3), at);
            T sum0 = default, sum1 = default, sum2 = default, sum3 = default;
            for (var i = first; i < first + count; i++)
            {
                ref readonly var term = ref _terms[i];
                var turns = T.MultiplyAdd(sag, T.All(origin.Depth.Middle - term.Depth), extra + T.All(term.Path));
                turns = T.MultiplyAdd(
                    l,
                    T.All(origin.X.Middle - term.X),
                    T.MultiplyAdd(m, T.All(origin.Y.Middle - term.Y), turns));
                Lanes.SinCos(turns, out var sin, out var cos);
                if (term.HasWidth)
                {
                    var across = T.MultiplyAdd(l, T.All(term.AcrossL), T.MultiplyAdd(m, T.All(term.AcrossM), T.All(term.Across)));
                    across = T.Abs(across) + T.All(1e-30);
                    Lanes.SinCos(across, out var sinc, out _);
                    sinc /= across * T.All(2 * Math.PI);
                    sin *= sinc;
                    cos *= sinc;
                }

                ref var c = ref _series.Start(i * channels + channel);
                var t = T.MultiplyAdd(l, T.All(term.AlongL), T.MultiplyAdd(m, T.All(term.AlongM), T.All(term.Along)));
                T twice = t + t,
                    before = default(T) - t,
                    current = T.All(1),
                    p0 = default,
                    p1 = default,
                    p2 = default,
                    p3 = default;
                for (nint k = 0; k < degree; k++)
                {
                    p0 = T.MultiplyAdd(current, T.All(Unsafe.Add(ref c, k)), p0);
                    p1 = T.MultiplyAdd(current, T.All(Unsafe.Add(ref c, k + stride)), p1);
                    p2 = T.MultiplyAdd(current, T.All(Unsafe.Add(ref c, k + 2 * stride)), p2);
                    p3 = T.MultiplyAdd(current, T.All(Unsafe.Add(ref c, k + 3 * stride)), p3);
                    var next = T.MultiplyAdd(twice, current, before);
                    before = default(T) - current;
                    current = next;
                }

                sum0 = T.MultiplyAdd(p0, cos, sum0) - p1 * sin;
                sum1 = T.MultiplyAdd(p0, sin, T.MultiplyAdd(p1, cos, sum1));
                sum2 = T.MultiplyAdd(p2, cos, sum2) - p3 * sin;
                sum3 = T.MultiplyAdd(p2, sin, T.MultiplyAdd(p3, cos, sum3));
            }

            sum0.Store(ref sums.Start(channel), at);
            sum1.Store(ref sums.Start(channel + 1), at);
            sum2.Store(ref sums.Start(channel + 2), at);
            sum3.Store(ref sums.Start(channel + 3), at);
        }
    }

    // A facet in wavelengths. The phases over its half width (in turns) and half height (in radians) are linear in l and m.
    private struct Term
    {
        public readonly double X, Y, Depth, Path, HalfX, HalfY, Across, AcrossL, AcrossM;
        public readonly bool HasWidth;
        public double Along, AlongL, AlongM;

        public Term(Facet facet, double perMetre)
        {
            var (sin, cos) = Math.SinCos(facet.Lean.Radians);
            var (width, height) = (facet.Width * perMetre / 2, facet.Height * perMetre / 2);
            (X, Y, Depth, Path, HasWidth) = (
                facet.X * perMetre,
                facet.Y * perMetre,
                facet.Depth * perMetre,
                facet.Path * perMetre,
                width > 0);
            (HalfX, HalfY) = facet.Reach();
            (HalfX, HalfY) = (HalfX * perMetre, HalfY * perMetre);
            (Across, AcrossL, AcrossM) = (width * facet.SlopeAcross, -width * cos, width * sin);
            (Along, AlongL, AlongM) = (
                2 * Math.PI * height * facet.SlopeAlong,
                -2 * Math.PI * height * sin,
                -2 * Math.PI * height * cos);
        }
    }
}
