using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Ratan.Effects.Fits;

/// <summary>How many bits a stored number has.</summary>
public enum Precision
{
    /// <summary>64 bits.</summary>
    Bits64,

    /// <summary>32 bits.</summary>
    Bits32,
}

/// <summary>A column of a binary table.</summary>
/// <param name="Name">TTYPE.</param>
/// <param name="Unit">TUNIT; may be empty.</param>
/// <param name="Values">A number for each row.</param>
public sealed record FitsColumn(string Name, string Unit, ImmutableArray<double> Values);

/// <summary>Writes the parts of a FITS file one after another. The first must be an image, which may have no axes.</summary>
public static class FitsWriter
{
    /// <summary>
    /// Writes an image. <paramref name="values"/> must hold the product of the axes' lengths, first axis fastest.
    /// </summary>
    public static void WriteImage(
        Stream stream,
        IReadOnlyList<int> axes,
        ReadOnlySpan<double> values,
        IEnumerable<FitsCard> cards,
        Precision precision = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(
            values.Length,
            axes.Count == 0 ? 0 : axes.Aggregate(1L, (count, length) => count * length),
            nameof(values));
        BeginImage(stream, axes, cards, precision);
        WriteValues(stream, values, precision);
        Pad(stream);
    }

    /// <summary>Writes a binary table of doubles. A column shorter than the longest is filled with NaN.</summary>
    public static void WriteTable(Stream stream, string name, IReadOnlyList<FitsColumn> columns)
    {
        var rows = columns.Count == 0 ? 0 : columns.Max(column => column.Values.Length);
        List<FitsCard> cards =
        [
            new("XTENSION", "BINTABLE"), new("BITPIX", 8), new("NAXIS", 2), new("NAXIS1", 8 * columns.Count), new("NAXIS2", rows),
            new("PCOUNT", 0), new("GCOUNT", 1), new("TFIELDS", columns.Count),
        ];
        for (var i = 1; i <= columns.Count; i++)
        {
            cards.AddRange([new($"TTYPE{i}", columns[i - 1].Name), new($"TFORM{i}", "D")]);
            cards.AddRange(columns[i - 1].Unit.Length > 0 ? [new($"TUNIT{i}", columns[i - 1].Unit)] : []);
        }

        stream.Write(new FitsHeader([.. cards, new("EXTNAME", name)]).ToBytes());
        Span<byte> cell = stackalloc byte[8];
        for (var row = 0; row < rows; row++)
        {
            foreach (var column in columns)
            {
                BinaryPrimitives.WriteDoubleBigEndian(cell, row < column.Values.Length ? column.Values[row] : double.NaN);
                stream.Write(cell);
            }
        }

        Pad(stream);
    }

    /// <summary>Writes an extension that was read, with its data as they were and its header in standard form.</summary>
    public static void WriteCopy(Stream stream, FitsUnit extension)
    {
        stream.Write(
            new FitsHeader([.. extension.Header.Cards.Where(card => card.Keyword is not ("CHECKSUM" or "DATASUM"))]).ToBytes());
        stream.Write(extension.Bytes.Span);
        Pad(stream, extension.Header.Text("XTENSION") == "TABLE" ? (byte)' ' : (byte)0);
    }

    /// <summary>Writes an image's header: the primary one at the start of a stream, else an extension's.</summary>
    internal static void BeginImage(Stream stream, IReadOnlyList<int> axes, IEnumerable<FitsCard> cards, Precision precision)
    {
        var isPrimary = stream.Position == 0;
        List<FitsCard> all =
        [
            isPrimary ? new("SIMPLE", true) : new("XTENSION", "IMAGE"),
            new("BITPIX", -8 * Size(precision)),
            new("NAXIS", axes.Count),
        ];
        for (var i = 0; i < axes.Count; i++)
        {
            all.Add(new($"NAXIS{i + 1}", axes[i]));
        }

        all.AddRange(isPrimary ? [new("EXTEND", true)] : [new("PCOUNT", 0), new("GCOUNT", 1)]);
        stream.Write(new FitsHeader([.. all, .. cards]).ToBytes());
    }

    /// <summary>Writes some of an image's values.</summary>
    internal static void WriteValues(Stream stream, ReadOnlySpan<double> values, Precision precision)
    {
        var buffer = new byte[1 << 16];
        for (var at = 0; at < values.Length; at += buffer.Length / 8)
        {
            stream.Write(Encode(values.Slice(at, Math.Min(buffer.Length / 8, values.Length - at)), buffer, precision));
        }
    }

    /// <summary>The bytes that a number takes.</summary>
    internal static int Size(Precision precision) => precision == Precision.Bits32 ? 4 : 8;

    /// <summary>Fills out the last block.</summary>
    internal static void Pad(Stream stream, byte filler = 0)
    {
        var padding = new byte[(FitsHeader.BlockSize - stream.Position % FitsHeader.BlockSize) % FitsHeader.BlockSize];
        Array.Fill(padding, filler);
        stream.Write(padding);
    }

    /// <summary>The numbers as they are stored, in a buffer that may be their own memory.</summary>
    internal static Span<byte> Encode(ReadOnlySpan<double> values, Span<byte> buffer, Precision precision)
    {
        buffer = buffer[..(values.Length * Size(precision))];
        var done = 0;
        if (BitConverter.IsLittleEndian && Vector128.IsHardwareAccelerated)
        {
            ref var source = ref MemoryMarshal.GetReference(values);
            ref var target = ref MemoryMarshal.GetReference(buffer);
            for (; precision == Precision.Bits32 && done + 4 <= values.Length; done += 4)
            {
                var four = Vector128.Narrow(
                    Vector128.LoadUnsafe(ref source, (nuint)done),
                    Vector128.LoadUnsafe(ref source, (nuint)done + 2));
                Vector128
                    .Shuffle(four.AsByte(), Vector128.Create((byte)3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12))
                    .StoreUnsafe(ref target, (nuint)done * 4);
            }

            for (; precision == Precision.Bits64 && done + 2 <= values.Length; done += 2)
            {
                var two = Vector128.LoadUnsafe(ref source, (nuint)done);
                Vector128
                    .Shuffle(two.AsByte(), Vector128.Create((byte)7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8))
                    .StoreUnsafe(ref target, (nuint)done * 8);
            }
        }

        for (; done < values.Length; done++)
        {
            if (precision == Precision.Bits32)
            {
                BinaryPrimitives.WriteSingleBigEndian(buffer[(4 * done)..], (float)values[done]);
            }
            else
            {
                BinaryPrimitives.WriteDoubleBigEndian(buffer[(8 * done)..], values[done]);
            }
        }

        return buffer;
    }
}
