using Ratan.Cli.Commands;
using Ratan.Cli.Shell;
using Ratan.Pure;
using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Units;

namespace Ratan.Cli.Plots;

/// <summary>The counterparts of figures 3 to 6 of Secondary, on one sheet.</summary>
internal static class SquintFigure
{
    private const int Columns = 161, Rows = 81;

    /// <summary>
    /// The sheet for the rows of one wavelength. The maps are of the first elevation and of the one nearest 50°.
    /// </summary>
    public static Fin<Figure> Of(SquintRow[] rows)
    {
        var (first, middle) = (rows[0], rows.MinBy(row => Math.Abs(row.Elevation - 50))!);
        var (setting, light) = (first.Observation.Setting, first.Observation.Illumination);
        var front = new CylindricalFront(setting, light);
        return new[] { Leakage(first), Leakage(middle), Hands(middle) }
            .Collect()
            .Map(maps => new Figure(
                $"{setting.Pointing.Telescope.Name}, λ = {TextTable.Short(first.Wavelength.Centimetres, 4)} cm: "
                    + $"the secondary mirror and the squint",
                3,
                [
                    Front("Field in the cylindrical front", front, setting, (psi, z) =>
                        Aperture.Amplitude(front.Field(psi, z))) with
                    {
                        Diverging = false,
                    },
                    Front("Its rotation β (°)", front, setting, (psi, z) => front.Rotation(psi, z).Degrees),
                    Integrated(front),
                    Rotations(front, rows),
                    Peaks(rows),
                    Widths(rows),
                    .. maps,
                ]));
    }

    private static MapChart Front(string title, CylindricalFront front, Setting setting, Func<Angle, Length, double> value)
    {
        var height = setting.Pointing.Telescope.Secondary.Height.Metres;
        var (psis, heights) = (
            new MapAxis(-80, 1, Columns),
            new MapAxis(front.Middle.Metres - height / 2, height / (Rows - 1), Rows));
        return new(
            title,
            "ψ (°)",
            "z (m)",
            psis,
            heights,
            [
                .. Enumerable
                    .Range(0, Columns * Rows)
                    .Select(i =>
                    {
                        var (psi, z) = (Angle.FromDegrees(psis.First + i % Columns), heights.First + i / Columns * heights.Step);
                        return front.Extent(psi).Exists(lit => z >= lit.Bottom.Metres && z <= lit.Top.Metres + 1e-9)
                            ? value(psi, Length.FromMetres(z))
                            : double.NaN;
                    }),
            ]);
    }

    private static Curve AgainstPsi(string label, Func<Angle, double> value, Stroke stroke = Stroke.Solid)
    {
        double[] degrees = [.. Enumerable.Range(0, 161).Select(i => i / 2.0)];
        return new(label, degrees, [.. degrees.Select(psi => value(Angle.FromDegrees(psi)))], stroke);
    }

    private static LineChart Integrated(CylindricalFront front) =>
        new(
            "Field integrated over height",
            "ψ (°)",
            "E(ψ) / E(0)",
            [AgainstPsi("", psi => front.Integrated(psi).Amplitude / front.Integrated(default).Amplitude)]);

    private static LineChart Rotations(CylindricalFront front, SquintRow[] rows) =>
        new(
            "Rotation by each mirror",
            "ψ (°)",
            "degrees",
            [
                AgainstPsi("β", psi => front.Integrated(psi) is { Amplitude: > 0 } sum ? sum.Rotation.Degrees : double.NaN),
                .. rows.Where((_, i) => (rows.Length - 1 - i) % ((rows.Length + 3) / 4) == 0)
                    .Select(row => row.Observation.Setting.MirrorElevation)
                    .Distinct()
                    .Select(h =>
                        AgainstPsi(
                            $"ε, h = {TextTable.Short(h.Degrees, 3)}°",
                            psi => Reflection.Rotation(psi, h).Degrees,
                            Stroke.Dashed)),
            ]);

