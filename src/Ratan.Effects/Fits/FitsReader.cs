using System.IO.Compression;
using System.Text;
using Ratan.Effects.Files;
using Ratan.Pure;

namespace Ratan.Effects.Fits;

/// <summary>
/// Reads FITS files as people bring them, plain or gzipped. It takes memory only for data that are really there.
/// </summary>
public static class FitsReader
{
    /// <summary>The most data that a file may hold: 1 GiB.</summary>
    public const int MaxBytes = 1 << 30;

    private const int MaxHeaderBlocks = 2000;
    private const int MaxUnits = 5000;

    /// <summary>All parts of a file.</summary>
    public static Eff<ImmutableArray<FitsUnit>> Read(string path) => FileFaults.Read(path, Read);

    /// <summary>All parts of the file in a stream.</summary>
    public static Fin<ImmutableArray<FitsUnit>> Read(Stream stream)
    {
        if (!stream.CanSeek)
        {
            return Read(new MemoryStream(FileFaults.ReadAtMost(stream, MaxBytes).ToArray()));
        }

        var (start, isGzip) = (stream.Position, stream.ReadByte() == 0x1f && stream.ReadByte() == 0x8b);
        stream.Position = start;
        try
        {
            using var unpacked = isGzip ? new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true) : null;
            return Units(unpacked ?? stream);
        }
        catch (InvalidDataException)
        {
            return Fault.Of("its gzip data are damaged; fetch the file again");
        }
    }

    /// <summary>Reads a file through a function, and names the file in each fault.</summary>
    internal static Eff<T> Read<T>(string path, Func<ImmutableArray<FitsUnit>, Fin<T>> parse) =>
        FileFaults.Read(path, stream => Read(stream).Bind(parse));

    /// <summary>Whether a file's name says that it is FITS.</summary>
    internal static bool IsFitsName(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".fits" or ".fit" or ".fts" or ".gz" or ".fz" or ".beamfits";

    /// <summary>The first image of a file, whether primary or in an extension.</summary>
    public static Fin<FitsUnit> FirstImage(this ImmutableArray<FitsUnit> units) =>
        units.FirstOrDefault(unit => unit.IsImage || unit.Header.IsTrue("ZIMAGE")) switch
        {
            null => Fault.Of("the file holds no image"),
            { IsImage: true } image => image,
            _ => Fault.Of("its image is tile-compressed; unpack it first, with funpack"),
        };

    private static Fin<ImmutableArray<FitsUnit>> Units(Stream stream)
    {
        var (units, block, room) = (ImmutableArray.CreateBuilder<FitsUnit>(), new byte[FitsHeader.BlockSize], (long)MaxBytes);
        while (true)
        {
            // Whatever follows the last part is ignored, as the standard allows.
            var read = stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false);
            if (
                read < 8
                || !Encoding
                    .Latin1.GetString(block, 0, 8)
                    .StartsWith(units.Count == 0 ? "SIMPLE" : "XTENSION", StringComparison.OrdinalIgnoreCase))
            {
                return units.Count > 0
                    ? units.ToImmutable()
                    : Fault.Of(read == 0 ? "the file is empty" : "it is not a FITS file: it does not begin with SIMPLE");
            }

            var unit = units.Count == MaxUnits
                ? Fault.Of($"it has more than {MaxUnits} extensions, which is the limit")
                : Header(stream, block, read).Bind(header => Data(stream, header, room));
            if (unit.ErrorOrNull() is { } fault)
            {
                return units.Count == 0 ? fault : fault.Within($"extension {units.Count}");
            }

            units.Add((FitsUnit)unit);
            room -= units[^1].Bytes.Length + 200L * units[^1].Header.Cards.Length;
        }
    }

    private static Fin<FitsHeader> Header(Stream stream, byte[] block, int read)
    {
        var cards = ImmutableArray.CreateBuilder<FitsCard>();
        for (var blocks = 0; blocks < MaxHeaderBlocks; blocks++)
        {
            for (var at = 0; at + 80 <= read; at += 80)
            {
                var card = FitsCard.Parse(Encoding.Latin1.GetString(block, at, 80).Replace('\0', ' ').Replace('\t', ' '));
                if (card.Keyword == "END")
                {
                    return new FitsHeader(cards.ToImmutable());
                }

                if (
                    card is { Keyword: "CONTINUE", Value: string more }
                    && cards is [.., { Value: string begun }]
                    && begun.EndsWith('&')
                    && begun.Length < 1 << 16)
                {
                    cards[^1] = cards[^1] with { Value = begun[..^1] + more, Comment = card.Comment };
                }
                else if (card.Keyword.Length + card.Comment.Length > 0)
                {
                    cards.Add(card);
                }
            }

            if ((read = stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false)) == 0)
            {
                return Fault.Of("it is truncated: the header has no END; fetch the file again");
            }
        }

        return Fault.Of($"its header has no END within {MaxHeaderBlocks * 36} cards, so it is damaged");
    }

    private static Fin<FitsUnit> Data(Stream stream, FitsHeader header, long room)
    {
        if (
            header.Number("BITPIX") is not ((8 or 16 or 32 or 64 or -32 or -64) and { } bits)
            || header.Number("NAXIS") is not (>= 0 and <= 999 and { } count))
        {
            return Fault.Of("its header is damaged: BITPIX must be 8, 16, 32, 64, -32 or -64, and NAXIS from 0 to 999");
        }

        var axes = Enumerable.Range(1, (int)count).Select(axis => header.Number($"NAXIS{axis}") ?? -1).ToArray();
        var (extra, groups) = (header.Number("PCOUNT") ?? 0, Math.Max(header.Number("GCOUNT") ?? 1, 1));
        if (axes.Append(extra).Append(groups).Any(length => length < 0 || !double.IsInteger(length)))
        {
            return Fault.Of("its header is damaged: an axis has no length, or one that is not a whole number from 0 up");
        }

        if (header.IsTrue("GROUPS") && axes is [0, ..])
        {
            return Fault.Of("it holds random groups (visibilities), not an image or a table");
        }

        var size =
            axes.Length == 0
                ? 0
                : Math.Abs(bits) / 8 * groups * (extra + axes.Aggregate(1.0, (product, length) => product * length));
        if (!(size <= room) || axes.Any(length => length > MaxBytes))
        {
            return Fault.Of(
                $"its header claims {string.Join('x', axes.Select(length => InvariantText.Of($"{length}")))} values, "
                    + $"or {size:G3} bytes; "
                    + $"the limit for a file is {MaxBytes} bytes, so it is damaged or must be cut down");
        }

        // The padding of the last block is often missing, and is not needed.
        var bytes = stream.CanSeek && stream.Length - stream.Position < size ? default : FileFaults.ReadAtMost(stream, (int)size);
        FileFaults.ReadAtMost(stream, (FitsHeader.BlockSize - (int)size % FitsHeader.BlockSize) % FitsHeader.BlockSize);
        return bytes.Length == size
            ? new FitsUnit(header, [.. axes.Select(length => (int)length)], bytes)
            : Fault.Of(
                $"it is truncated: the header claims {size} bytes of data, and they are not all there; fetch the file again");
    }
}
