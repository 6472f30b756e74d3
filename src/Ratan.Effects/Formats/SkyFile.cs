using Ratan.Effects.Fits;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>A FITS image of a sky or of a record, with its axes in any order.</summary>
public sealed class SkyFile
{
    private readonly ImageAxes _axes;
    private readonly FitsHeader _header;
    private readonly ImmutableArray<double> _values;
    private readonly int[] _parameters;
    private readonly bool _hasOwnPixels;

    private SkyFile(
        ImageAxes axes,
        FitsHeader header,
        ImmutableArray<double> values,
        int[] parameters,
        bool hasOwnPixels,
        Grid grid
    ) => (_axes, _header, _values, _parameters, _hasOwnPixels, Grid) = (axes, header, values, parameters, hasOwnPixels, grid);

    /// <summary>The pixels.</summary>
    public Grid Grid { get; }

    /// <summary>How far the image's axes are turned from those of its coordinates.</summary>
    public Angle Rotation { get; private init; }

    /// <summary>
    /// Equatorial, with the IAU's Stokes parameters, where its axes are right ascension and declination; else the sky's.
    /// </summary>
    public Frame Frame => _axes.IsEquatorial && _hasOwnPixels ? Frame.Equatorial : Frame.Sky;

    /// <summary>How many frequencies it holds.</summary>
    public int Channels => _axes.Length(_axes.Spectral);

    /// <summary>Their wavelengths; empty where the file does not say.</summary>
    public ImmutableArray<Length> Wavelengths { get; private init; }

    /// <summary>Reads a file. <paramref name="step"/> gives the pixels' size, where the header lacks it or is wrong.</summary>
    public static Eff<SkyFile> Read(string path, Option<SkyOffset> step = default) => FitsReader.Read(path, units => units
                .FirstImage()
                .Bind(image =>
                {
                    var axes = new ImageAxes(image);
                    var isNamed =
                        axes[axes.Stokes].Type.Length > 0 && image.Header.Number($"CRVAL{axes.Stokes + 1}") is not (null or 0);
                    var coordinate = axes[axes.Stokes] with { Pixel = image.Header.Number($"CRPIX{axes.Stokes + 1}") ?? 1 };
                    int[] parameters =
                    [
                        .. Enumerable
                            .Range(0, Math.Min(axes.Length(axes.Stokes), 5))
                            .Select(i => isNamed ? (int)Math.Round(coordinate[i]) : i + 1),
                    ];
                    var faults = Fault.Gather(
                        StokesImage.SizeFault(axes.Length(axes.X), axes.Length(axes.Y)),
                        Fault.Unless(
                            axes.X >= 0 && axes.Others().All(axis => axes.Length(axis) == 1),
                            $"its axes are {string.Join('x', image.Axes)}, and not all are understood; an image has x and y, "
                                + $"and may have axes of the CTYPE STOKES and FREQ"),
                        Fault.Unless(
                            parameters.All(code => code is >= 1 and <= 4)
                                && parameters.Contains(1)
                                && parameters.Distinct().Count() == parameters.Length,
                            $"its STOKES axis holds the codes {string.Join(", ", parameters)}; it needs I, with any of Q, "
                                + $"U and V (1 to 4), so convert correlations first"));
                    return faults
                        ?? (
                            from pixels in axes.Pixels(step)
                            from values in image.Pixels()
                            select new SkyFile(axes, image.Header, values, parameters, step.IsNone, pixels.Grid)
                            {
                                Rotation = pixels.Rotation,
                                Wavelengths = axes.Wavelengths(units),
                            });
                }));

    /// <summary>
    /// A channel's image, counted from 0; a file of one channel gives it for any. A Stokes parameter that the file lacks is zero.
    /// </summary>
    public StokesImage Channel(int index)
    {
        var (values, channel) = (new double[(_parameters.Length == 1 ? 1 : 4) * Grid.Pixels], Math.Clamp(index, 0, Channels - 1));
        foreach (var (plane, code) in _parameters.Index())
        {
            _axes.CopyPlane(
                _values.AsSpan(),
                plane * _axes.Stride(_axes.Stokes) + channel * _axes.Stride(_axes.Spectral),
                values.AsSpan((code - 1) * Grid.Pixels));
        }

        return (StokesImage)StokesImage.Of(Grid, values, Rotation);
    }

    /// <summary>
    /// The cards that give an image on the same pixels the same coordinates, with x and y as its first two axes.
    /// </summary>
    internal FitsCard[] Coordinates()
    {
        if (!_hasOwnPixels || _axes.Y < 0)
        {
            return MuellerFits.OffsetAxes(Grid, Frame.Sky);
        }

        int[] own = [_axes.X + 1, _axes.Y + 1];
        double Step(int i) =>
            Rotation == default
                ? _axes[own[i] - 1].Step
                : double.Hypot(FitsAxis.Matrix(_header, own[i], own[0]), FitsAxis.Matrix(_header, own[i], own[1]));
        return
        [
            .. Enumerable.Range(0, 2).SelectMany(i => (_axes[own[i] - 1] is var axis
                ? axis with
                {
                    Type = axis.Type.Length > 0 ? axis.Type : i == 0 ? "XOFFSET" : "YOFFSET",
                    Unit = axis.Unit.Length > 0 ? axis.Unit : "deg",
                    Pixel = _header.Number($"CRPIX{own[i]}") ?? _axes.Length(own[i] - 1) / 2 + 1,
                    Step = Step(i),
                }
                : axis).Cards(i + 1, "as in the input")),
            .. Enumerable
                .Range(0, Rotation == default ? 0 : 4)
                .Select(k => new FitsCard(
                    $"PC{k / 2 + 1}_{k % 2 + 1}",
                    FitsAxis.Matrix(_header, own[k / 2], own[k % 2]) / Step(k / 2))),
            .. _header
                .Cards.Where(card =>
                    card
                        is { Keyword: "RADESYS" or "OBJECT", Value: string }
                            or { Keyword: "EQUINOX" or "LONPOLE" or "LATPOLE", Value: double or long })
                .DistinctBy(card => card.Keyword),
        ];
    }
}
