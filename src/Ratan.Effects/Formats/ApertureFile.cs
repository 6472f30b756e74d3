using Ratan.Effects.Fits;
using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Polarization;
using Ratan.Pure.Transfer;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>
/// A sampled aperture: a table of <c>x_m</c> and <c>y_m</c> with <c>field</c> or the Jones elements; or a FITS image with one
/// plane, or eight for the Jones elements' real and imaginary parts.
/// </summary>
public static class ApertureFile
{
    private static readonly Column[] Columns =
    [
        new("x_m", "x"),
        new("y_m", "y"),
        new("field", "amplitude", "поле"),
        .. ValueFile.Columns("jones"),
    ];

    /// <summary>Reads an aperture.</summary>
    public static Eff<PlainAperture> Read(string path) =>
        FitsReader.IsFitsName(path) ? FitsReader.Read(path, OfImage) : TextFile.Read(path, OfTable);

    private static Fin<PlainAperture> OfTable(string text)
    {
        var (whole, parts) = (ValueFile.Names("jones", 4), ValueFile.Heads("jones", 4));
        return Table
            .Parse(text, Columns, ["x_m", "y_m", "field"], ["x_m", "y_m", .. whole], ["x_m", "y_m", .. parts])
            .Bind(table =>
            {
                var names =
                    table.Has(parts[0]) ? parts
                    : table.Has(whole[0]) ? whole
                    : ["field"];
                return table.Needs(["x_m", "y_m", .. names])
                    ?? table
                        .Rows(row =>
                            from place in row.Numbers("x_m", "y_m")
                            from j in names is [var one]
                                ? row.Read(one, ComplexText.Parse).Map(z => new[] { z, 0, 0, z })
                                : ValueFile.Value(row, names)
                            select new ApertureSample(
                                Length.FromMetres(place[0]),
                                Length.FromMetres(place[1]),
                                new(j[0], j[1], j[2], j[3])))
                        .Bind(samples => PlainAperture.Sampled(samples));
            });
    }

    private static Fin<PlainAperture> OfImage(ImmutableArray<FitsUnit> units) =>
        units
            .FirstImage()
            .Bind(image =>
                image
                    .Pixels()
                    .Bind(values =>
                    {
                        var (columns, pixels) = (image.Axes[0], image.Axes[0] * image.Axes.ElementAtOrDefault(1));
                        var (x, y) = (FitsAxis.Of(image.Header, 1), FitsAxis.Of(image.Header, 2));
                        return (values.Length != pixels && values.Length != 8 * pixels) || pixels > 1 << 16
                            ? Fault.Of(
                                $"its axes are {string.Join('x', image.Axes)}; an aperture has x and y, up to 256 each, "
                                    + $"and one plane or eight")
                            : PlainAperture.Sampled(
                                Enumerable
                                    .Range(0, pixels)
                                    .Select(i => new ApertureSample(
                                        Length.FromMetres(x[i % columns]),
                                        Length.FromMetres(y[i / columns]),
                                        values.Length == pixels
                                            ? Part(i, 0) * Matrix2.Identity
                                            : new(Pair(i, 0), Pair(i, 2), Pair(i, 4), Pair(i, 6)))));

                        // A blank is a place with no field.
                        double Part(int pixel, int plane) =>
                            double.IsNaN(values[plane * pixels + pixel]) ? 0 : values[plane * pixels + pixel];

                        Complex Pair(int pixel, int plane) => new(Part(pixel, plane), Part(pixel, plane + 1));
                    }));
}