    private static Curve AgainstElevation(
        string label,
        SquintRow[] rows,
        Func<SquintRow, double> value,
        Stroke stroke,
        int colour) => new(label, [.. rows.Select(row => row.Elevation)], [.. rows.Select(value)], stroke, colour);

    private static LineChart Peaks(SquintRow[] rows) => new("Maxima in the horizontal cut", "h (°)", "response",
    [
        AgainstElevation("M11", rows, row => row.Correction.Peak, Stroke.Solid, 0),
        AgainstElevation("M′11", rows, row => row.Correction.CorrectedPeak, Stroke.Dashed, 0),
        AgainstElevation("M14", rows, row => row.Correction.MaxM14, Stroke.Solid, 1),
        AgainstElevation("10·M′14", rows, row => 10 * row.Correction.CorrectedMaxM14, Stroke.Dashed, 1),
    ]);

    private static LineChart Widths(SquintRow[] rows)
    {
        var unit = Angle
            .FromRadians(rows[0].Wavelength.Metres / rows[0].Observation.Setting.Pointing.Telescope.Ring.Radius.Metres)
            .Arcseconds;
        return new("Horizontal width", "h (°)", "λ/R",
        [
            AgainstElevation("M11", rows, row => TextTable.Arcseconds(row.Correction.Width) / unit, Stroke.Solid, 0),
            AgainstElevation("M′11", rows, row => TextTable.Arcseconds(row.Correction.CorrectedWidth) / unit, Stroke.Dashed, 0),
        ]);
    }

    // Out to 50λ/R in height, with the colours saturated so that the weak outer lobes show.
    private static Fin<Chart> Leakage(SquintRow row) =>
        row
            .Observation.BeamAt(row.Wavelength)
            .Bind(beam =>
            {
                var unit = Math.Min(row.Wavelength.Metres / row.Observation.Setting.Pointing.Telescope.Ring.Radius.Metres, 0.005);
                var across = row.Observation.Setting.MirrorElevation.Degrees < 5 ? 4 : 25;
                return Grid.Of(401, 301, SkyOffset.FromRadians(across * unit / 200, 50 * unit / 150), BeamSummary.Of(beam).PeakAt)
                    .Bind(grid => BeamMap.Of(beam, new(grid) { Elements = [Element.M14] }))
                    .Map<Chart>(map =>
                        BeamFigures.Chart(
                            $"M14 at h = {TextTable.Short(row.Elevation, 4)}°",
                            map.Request.Grid,
                            [.. map.Values]) with
                        {
                            Limit = Math.Clamp(map.Values.Max(Math.Abs), 1e-6, across > 4 ? 0.004 : 1),
                        });
            });

    private static Fin<Chart> Hands(SquintRow row) =>
        row
            .Observation.BeamAt(row.Wavelength)
            .Map<Chart>(beam =>
            {
                var (peak, width, shift) = (BeamSummary.Of(beam).PeakAt, MainLobe.Of(beam).Cut.X, row.Correction.Shift);
                Angle[] xs = [.. Enumerable.Range(-100, 201).Select(i => peak.X + i / 50.0 * width)];
                (double Right, double Left) At(Angle x) => SquintCorrection.Hands(beam, peak with { X = x });
                Curve Along(string label, Func<Angle, double> value) =>
                    new(label, [.. xs.Select(x => x.Arcseconds)], [.. xs.Select(value)]);
                return new LineChart(
                    $"The two hands at h = {TextTable.Short(row.Elevation, 4)}°",
                    "x (arcsec)",
                    "response",
                    [
                        Along("MR", x => At(x).Right),
                        Along("ML", x => At(x).Left),
                        Along("M14", x => (At(x).Right - At(x).Left) / 2),
                        Along("10·M′14", x => 5 * (At(x + shift).Right - At(x - shift).Left)),
                    ]);
            });
}
