using Ratan.Pure.Beams;
using Ratan.Pure.Measurement.Imaging;

namespace Ratan.Effects.Evaluation;

/// <summary>Shares the work on one image among the cores.</summary>
public static class ParallelImage
{
    /// <summary>The record that <see cref="Observer.Observe(StokesImage, Beam, Engine)"/> gives, to the last bit.</summary>
    public static Eff<StokesImage> Observe(StokesImage sky, Beam beam, Engine engine, Execution execution) =>
        Eff<StokesImage>.EffectMaybe(() => Observer.Observe(sky, beam, engine, (execution with { Progress = null }).For));
}
