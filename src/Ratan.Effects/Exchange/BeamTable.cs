using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Effects.Exchange;

/// <summary>Reads a beam from a table in Ratan's CSV layout. The rows may be in any order and need not make a grid.</summary>
internal static class BeamTable
{
    private static readonly Column[] Columns =
    [
        new("x_arcsec", "x"), new("y_arcsec", "y"), new("wavelength_m"), new("frequency_hz"), new("elevation_deg"),
        new("basis_gamma_deg"), new("basis_psi_deg"), new("m11", "power"),
        .. MapRequest.AllElements.Skip(1).Select(element => new Column(Name(element))),
    ];

    public static Fin<BeamFile> Parse(string text, BeamFileHints hints) =>
        Table
            .Parse(text, Columns, ["x_arcsec", "y_arcsec", "m11"])
            .Bind(table =>
            {
                var elements = MapRequest.AllElements.RemoveAll(element => !table.Has(Name(element)));
                string[] names = [.. elements.Select(Name)];
                Basis? basis = table.Has("basis_gamma_deg") || table.Has("basis_psi_deg") ? null : hints.Basis;
                return table.Needs("x_arcsec", "y_arcsec", elements.IsEmpty ? "m11" : names[0])
                    ?? table
                        .Rows(row => OfRow(row, names, basis))
                        .Map(rows => new BeamFile([
                            .. rows.GroupBy(row => (row.Metres, row.Degrees, row.Basis))
                                .Select(plane => new BeamPlane(
                                    plane.Key.Metres > 0 ? Length.FromMetres(plane.Key.Metres) : Option<Length>.None,
                                    double.IsNaN(plane.Key.Degrees) ? Option<Angle>.None : Angle.FromDegrees(plane.Key.Degrees),
                                    () =>
                                        plane.OrderBy(row => row.At.Y.Radians).ThenBy(row => row.At.X.Radians).ToArray()
                                            is var sorted
                                            ? BeamFile.InConvention(
                                                [.. sorted.Select(row => row.At)],
                                                plane.Key.Basis,
                                                elements,
                                                hints,
                                                (element, i) => sorted[i].Values[element])
                                            : default)),
                        ]));
            });

    private static string Name(Element element) => $"m{(int)element}";

    private static Fin<Sample> OfRow(Row row, string[] names, Basis? basis)
    {
        Fin<double>[] cells =
        [
            row.Read("x_arcsec", Quantity.ParseOffset).Map(x => x.Radians),
            row.Read("y_arcsec", Quantity.ParseOffset).Map(y => y.Radians),
            row.Number("wavelength_m", 0),
            row.Number("frequency_hz", 0),
            row.Number("elevation_deg", double.NaN),
            row.Number("basis_gamma_deg", 0),
            row.Number("basis_psi_deg", 0),
            .. names.Select(row.NumberOrBlank),
        ];
        return cells
            .Collect()
            .Map(n => new Sample(
                SkyOffset.FromRadians(n[0], n[1]),
                n[2] == 0 && n[3] > 0 ? Frequency.SpeedOfLight / n[3] : n[2],
                n[4],
                basis ?? Basis.FromDegrees(n[5], n[6]),
                n[7..]));
    }

    private sealed record Sample(SkyOffset At, double Metres, double Degrees, Basis Basis, ImmutableArray<double> Values);
}
