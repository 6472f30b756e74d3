using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Antenna;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>
/// A feed's pattern as a table: <c>angle_deg</c> with <c>field</c>, or <c>e</c> and <c>h</c>, or the same in decibels.
/// </summary>
public static class FeedFile
{
    private static readonly Column[] Columns =
    [
        new("angle_deg", "angle", "theta", "theta_deg", "psi", "psi_deg", "deg", "degrees", "angle_degrees", "угол", "угол_град"),
        new("field", "amplitude", "f", "поле", "амплитуда"),
        new("e", "e_plane", "e_field", "field_e", "e_e", "eplane"),
        new("h", "h_plane", "h_field", "field_h", "e_h", "hplane"),
        new("db", "power_db", "gain_db", "field_db", "level_db", "дб"),
        new("e_db", "e_plane_db", "e_дб"),
        new("h_db", "h_plane_db", "h_дб"),
    ];

    /// <summary>Reads a pattern.</summary>
    public static Eff<FeedPattern> Read(string path) => TextFile.Read(path, Parse);

    /// <summary>The pattern that a text holds.</summary>
    public static Fin<FeedPattern> Parse(string text) =>
        Table
            .Parse(text, Columns, ["angle_deg", "field"], ["angle_deg", "e", "h"])
            .Bind(table =>
            {
                (string E, string H)[] kinds = [("field", "field"), ("e", "h"), ("db", "db"), ("e_db", "h_db")];
                if (kinds.Where(kind => table.Has(kind.E) || table.Has(kind.H)).ToArray() is not [var (e, h)])
                {
                    return Fault.Of("give the pattern in just one way: as field, as e and h, as db, or as e_db and h_db");
                }

                return table.Needs("angle_deg", e, h)
                    ?? table
                        .Rows(row =>
                            new[]
                            {
                                row.Read("angle_deg", Quantity.ParseAngle).Map(angle => angle.Radians),
                                row.Number(e),
                                row.Number(h),
                            }
                                .Collect()
                                .Map(cells => new FeedSample(Angle.FromRadians(cells[0]), Field(cells[1]), Field(cells[2]))))
                        .Bind(rows => FeedPattern.Tabulated(rows));

                double Field(double value) => e.EndsWith("db", StringComparison.Ordinal) ? Math.Pow(10, value / 20) : value;
            });
}
