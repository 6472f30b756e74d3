using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Antenna;

/// <summary>
/// The wave that leaves the secondary mirror, against the horizontal angle ψ and the height z above the feed: Secondary (1)–(6).
/// A field is a matrix whose rows are the feed's x and y polarizations, and whose columns are the components along ψ and z.
/// </summary>
public sealed class CylindricalFront
{
    private readonly FeedPattern _feed;
    private readonly Illumination _light;
    private readonly double _tilt, _focal, _halfWidth, _bottom, _top, _flare;

    /// <summary>The front for a setting, whose outermost panel fixes the edges of a flared mirror.</summary>
    public CylindricalFront(Setting setting, Illumination illumination)
    {
        var telescope = setting.Pointing.Telescope;
        var (mirror, curve) = (telescope.Secondary, setting.Curve);
        (_light, _feed, _tilt) = (illumination, illumination.FeedOn(telescope), illumination.FeedTiltOn(telescope).Radians);
        (_focal, _halfWidth) = (mirror.FocalLength.Metres, mirror.Width.Metres / 2);
        _bottom = illumination.Secondary == SecondaryShape.Symmetric ? -mirror.Height.Metres / 2 : 0;
        _top = _bottom + mirror.Height.Metres;

        var edge = setting.SectorPanels / 2.0 * telescope.Ring.Pitch;
        var along = curve.Radius(edge) * edge.Cos - curve.Focus;
        _flare = along > 0 ? curve.Radius(edge) * edge.Sin / along : double.PositiveInfinity;
    }

    /// <summary>The height of the mirror's middle, which the panels' centres are taken to share (an assumption).</summary>
    public Length Middle => Length.FromMetres((_bottom + _top) / 2);

    /// <summary>
    /// The heights between which the front carries a field at ψ; none where the mirror's edge or the feed's leaves nothing.
    /// </summary>
    public Option<(Length Bottom, Length Top)> Extent(Angle psi)
    {
        // A ray meets the mirror at r·tan ψ along its axis from the feed, where r = f + z²/4f.
        var (slope, shift) = (Math.Abs(Math.Tan(psi.Radians)), Math.Sign(psi.Radians) * _light.TransverseOffset.Metres);
        var (near, far) = _light.Secondary == SecondaryShape.Flared ? FlaredReach(slope, shift) : RectangularReach(slope, shift);

        // The cone that holds the feed's field: cos ψ·cos(α − θ₀) ≥ cos(limit), with z = 2f·tan(α/2). Outside it all is NaN, and
        // dark.
        var open = Math.Acos(Math.Max(_feed.Limit.Cos / psi.Cos, -1));
        var (low, high) = open >= Math.PI ? (_bottom, _top) : (Height(_tilt - open), Height(_tilt + open));
        var bottom = Math.Max(Math.Max(_bottom, low), near > _focal ? Reach(near) : -Reach(far));
        var top = Math.Min(Math.Min(_top, high), Reach(far));
        return psi.Cos > 0 && bottom < top ? (Length.FromMetres(bottom), Length.FromMetres(top)) : Option<(Length, Length)>.None;

        double Reach(double r) => 2 * Math.Sqrt(_focal * (r - _focal));

        double Height(double alpha) => 2 * _focal * Math.Tan(Math.Clamp(alpha, -3, 3) / 2);
    }

    /// <summary>
    /// The field, whatever the edges: Secondary (4), which is (1) for an untilted feed. By the energy law its square is the power
    /// per radian of ψ and metre of z, where the feed's square is the power per steradian.
    /// </summary>
    public Matrix2 Field(Angle psi, Length height)
    {
        var (sinPsi, cosPsi) = Math.SinCos(psi.Radians);
        var half = height.Metres / (2 * _focal);
        var (sin, cos) = Math.SinCos(2 * Math.Atan(half) - _tilt);

        // (5): the ray in the feed's own axes. Then θ′ and φ′, and the angle from the θ′ direction to the front's ψ direction.
        var (across, up, axial) = (sinPsi, cosPsi * sin, cosPsi * cos);
        var off = Math.Sqrt(across * across + up * up);
        var (cosPhi, sinPhi) = off > 0 ? (across / off, up / off) : (1, 0);
        var (c, s) = (cosPhi * axial / cosPsi, sinPhi / cosPsi);

        // (2), (3) and (4).
        var (_, e, h) = _feed.At(Angle.Atan2(off, axial));
        var nearness = cosPsi / (1 + half * half);
        var gain = (_light.AmplitudeLaw == AmplitudeLaw.Energy ? Math.Sqrt(nearness) : nearness) / Math.Sqrt(_focal);
        (e, h) = (gain * e, gain * h);
        return new(
            cosPhi * e * c + sinPhi * h * s,
            cosPhi * e * s - sinPhi * h * c,
            sinPhi * e * c - cosPhi * h * s,
            sinPhi * e * s + cosPhi * h * c);
    }

    /// <summary>β: how far the field of a feed with equal E and H patterns is turned, from z toward ψ. Secondary (6).</summary>
    public Angle Rotation(Angle psi, Length height)
    {
        var fromAxis = 2 * Math.Atan(height.Metres / (2 * _focal)) - _tilt;
        var (axial, phi) = (psi.Cos * Math.Cos(fromAxis), Angle.Atan2(psi.Cos * Math.Sin(fromAxis), psi.Sin));
        return Angle.Atan2(phi.Sin * phi.Cos * (axial - 1), 1 + phi.Cos * phi.Cos * (axial - 1));
    }

    /// <summary>
    /// E(ψ) and β(ψ) of the vertical polarization's field, integrated over height: Secondary (9). Zero where it is dark.
    /// </summary>
    public (double Amplitude, Angle Rotation) Integrated(Angle psi)
    {
        var (bottom, top) = Extent(psi).IfNone(default((Length, Length)));
        var sum = new GaussRule(32).Over(bottom.Metres, top.Metres, pieces: top == bottom ? 0 : 2)
            .Aggregate(default(Matrix2), (total, point) => total + point.Weight * Field(psi, Length.FromMetres(point.Node)));
        return (double.Hypot(sum.M21.Real, sum.M22.Real), Angle.Atan2(sum.M21.Real, sum.M22.Real));
    }

    // The distances r at which the ray is between the sides. The feed itself is between them.
    private (double Near, double Far) RectangularReach(double slope, double shift) => (0, (_halfWidth - shift) / slope);

    // The sides are at ±r·flare: shift + r·slope must stay below the one, and above the other.
    private (double Near, double Far) FlaredReach(double slope, double shift) => slope < _flare
        ? (Math.Max(shift / (_flare - slope), -shift / (_flare + slope)), double.PositiveInfinity)
        : (0, -shift / (slope - _flare));
}
