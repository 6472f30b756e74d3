using Ratan.Effects.Fits;

namespace Ratan.Snapshots.Support;

/// <summary>FITS files for tests.</summary>
public static class Images
{
    /// <summary>The path of one of the project's samples.</summary>
    public static string Example(string name) => Path.Combine(Outside.Root, "examples", name);

    /// <summary>The values of a file's first image.</summary>
    public static double[] Read(string path) => [.. FitsReader.Read(path).Run().Value().FirstImage().Value().Pixels().Value()];

    /// <summary>Writes an image and gives its path.</summary>
    public static string Write(string path, int[] axes, double[] values, params FitsCard[] cards)
    {
        using var stream = File.Create(path);
        FitsWriter.WriteImage(stream, axes, values, cards);
        return path;
    }

    /// <summary>Writes a copy of a file with its first image's values and cards changed, and gives its path.</summary>
    public static string Edited(string source, string path, Action<double[]> edit, params FitsCard[] cards)
    {
        var units = FitsReader.Read(source).Run().Value();
        var values = units[0].Pixels().Value().ToArray();
        edit(values);
        using var stream = File.Create(path);
        FitsWriter.WriteImage(
            stream,
            units[0].Axes,
            values,
            [.. cards, .. units[0].Header.Descriptive().Where(card => cards.All(own => own.Keyword != card.Keyword))]);
        Assert.All(units.Skip(1), extension => FitsWriter.WriteCopy(stream, extension));
        return path;
    }
}
