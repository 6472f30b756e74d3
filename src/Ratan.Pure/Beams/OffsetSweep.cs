using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>The direction in which the feed is moved.</summary>
public enum OffsetAxis
{
    /// <summary>Toward +x.</summary>
    Transverse,

    /// <summary>Toward the panels.</summary>
    Longitudinal,
}

/// <summary>The beam with the feed moved by an offset.</summary>
/// <param name="Offset">How far, beyond any offset that the illumination had.</param>
/// <param name="Gain">The peak's power over the unmoved feed's, counting the light lost at the secondary's edges.</param>
/// <param name="Summary">The beam's place and widths.</param>
public sealed record OffsetPoint(Length Offset, double Gain, BeamSummary Summary);

/// <summary>What moving the feed costs: use 8 in the conclusion of Beam.</summary>
public sealed class OffsetSweep
{
    private readonly Func<Length, Fin<Beam>> _beam;
    private readonly Length _wavelength;
    private readonly double _reference;

    private OffsetSweep(Func<Length, Fin<Beam>> beam, Beam unmoved) =>
        (_beam, _wavelength, _reference) = (beam, unmoved.Wavelength, Power(unmoved, BeamSummary.Of(unmoved)));

    /// <summary>The sweep of a setting's feed along an axis.</summary>
    public static Fin<OffsetSweep> Of(Setting setting, Illumination illumination, Length wavelength, OffsetAxis axis)
    {
        return Moved(default).Map(unmoved => new OffsetSweep(Moved, unmoved));

        Fin<Beam> Moved(Length by) => Beam.Of(
            setting,
            axis == OffsetAxis.Transverse
                ? illumination with { TransverseOffset = illumination.TransverseOffset + by }
                : illumination with { LongitudinalOffset = illumination.LongitudinalOffset + by },
            wavelength);
    }

    /// <summary>The beam at one offset.</summary>
    public Fin<OffsetPoint> At(Length offset) => _beam(offset).Map(beam =>
    {
        var summary = BeamSummary.Of(beam);
        return new OffsetPoint(offset, Power(beam, summary) / _reference, summary);
    });

    /// <summary>
    /// The positive offset at which the gain has first fallen by a fraction; none if the feed can go no farther before that.
    /// </summary>
    public Option<Length> LargestOffset(double loss)
    {
        for (
            double near = 0, far = _wavelength.Metres / 8;
            loss is > 0 and < 1 && Excess(far) is var excess && !double.IsNaN(excess);
            (near, far) = (far, 1.3 * far))
        {
            if (excess < 0)
            {
                return Root.Between(Excess, near, far, 1e-7 * Math.Min(far, 1)) is >= 0 and var root
                    ? Length.FromMetres(root)
                    : Option<Length>.None;
            }
        }

        return Option<Length>.None;

        double Excess(double metres) => At(Length.FromMetres(metres)).Map(point => point.Gain - (1 - loss)).IfFail(double.NaN);
    }

    private static double Power(Beam beam, BeamSummary summary) => summary.Peak * Math.Pow(beam.Aperture.InPhaseSum, 2);
}
