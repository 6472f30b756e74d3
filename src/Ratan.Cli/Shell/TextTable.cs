using System.Globalization;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Cli.Shell;

/// <summary>Plain tables for people.</summary>
internal static class TextTable
{
    /// <summary>Rows of cells as aligned lines. A column of words stands to the left, any other to the right.</summary>
    public static string Of(string[] heads, IEnumerable<string[]> rows)
    {
        string[][] all = [heads, .. rows];
        var widths = heads.Select((_, column) => all.Max(row => row[column].Length)).ToArray();
        var words = heads
            .Select((_, column) => all.Skip(1).Any(row => row[column] is [var first, ..] && char.IsLetter(first)))
            .ToArray();
        return string.Join(
            '\n',
            all.Select(row =>
                string.Join(
                        "  ",
                        row.Select((cell, column) => words[column] ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]))
                    )
                    .TrimEnd()));
    }

    /// <summary>A matrix, with ten decimals.</summary>
    public static string Of(Matrix4 matrix) =>
        string.Join('\n', new[] { matrix.Row1, matrix.Row2, matrix.Row3, matrix.Row4 }.Select(Of));

    /// <summary>Four numbers on a line, with ten decimals.</summary>
    public static string Of(Real4 row) => string.Concat(Enumerable.Range(1, 4).Select(i => $" {Fixed(row[i], 10),14}"));

    /// <summary>A complex number with so many decimals.</summary>
    public static string Fixed(Complex value, int decimals) =>
        Fixed(value.Real, decimals)
        + (Fixed(value.Imaginary, decimals) is ['-', ..] and var negative ? negative : "+" + Fixed(value.Imaginary, decimals))
        + "j";

    /// <summary>An angle in arcseconds; NaN where there is none, which tables, JSON and CSV all show as undefined.</summary>
    public static double Arcseconds(Option<Angle> angle) => angle.IsSome ? ((Angle)angle).Arcseconds : double.NaN;

    /// <summary>A number with so many decimals: never "-0.0", and a dash where it is not finite.</summary>
    public static string Fixed(double value, int decimals) => double.IsFinite(value)
        ? (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture)
        : "-";

    /// <summary>A number with so many decimals, or a dash where there is none.</summary>
    public static string Fixed(Option<double> value, int decimals) => Fixed(value.IfNone(double.NaN), decimals);

    /// <summary>A number with at most so many significant digits, or a dash where it is not finite.</summary>
    public static string Short(double value, int digits = 6) =>
        double.IsFinite(value) ? (value + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture) : "-";
}
