using Ratan.Cli.Shell;
using Ratan.Pure.Measurement.Solar;
using Ratan.Pure.Units;

namespace Ratan.Cli.Plots;

/// <summary>A scan before and after: one channel's I and V, and every channel's fit.</summary>
internal static class ScanFigure
{
    public static Figure Of(
        string name,
        ImmutableArray<ScanChannel> channels,
        ImmutableArray<ChannelReduction> reductions,
        Frequency wanted)
    {
        var k = Enumerable
            .Range(0, channels.Length)
            .MinBy(i => (reductions[i].State == ChannelState.Dead, Math.Abs(channels[i].Frequency.Hertz - wanted.Hertz)));
        var (before, after, places) = (channels[k], reductions[k].Corrected, channels[k].Arcseconds());
        var quiet = reductions[k].QuietSun.Map(sun => sun.Model).IfNone(() => [.. places.Select(_ => double.NaN)]);
        var reach = reductions[k].QuietSun.Map(sun => 1.5 * sun.Radius.Arcseconds).IfNone(double.PositiveInfinity);
        int[] shown = [.. Enumerable.Range(0, places.Length).Where(i => Math.Abs(places[i]) <= reach)];
        var small = 0.03 * reductions[k].QuietSun.Map(sun => Math.Abs(sun.Level)).IfNone(double.PositiveInfinity);

        Curve Along(string label, Func<int, double> value) =>
            new(label, [.. shown.Select(i => places[i])], [.. shown.Select(value)]);
        Curve Across(string label, Func<ChannelReduction, double> value, Stroke stroke) =>
            new(label, [.. channels.Select(c => c.Frequency.Gigahertz)], [.. reductions.Select(value)], stroke);
        double Weak(double v) => Math.Abs(v) > small ? double.NaN : v;
        return new(
            $"{name}, {TextTable.Fixed(before.Frequency.Gigahertz, 2)} GHz",
            3,
            [
                new LineChart(
                    "I",
                    "x (arcsec)",
                    "",
                    [Along("recorded", i => before.I[i]), Along("quiet Sun, fitted", i => quiet[i])]),
                new LineChart("V", "x (arcsec)", "", [Along("before", i => before.V[i]), Along("after", i => after.V[i])]),
                new LineChart(
                    "Gain imbalance",
                    "GHz",
                    "%",
                    [Across("", r => r.Leakage.Map(fit => 100 * fit.Gain.Value).IfNone(double.NaN), Stroke.Markers)]),
                new LineChart("I less the quiet Sun", "x (arcsec)", "", [Along("", i => after.I[i] - quiet[i])]),
                new LineChart(
                    "V, up to 3% of the disc",
                    "x (arcsec)",
                    "",
                    [Along("before", i => Weak(before.V[i])), Along("after", i => Weak(after.V[i]))]),
                new LineChart(
                    "Squint",
                    "GHz",
                    "arcsec",
                    [
                        Across(
                            "fitted",
                            r => r.Leakage.Map(fit => fit.SquintArcseconds.Value).IfNone(double.NaN),
                            Stroke.Markers),
                        Across("model", r => TextTable.Arcseconds(r.ModelSquint), Stroke.Solid),
                    ]),
            ]);
    }
}
