using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Measurement.Solar;

/// <summary>What is amiss with a channel.</summary>
public enum ChannelState
{
    /// <summary>Nothing.</summary>
    Good,

    /// <summary>Some samples are lost. They stay as they were, and the rest is reduced.</summary>
    Gaps,

    /// <summary>No Sun is to be seen in it, or it has no frequency. It is left as it was.</summary>
    Dead,
}

/// <summary>One channel of a solar scan, with its instrumental V fitted and removed, and its quiet Sun.</summary>
/// <param name="State">What is amiss.</param>
/// <param name="LostSamples">How many samples lack I or V.</param>
/// <param name="Corrected">The channel with R and L brought together, Secondary (13), and their gains made equal.</param>
public sealed record ChannelReduction(ChannelState State, int LostSamples, ScanChannel Corrected)
{
    // The fit takes in the limbs and enough sky to fix the zero level, and stays clear of calibration steps farther out.
    private const double Window = 1.37;

    // An active region's V is a tenth or so of its I, and a quiet part's scatters by about 0.3% of the disc: the two are
    // equal where the region stands 3% above the disc.
    private const double ActiveLevel = 0.03;

    /// <summary>The fitted gain imbalance and squint; none for a dead channel.</summary>
    public Option<Leakage> Leakage { get; init; }

    /// <summary>The beam's own squint as it shows in a scan, which mirrors the beam; none for a dead channel.</summary>
    public Option<Angle> ModelSquint { get; init; }

    /// <summary>The fitted quiet Sun; none for a dead channel.</summary>
    public Option<QuietSun> QuietSun { get; init; }

    /// <summary>Reduces a channel, with the Sun's optical radius and the antenna's beam at its frequency.</summary>
    public static Fin<ChannelReduction> Of(ScanChannel channel, Angle solarRadius, Observation observation)
    {
        if (
            channel.I.Length != channel.V.Length
            || !double.IsFinite(channel.First.Radians)
            || !double.IsNormal(channel.Step.Radians)
            || solarRadius.Degrees is not (> 0 and <= 2))
        {
            return Fault.Of(
                "a channel needs as many values of V as of I, a step that is not 0, "
                    + "and a solar radius above 0 and up to 2 degrees");
        }

        var (places, lost) = (channel.Arcseconds(), Enumerable.Range(0, channel.I.Length).Count(i => !channel.IsGood(i)));
        int[] window = [.. Enumerable.Range(0, places.Length).Where(i => Math.Abs(places[i]) < Window * solarRadius.Arcseconds)];
        var dead = new ChannelReduction(ChannelState.Dead, lost, channel);
        return
            window.Count(channel.IsGood) < Math.Max(24, window.Length / 2)
            || Wavelengths.Fault(channel.Frequency.Wavelength) is not null
            ? dead
            : observation
                .BeamAt(channel.Frequency.Wavelength)
                .Bind(beam => Reduce(dead, beam, solarRadius, places, window[0]..(window[^1] + 1)));
    }

    private static Fin<ChannelReduction> Reduce(
        ChannelReduction dead,
        Beam beam,
        Angle solarRadius,
        double[] places,
        System.Range window)
    {
        var (channel, summary) = (dead.Corrected, BeamSummary.Of(beam));
        var (rawI, rawV, step) = (
            Lines.Bridged(channel.I, channel.IsGood),
            Lines.Bridged(channel.V, channel.IsGood),
            channel.Step.Arcseconds);
        var width = Math.Min(summary.WidthX.IfNone(solarRadius).Arcseconds, solarRadius.Arcseconds) / Math.Abs(step);

        // One smoothing of both keeps their relation, and takes out the noise of dI/dx that would bias the squint toward zero.
        var (sigma, first) = (
            Math.Max(Math.Max(width / 4, solarRadius.Arcseconds / 100 / Math.Abs(step)), 0.7),
            window.Start.Value);
        var (i, v) = (Lines.Smoothed(rawI, sigma), Lines.Smoothed(rawV, sigma));
        var disc = Lines.Quantile(i[window], 0.7) - Lines.Quantile(i[window], 0.05);
        var noise = Lines.Quantile(rawI[window].Select((value, k) => Math.Abs(value - i[first + k])), 0.5);
        if (!(disc > 5 * noise + 1e-9 * Math.Abs(i[first])))
        {
            return dead;
        }

        // What an opening removes is narrower than a third of the disc and stands above it: active regions, but not the limbs.
        var reach = (int)Math.Min(solarRadius.Arcseconds / 3 / Math.Abs(step), i.Length);
        var quiet = Lines.Extreme(Lines.Extreme(i, reach / 2, -1), reach / 2, 1);
        var active = Lines.Extreme([.. i.Select((value, k) => value - quiet[k])], (int)(width / 2), 1);
        var nearGap = Lines.Extreme([.. places.Select((_, k) => channel.IsGood(k) ? 0.0 : 1)], (int)sigma + 1, 1);
        double[] prior =
        [
            .. active.Select(
                (excess, k) =>
                    k >= first && k < window.End.Value ? (1 - nearGap[k]) / (1 + Math.Pow(excess / (ActiveLevel * disc), 2)) : 0),
        ];
        double[] slope = [.. i.Select((_, k) => (i[Math.Min(k + 1, i.Length - 1)] - i[Math.Max(k - 1, 0)]) / (2 * step))];

        var fit = Solar
            .Leakage.Fit(i[window], slope[window], v[window], prior[window])
            .Filter(found => Math.Abs(found.Gain.Value) < 0.9);
        if (fit.IsNone)
        {
            return dead;
        }

        var corrected = Realigned(channel, rawI, rawV, (Leakage)fit);
        return Solar
            .QuietSun.Fit(
                beam,
                solarRadius,
                places,
                Lines.Bridged(corrected.I, channel.IsGood),
                Array.ConvertAll(prior, weight => weight * weight))
            .Map(sun => new ChannelReduction(
                dead.LostSamples > 0 ? ChannelState.Gaps : ChannelState.Good,
                dead.LostSamples,
                corrected)
            {
                Leakage = fit,
                ModelSquint = -summary.Squint,
                QuietSun = sun,
            });
    }

    private static ScanChannel Realigned(ScanChannel channel, double[] i, double[] v, Leakage fit)
    {
        var (gain, shift, offset) = (fit.Gain.Value, fit.SquintArcseconds.Value / channel.Step.Arcseconds, fit.Offset.Value);
        var (right, left) = (Hand(1), Hand(-1));
        return channel with
        {
            I = [.. right.Select((r, k) => channel.IsGood(k) ? (r + left[k]) / 2 : channel.I[k])],
            V = [.. right.Select((r, k) => channel.IsGood(k) ? (r - left[k]) / 2 : channel.V[k])],
        };

        double[] Hand(int sign)
        {
            double[] hand = [.. i.Select((value, k) => (value + sign * (v[k] - offset)) / (1 + sign * gain))];
            return [.. hand.Select((_, k) => Resampling.At(hand, Math.Clamp(k + sign * shift, 0, hand.Length - 1), 4))];
        }
    }
}
