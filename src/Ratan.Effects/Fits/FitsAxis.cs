using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;

namespace Ratan.Effects.Fits;

/// <summary>The linear coordinate along one axis of an image.</summary>
/// <param name="Type">CTYPE.</param>
/// <param name="Unit">CUNIT.</param>
/// <param name="Pixel">CRPIX, counted from 1.</param>
/// <param name="Value">CRVAL.</param>
/// <param name="Step">CDELT, or what a CD or PC matrix makes of it.</param>
internal sealed record FitsAxis(string Type, string Unit, double Pixel, double Value, double Step)
{
    /// <summary>The coordinate of a pixel counted from 0.</summary>
    public double this[int index] => Value + (index + 1 - Pixel) * Step;

    /// <summary>A grid's x axis, in degrees.</summary>
    public static FitsAxis AlongX(string type, Grid grid) =>
        new(type, "deg", grid.Columns / 2 + 1, grid.Centre.X.Degrees, grid.Step.X.Degrees);

    /// <summary>A grid's y axis, in degrees.</summary>
    public static FitsAxis AlongY(string type, Grid grid) =>
        new(type, "deg", grid.Rows / 2 + 1, grid.Centre.Y.Degrees, grid.Step.Y.Degrees);

    /// <summary>The axis numbered so, from 1.</summary>
    public static FitsAxis Of(FitsHeader header, int n) =>
        new(
            header.Text($"CTYPE{n}").ToUpperInvariant(),
            header.Text($"CUNIT{n}"),
            header.Number($"CRPIX{n}") ?? 0,
            header.Number($"CRVAL{n}") ?? 0,
            Matrix(header, n, n));

    /// <summary>How coordinate i changes with pixel axis j: from CD, else from CDELT with PC or the older CROTA.</summary>
    public static double Matrix(FitsHeader header, int i, int j)
    {
        if (
            header.Cards.Any(card => card.Keyword is ['C', 'D', _, '_', _])
            && !header.Cards.Any(card => card.Keyword is ['P', 'C', _, '_', _]))
        {
            return header.Number($"CD{i}_{j}")
                ?? (i == j && !Enumerable.Range(1, 9).Any(k => header.Number($"CD{i}_{k}") is not null) ? Scale(i) : 0);
        }

        if (header.Number("CROTA2") is { } degrees and not 0 && i <= 2 && j <= 2 && header.Number("PC1_1") is null)
        {
            var (sin, cos) = Math.SinCos(degrees / 180 * Math.PI);
            return Scale(j) * (i == j ? cos : i == 1 ? -sin : sin);
        }

        return Scale(i)
            * (
                header.Number($"PC{i}_{j}")
                ?? header.Number($"PC{i:00}_{j:00}")
                ?? header.Number($"PC{i:000}{j:000}")
                ?? (i == j ? 1 : 0));

        double Scale(int n) => header.Number($"CDELT{n}") ?? 1;
    }

    /// <summary>The axis's cards.</summary>
    public FitsCard[] Cards(int n, string meaning) =>
    [
        new($"CTYPE{n}", Type, meaning), .. Unit.Length > 0 ? [new FitsCard($"CUNIT{n}", Unit)] : Array.Empty<FitsCard>(),
        new($"CRPIX{n}", Pixel), new($"CRVAL{n}", Digits.Echo(Value)), new($"CDELT{n}", Digits.Echo(Step)),
    ];
}
