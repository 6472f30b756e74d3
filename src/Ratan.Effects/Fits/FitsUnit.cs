using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Ratan.Pure;

namespace Ratan.Effects.Fits;

/// <summary>One header with its data: an image or a table.</summary>
public sealed class FitsUnit
{
    internal FitsUnit(FitsHeader header, ImmutableArray<int> axes, ReadOnlyMemory<byte> bytes) =>
        (Header, Axes, Bytes) = (header, axes, bytes);

    /// <summary>The header.</summary>
    public FitsHeader Header { get; }

    /// <summary>The lengths of the axes, fastest first.</summary>
    public ImmutableArray<int> Axes { get; }

    /// <summary>EXTNAME.</summary>
    public string Name => Header.Text("EXTNAME");

    /// <summary>Whether it is an image with at least one pixel.</summary>
    public bool IsImage => Kind is "" or "IMAGE" && !Axes.IsEmpty && !Axes.Contains(0);

    /// <summary>Whether it is a binary table.</summary>
    public bool IsTable =>
        Kind is "BINTABLE" or "A3DTABLE" && Axes.Length == 2 && Header.Number("BITPIX") == 8 && !Axes.Contains(0);

    internal ReadOnlyMemory<byte> Bytes { get; }

    private string Kind => Header.Text("XTENSION").ToUpperInvariant();

    /// <summary>An image's values, first axis fastest, with BSCALE and BZERO applied and BLANK as NaN.</summary>
    public Fin<ImmutableArray<double>> Pixels()
    {
        if (!IsImage)
        {
            return Fault.Of("this part of the file is not an image");
        }

        var bits = (int)Header.Number("BITPIX")!;
        var values = new double[Axes.Aggregate(1, (count, length) => count * length)];
        Decode(
            Bytes.Span,
            Math.Abs(bits) / 8,
            bits,
            Header.Number("BSCALE"),
            Header.Number("BZERO"),
            Header.Number("BLANK"),
            values);
        return ImmutableCollectionsMarshal.AsImmutableArray(values);
    }

    /// <summary>A table column's numbers, row after row, scaled and with nulls as NaN. The name may be in any case.</summary>
    public Fin<ImmutableArray<double>> Column(string name) =>
        Locate(name)
            .Bind<ImmutableArray<double>>(field =>
            {
                var bits = field.Type switch
                {
                    'B' => 8,
                    'I' => 16,
                    'J' => 32,
                    'K' => 64,
                    'E' => -32,
                    'D' => -64,
                    _ => 0,
                };
                if (bits == 0)
                {
                    return Fault.Of($"the column {name} does not hold plain numbers");
                }

                var values = new double[Axes[1] * field.Repeat];
                var (scale, zero, blank) = (
                    Header.Number($"TSCAL{field.Index}"),
                    Header.Number($"TZERO{field.Index}"),
                    Header.Number($"TNULL{field.Index}"));
                for (var row = 0; row < Axes[1]; row++)
                {
                    Decode(
                        Bytes.Span[(row * Axes[0] + field.Offset)..],
                        Math.Abs(bits) / 8,
                        bits,
                        scale,
                        zero,
                        blank,
                        values.AsSpan(row * field.Repeat, field.Repeat));
                }

                return ImmutableCollectionsMarshal.AsImmutableArray(values);
            });

    /// <summary>A table column's texts.</summary>
    public Fin<ImmutableArray<string>> TextColumn(string name) =>
        Locate(name)
            .Bind<ImmutableArray<string>>(field =>
                field.Type == 'A'
                    ? Enumerable
                        .Range(0, Axes[1])
                        .Select(row =>
                            Encoding
                                .Latin1.GetString(Bytes.Span.Slice(row * Axes[0] + field.Offset, field.Repeat))
                                .Split('\0')[0]
                                .TrimEnd())
                        .ToImmutableArray()
                    : Fault.Of($"the column {name} does not hold text"));

    /// <summary>Where a column stands in each row of a table.</summary>
    internal Fin<(int Index, int Offset, int Repeat, char Type)> Locate(string name)
    {
        long offset = 0;
        for (var index = 1; IsTable && index <= Math.Min(Header.Number("TFIELDS") ?? 0, 999); index++)
        {
            var form = Header.Text($"TFORM{index}").ToUpperInvariant();
            var digits = form.AsSpan().IndexOfAnyExceptInRange('0', '9');
            long repeat =
                digits is < 0 or > 9 ? -1
                : digits == 0 ? 1
                : int.Parse(form.AsSpan(0, digits), CultureInfo.InvariantCulture);
            var size = repeat < 0 ? -1 : form[digits] switch
            {
                'L' or 'B' or 'A' => repeat,
                'X' => (repeat + 7) / 8,
                'I' => 2 * repeat,
                'J' or 'E' => 4 * repeat,
                'K' or 'D' or 'C' or 'P' => 8 * repeat,
                'M' or 'Q' => 16 * repeat,
                _ => -1,
            };
            if (size < 0 || offset + size > Axes[0])
            {
                return Fault.Of($"the table's header is damaged: TFORM{index} is '{form}', in rows of {Axes[0]} bytes");
            }

            if (Header.Text($"TTYPE{index}").Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return (index, (int)offset, (int)Math.Min(repeat, size), form[digits]);
            }

            offset += size;
        }

        return Fault.Of($"there is no table column {name}");
    }

    private static void Decode(
        ReadOnlySpan<byte> bytes,
        int size,
        int bits,
        double? scale,
        double? zero,
        double? blank,
        Span<double> values)
    {
        var (factor, shift, none) = (scale ?? 1, zero ?? 0, bits > 0 ? blank ?? double.NaN : double.NaN);
        for (var i = 0; i < values.Length; i++)
        {
            var at = bytes[(i * size)..];
            var raw = bits switch
            {
                8 => at[0],
                16 => BinaryPrimitives.ReadInt16BigEndian(at),
                32 => BinaryPrimitives.ReadInt32BigEndian(at),
                64 => BinaryPrimitives.ReadInt64BigEndian(at),
                -32 => (double)BinaryPrimitives.ReadSingleBigEndian(at),
                _ => BinaryPrimitives.ReadDoubleBigEndian(at),
            };

            // Unsigned 64-bit values are stored less 2⁶³, which must be added back before any rounding.
            values[i] =
                raw == none ? double.NaN
                : bits == 64 && factor == 1 && shift == 9223372036854775808.0
                    ? BinaryPrimitives.ReadUInt64BigEndian(at) ^ (1UL << 63)
                : factor == 1 && shift == 0 ? raw
                : factor * raw + shift;
        }
    }
}
