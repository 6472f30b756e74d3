using Ratan.Pure.Antenna;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Transfer;

/// <summary>One cell of a sampled aperture.</summary>
/// <param name="X">Its centre along the sky's x.</param>
/// <param name="Y">Its centre along the sky's y.</param>
/// <param name="Field">The receiving Jones matrix there, in the linear basis.</param>
public readonly record struct ApertureSample(Length X, Length Y, Matrix2 Field);

/// <summary>
/// A flat aperture whose field is given outright, as a receiving Jones matrix against x/a and y/b: dishes and the like.
/// </summary>
public abstract class PlainAperture
{
    private protected PlainAperture()
    {
    }

    /// <summary>a and b, where it has a size of its own.</summary>
    public virtual Option<(Length A, Length B)> HalfWidths => default;

    /// <summary>A uniform disc.</summary>
    public static PlainAperture Disc { get; } = new SmoothAperture(0, (_, _) => Matrix2.Identity);

    /// <summary>A rectangle with any smooth field.</summary>
    public static PlainAperture Rectangle(Func<double, double, Matrix2> field) => new SmoothAperture(null, field);

    /// <summary>The square that stands for a paraboloid, with both cross-polar fields β·xy/a²: Transfer (9).</summary>
    public static PlainAperture Paraboloid(double beta) => Rectangle((x, y) => new(1, beta * x * y, beta * x * y, 1));

    /// <summary>
    /// The rectangle that stands for a variable profile antenna, with the cross-polar fields ±α·x/a: Transfer (11). The real
    /// telescope turns its field the other way in the sky's axes, as a negative α does.
    /// </summary>
    public static PlainAperture VariableProfile(double alpha) => Rectangle((x, _) => new(1, alpha * x, -alpha * x, 1));

    /// <summary>
    /// A ring, its inner radius a fraction (0.1 to 0.9999) of its outer, with a parallel field or a radial one: Transfer figure
    /// 6.
    /// </summary>
    public static Fin<PlainAperture> Ring(double innerRadius, bool radial = false) =>
        innerRadius is >= 0.1 and <= 0.9999
            ? new SmoothAperture(innerRadius, (x, y) =>
                radial ? 1 / Math.Sqrt(x * x + y * y) * new Matrix2(y, -x, x, y) : Matrix2.Identity)
            : Fault.Of($"the ring's inner radius is {innerRadius} of its outer; it must be from 0.1 to 0.9999");

    /// <summary>
    /// An aperture of equal cells on an even grid of at most 256 × 256, each with a constant field. Cells not given are empty.
    /// </summary>
    public static Fin<PlainAperture> Sampled(IEnumerable<ApertureSample> samples) => SampledAperture.Of([.. samples]);

    /// <summary>
    /// The aperture at a size, for <see cref="Beams.Beam"/>, Theory (33). A field given by a formula is cut into enough lines for
    /// the beam to be good to 1e-9 within 80 λ/2a of the axis.
    /// </summary>
    public Fin<Aperture> ToAperture(Length halfWidth, Length halfHeight) =>
        halfWidth.Metres > 0 && halfHeight.Metres > 0 && double.IsFinite((halfWidth + halfHeight).Metres)
            ? Aperture.FromFacets(Facets(halfWidth.Metres, halfHeight.Metres))
            : Fault.Of($"the aperture's half-widths are {halfWidth} and {halfHeight}; they must be positive");

    /// <summary>∫ G(r − shift) ⊗ G*(r) dr, to any constant factor, for a shift in half-widths.</summary>
    internal abstract ComplexMatrix4 Correlate(double u, double v);

    private protected abstract IEnumerable<Facet> Facets(double a, double b);
}
