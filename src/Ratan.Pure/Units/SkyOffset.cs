namespace Ratan.Pure.Units;

/// <summary>
/// A direction as two direction cosines about the pointing direction (the SIN projection), each written as an angle:
/// <paramref name="X"/> toward greater azimuth, <paramref name="Y"/> toward the zenith. The default is on axis.
/// </summary>
/// <param name="X">To the right as one faces the source.</param>
/// <param name="Y">Toward the zenith.</param>
public readonly record struct SkyOffset(Angle X, Angle Y)
{
    /// <summary>Whether the offsets name a direction: x² + y² ≤ 1.</summary>
    public bool IsOnSky => X.Radians * X.Radians + Y.Radians * Y.Radians <= 1;

    /// <summary>Offsets given in seconds of arc.</summary>
    public static SkyOffset FromArcseconds(double x, double y) => new(Angle.FromArcseconds(x), Angle.FromArcseconds(y));

    /// <summary>Offsets given as plain direction cosines.</summary>
    public static SkyOffset FromRadians(double x, double y) => new(Angle.FromRadians(x), Angle.FromRadians(y));
}
