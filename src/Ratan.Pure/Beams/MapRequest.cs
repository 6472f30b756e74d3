using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>How a map is computed.</summary>
public enum Engine
{
    /// <summary>By interpolation and vector instructions, within 1e-9 of the reference's peak.</summary>
    Fast,

    /// <summary>By the plain sum at each pixel.</summary>
    Reference,
}

/// <summary>A Mueller element; its value is its usual name, the row and then the column.</summary>
public enum Element
{
    /// <summary>I from I.</summary>
    M11 = 11,

    /// <summary>I from Q.</summary>
    M12,

    /// <summary>I from U.</summary>
    M13,

    /// <summary>I from V.</summary>
    M14,

    /// <summary>Q from I.</summary>
    M21 = 21,

    /// <summary>Q from Q.</summary>
    M22,

    /// <summary>Q from U.</summary>
    M23,

    /// <summary>Q from V.</summary>
    M24,

    /// <summary>U from I.</summary>
    M31 = 31,

    /// <summary>U from Q.</summary>
    M32,

    /// <summary>U from U.</summary>
    M33,

    /// <summary>U from V.</summary>
    M34,

    /// <summary>V from I.</summary>
    M41 = 41,

    /// <summary>V from Q.</summary>
    M42,

    /// <summary>V from U.</summary>
    M43,

    /// <summary>V from V.</summary>
    M44,
}

/// <summary>Reads matrices by the names of their elements.</summary>
internal static class ElementAccess
{
    /// <summary>A matrix's value at an element's row and column.</summary>
    public static double At(this in Matrix4 matrix, Element element) => matrix[(int)element / 10, (int)element % 10];
}

/// <summary>What map of a beam is wanted.</summary>
/// <param name="Grid">Where.</param>
public sealed record MapRequest(Grid Grid)
{
    /// <summary>All sixteen elements, row by row.</summary>
    public static ImmutableArray<Element> AllElements { get; } =
    [.. Enumerable.Range(0, 16).Select(i => (Element)(10 * (i / 4) + i % 4 + 11))];

    /// <summary>The basis of both input and output.</summary>
    public Basis Basis { get; init; }

    /// <summary>The Mueller elements, in the order wanted.</summary>
    public ImmutableArray<Element> Elements { get; init; } = AllElements;

    /// <summary>How to compute it.</summary>
    public Engine Engine { get; init; }

    /// <summary>Where given, the grid holds the offsets of <see cref="HorizontalFrame"/> about this elevation.</summary>
    public Option<Angle> HorizontalAbout { get; init; }

    /// <summary>The direction that offsets of the grid's kind name.</summary>
    public SkyOffset Direction(SkyOffset offset) =>
        HorizontalAbout.IsSome ? HorizontalFrame.ToSky(offset, (Angle)HorizontalAbout) : offset;
}

/// <summary>Offsets of azimuth and elevation, Beam (7): a = a₀ + x/cos h, h = h₀ + y. They are singular at the zenith.</summary>
public static class HorizontalFrame
{
    /// <summary>The direction cosines of these offsets about an elevation.</summary>
    public static SkyOffset ToSky(SkyOffset offset, Angle elevation)
    {
        var h = elevation + offset.Y;
        var azimuth = offset.X / h.Cos;
        return SkyOffset.FromRadians(
            h.Cos * azimuth.Sin,
            offset.Y.Sin + 2 * elevation.Sin * h.Cos * Math.Pow((azimuth / 2).Sin, 2));
    }

    /// <summary>These offsets of a direction.</summary>
    public static SkyOffset FromSky(SkyOffset direction, Angle elevation)
    {
        var (l, m) = (direction.X.Radians, direction.Y.Radians);
        var n = 1 + Beam.Sag(l, m);
        var (forward, up) = (n * elevation.Cos - m * elevation.Sin, n * elevation.Sin + m * elevation.Cos);
        var level = double.Hypot(l, forward);
        return new(level * Angle.Atan2(l, forward), Angle.Atan2(up, level) - elevation);
    }
}
