using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>The polarized beam of an aperture at one wavelength. Its members are the plain sum: the reference engine.</summary>
public sealed class Beam
{
    private Beam(Aperture aperture, Length wavelength) => (Aperture, Wavelength) = (aperture, wavelength);

    /// <summary>The aperture.</summary>
    public Aperture Aperture { get; }

    /// <summary>λ.</summary>
    public Length Wavelength { get; }

    /// <summary>The beam of an aperture, at a wavelength from 0.01 mm to 100 m.</summary>
    public static Fin<Beam> Of(Aperture aperture, Length wavelength) =>
        Fault.Check(new Beam(aperture, wavelength), Wavelengths.Fault(wavelength));

    /// <summary>The beam of a setting.</summary>
    public static Fin<Beam> Of(Setting setting, Illumination illumination, Length wavelength) =>
        Aperture.Of(setting, illumination, wavelength).Bind(aperture => Of(aperture, wavelength));

    /// <summary>
    /// The receiving Jones matrix in the linear basis: Beam (1), (5) and (8), and Theory (33). Its phase refers to the aperture's
    /// origin, which for a setting is the ring's centre. It is NaN where the offsets name no direction.
    /// </summary>
    public JonesMatrix JonesAt(SkyOffset offset)
    {
        var (l, m, k) = (offset.X.Radians, offset.Y.Radians, 2 * Math.PI / Wavelength.Metres);
        var sag = Sag(l, m);
        var sum = default(Matrix2);
        foreach (var facet in Aperture.Facets)
        {
            var path = facet.Path - l * facet.X - m * facet.Y - sag * facet.Depth;
            sum += Complex.FromPolarCoordinates(1, k * path) * Pattern(facet, k, l, m);
        }

        return new(1 / Aperture.InPhaseSum * sum, Basis.Linear);
    }

    /// <summary>The Mueller matrix in the linear basis, which holds the polarization tensor of Beam (2) and (4).</summary>
    public MuellerMatrix MuellerAt(SkyOffset offset) => JonesAt(offset).ToMueller();

    /// <summary>
    /// The largest steps along x and y that sample the Mueller beam fully: λ over twice the aperture's span, up to 0.05 rad.
    /// </summary>
    public SkyOffset NyquistStep()
    {
        var facets = Aperture.Facets;
        return SkyOffset.FromRadians(
            Step(facet => facet.X, facet => facet.Reach().X),
            Step(facet => facet.Y, facet => facet.Reach().Y));

        double Step(Func<Facet, double> centre, Func<Facet, double> reach) =>
            Math.Min(
                0.05,
                Wavelength.Metres
                    / 2
                    / (facets.Max(facet => centre(facet) + reach(facet)) - facets.Min(facet => centre(facet) - reach(facet))));
    }

    /// <summary>
    /// The same beam, for offsets along axes that are turned by an angle from x toward y. Its Stokes parameters stay as they are.
    /// </summary>
    internal Beam OnAxes(Angle angle) => angle == default ? this : new(Aperture.Swung(-angle), Wavelength);

    /// <summary>The third direction cosine less 1, without cancellation.</summary>
    internal static double Sag(double l, double m) => -(l * l + m * m) / (1 + Math.Sqrt(1 - l * l - m * m));

    // The transform of a rectangle: a sinc across it, and along it jⁿ·jₙ for each Legendre term. Exact at any angle.
    private static Matrix2 Pattern(Facet facet, double k, double l, double m)
    {
        if (facet is { Width: 0, Height: 0 })
        {
            return facet.Moments[0];
        }

        var (sin, cos) = Math.SinCos(facet.Lean.Radians);
        Span<double> bessel = stackalloc double[facet.Moments.Length];
        Special.SphericalBessel(k * facet.Height / 2 * (facet.SlopeAlong - l * sin - m * cos), bessel);
        Matrix2 even = default, odd = default;
        for (var n = 0; n < bessel.Length && (n == 0 || bessel[n - 1] != 0 || bessel[n] != 0); n++)
        {
            (n % 2 == 0 ? ref even : ref odd) += (n % 4 < 2 ? bessel[n] : -bessel[n]) * facet.Moments[n];
        }

        return Special.Sinc(k * facet.Width / 2 * (facet.SlopeAcross - l * cos + m * sin)) * (even + Complex.ImaginaryOne * odd);
    }
}
