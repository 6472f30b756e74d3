using Ratan.Effects.Text;
using Ratan.Pure.Noise;

namespace Ratan.Effects.Formats;

/// <summary>An emitter's field as a table of <c>height</c> and <c>field</c>.</summary>
public static class EmitterFile
{
    private static readonly Column[] Columns =
    [
        new("height", "height_m", "y", "y_m", "z", "z_m", "высота"),
        new("field", "amplitude", "e", "поле", "амплитуда"),
    ];

    /// <summary>Reads a field.</summary>
    public static Eff<EmitterField> Read(string path) =>
        TextFile.Read(path, text =>
            Table
                .Parse(text, Columns, ["height", "field"])
                .Bind(table => table.Rows(row => row.Numbers("height", "field")))
                .Bind(rows => EmitterField.Tabulated(rows.Select(row => (row[0], row[1])))));
}
