using Ratan.Pure.Antenna;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>Where a beam's main lobe should be and how large, from its aperture's moments alone: a start for searches.</summary>
/// <param name="Centre">The direction of the plane that best fits the paths.</param>
/// <param name="Cut">About the half-power widths of the cuts along x and y.</param>
/// <param name="Extent">
/// About the sides of the box that holds the half-power contour; larger than the cuts if the beam is oblique.
/// </param>
/// <param name="Aberration">The rms phase that the plane leaves, in radians.</param>
public readonly record struct MainLobe(SkyOffset Centre, SkyOffset Cut, SkyOffset Extent, double Aberration)
{
    // An aperture with no size along an axis is searched as if its beam were this wide.
    private const double Widest = 0.05;

    /// <summary>The estimate for a beam.</summary>
    public static MainLobe Of(Beam beam)
    {
        // Weighted sums of 1, x, y, path and depth, two at a time, about the first facet.
        var (lambda, origin) = (beam.Wavelength.Metres, beam.Aperture.Facets[0]);
        Span<double> s = stackalloc double[25];
        foreach (var f in beam.Aperture.Facets)
        {
            var weight = Math.Max(Aperture.Amplitude(f.Moments[0]) / beam.Aperture.InPhaseSum, 1e-15);
            var (sin, cos) = Math.SinCos(f.Lean.Radians);
            Add(s, weight, [1, f.X - origin.X, f.Y - origin.Y, f.Path - f.Zone * lambda, f.Depth - origin.Depth]);
            Add(s, weight * f.Width * f.Width / 12, [0, cos, -sin, f.SlopeAcross, 0]);
            Add(s, weight * f.Height * f.Height / 12, [0, sin, cos, f.SlopeAlong, 0]);
        }

        // A spread in depth alone also limits the beam, as the Fresnel zone does. A Gaussian aperture's width is 2√(ln 2)/kσ.
        var (k, width) = (2 * Math.PI / lambda, 2 * Math.Sqrt(Math.Log(2)) * lambda / (2 * Math.PI));
        var floor = Math.Sqrt(Math.Max(0, Covariance(s, 4, 4))) / (2 * k) + Math.Pow(width / Widest, 2);
        var (xx, xy, yy) = (Covariance(s, 1, 1) + floor, Covariance(s, 1, 2), Covariance(s, 2, 2) + floor);
        var (px, py, determinant) = (Covariance(s, 1, 3), Covariance(s, 2, 3), xx * yy - xy * xy);
        var (l, m) = ((yy * px - xy * py) / determinant, (xx * py - xy * px) / determinant);
        return new(
            SkyOffset.FromRadians(Math.Clamp(l, -0.2, 0.2), Math.Clamp(m, -0.2, 0.2)),
            SkyOffset.FromRadians(width / Math.Sqrt(xx), width / Math.Sqrt(yy)),
            SkyOffset.FromRadians(width * Math.Sqrt(yy / determinant), width * Math.Sqrt(xx / determinant)),
            k * Math.Sqrt(Math.Max(0, Covariance(s, 3, 3) - l * px - m * py)));
    }

    /// <summary>
    /// The main lobe's shift for an offset feed by Beam (12), an estimate; no vertical shift at the horizon or for one panel.
    /// </summary>
    public static SkyOffset PrintedShift(Setting setting, Illumination illumination)
    {
        var (edge, radius) = (setting.Panels[^1], setting.Pointing.Telescope.Ring.Radius.Metres);
        var lever = (1 - edge.Azimuth.Cos) * radius * setting.MirrorElevation.Sin;
        return SkyOffset.FromRadians(
            -illumination.TransverseOffset.Metres / (radius - setting.Focus.Metres),
            lever == 0 ? 0 : -(1 - edge.FocusAngle.Cos) * illumination.LongitudinalOffset.Metres / lever);
    }

    private static void Add(Span<double> sums, double weight, ReadOnlySpan<double> v)
    {
        for (var i = 0; i < 5; i++)
        {
            for (var j = i; j < 5; j++)
            {
                sums[5 * i + j] += weight * v[i] * v[j];
            }
        }
    }

    private static double Covariance(ReadOnlySpan<double> s, int i, int j) => s[5 * i + j] / s[0] - s[i] / s[0] * (s[j] / s[0]);
}
