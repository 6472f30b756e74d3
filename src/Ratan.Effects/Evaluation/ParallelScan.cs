using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Measurement.Solar;
using Ratan.Pure.Units;

namespace Ratan.Effects.Evaluation;

/// <summary>Shares a scan's channels among the cores.</summary>
public static class ParallelScan
{
    /// <summary><see cref="ChannelReduction.Of"/> for each channel.</summary>
    public static Eff<ImmutableArray<ChannelReduction>> Reduce(
        ImmutableArray<ScanChannel> channels,
        Angle solarRadius,
        Observation observation,
        Execution execution) =>
        Eff<ImmutableArray<ChannelReduction>>.EffectMaybe(() =>
            execution.Select(channels.Length, i => ChannelReduction.Of(channels[i], solarRadius, observation)).Collect());
}
