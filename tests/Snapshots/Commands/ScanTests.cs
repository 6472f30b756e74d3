using System.Text.Json;
using Ratan.Effects.Formats;

namespace Ratan.Snapshots.Commands;

public sealed class ScanTests : IDisposable
{
    private static readonly string Sample = Images.Example("scan.fits");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public Task The_sample_gives_what_was_put_into_it()
    {
        Assert.All(Channels(Sample).Where(channel => channel.GetProperty("state").GetString() != "dead"), channel =>
        {
            Expect.Near(0.015, channel.Number("gain"), 3e-4);
            Expect.Near(-0.3 * 2.99792458e10 / channel.Number("frequency_hz"), channel.Number("squint_arcsec"), 0.05);
            Expect.Near(980, channel.Number("quiet_sun_radius_arcsec"), 5);
        });
        return Verify(Tool.Text($"scan {Sample}").Replace(Sample, "scan.fits", StringComparison.Ordinal));
    }

    [SkippableFact]
    public void The_corrected_file_is_valid_has_nothing_left_to_correct_and_reads_as_RATANSunPy_reads()
    {
        Tool.Text($"scan {Sample} --out {_scratch["c.fits"]} --out {_scratch["c.svg"]}");
        Expect.Near(0, Channels(_scratch["c.fits"])[0].Number("squint_arcsec"), 0.02);
        Assert.Equal(Images.Read(Sample).Select(double.IsNaN), Images.Read(_scratch["c.fits"]).Select(double.IsNaN));
        Tool.Text($"scan {_scratch["c.fits"]} --subtract-quiet-sun --out {_scratch["twice.fits"]}");
        Expect.Near(0, Images.Read(_scratch["twice.fits"])[520], 30);
        Assert.All(["c.fits", "twice.fits"], name => ReadsAsTheArchive(_scratch[name], "(6, 2, 1000) 4.0 2000-01-01 09:00:00"));
    }

    [Fact]
    public void Right_and_left_planes_give_the_same_fit()
    {
        var hands = Images.Edited(
            Sample,
            _scratch["rl.fits"],
            v =>
                Assert.All(Enumerable.Range(0, 6000).Select(i => i / 1000 * 2000 + i % 1000), i =>
                    (v[i], v[i + 1000]) = (v[i] + v[i + 1000], v[i] - v[i + 1000])),
            new Effects.Fits.FitsCard("FLAG_IV", 1));
        Tool.Text($"scan {hands} --out {_scratch["c.fits"]}");
        Expect.Near(Channels(Sample)[1].Number("squint_arcsec"), Channels(hands)[1].Number("squint_arcsec"), 1e-6);
        Expect.Near(0, Channels(_scratch["c.fits"])[1].Number("gain"), 1e-4);
    }

    [Fact]
    public void A_bad_file_among_many_is_reported_and_the_rest_go_on()
    {
        File.WriteAllBytes(_scratch["cut.fits"], File.ReadAllBytes(Sample)[..9000]);
        var outcome = Tool.Run(
            $"scan {_scratch["cut.fits"]} {Sample} {Images.Example("sky.fits")} --out-dir {_scratch.Folder} --out "
                + $"{_scratch["all.csv"]} --json");
        var json = JsonElement.Parse(outcome.Output);
        Assert.Equal(
            (2, 1, 2),
            (outcome.ExitCode, json.GetProperty("scans").GetArrayLength(), json.GetProperty("failed").GetArrayLength()));
        Assert.All(["cut.fits': it is truncated", "not a RATAN-600 scan"], phrase =>
            Assert.Contains(phrase, outcome.Errors, StringComparison.Ordinal));
        Assert.Equal(["all.csv", "cut.fits", "scan_corrected.fits", "scan_corrected.png"], _scratch.Names());
        Tool.Refuses(
            $"scan {Sample} {Sample} --out {_scratch["x.fits"]} --out-dir {_scratch.Folder}",
            "for one scan only",
            "one name");
        Tool.Refuses($"scan {_scratch["cut.fits"]} --out {_scratch["cut.fits"]}", "would be lost");
    }

    [SkippableFact]
    public void On_a_real_scan_an_added_gain_and_squint_are_recovered_and_real_V_is_kept()
    {
        var real = Environment.GetEnvironmentVariable("RATAN_REAL_SCAN")
            ?? Path.Combine(Outside.Root, "../shared/data/20170903_121257_sun+0_out.fits");
        Skip.IfNot(
            File.Exists(real),
            "the archive's scan 20170903_121257_sun+0_out.fits is not here; set RATAN_REAL_SCAN to its path");
        var before = ScanFile.Read(real).Run().Value().Channels;

        // R is made 2% stronger and moved 1″ toward +x, and L the other way.
        var changed = Images.Edited(real, _scratch["added.fits"], values => Assert.All(before.Index(), channel =>
            {
                var x = channel.Item.Arcseconds();
                var (right, left) = (Hand(1), Hand(-1));
                Assert.All(Enumerable.Range(0, 3000), i =>
                    (values[6000 * channel.Index + i], values[6000 * channel.Index + 3000 + i]) = (
                        (right[i] + left[i]) / 2,
                        (right[i] - left[i]) / 2));

                double[] Hand(int sign) =>
                    MathNet.Numerics.Interpolate.CubicSpline(
                        x,
                        channel.Item.I.Select((value, i) => value + sign * channel.Item.V[i]))
                        is var spline
                        ? [.. x.Select(at => (1 + 0.02 * sign) * spline.Interpolate(at - sign))]
                        : [];
            }));
        Assert.All(Enumerable.Zip(Channels($"{real} --out {_scratch["c.fits"]}"), Channels(changed)), pair =>
        {
            Expect.Near(0.02, pair.Second.Number("gain") - pair.First.Number("gain"), 0.002);
            Expect.Near(1, pair.Second.Number("squint_arcsec") - pair.First.Number("squint_arcsec"), 0.1);
        });

        var eleven = before.IndexOf(before.MinBy(channel => Math.Abs(channel.Frequency.Gigahertz - 11))!);
        Expect.Near(1, ScanFile.Read(_scratch["c.fits"]).Run().Value().Channels[eleven].V.Max() / before[eleven].V.Max(), 0.05);
        ReadsAsTheArchive(_scratch["c.fits"], "(84, 2, 3000) 3.09375 2017-09-03 09:12:57.330000");
    }

    private static JsonElement[] Channels(string line) =>
        [.. Tool.Json($"scan {line}").GetProperty("scans")[0].GetProperty("channels").EnumerateArray()];

    // What RATANSunPy's client asks of a file: these keywords, the first extension's FREQ, and a date with slashes.
    private static void ReadsAsTheArchive(string path, string expected)
    {
        Outside.FitsVerify(path);
        Assert.Equal(expected, Outside.Python(
            """
            import sys, datetime
            from astropy.io import fits
            f = fits.open(sys.argv[1])
            f.verify('exception')
            h = f[0].header
            assert all(isinstance(h[k], float) for k in 'CDELT1 CRPIX1 SOLAR_R SOLAR_B SOLAR_P SOL_DEC AZIMUTH'.split())
            print(f[0].data.shape, f[1].data['FREQ'][0], datetime.datetime.strptime(h['DATE-OBS'] + h['TIME-OBS'], '%Y/%m/%d%H:%M:%S.%f'))
            """,
            path));
    }
}
