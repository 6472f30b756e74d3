using System.Runtime.CompilerServices;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Beams.Fast;

/// <summary>
/// Turns a row of field channels into Mueller elements: each is a fixed sum of the products zᵢ·zₖ* of the complex channels.
/// </summary>
internal sealed class MuellerRows
{
    // Pixels at a time, so that their products stay in the nearest cache.
    private const int Chunk = 144;

    private readonly (int At, double Factor)[][] _terms;
    private readonly Block _products;
    private readonly Block _line;

    public MuellerRows(int channels, Basis basis, ImmutableArray<Element> elements, Workspace work)
    {
        var n = channels / 2;
        var (parts, terms) = (new Matrix4[n * n], new (int, double)[n * n]);
        (_terms, _products, _line) = (new (int, double)[elements.Length][], work.Take(n * n, Chunk), work.Take(1, Chunk));

        // The coefficients follow from the plain Jones-to-Mueller map by the polarization identity.
        for (var product = 0; product < n * n; product++)
        {
            var (i, k) = (product / n, product % n);
            parts[product] =
                i == k
                    ? Mueller(2 * i, 2 * i)
                    : Mueller(i < k ? 2 * i : 2 * i + 1, 2 * k) - Mueller(2 * i, 2 * i) - Mueller(2 * k, 2 * k);
        }

        for (var e = 0; e < elements.Length; e++)
        {
            var count = 0;
            for (var product = 0; product < parts.Length; product++)
            {
                terms[count] = (product * Chunk, parts[product].At(elements[e]));
                count += terms[count].Item2 == 0 ? 0 : 1;
            }

            _terms[e] = terms[..count];
        }

        Matrix4 Mueller(int one, int other)
        {
            Span<double> unit = stackalloc double[channels];
            unit[one] = unit[other] = 1;
            return new JonesMatrix(FacetSum.Jones(unit), Basis.Linear).In(basis).ToMueller().Elements;
        }
    }

    /// <summary>Writes the elements of one row, with so many values from one element's plane to the next.</summary>
    public void Write(in Block channels, Span<double> planes, int planeStride)
    {
        for (var first = 0; first < channels.Columns; first += Chunk)
        {
            if (Wide.IsFast)
            {
                Write<Wide>(channels, first, planes[first..], planeStride);
            }
            else
            {
                Write<Portable>(channels, first, planes[first..], planeStride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Write<T>(in Block channels, int first, Span<double> planes, int planeStride)
        where T : struct, ILanes<T>
    {
        // On and above the diagonal the real parts of zᵢ·zₖ*, and below it the imaginary ones.
        var (n, count) = (channels.Rows / 2, Math.Min(Chunk, channels.Columns - first));
        for (var i = 0; i < n; i++)
        {
            for (var k = i; k < n; k++)
            {
                ref var a = ref Unsafe.Add(ref channels.Start(2 * i), first);
                ref var b = ref Unsafe.Add(ref channels.Start(2 * k), first);
                ref var real = ref _products.Start(i * n + k);
                ref var imaginary = ref _products.Start(k * n + i);
                for (nint at = 0, next = channels.Stride; at < count; at += T.Count)
                {
                    T aRe = T.Load(ref a, at),
                        aIm = T.Load(ref a, at + next),
                        bRe = T.Load(ref b, at),
                        bIm = T.Load(ref b, at + next);
                    (bIm * aRe - bRe * aIm).Store(ref imaginary, at);
                    T.MultiplyAdd(aRe, bRe, aIm * bIm).Store(ref real, at);
                }
            }
        }

        ref var products = ref _products.Start(0);
        ref var line = ref _line.Start(0);
        for (var e = 0; e < _terms.Length; e++)
        {
            for (nint at = 0; at < count; at += 2 * T.Count)
            {
                T left = default, right = default;
                foreach (var (product, factor) in _terms[e])
                {
                    left = T.MultiplyAdd(T.All(factor), T.Load(ref products, product + at), left);
                    right = T.MultiplyAdd(T.All(factor), T.Load(ref products, product + at + T.Count), right);
                }

                left.Store(ref line, at);
                right.Store(ref line, at + T.Count);
            }

            _line[0][..count].CopyTo(planes[(e * planeStride)..]);
        }
    }
}
