using Ratan.Pure.Antenna;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>What a beam's offsets and Stokes parameters refer to.</summary>
public enum Frame
{
    /// <summary>Direction cosines toward greater azimuth and toward the zenith, with Q along x.</summary>
    Sky,

    /// <summary>The offsets of <see cref="HorizontalFrame"/> in maps; the beam itself is that of <see cref="Sky"/>.</summary>
    Horizontal,

    /// <summary>Direction cosines toward the east and the north, with the IAU's Stokes parameters.</summary>
    Equatorial,
}

/// <summary>
/// A lit setting in a frame: it has a beam at each wavelength. An aperture that does not depend on the wavelength is built once.
/// </summary>
public sealed class Observation
{
    private readonly Aperture? _achromatic;

    private Observation(Setting setting, Illumination illumination, Frame frame, Angle turn, Aperture? achromatic)
    {
        (Setting, Illumination, Frame, PositionAngle) = (setting, illumination, frame, turn);
        _achromatic = achromatic is null ? null : InFrame(achromatic);
    }

    /// <summary>The main mirror.</summary>
    public Setting Setting { get; }

    /// <summary>What lights it.</summary>
    public Illumination Illumination { get; }

    /// <summary>What offsets and Stokes parameters refer to.</summary>
    public Frame Frame { get; }

    /// <summary>The position angle of the zenith at the source, from north through east.</summary>
    public Angle ParallacticAngle =>
        Setting.Pointing.Telescope.Site.ParallacticAngle(Setting.Pointing.Azimuth, Setting.Pointing.Elevation);

    /// <summary>How far the antenna is further turned against the sky, from its x toward its y.</summary>
    public Angle PositionAngle { get; }

    /// <summary>
    /// The direction of the antenna's own x axis, along which it scans: from the frame's first offset toward its second.
    /// </summary>
    public Angle ScanDirection =>
        Frame == Frame.Equatorial ? Angle.FromDegrees(180) - ParallacticAngle - PositionAngle : PositionAngle;

    /// <summary>The observation, or every reason why the setting cannot be lit so.</summary>
    public static Fin<Observation> Of(
        Setting setting,
        Illumination illumination,
        Frame frame = Frame.Sky,
        Angle positionAngle = default) =>
        !double.IsFinite(positionAngle.Radians) ? Fault.Of($"the position angle is {positionAngle}; it must be finite")
        : frame == Frame.Horizontal && setting.Pointing.Elevation.Degrees > 89.999
            ? Fault.Of("offsets of azimuth and elevation are singular at the zenith; use the sky frame")
        : illumination.Model == Model.Diffraction
            ? Fault.Check(
                new Observation(setting, illumination, frame, positionAngle, null),
                RingAperture.Faults(setting, illumination))
        : Aperture
            .Of(setting, illumination, Length.FromMetres(1))
            .Map(aperture => new Observation(setting, illumination, frame, positionAngle, aperture));

    /// <summary>The beam at a wavelength.</summary>
    public Fin<Beam> BeamAt(Length wavelength) => _achromatic is not null
        ? Beam.Of(_achromatic, wavelength)
        : Aperture.Of(Setting, Illumination, wavelength).Bind(aperture => Beam.Of(InFrame(aperture), wavelength));

    /// <summary>The request for a map on a grid of this frame's offsets.</summary>
    public MapRequest MapOn(Grid grid) =>
        new(grid) { HorizontalAbout = Frame == Frame.Horizontal ? Setting.Pointing.Elevation : Option<Angle>.None };

    /// <summary>The beam's direction for offsets of this frame.</summary>
    public SkyOffset ToDirection(SkyOffset offset) =>
        Frame == Frame.Horizontal ? HorizontalFrame.ToSky(offset, Setting.Pointing.Elevation) : offset;

    /// <summary>This frame's offsets for a direction of the beam.</summary>
    public SkyOffset ToOffset(SkyOffset direction) =>
        Frame == Frame.Horizontal ? HorizontalFrame.FromSky(direction, Setting.Pointing.Elevation) : direction;

    /// <summary>
    /// The beam's direction toward a drifting star, so many seconds after it crossed x = 0 at a vertical offset.
    /// </summary>
    public SkyOffset Drift(Angle verticalOffset, double seconds)
    {
        var (pointing, q) = (Setting.Pointing, PositionAngle + (Frame == Frame.Equatorial ? ParallacticAngle : default));
        var (x, y) = pointing.Telescope.Site.Drift(pointing.Azimuth, pointing.Elevation, new(default, verticalOffset), seconds);
        return new((Frame == Frame.Equatorial ? -1 : 1) * (q.Cos * x - q.Sin * y), q.Sin * x + q.Cos * y);
    }

    private Aperture InFrame(Aperture aperture) =>
        Frame == Frame.Equatorial ? aperture.ToEquatorial(ParallacticAngle + PositionAngle)
        : PositionAngle == default ? aperture
        : aperture.Rotated(PositionAngle);
}
