using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Antenna;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>
/// A table of panels: <c>panel</c>, with any of <c>amplitude</c>, <c>radial_mm</c>, <c>tilt_arcsec</c> and <c>turn_arcsec</c>.
/// </summary>
public static class PanelFile
{
    private static readonly Column[] Columns =
    [
        new("panel", "number", "n", "k", "no", "щит", "номер"),
        new("amplitude", "field", "амплитуда"),
        new("radial_mm", "radial_error_mm", "радиус_мм"),
        new("tilt_arcsec", "tilt_error_arcsec"),
        new("turn_arcsec", "turn_error_arcsec"),
    ];

    /// <summary>Reads a table.</summary>
    public static Eff<ImmutableArray<PanelDeviation>> Read(string path) => TextFile.Read(path, Parse);

    /// <summary>
    /// The table that a text holds. Without a header it is panel and amplitude, or amplitudes alone in the panels' order.
    /// </summary>
    public static Fin<ImmutableArray<PanelDeviation>> Parse(string text) =>
        Table
            .Parse(text, Columns, ["panel", "amplitude"], ["amplitude"])
            .Bind(table =>
            {
                var lines = new Dictionary<int, int>();
                return table.Rows(row =>
                {
                    var number = table.Has("panel") ? row.Read("panel", PanelNumber) : lines.Count + 1;
                    var cells = Columns
                        .Skip(1)
                        .Select(column => row.Number(column.Name, column.Name == "amplitude" ? double.NaN : 0))
                        .Collect();
                    return Fault.Gather(number.ErrorOrNull(), cells.ErrorOrNull())
                        ?? Fault.Unless(
                            lines.TryAdd((int)number, row.Line),
                            $"line {row.Line} repeats panel {(int)number} of line {lines[(int)number]}; keep one")
                        ?? cells.Map(values => new PanelDeviation((int)number)
                        {
                            Amplitude = double.IsNaN(values[0]) ? Option<double>.None : values[0],
                            Radial = Length.FromMillimetres(values[1]),
                            Tilt = Angle.FromArcseconds(values[2]),
                            Turn = Angle.FromArcseconds(values[3]),
                        });
                });
            });

    // A spreadsheet may write panel 7 as 7.0.
    private static Fin<int> PanelNumber(string text) =>
        Quantity
            .ParseNumber(text)
            .Bind<int>(number =>
                double.IsInteger(number) && number is >= 1 and <= Ring.MaxPanels
                    ? (int)number
                    : Fault.Of($"'{text}' is not a panel's number; they are counted from 1"));
}
