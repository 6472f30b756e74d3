using BenchmarkDotNet.Attributes;
using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Units;

namespace Ratan.Benchmarks;

/// <summary>A 128×128 map of all sixteen elements at 4 cm and 53°3′, on one thread, from a beam that is ready.</summary>
public class Engines
{
    private Beam _beam = null!;
    private Grid _grid = null!;

    [ParamsAllValues]
    public Model Model { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        var setting = (Setting)Setting.Of(new(Telescope.Ratan600, Angle.FromDegrees(53.05)));
        _beam = (Beam)Beam.Of(setting, new() { Model = Model }, Length.FromCentimetres(4));
        _grid = (Grid)BeamSummary.Of(_beam).GridFor(_beam, 128, 128);
    }

    [Benchmark]
    public Fin<BeamMap> Reference() => BeamMap.Of(_beam, new(_grid) { Engine = Engine.Reference });

    [Benchmark(Baseline = true)]
    public Fin<BeamMap> Fast() => BeamMap.Of(_beam, new(_grid));
}
