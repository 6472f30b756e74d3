using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Units;

namespace Ratan.Pure.Comparison;

/// <summary>
/// A less symmetric beam of RATAN-600, on which causes that another beam cannot tell apart give different maps.
/// </summary>
/// <param name="Elevation">The elevation of one sector.</param>
/// <param name="Wavelength">λ.</param>
/// <param name="Illumination">The feed and its offsets.</param>
/// <param name="Groups">How many groups the causes fall into there; as many as the causes, if it tells all apart.</param>
public sealed record TellingSetting(Angle Elevation, Length Wavelength, Illumination Illumination, int Groups)
{
    // Far above any code's numerical error.
    private const double Plain = 1e-3;

    /// <summary>
    /// The simplest setting that tells most of the causes apart, by all sixteen elements; none if no setting tells any.
    /// </summary>
    public static Option<TellingSetting> For(IReadOnlyList<Cause> causes)
    {
        var offset = new Illumination
        {
            TransverseOffset = Length.FromMillimetres(40),
            LongitudinalOffset = Length.FromMillimetres(60),
        };
        Illumination[] lights = [offset, offset with { Feed = FeedPattern.Parse("cos:1/cos:3").ToOption() }];
        var best = causes.Count < 2 ? null : lights.Select(light => Try(light, causes)).MaxBy(setting => setting.Groups);
        return best is { Groups: > 1 } ? best : Option<TellingSetting>.None;
    }

    private static TellingSetting Try(Illumination light, IReadOnlyList<Cause> causes)
    {
        var (elevation, wavelength) = (Angle.FromDegrees(60), Length.FromCentimetres(4));
        var beam = (Beam)Beam.Of((Setting)Setting.Of(new(Telescope.Ratan600, elevation)), light, wavelength);
        var grid = (Grid)BeamSummary.Of(beam).GridFor(beam, 24, 24);
        var pairing = new Pairing((BeamSamples)BeamMap.Of(beam, new(grid)).Bind(BeamSamples.Of), ReferenceBeam.Of(beam));
        var maps = causes.Select(cause => pairing.Predict(cause.Forms)).ToArray();
        return new(
            elevation,
            wavelength,
            light,
            maps.Where((map, i) => maps.Take(i).All(earlier => Differ(map, earlier))).Count());

        bool Differ(Polarization.Matrix4[] one, Polarization.Matrix4[] other) =>
            one.Where((m, i) => pairing.Gap(m, other[i], 0) > Plain).Any();
    }
}
