using System.Text;
using Ratan.Effects.Files;
using Ratan.Pure;

namespace Ratan.Effects.Text;

/// <summary>The one place where text files are decoded.</summary>
internal static class TextFile
{
    /// <summary>The largest text file that is read: 256 MiB for a beam's map, and 16 MiB for any other.</summary>
    public const int MaxBytes = 16 << 20, MaxMapBytes = 256 << 20;

    /// <summary>Reads a text file through a function.</summary>
    public static Eff<T> Read<T>(string path, Func<string, Fin<T>> parse, int limit = MaxBytes) => FileFaults.Read(path, stream =>
        (stream.CanSeek && stream.Length > limit) || FileFaults.ReadAtMost(stream, limit + 1) is var bytes && bytes.Length > limit
            ? Fault.Of($"it is larger than {limit >> 20} MiB, the limit for such a file")
            : Decode(bytes.Span).Bind(parse));

    /// <summary>The text in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; or else in Windows-1251.</summary>
    public static Fin<string> Decode(ReadOnlySpan<byte> bytes)
    {
        var head = bytes[..Math.Min(bytes.Length, 512)];
        var zeros = head.IndexOf((byte)0);
        var encoding = bytes switch
        {
            [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xfe, 0xff, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xff, 0xfe, ..] => Encoding.Unicode,
            [0xfe, 0xff, ..] => Encoding.BigEndianUnicode,
            _ when zeros >= 0 && head.TrimEnd((byte)0).Count((byte)0) > head.Length / 16 => zeros % 2 == 0
                ? Encoding.BigEndianUnicode
                : Encoding.Unicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1251)!,
        };
        var text = encoding
            .GetString(bytes)
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .Replace("\u200B", "", StringComparison.Ordinal)
            .Replace('\u00A0', ' ')
            .Replace('\u202F', ' ')
            .Replace('−', '-')
            .TrimEnd('\0', '\x1a')
            .ReplaceLineEndings("\n");
        return bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xd0, 0xcf, 0x11, 0xe0, ..]
                ? Fault.Of("it is a spreadsheet or an archive; save it as CSV")
            : bytes is [0x1f, 0x8b, ..] ? Fault.Of("it is gzipped; unpack it first")
            : text.Contains('\0') ? Fault.Of("it is not a text file")
            : string.IsNullOrWhiteSpace(text) ? Fault.Of("the file is empty")
            : Fin<string>.Succ(text);
    }
}
