using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Transfer;

/// <summary>
/// M̄(u, v) = ∫ M(x, y)·exp(−2πj(ux + vy)) dx dy over its M̄₁₁(0, 0), found by correlating the aperture's field with itself,
/// Transfer (2) and (8). Here u and v are in the aperture's half-widths a and b, so it ends at 2.
/// </summary>
public sealed class TransferFunction
{
    private readonly Func<double, double, ComplexMatrix4> _correlate;
    private readonly double _scale;

    private TransferFunction(Func<double, double, ComplexMatrix4> correlate) =>
        (_correlate, _scale) = (correlate, 1 / TransferMatrix.OfCorrelations(correlate(0, 0), 1)[1, 1].Real);

    /// <summary>a and b, where the aperture has a size: u = 1 is a/λ cycles a radian.</summary>
    public Option<(Length A, Length B)> HalfWidths { get; private init; }

    /// <summary>The transfer function of a plain aperture.</summary>
    public static TransferFunction Of(PlainAperture aperture) => new(aperture.Correlate) { HalfWidths = aperture.HalfWidths };

    /// <summary>
    /// The transfer function of a beam near its axis, where the facets' depths do not count. A line or a point has no correlation
    /// of its own, so it is given <paramref name="leastSize"/> as its width or height.
    /// </summary>
    public static Fin<TransferFunction> Of(Beam beam, Length leastSize = default)
    {
        var facets = beam.Aperture.Facets.Select(facet => facet with
        {
            Width = facet.Width > 0 ? facet.Width : leastSize.Metres,
            Height = facet.Height > 0 ? facet.Height : leastSize.Metres,
        }).ToArray();
        if (!facets.All(facet => facet.Width * facet.Height is > 0 and < double.PositiveInfinity && facet.Width > 0))
        {
            return Fault.Of("the aperture has facets with no area; use the aperture model, or give them a size");
        }

        var overlap = new FacetOverlap(facets, beam.Wavelength.Metres);
        return new TransferFunction((u, v) => overlap.Correlate(u * overlap.HalfWidth, v * overlap.HalfHeight))
        {
            HalfWidths = (Length.FromMetres(overlap.HalfWidth), Length.FromMetres(overlap.HalfHeight)),
        };
    }

    /// <summary>
    /// The sixteen functions at a spatial frequency, in the linear basis. They are zero beyond ±2, and for NaN.
    /// </summary>
    public TransferMatrix At(double u, double v) =>
        Math.Abs(u) < 2 && Math.Abs(v) < 2 ? TransferMatrix.OfCorrelations(_correlate(u, v), _scale) : default;
}
