using BenchmarkDotNet.Attributes;
using Ratan.Pure.Numerics;

namespace Ratan.Benchmarks;

/// <summary>
/// The fast engine's matrix product, in the shape that a map gives it, against as many multiply-adds in registers.
/// </summary>
public class Arithmetic
{
    private const int Rows = 24, Depth = 30, Columns = 576;

    private readonly Workspace _work = new();
    private readonly Block _left, _right, _product;

    public Arithmetic()
    {
        (_left, _right, _product) = (_work.Take(Rows, Depth), _work.Take(Depth, Columns), _work.Take(Rows, Columns));
        Array.ForEach([_left, _right], block => block.Data.AsSpan(block.Offset, block.Rows * block.Stride).Fill(0.5));
    }

    [Benchmark(Baseline = true)]
    public double Limit() => Wide.IsFast ? InRegisters<Wide>() : InRegisters<Portable>();

    [Benchmark]
    public void Product() => _product.SetToProduct(_left, _right);

    // Ten independent sums keep both of a core's units busy.
    private double InRegisters<T>()
        where T : struct, ILanes<T>
    {
        var x = T.Load(ref _left.Start(0), 0);
        T a = x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x, g = f + x, h = g + x, i = h + x, j = i + x;
        for (var done = 0; done < Rows * Depth * Columns; done += 10 * T.Count)
        {
            (a, b, c, d, e) = (Step(a, x), Step(b, x), Step(c, x), Step(d, x), Step(e, x));
            (f, g, h, i, j) = (Step(f, x), Step(g, x), Step(h, x), Step(i, x), Step(j, x));
        }

        (a + b + c + d + e + f + g + h + i + j).Store(ref _product.Start(0), 0);
        return _product.Start(0);

        static T Step(T sum, T x) => T.MultiplyAdd(sum, x, x);
    }
}
