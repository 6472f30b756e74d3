using BenchmarkDotNet.Attributes;
using Ratan.Pure.Polarization;

namespace Ratan.Benchmarks;

/// <summary>The time and memory for one value, alone and in a span.</summary>
public class Algebra
{
    private const int Count = 1000;

    private readonly StokesVector[] _stokes =
    [
        .. Enumerable.Range(0, Count).Select(i => StokesVector.FromIquv(i, 0.1, 0.2, 0.3)),
    ];
    private readonly JonesMatrix[] _jones =
    [
        .. Enumerable.Range(0, Count).Select(i => new JonesMatrix(new(1, new(0, i), 0.2, 1), Basis.Linear)),
    ];
    private readonly StokesVector[] _converted = new StokesVector[Count];
    private readonly MuellerMatrix[] _mueller = new MuellerMatrix[Count];
    private readonly BasisChange _change = new(Basis.Linear, Basis.FromDegrees(20, 35));

    [Benchmark(Baseline = true)]
    public StokesVector StokesAlone() => _stokes[1].In(_change.To);

    [Benchmark(OperationsPerInvoke = Count)]
    public Fin<Unit> StokesInSpan() => _change.Apply(_stokes, _converted);

    [Benchmark]
    public MuellerMatrix ToMuellerAlone() => _jones[1].ToMueller();

    [Benchmark(OperationsPerInvoke = Count)]
    public Fin<Unit> ToMuellerInSpan() => JonesMatrix.ToMueller(_jones, _mueller);
}
