using System.Runtime.CompilerServices;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Beams.Fast;

/// <summary>Turns a row of field channels into Mueller elements: each is a fixed sum of the products zᵢ·zₖ* of the complex channels.</summary>
internal sealed class MuellerRows
{
    private readonly Block _coefficients;
    private readonly Block _products;
    private readonly Block _elements;

    public MuellerRows(int channels, Basis basis, ImmutableArray<Element> elements, int columns, Workspace work)
    {
        var n = channels / 2;
        (_coefficients, _products, _elements) = (work.Take(elements.Length, n * n), work.Take(n * n, columns), work.Take(elements.Length, columns));

        // The coefficients follow from the plain Jones-to-Mueller map by the polarization identity.
        for (var product = 0; product < n * n; product++)
        {
            var (i, k) = (product / n, product % n);
            var part = i == k ? Mueller(2 * i, 2 * i) : Mueller(i < k ? 2 * i : 2 * i + 1, 2 * k) - Mueller(2 * i, 2 * i) - Mueller(2 * k, 2 * k);
            for (var e = 0; e < elements.Length; e++)
            {
                _coefficients[e][product] = part[(int)elements[e] / 10, (int)elements[e] % 10];
            }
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
        if (Wide.IsFast)
        {
            Multiply<Wide>(channels);
        }
        else
        {
            Multiply<Portable>(channels);
        }

        _elements.SetToProduct(_coefficients, _products);
        for (var e = 0; e < _elements.Rows; e++)
        {
            _elements[e].CopyTo(planes[(e * planeStride)..]);
        }
    }

    // On and above the diagonal the real parts of zᵢ·zₖ*, and below it the imaginary ones.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Multiply<T>(in Block channels)
        where T : struct, ILanes<T>
    {
        var n = channels.Rows / 2;
        for (var product = 0; product < n * n; product++)
        {
            var (i, k) = (product / n, product % n);
            ref var a = ref channels.Start(2 * i);
            ref var b = ref channels.Start(2 * k);
            ref var result = ref _products.Start(product);
            for (nint at = 0, next = channels.Stride, end = channels.Stride; at < end; at += T.Count)
            {
                T aRe = T.Load(ref a, at), aIm = T.Load(ref a, at + next), bRe = T.Load(ref b, at), bIm = T.Load(ref b, at + next);
                (i <= k ? T.MultiplyAdd(aRe, bRe, aIm * bIm) : aIm * bRe - aRe * bIm).Store(ref result, at);
            }
        }
    }
}
