using Ratan.Pure.Units;

namespace Ratan.Pure.Measurement.Solar;

/// <summary>One frequency of a solar scan. NaN is a lost sample.</summary>
/// <param name="Frequency">Its frequency.</param>
/// <param name="First">The first sample's place on the Sun, from its centre.</param>
/// <param name="Step">From one sample to the next; either sign.</param>
/// <param name="I">(R + L)/2.</param>
/// <param name="V">(R − L)/2.</param>
public sealed record ScanChannel(Frequency Frequency, Angle First, Angle Step, ImmutableArray<double> I, ImmutableArray<double> V)
{
    /// <summary>Each sample's place, in arcseconds.</summary>
    public double[] Arcseconds() => [.. Enumerable.Range(0, I.Length).Select(i => First.Arcseconds + i * Step.Arcseconds)];

    /// <summary>Whether a sample has both its values.</summary>
    internal bool IsGood(int sample) => double.IsFinite(I[sample] + V[sample]);
}
