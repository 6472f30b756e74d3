namespace Ratan.Effects.Files;

/// <summary>A file to be written: where, and how to fill it.</summary>
/// <param name="Path">Where the file will stand.</param>
/// <param name="Write">Fills a seekable stream; a failure leaves every old file as it was.</param>
public sealed record OutputFile(string Path, Func<Stream, Fin<Unit>> Write)
{
    /// <summary>A file whose writer fails only if the stream does.</summary>
    public static OutputFile Of(string path, Action<Stream> write) => new(path, stream =>
    {
        write(stream);
        return Unit.Default;
    });

    /// <summary>A text file in UTF-8.</summary>
    public static OutputFile OfText(string path, string text) =>
        Of(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));
}
