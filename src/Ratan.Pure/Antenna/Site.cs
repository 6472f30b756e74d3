using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Antenna;

/// <summary>A place on the Earth, and the spherical astronomy that depends on it. Refraction is left out.</summary>
/// <param name="Latitude">North is positive.</param>
/// <param name="Longitude">East is positive.</param>
/// <param name="Altitude">Above sea level.</param>
public sealed record Site(Angle Latitude, Angle Longitude, Length Altitude)
{
    /// <summary>The Earth's turn against the stars, in radians a second.</summary>
    public const double SiderealRate = 7.2921159e-5;

    // Vectors have the components east, north, up.
    private Vector3 Pole => new(0, Latitude.Cos, Latitude.Sin);

    private Vector3 Equator => new(0, -Latitude.Sin, Latitude.Cos);

    /// <summary>
    /// The azimuth (0° to 360°, from north through east) and elevation of a declination and hour angle (west positive).
    /// </summary>
    public (Angle Azimuth, Angle Elevation) ToHorizontal(Angle declination, Angle hourAngle)
    {
        var s = declination.Sin * Pole + declination.Cos * (hourAngle.Cos * Equator - hourAngle.Sin * new Vector3(1, 0, 0));
        return (Angle.FromDegrees(180) + Angle.Atan2(-s.X, -s.Y), Angle.Atan2(s.Z, double.Hypot(s.X, s.Y)));
    }

    /// <summary>The declination and hour angle of an azimuth and elevation.</summary>
    public (Angle Declination, Angle HourAngle) ToEquatorial(Angle azimuth, Angle elevation)
    {
        var s = Axes(azimuth, elevation).Source;
        return (Angle.Atan2(s.Dot(Pole), double.Hypot(s.X, s.Dot(Equator))), Angle.Atan2(-s.X, s.Dot(Equator)));
    }

    /// <summary>
    /// The parallactic angle: the position angle, from north through east, of the sky's y axis. Arbitrary at the pole.
    /// </summary>
    public Angle ParallacticAngle(Angle azimuth, Angle elevation)
    {
        var (x, y, _) = Axes(azimuth, elevation);
        return Angle.Atan2(Pole.Dot(x), Pole.Dot(y));
    }

    /// <summary>Where a star stands against a fixed beam, so many seconds after it stood at <paramref name="start"/>.</summary>
    public SkyOffset Drift(Angle azimuth, Angle elevation, SkyOffset start, double seconds)
    {
        var (x, y, source) = Axes(azimuth, elevation);
        var (l, m) = (start.X.Radians, start.Y.Radians);
        var star = l * x + m * y + Math.Sqrt(1 - l * l - m * m) * source;
        var (sin, cos) = Math.SinCos(-SiderealRate * seconds);
        var moved = cos * star + sin * Pole.Cross(star) + (1 - cos) * Pole.Dot(star) * Pole;
        return SkyOffset.FromRadians(moved.Dot(x), moved.Dot(y));
    }

    /// <summary>The sky's x and y axes and the direction to the source.</summary>
    internal static (Vector3 X, Vector3 Y, Vector3 Source) Axes(Angle azimuth, Angle elevation) => (
        new(azimuth.Cos, -azimuth.Sin, 0),
        new(-elevation.Sin * azimuth.Sin, -elevation.Sin * azimuth.Cos, elevation.Cos),
        new(elevation.Cos * azimuth.Sin, elevation.Cos * azimuth.Cos, elevation.Sin));
}
