using Ratan.Cli.Flags;
using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Effects.Formats;
using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Cli.Commands;

/// <summary>An image for each wavelength, made on demand a few at a time, so that a long series need not fit in memory.</summary>
internal sealed class ImageSeries(
    BeamInputs beams,
    Grid input,
    Grid grid,
    IProgress<double> progress,
    Func<int, Fin<StokesImage>> make)
{
    private readonly int _batch = Math.Clamp((1 << 19) / input.Pixels, 1, beams.Execution.Threads);
    private readonly double[]?[] _peaks = new double[beams.Wavelengths.Length][];
    private (int First, Fin<StokesImage>[] Images) _held = (0, []);

    /// <summary>A channel's image.</summary>
    public Fin<StokesImage> this[int channel]
    {
        get
        {
            if (channel < _held.First || channel >= _held.First + _held.Images.Length)
            {
                _held = (channel, []);
                _held.Images = beams.Execution.Select(Math.Min(_batch, _peaks.Length - channel), i => make(channel + i));
                progress.Report((channel + _held.Images.Length) / (double)_peaks.Length);
            }

            var image = _held.Images[channel - _held.First];
            _peaks[channel] ??= image.IsSucc ? Peaks((StokesImage)image) : null;
            return image;
        }
    }

    /// <summary>The greatest |I|, |Q|, |U| and |V| of an image.</summary>
    public static double[] Peaks(StokesImage image) => [.. Enumerable.Range(1, 4).Select(image.Peak)];

    /// <summary>Those of a channel that has been made.</summary>
    public double[] PeaksOf(int channel) => _peaks[channel]!;

    /// <summary>Makes the channels that no file has needed.</summary>
    public Fin<Unit> Complete() =>
        Fault.Check(
            Unit.Default,
            Enumerable
                .Range(0, _peaks.Length)
                .Select(i => _peaks[i] is null ? this[i].ErrorOrNull() : null)
                .FirstOrDefault(fault => fault is not null));

    /// <summary>The series as a file; a picture shows the first channel, and any further panels.</summary>
    public OutputFile File(OutputPath path, string kind, FitsCard[] cards, Func<IEnumerable<Chart>>? more = null) =>
        path.Format switch
        {
            Format.Fits => new(path.Path, stream =>
                StokesFits.Write(stream, kind, cards, beams.Observations[0], beams.Wavelengths, i => this[i])),
            Format.Csv => new(path.Path, WriteTable),
            _ => path.Picture(() =>
                this[0]
                    .Map(image => new Figure(
                        BeamInputs.Caption(beams.Observations[0], beams.Wavelengths[0]),
                        more is null ? 2 : 3,
                        [.. Enumerable.Range(1, image.Planes).Select(i => Panel(image, i)), .. more?.Invoke() ?? []]))),
        };

    private Chart Panel(StokesImage image, int parameter)
    {
        var (name, peak) = ($"{"IQUV"[parameter - 1]}", image.Peak(1));
        var values = Array.ConvertAll(image[parameter].ToArray(), value => Math.Abs(value) < 1e-10 * peak ? 0 : value);
        var frame = image.Rotation == default ? beams.Observations[0].Frame : Frame.Sky;
        Chart map = BeamFigures.Chart(name, grid, values, frame) with { Floor = 1e-3 * peak };
        return grid.Rows > 1
            ? map
            : new LineChart(
                name,
                "x (arcsec)",
                "",
                [new("", [.. grid.Xs(0, grid.Columns).Select(x => Angle.FromRadians(x).Arcseconds)], values)]);
    }

    private Fin<Unit> WriteTable(Stream stream)
    {
        using var writer = Csv.Open(stream, ["x_arcsec", "y_arcsec", "wavelength_m", "i", "q", "u", "v"]);
        return Fault.Check(Unit.Default, Enumerable.Range(0, _peaks.Length).Select(channel => this[channel].Map(image =>
        {
            for (var pixel = 0; pixel < grid.Pixels; pixel++)
            {
                var (x, y) = grid[pixel % grid.Columns, pixel / grid.Columns];
                double[] cells =
                [
                    Math.Round(x.Arcseconds, 9), Math.Round(y.Arcseconds, 9), Digits.Echo(beams.Wavelengths[channel].Metres),
                    .. Enumerable.Range(1, 4).Select(i => i > image.Planes ? double.NaN : image[i][pixel]),
                ];
                writer.WriteLine(string.Join(',', cells.Select(cell => Csv.Cell(cell))));
            }

            return Unit.Default;
        }).ErrorOrNull()).FirstOrDefault(fault => fault is not null));
    }
}
