using Ratan.Effects.Fits;
using Ratan.Effects.Text;
using Ratan.Pure.Beams;
using Ratan.Pure.Comparison;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Effects.Exchange;

/// <summary>One channel of a beam's file.</summary>
/// <param name="Wavelength">Where the file says.</param>
/// <param name="Elevation">Where the file says.</param>
/// <param name="Samples">Makes its samples, from the file's data in memory.</param>
public sealed record BeamPlane(Option<Length> Wavelength, Option<Angle> Elevation, Func<Fin<BeamSamples>> Samples);

/// <summary>What a beam's file may leave unsaid.</summary>
public sealed record BeamFileHints
{
    /// <summary>The size of an image's pixels, in place of its header's.</summary>
    public Option<SkyOffset> Step { get; init; }

    /// <summary>The convention of its values; by default Ratan's.</summary>
    public Option<Convention> Convention { get; init; }

    /// <summary>The basis of Mueller elements, where the file names none; by default the linear one.</summary>
    public Basis Basis { get; init; }
}

/// <summary>
/// A beam from any code: Ratan's FITS or CSV layout, eight Jones files, a pyuvdata beamfits, or a plain power image.
/// </summary>
/// <param name="Planes">Its channels, in the file's order.</param>
public sealed record BeamFile(ImmutableArray<BeamPlane> Planes)
{
    /// <summary>The frame, where the file says.</summary>
    public Option<Frame> Frame { get; init; }

    /// <summary>The angle by which an equatorial beam has been turned, where the file says; else zero.</summary>
    public Angle ParallacticAngle { get; init; }

    /// <summary>Reads a file. Eight Jones files are named by any one of them, or by what their names begin with.</summary>
    public static Eff<BeamFile> Read(string path, BeamFileHints? hints = null) =>
        JonesFiles.SetOf(path) is { } set ? JonesFiles.Read(set, hints ?? new())
        : FitsReader.IsFitsName(path) ? FitsReader.Read(path, units => units.FirstImage().Bind(image => BeamFits.Holds(image)
            ? BeamFits.Read(image, units, hints ?? new())
            : BeamImage.Read(image, units, hints ?? new())))
        : TextFile.Read(path, text => BeamTable.Parse(text, hints ?? new()), TextFile.MaxMapBytes);

    /// <summary>Samples of Mueller elements that are written in a convention, which only changes their signs.</summary>
    internal static Fin<BeamSamples> InConvention(
        ImmutableArray<SkyOffset> directions,
        Basis basis,
        ImmutableArray<Element> elements,
        BeamFileHints hints,
        Func<int, int, double> value)
    {
        var convention = hints.Convention.IfNone(default(Convention));
        var signs = convention.ImportMueller(Matrix4.Of((_, _) => 1));
        return basis != Basis.Linear && signs.Elements != Matrix4.Of((_, _) => 1)
            ? Pure.Fault.Of($"another code's convention is for I, Q, U and V, and the file is in the basis {basis}")
            : BeamSamples.Of(
                directions,
                [.. BeamSamples.Gather(directions.Length, elements, (plane, pixel) =>
                    signs.Elements.At(elements[plane]) * value(plane, pixel))],
                basis,
                elements);
    }
}
