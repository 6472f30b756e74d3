using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Antenna;

/// <summary>The ray from the feed, wherever it is, to one panel, wherever that is.</summary>
/// <param name="Panel">The panel as it was meant to stand.</param>
/// <param name="Deviation">How it differs.</param>
/// <param name="Psi">ψ, from the displaced feed.</param>
/// <param name="Rho">ρ, from the displaced feed, Beam (9).</param>
/// <param name="Window">The height of the horizontal wave that the mirrors catch.</param>
/// <param name="Place">The panel's centre, path, lean, width and aim, as a facet without a field.</param>
internal sealed record PanelRay(Panel Panel, PanelDeviation Deviation, Angle Psi, double Rho, double Window, Facet Place)
{
    /// <summary>The rays to all panels of a setting.</summary>
    public static PanelRay[] Trace(Setting setting, Illumination light)
    {
        var deviations = new PanelDeviation[setting.SectorPanels + 1];
        foreach (var deviation in light.Deviations)
        {
            deviations[deviation.Number] = deviations[deviation.Number].And(deviation);
        }

        var flat = setting.Pointing.Mode == Mode.SouthFlat
            ? ((Length)setting.Pointing.Telescope.FlatMirrorHeight).Metres * setting.FlatMirror().Tilt.Cos
            : double.PositiveInfinity;
        return [.. setting.Panels.Select(panel => Trace(setting, light, panel, deviations[panel.Number], flat))];
    }

    // Vectors have the components: along x, horizontally toward the source, up.
    private static PanelRay Trace(Setting setting, Illumination light, Panel panel, PanelDeviation deviation, double flat)
    {
        var (h, ring, radius) = (setting.MirrorElevation, setting.Curve.Ring, (panel.Radius + deviation.Radial).Metres);
        var (x, back) = (radius * panel.Azimuth.Sin, radius * panel.Azimuth.Cos);

        // Beam (6) and (9), in rectangular coordinates.
        var (across, along) = (x - light.TransverseOffset.Metres, back - setting.Curve.Focus - light.LongitudinalOffset.Metres);
        var (psi, rho) = (Angle.Atan2(across, along), double.Hypot(across, along));
        var lean = Reflection.Rotation(psi, h);

        var (tilt, facing) = (panel.Tilt + deviation.Tilt, panel.Azimuth + panel.Turn + deviation.Turn);
        var aim = new Vector3(psi.Sin, -psi.Cos, 0).Reflected(new(-tilt.Cos * facing.Sin, tilt.Cos * facing.Cos, tilt.Sin));
        var (l, m) = (aim.X, aim.Z * h.Cos - aim.Y * h.Sin);
        return new(panel, deviation, psi, rho, Math.Min(ring.PanelHeight.Metres * panel.Tilt.Cos, flat), new(x, back * h.Sin, [])
        {
            Panel = panel.Number,
            Zone = panel.Zone,
            Depth = -back * h.Cos,
            Path = rho + back * h.Cos - setting.Curve.Path,
            Lean = lean,
            Width = ring.PanelWidth.Metres * Reflection.Incidence(psi, h).Cos,
            SlopeAcross = l * lean.Cos - m * lean.Sin,
            SlopeAlong = l * lean.Sin + m * lean.Cos,
        });
    }
}
