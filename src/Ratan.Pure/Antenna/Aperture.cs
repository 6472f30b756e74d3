using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Antenna;

/// <summary>A polarized aperture as the source sees it. Every model, mode and fault comes down to one of these.</summary>
public sealed class Aperture
{
    /// <summary>The longest series that a facet may have.</summary>
    public const int MaxMoments = 4096;

    internal Aperture(ImmutableArray<Facet> facets, double inPhaseSum, double integrationError)
    {
        (Facets, InPhaseSum, IntegrationError, IsScalar) = (facets, inPhaseSum, integrationError, true);
        var tolerance = HeightSeries.Tolerance * inPhaseSum / facets.Length;
        foreach (var facet in facets)
        {
            foreach (ref readonly var m in facet.Moments.AsSpan())
            {
                var (a, b) = (m.M11 - m.M22, m.M12 + m.M21);
                IsScalar &= Math.Abs(a.Real) + Math.Abs(a.Imaginary) + Math.Abs(b.Real) + Math.Abs(b.Imaginary) <= tolerance;
            }
        }
    }

    /// <summary>Its parts, neighbours next to each other.</summary>
    public ImmutableArray<Facet> Facets { get; }

    /// <summary>The field that it would give with every part in phase and co-polar: what 1 means in its beam, Beam (3).</summary>
    public double InPhaseSum { get; }

    /// <summary>An estimate of what the integration over height leaves in any Jones element of its beam.</summary>
    public double IntegrationError { get; }

    /// <summary>
    /// Whether its field is everywhere of the form [[a, −b], [b, a]], as from a feed with equal E and H patterns.
    /// </summary>
    internal bool IsScalar { get; }

    /// <summary>The aperture of a setting. Only <see cref="Model.Diffraction"/> makes use of the wavelength.</summary>
    public static Fin<Aperture> Of(Setting setting, Illumination illumination, Length wavelength) =>
        RingAperture.Build(setting, illumination, wavelength);

    /// <summary>An aperture of one's own facets.</summary>
    public static Fin<Aperture> FromFacets(IEnumerable<Facet> facets)
    {
        var all = facets.ToImmutableArray();
        if (
            all.Any(f =>
                f.Moments.IsDefaultOrEmpty
                || f.Moments.Length > MaxMoments
                || !(f.Width >= 0 && f.Height >= 0)
                || !double.IsFinite(
                    f.X + f.Y + f.Depth + f.Path + f.Lean.Radians + f.Width + f.Height + f.SlopeAcross + f.SlopeAlong)))
        {
            return Fault.Of($"every facet needs finite values, a size that is not negative, and 1 to {MaxMoments} moments");
        }

        var rules = all.Select(facet => facet.Moments.Length)
            .Distinct()
            .ToDictionary(length => length, length => new Numerics.GaussRule(length + 31));
        var sum = all.Sum(facet => rules[facet.Moments.Length].Integrate(t => Amplitude(facet.FieldAt(t)), -1, 1) / 2);
        return sum is > 0 and < double.PositiveInfinity
            ? new Aperture(all, sum, 0)
            : Fault.Of("the aperture has no field, or one that is not finite");
    }

    /// <summary>The aperture turned on the sky from x toward y, with the output axes turned to match.</summary>
    public Aperture Rotated(Angle angle)
    {
        var (turn, back) = (Matrix2.Rotation(angle), Matrix2.Rotation(-angle));
        return Swung(angle).Select(facet => facet.Select(moment => turn * moment * back));
    }

    /// <summary>
    /// The aperture in equatorial axes: offsets toward the east and the north, and the IAU's Stokes parameters for both input
    /// and output.
    /// </summary>
    public Aperture ToEquatorial(Angle parallacticAngle) => Rotated(parallacticAngle).Select(facet =>
        facet.Select(moment => Convention.Iau.Export(new JonesMatrix(moment, Basis.Linear))) with
        {
            X = -facet.X,
            Lean = -facet.Lean,
            SlopeAcross = -facet.SlopeAcross,
        });

    /// <summary>
    /// The aperture moved so that its field's centroid is the origin. Its Mueller beam is the same; its Jones phase varies
    /// slowly.
    /// </summary>
    public Aperture Centred()
    {
        var (x, y, depth) = (Mean(facet => facet.X), Mean(facet => facet.Y), Mean(facet => facet.Depth));
        return Select(facet => facet with { X = facet.X - x, Y = facet.Y - y, Depth = facet.Depth - depth });
    }

    /// <summary>The aperture with its places turned from x toward y, and its fields' components as they were.</summary>
    internal Aperture Swung(Angle angle) =>
        Select(facet =>
            facet with
            {
                X = facet.X * angle.Cos - facet.Y * angle.Sin,
                Y = facet.X * angle.Sin + facet.Y * angle.Cos,
                Lean = facet.Lean - angle,
            });

    /// <summary>The size of a field: 1 for a unitary Jones matrix.</summary>
    internal static double Amplitude(in Matrix2 field) => Math.Sqrt(field.NormSquared() / 2);

    /// <summary>A mean over the facets, weighted by their fields.</summary>
    internal double Mean(Func<Facet, double> value)
    {
        double sum = 0, total = 0;
        foreach (var facet in Facets)
        {
            var weight = Math.Max(Amplitude(facet.Moments[0]), 1e-12 * InPhaseSum / Facets.Length);
            (sum, total) = (sum + weight * value(facet), total + weight);
        }

        return sum / total;
    }

    private Aperture Select(Func<Facet, Facet> change) =>
        new(ImmutableArray.CreateRange(Facets, change), InPhaseSum, IntegrationError);
}
