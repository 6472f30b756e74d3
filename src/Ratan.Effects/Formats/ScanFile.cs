using System.Globalization;
using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Pure;
using Ratan.Pure.Measurement.Solar;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>
/// A solar scan in the layout of RATAN-600's archive: samples, two planes and frequencies, with the table Scan_params.
/// </summary>
public sealed class ScanFile
{
    /// <summary>The most samples in a channel.</summary>
    public const int MaxSamples = 200_000;

    private readonly ImmutableArray<FitsUnit> _units;

    private ScanFile(ImmutableArray<FitsUnit> units, ImmutableArray<ScanChannel> channels) =>
        (_units, Channels) = (units, channels);

    /// <summary>The channels, as I and V whichever the file holds.</summary>
    public ImmutableArray<ScanChannel> Channels { get; }

    /// <summary>SOLAR_R, where the header has it.</summary>
    public Option<Angle> SolarRadius =>
        Header.Number("SOLAR_R") is > 0 and <= 7200 and { } arcseconds ? Angle.FromArcseconds(arcseconds) : Option<Angle>.None;

    /// <summary>ALTITUDE, the Sun's elevation, where the header has it.</summary>
    public Option<Angle> Elevation =>
        Header.Number("ALTITUDE") is >= 0 and <= 90 and { } degrees ? Angle.FromDegrees(degrees) : Option<Angle>.None;

    private FitsHeader Header => _units[0].Header;

    /// <summary>Reads a scan as it is.</summary>
    public static Eff<ScanFile> Read(string path) => FitsReader.Read(path, Parse);

    /// <summary>
    /// The scan with its channels corrected, in the same layout and with the same planes. The quiet Sun and the fits follow in
    /// extensions; with <paramref name="lessQuietSun"/> it is taken out of I as well.
    /// </summary>
    public OutputFile ToFits(string path, IReadOnlyList<ChannelReduction> reductions, bool lessQuietSun = false) =>
        OutputFile.Of(path, stream =>
        {
            var (samples, isHands) = (Channels[0].I.Length, IsHands(Header));
            double[][] quiet =
            [
                .. reductions.Select(r =>
                    r.QuietSun.Map(sun => sun.Model.ToArray()).IfNone(() => [.. Enumerable.Repeat(double.NaN, samples)])),
            ];
            var values = ((ImmutableArray<double>)_units[0].Pixels()).ToArray();
            foreach (var (k, reduction) in reductions.Index().Where(channel => channel.Item.State != ChannelState.Dead))
            {
                // A sample that has lost one of its two values keeps the other as it was.
                foreach (var n in Enumerable.Range(0, samples).Where(reduction.Corrected.IsGood))
                {
                    var (i, v) = (reduction.Corrected.I[n] - (lessQuietSun ? quiet[k][n] : 0), reduction.Corrected.V[n]);
                    (values[2 * k * samples + n], values[(2 * k + 1) * samples + n]) = isHands ? (i + v, i - v) : (i, v);
                }
            }

            var precision = Header.Number("BITPIX") == -64 ? Precision.Bits64 : Precision.Bits32;
            FitsWriter.WriteImage(stream, _units[0].Axes, values, Cards(lessQuietSun), precision);
            foreach (var extension in _units.Skip(1).Where(unit => unit.Name is not ("QUIET_SUN" or "LEAKAGE")))
            {
                FitsWriter.WriteCopy(stream, extension);
            }

            FitsWriter.WriteImage(
                stream,
                [samples, quiet.Length],
                [.. quiet.SelectMany(model => model)],
                [new("EXTNAME", "QUIET_SUN", "fitted I of a uniform disc")],
                precision);
            FitsColumn Fitted(string name, string unit, Func<Leakage, double> value) =>
                new(name, unit, [.. reductions.Select(r => r.Leakage.Map(value).IfNone(double.NaN))]);
            FitsWriter.WriteTable(
                stream,
                "LEAKAGE",
                [
                    new("FREQ", "GHz", [.. Channels.Select(channel => channel.Frequency.Gigahertz)]),
                    Fitted("GAIN", "", fit => fit.Gain.Value),
                    Fitted("GAIN_ERR", "", fit => fit.Gain.Error),
                    Fitted("SQUINT", "arcsec", fit => fit.SquintArcseconds.Value),
                    Fitted("SQUINT_ERR", "arcsec", fit => fit.SquintArcseconds.Error),
                    Fitted("OFFSET", "", fit => fit.Offset.Value),
                    new("STATE", "", [.. reductions.Select(r => (double)r.State)]),
                ]);
        });

    private static bool IsHands(FitsHeader header) => header.Number("FLAG_IV") == 1 || header.IsTrue("FLAG_IV");

