using Ratan.Effects.Fits;
using Ratan.Effects.Formats;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Comparison;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Effects.Exchange;

/// <summary>
/// Reads Mueller beams from FITS images: Ratan's layout, a power image, or the response of I, Q, U, V or XX and YY.
/// </summary>
internal static class BeamImage
{
    public static Fin<BeamFile> Read(FitsUnit image, ImmutableArray<FitsUnit> units, BeamFileHints hints)
    {
        var header = image.Header;
        var faults = Fault.Gather(
            Fault.Unless(
                !(header.Number("RATANVER") > RunRecord.Version),
                $"its RATANVER is {header.Number("RATANVER")}, and this Ratan reads up to {RunRecord.Version}; use a newer Ratan"
            ),
            Fault.Unless(header.Text("RATANFMT") is "" or MuellerFits.Kind, $"it holds a {header.Text("RATANFMT")}, not a beam"));
        var isEquatorial = new ImageAxes(image).IsEquatorial;
        return faults
            ?? units
                .Where(unit => unit == image || (unit.Name == "BEAM" && unit.IsImage))
                .Select(cube => Planes(cube, units, hints))
                .Collect()
                .Map(cubes => new BeamFile([.. cubes.SelectMany(planes => planes)])
                {
                    Frame = isEquatorial
                        ? Frame.Equatorial
                        : header.Text("FRAME") switch
                        {
                            "sky" => Frame.Sky,
                            "horizontal" => Frame.Horizontal,
                            _ => Option<Frame>.None,
                        },
                    ParallacticAngle = Angle.FromDegrees(isEquatorial ? header.Number("PARANGLE") ?? 0 : 0),
                });
    }

    /// <summary>An image's pixels as directions. An axis named −X or −L runs against x.</summary>
    public static Fin<ImmutableArray<SkyOffset>> Directions(ImageAxes axes, BeamFileHints hints) =>
        BeamSamples.SizeFault((long)axes.Length(axes.X) * axes.Length(axes.Y))
        ?? axes.Pixels(hints.Step)
            .Map(pixels =>
            {
                var (turn, flipX, flipY) = (
                    pixels.Rotation,
                    axes[axes.X].Type is ['-', ..] ? -1 : 1,
                    axes[axes.Y].Type is ['-', ..] ? -1 : 1);
                return ImmutableArray.CreateRange(BeamSamples.DirectionsOf(pixels.Grid), at => new SkyOffset(
                    flipX * (turn.Cos * at.X - turn.Sin * at.Y),
                    flipY * (turn.Sin * at.X + turn.Cos * at.Y)));
            });

    /// <summary>Where a pixel, counted with x fastest, is stored within its plane.</summary>
    public static Func<int, int> Place(ImageAxes axes)
    {
        var (columns, across, up) = (axes.Length(axes.X), axes.Stride(axes.X), axes.Stride(axes.Y));
        return pixel => pixel % columns * across + pixel / columns * up;
    }

    /// <summary>A channel's wavelength, where the file gives them.</summary>
    public static Option<Length> WavelengthOf(ImmutableArray<Length> all, int channel) =>
        all.IsEmpty ? Option<Length>.None : all[channel];

