using System.Runtime.CompilerServices;

namespace Ratan.Pure.Numerics;

/// <summary>
/// Spectra of real images whose sides are powers of two, kept as Re − Im so that each is a real array too. Two images share one
/// complex transform. MathNet's managed FFT has no two-dimensional form, and starts threads of its own.
/// </summary>
internal sealed class Hartley(int width, int height)
{
    private const int Lines = Block.Padding;

    public int Width => width;

    public int Height => height;

    public int Size => width * height;

    /// <summary>The transform in which images of this size can be convolved without wrapping round.</summary>
    public static Hartley Padding(int columns, int rows) =>
        new(
            (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * columns - 1)),
            (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(2 * rows - 1)));

    /// <summary>A spectrum's value at a frequency, given that frequency's index and its opposite's.</summary>
    public static Complex Get(double[] spectrum, int at, int opposite) =>
        new((spectrum[at] + spectrum[opposite]) / 2, (spectrum[opposite] - spectrum[at]) / 2);

    /// <summary>Sets a spectrum's value at a frequency, and so its conjugate at the opposite one.</summary>
    public static void Set(double[] spectrum, int at, int opposite, Complex value) =>
        (spectrum[at], spectrum[opposite]) = (value.Real - value.Imaginary, value.Real + value.Imaginary);

    /// <summary>The index of the opposite frequency.</summary>
    public int Opposite(int at) => (-(at / width) & (height - 1)) * width + (-at & (width - 1));

    /// <summary>Transforms arrays in place. Done twice, it multiplies them by <see cref="Size"/>.</summary>
    public void Transform(params ReadOnlySpan<double[]> arrays)
    {
        for (var i = 0; i < arrays.Length; i += 2)
        {
            var (a, b) = (arrays[i], i + 1 < arrays.Length ? arrays[i + 1] : new double[Size]);
            Pass(a, b, width, 1, height, width);
            Pass(a, b, height, width, width, 1);
            for (int row = 0, at = 0; row < height; row++)
            {
                for (int column = 0, mirror = (-row & (height - 1)) * width; column < width; column++, at++)
                {
                    if (mirror + (-column & (width - 1)) is var opposite && opposite >= at)
                    {
                        var (re, im, reOpposite, imOpposite) = (a[at] / 2, b[at] / 2, a[opposite] / 2, b[opposite] / 2);
                        (a[at], a[opposite]) = (re + reOpposite - im + imOpposite, re + reOpposite + im - imOpposite);
                        (b[at], b[opposite]) = (im + imOpposite + re - reOpposite, im + imOpposite - re + reOpposite);
                    }
                }
            }
        }
    }

    /// <summary>Adds the product of two spectra, times a factor, to a third; the first may be conjugated.</summary>
    public void AddProduct(double[] sum, double factor, double[] kernel, bool conjugate, double[] spectrum)
    {
        var (even, odd) = (factor / 2, conjugate ? -factor / 2 : factor / 2);
        for (int row = 0, at = 0; row < height; row++)
        {
            for (int column = 0, mirror = (-row & (height - 1)) * width; column < width; column++, at++)
            {
                var opposite = mirror + (-column & (width - 1));
                sum[at] +=
                    even * (kernel[at] + kernel[opposite]) * spectrum[at]
                    + odd * (kernel[at] - kernel[opposite]) * spectrum[opposite];
            }
        }
    }

    // Sixteen lines at a time are copied side by side, so that every butterfly is a vector operation within the cache.
    private static void Pass(double[] re, double[] im, int length, int step, int lines, int lineStep)
    {
        var (strip, natural, reversed) = (new double[2 * Lines * length], new int[length], new int[length]);
        var turns = Enumerable.Range(0, length / 2).Select(k => double.SinCosPi(-2.0 * k / length)).ToArray();
        for (var k = 1; k < length; k++)
        {
            (natural[k], reversed[k]) = (k, (reversed[k / 2] / 2) | (k % 2 * length / 2));
        }

        for (var first = 0; first < lines && length > 1; first += Lines)
        {
            var count = Math.Min(Lines, lines - first);
            Copy(re.AsSpan(first * lineStep), step, lineStep, count, strip, natural, inward: true);
            Copy(im.AsSpan(first * lineStep), step, lineStep, count, strip.AsSpan(Lines), natural, inward: true);
            Butterflies(strip, length, turns);
            Copy(re.AsSpan(first * lineStep), step, lineStep, count, strip, reversed, inward: false);
            Copy(im.AsSpan(first * lineStep), step, lineStep, count, strip.AsSpan(Lines), reversed, inward: false);
        }
    }

    // Lines a power of two apart fall on the same cache set, so each cache line of the image is used whole before the next.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Copy(Span<double> image, int step, int lineStep, int count, Span<double> strip, int[] order, bool inward)
    {
        for (var k = 0; k < order.Length && lineStep == 1; k++)
        {
            var own = image.Slice(k * step, count);
            var side = strip.Slice(2 * Lines * order[k], count);
            (inward ? own : side).CopyTo(inward ? side : own);
        }

        for (var start = 0; start < order.Length && lineStep != 1; start += 16)
        {
            for (int line = 0, end = Math.Min(start + 16, order.Length); line < count; line++)
            {
                for (int k = start, at = line * lineStep + start * step; k < end; k++, at += step)
                {
                    _ = inward ? strip[2 * Lines * order[k] + line] = image[at] : image[at] = strip[2 * Lines * order[k] + line];
                }
            }
        }
    }

    // Decimation in frequency: the result is in bit-reversed order.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Butterflies(double[] strip, int length, (double Sin, double Cos)[] turns)
    {
        ref var data = ref strip[0];
        for (var half = length / 2; half >= 1; half /= 2)
        {
            for (int start = 0, stride = length / (2 * half); start < length; start += 2 * half)
            {
                for (var k = 0; k < half; k++)
                {
                    Portable sin = Portable.All(turns[k * stride].Sin), cos = Portable.All(turns[k * stride].Cos);
                    for (
                        nint p = 2 * Lines * (start + k), q = p + 2 * Lines * half, end = p + Lines;
                        p < end;
                        p += Portable.Count, q += Portable.Count)
                    {
                        Portable aRe = Portable.Load(ref data, p), aIm = Portable.Load(ref data, p + Lines);
                        Portable bRe = Portable.Load(ref data, q),
                            bIm = Portable.Load(ref data, q + Lines),
                            dRe = aRe - bRe,
                            dIm = aIm - bIm;
                        (aRe + bRe).Store(ref data, p);
                        (aIm + bIm).Store(ref data, p + Lines);
                        (dRe * cos - dIm * sin).Store(ref data, q);
                        Portable.MultiplyAdd(dRe, sin, dIm * cos).Store(ref data, q + Lines);
                    }
                }
            }
        }
    }
}