    private static Fin<ScanFile> Parse(ImmutableArray<FitsUnit> units)
    {
        var (image, header) = (units[0], units[0].Header);
        if (
            !image.IsImage
            || image.Axes is not [var samples and <= MaxSamples, 2, ..]
            || image.Axes.Skip(3).Any(length => length != 1))
        {
            return Fault.Of(
                $"it is not a RATAN-600 scan: its array is {(image.Axes.IsEmpty ? "empty" : string.Join('x', image.Axes))}, "
                    + $"not samples (up to {MaxSamples}) x 2 x frequencies");
        }

        var count = image.Axes.Length > 2 ? image.Axes[2] : 1;
        var frequencies = units
            .Select(unit => unit.Column("FREQ"))
            .FirstOrDefault(column => column.IsSucc, Fault.Of("it has no table with the column FREQ"));
        var faults = Fault.Gather(
            frequencies.ErrorOrNull(),
            Fault.Unless(
                frequencies.ForAll(column => column.Length == count),
                $"its table has {frequencies.Map(column => column.Length).IfFail(0)} frequencies for {count} channels"),
            Fault.Unless(count <= Quantity.MaxListLength, $"it has {count} channels; the limit is {Quantity.MaxListLength}"),
            Fault.Unless(
                header.Number("CRPIX1") is not null && header.Number("CDELT1") is not (null or 0),
                "it needs CRPIX1 and CDELT1, to place its samples on the Sun"),
            Fault.Unless(
                header.Number("FLAG_IV") is null or 0 or 1,
                $"its FLAG_IV is {header.Number("FLAG_IV")}; it must be 0 for I and V, or 1 for R and L"));
        return faults
            ?? frequencies.Bind(gigahertz =>
                image
                    .Pixels()
                    .Map(values =>
                    {
                        var (step, isHands) = (Angle.FromArcseconds(header.Number("CDELT1")!.Value), IsHands(header));
                        return new ScanFile(
                            units,
                            [
                                .. gigahertz.Select(
                                    (frequency, k) =>
                                    {
                                        var (first, second) = (
                                            values.Slice(2 * k * samples, samples),
                                            values.Slice((2 * k + 1) * samples, samples));
                                        return new ScanChannel(
                                            Frequency.FromGigahertz(frequency),
                                            (1 - header.Number("CRPIX1")!.Value) * step,
                                            step,
                                            isHands ? [.. first.Select((r, n) => (r + second[n]) / 2)] : first,
                                            isHands ? [.. first.Select((r, n) => (r - second[n]) / 2)] : second);
                                    }),
                            ]);
                    }));
    }

    // The standard forbids the archive's DATE-OBS, 2017/09/03, and RATANSunPy parses no other. As a HIERARCH card it is valid,
    // and astropy still gives it by that name; DATE-BEG has the standard form.
    private FitsCard[] Cards(bool lessQuietSun)
    {
        var date = Header.Text("DATE-OBS");
        var isDated =
            DateTime.TryParse($"{date} {Header.Text("TIME-OBS")}", CultureInfo.InvariantCulture, out var start)
            && date is [_, _, _, _, '/', ..];
        FitsCard[] added =
        [
            .. RunRecord.Mark("scan"), new("LESSQSUN", lessQuietSun, "whether QUIET_SUN is taken out of I"),
            .. isDated
                ? [new("DATE-BEG", start.ToString("yyyy-MM-ddTHH:mm:ss.fff", CultureInfo.InvariantCulture))]
                : Array.Empty<FitsCard>(),
            .. new FitsAxis("XOFFSET", "arcsec", Header.Number("CRPIX1")!.Value, 0, Header.Number("CDELT1")!.Value).Cards(
                1,
                "along the scan"),
            .. Enumerable
                .Range(2, _units[0].Axes.Length - 1)
                .SelectMany(n =>
                    new FitsAxis(n == 2 ? "PLANE" : "CHANNEL", "", 1, 1, 1).Cards(n, n == 2 ? "see FLAG_IV" : "see FREQ")),
        ];
        var kept = Header
            .Descriptive()
            .Where(card => card.IsCommentary || (card.Value is not null && !added.Any(own => own.Keyword == card.Keyword)))
            .DistinctBy(card => card.IsCommentary ? new object() : card.Keyword)
            .Select(card =>
                card with
                {
                    IsHierarch =
                        card.IsHierarch
                        || (
                            card is { Keyword: ['D', 'A', 'T', 'E', ..], Value: string text } && text is not [_, _, _, _, '-', ..]
                        ),
                });
        return [.. kept, .. added, new("HISTORY", null, "Ratan: R and L realigned and their gains made equal; see LEAKAGE.")];
    }
}