    /// <summary>The channels of an image whose pixels are in the given directions.</summary>
    public static Fin<BeamPlane[]> Planes(
        FitsUnit image, ImageAxes axes, ImmutableArray<SkyOffset> directions, ImmutableArray<FitsUnit> units, BeamFileHints hints)
    {
        var header = image.Header;
        var along = axes.Find("MUELLER") is >= 0 and var named ? named
            : axes.Stokes >= 0 ? axes.Stokes : axes.Others().Where(axis => axes.Length(axis) == 16).DefaultIfEmpty(-1).First();
        var faults = Fault.Unless(
            axes.X >= 0 && axes.Others().All(axis => axis == along || axes.Length(axis) == 1 || axes[axis].Type == "COMPLEX"),
            $"its axes are {string.Join('x', image.Axes)}, and not all are understood; a beam has x and y, "
                + $"and may have axes of the CTYPE FREQ and MUELLER or STOKES");
        var basis = header.Text("BASIS").Length > 0 ? Basis.Parse(header.Text("BASIS"))
            : (header.Number("BASGAMMA") ?? header.Number("BASPSI")) is null && !IsStokes(header, axes, along) ? hints.Basis
            : Basis.FromDegrees(header.Number("BASGAMMA") ?? 0, header.Number("BASPSI") ?? 0);
        var (wavelengths, place) = (axes.Wavelengths(units), Place(axes));
        var elevation = header.Number("ELEVATIO") is { } degrees ? Angle.FromDegrees(degrees) : Option<Angle>.None;
        return faults
            ?? (
                from sums in Sums(header, axes, along)
                from own in basis
                from values in image.Pixels()
                select Enumerable
                    .Range(0, axes.Length(axes.Spectral))
                    .Select(channel => new BeamPlane(WavelengthOf(wavelengths, channel), elevation, () =>
                    {
                        var (start, stride) = (channel * axes.Stride(axes.Spectral), axes.Stride(along));
                        return BeamFile.InConvention(
                            directions,
                            own,
                            [.. sums.Select(sum => sum.Element)],
                            hints,
                            (plane, pixel) =>
                            {
                                var (at, (_, first, second, sign)) = (start + place(pixel), sums[plane]);
                                return (values[at + first * stride] + sign * values[at + second * stride]) / 2;
                            });
                    }))
                    .ToArray());
    }

    private static Fin<BeamPlane[]> Planes(FitsUnit image, ImmutableArray<FitsUnit> units, BeamFileHints hints) =>
        new ImageAxes(image) is var axes
            ? Directions(axes, hints).Bind(directions => Planes(image, axes, directions, units, hints))
            : default;

    private static bool IsStokes(FitsHeader header, ImageAxes axes, int along) =>
        axes[along].Type == "STOKES"
        || (axes.Length(along) == 4 && axes[along].Type.Length == 0 && header.Text("ELEMENTS").Length == 0);

    // Each element is half the sum, or half the difference, of two planes, which may be the same.
    private static Fin<(Element Element, int First, int Second, int Sign)[]> Sums(FitsHeader header, ImageAxes axes, int along)
    {
        var count = axes.Length(along);
        if (IsStokes(header, axes, along))
        {
            var codes = Enumerable
                .Range(0, Math.Min(count, 16))
                .Select(i => header.Number($"CRVAL{along + 1}") is null or 0 ? i + 1 : (int)Math.Round(axes[along][i]))
                .ToList();
            var (first, second) = codes.Contains(-5)
                ? (codes.IndexOf(-5), codes.IndexOf(-6))
                : (codes.IndexOf(-1), codes.IndexOf(-2));
            return codes.TrueForAll(code => code is >= 1 and <= 4)
                    ? codes.Select((code, i) => ((Element)(10 * code + 1), i, i, 1)).ToArray()
                : first >= 0 && second >= 0
                    ? new[]
                    {
                        (Element.M11, first, second, 1),
                        (codes.Contains(-5) ? Element.M21 : Element.M41, first, second, -1),
                    }
                : Fault.Of(
                    $"its STOKES axis holds the codes {string.Join(", ", codes)}; it needs some of I, Q, U and V (1 to 4), "
                        + $"XX and YY, or RR and LL");
        }

        var names = header.Text("ELEMENTS");
        var listed =
            names.Length > 0 ? ValueFile.ParseElements(names)
            : count == 16 ? MapRequest.AllElements
            : ImmutableArray.Create(Element.M11);
        return listed.Bind<(Element, int, int, int)[]>(elements => elements.Length == count
            ? elements.Select((element, i) => (element, i, i, 1)).ToArray()
            : Fault.Of($"it has {count} planes of Mueller elements; name them, as in ELEMENTS = '11,41'"));
    }
}
