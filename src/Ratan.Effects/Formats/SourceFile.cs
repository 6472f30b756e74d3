using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>
/// A list of sources: <c>x_arcsec</c>, <c>y_arcsec</c> and <c>i</c>, with any of <c>q</c>, <c>u</c>, <c>v</c>, and for Gaussians
/// <c>fwhm_arcsec</c> or <c>fwhm_x_arcsec</c> and <c>fwhm_y_arcsec</c>.
/// </summary>
public static class SourceFile
{
    private static readonly string[] Order = ["x_arcsec", "y_arcsec", "i", "q", "u", "v", "fwhm_arcsec"];

    private static readonly Column[] Columns =
    [
        new("x_arcsec", "x"),
        new("y_arcsec", "y"),
        new("i", "flux", "flux_jy", "stokes_i", "поток"),
        new("q", "stokes_q"),
        new("u", "stokes_u"),
        new("v", "stokes_v"),
        new("fwhm_arcsec", "fwhm", "width", "width_arcsec", "size", "size_arcsec"),
        new("fwhm_x_arcsec", "fwhm_x"),
        new("fwhm_y_arcsec", "fwhm_y"),
    ];

    /// <summary>Reads a list.</summary>
    public static Eff<ImmutableArray<Source>> Read(string path) =>
        TextFile.Read(path, text =>
            Table
                .Parse(text, Columns, Order[..3], Order[..6], Order)
                .Bind(table => table.Needs(Order[..3]) ?? table.Rows(OfRow))
                .Bind(sources =>
                    Fault.Check(
                        sources,
                        Fault.Unless(
                            sources.Length <= SkyModel.MaxSources,
                            $"it has {sources.Length} sources; the limit is {SkyModel.MaxSources}"))));

    /// <summary>Reads a scan: a table of <c>x_arcsec</c> and <c>i</c>, in which an empty or NaN intensity is a blank.</summary>
    public static Eff<ImmutableArray<(Angle X, double Intensity)>> ReadScan(string path) => TextFile.Read(path, text =>
        Table.Parse(text, [Columns[0], Columns[2]], ["x_arcsec", "i"]).Bind(table => table.Rows(row =>
            from x in row.Read("x_arcsec", Quantity.ParseOffset)
            from i in row.NumberOrBlank("i")
            select (x, i))));

    private static Fin<Source> OfRow(Row row)
    {
        return new[]
        {
            Place("x_arcsec"),
            Place("y_arcsec"),
            row.Number("i"),
            row.Number("q", 0),
            row.Number("u", 0),
            row.Number("v", 0),
            Width("fwhm_x_arcsec"),
            Width("fwhm_y_arcsec"),
        }
            .Collect()
            .Map(n => new Source(SkyOffset.FromRadians(n[0], n[1]), StokesVector.FromIquv(n[2], n[3], n[4], n[5]))
            {
                Size = SkyOffset.FromRadians(n[6], n[7]),
            });

        Fin<double> Place(string column) => Angle(column, -0.5);

        Fin<double> Width(string column) =>
            row[column].Length > 0 ? Angle(column, 0)
            : row["fwhm_arcsec"].Length > 0 ? Angle("fwhm_arcsec", 0)
            : 0;

        Fin<double> Angle(string column, double least) =>
            row.Read(column, text =>
                Quantity
                    .ParseOffset(text)
                    .Bind(angle =>
                        Fault.Check(
                            angle.Radians,
                            Fault.Unless(
                                angle.Radians >= least && angle.Radians <= 0.5,
                                $"'{text}' must be from {least} to 0.5 rad"))));
    }
}
