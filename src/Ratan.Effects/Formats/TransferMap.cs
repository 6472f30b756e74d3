using Ratan.Effects.Evaluation;
using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Pure;
using Ratan.Pure.Polarization;
using Ratan.Pure.Transfer;

namespace Ratan.Effects.Formats;

/// <summary>
/// A transfer function over all its frequencies: from −2 to 2 half-widths each way, with zero at the central pixel.
/// </summary>
public sealed class TransferMap
{
    /// <summary>The most pixels along a side.</summary>
    public const int MaxSide = 1025;

    private readonly TransferFunction _function;

    private TransferMap(TransferFunction function, int columns, int rows, ImmutableArray<TransferMatrix> values) =>
        (_function, Columns, Rows, Values) = (function, columns, rows, values);

    /// <summary>The number of pixels along u.</summary>
    public int Columns { get; }

    /// <summary>The number of pixels along v.</summary>
    public int Rows { get; }

    /// <summary>The values, u fastest.</summary>
    public ImmutableArray<TransferMatrix> Values { get; }

    internal FitsAxis U => Axis("U", Columns);

    internal FitsAxis V => Axis("V", Rows);

    /// <summary>Computes a map.</summary>
    public static Eff<TransferMap> Of(TransferFunction function, int columns, int rows, Basis basis, Execution execution) =>
        Eff<TransferMap>.EffectMaybe(() =>
        {
            if (SizeFault(columns, rows) is { } fault)
            {
                return fault;
            }

            // The function is Hermitian, so the upper rows mirror the lower ones; the row and column at −2 are zero and have no
            // image.
            var (u, v) = (Axis("U", columns), Axis("V", rows));
            var lower = execution.Select(columns * (rows / 2 + 1), i => function.At(u[i % columns], v[i / columns]).In(basis));
            return new TransferMap(
                function,
                columns,
                rows,
                [
                    .. lower,
                    .. Enumerable
                        .Range(lower.Length, columns * rows - lower.Length)
                        .Select(i => new TransferMatrix(
                            columns / 2 * 2 - i % columns is var column && column < columns
                                ? lower[(rows / 2 * 2 - i / columns) * columns + column].Elements.Conjugate()
                                : default,
                            basis)),
                ]);
        });

    /// <summary>The FITS file: an array of u, v, the sixteen elements, and the real and imaginary parts.</summary>
    public OutputFile ToFits(string path, IEnumerable<FitsCard> source) =>
        OutputFile.Of(path, stream =>
            FitsWriter.WriteImage(
                stream,
                [Columns, Rows, 16, 2],
                [
                    .. Enumerable
                        .Range(0, 32)
                        .SelectMany(plane =>
                            Values.Select(m =>
                                (plane < 16 ? m.Elements.Real : m.Elements.Imaginary)[plane % 16 / 4 + 1, plane % 4 + 1])),
                ],
                [
                    .. RunRecord.Mark("transfer"),
                    .. U.Cards(1, "in half-widths a"),
                    .. V.Cards(2, "in half-widths b"),
                    .. new FitsAxis("MUELLER", "", 1, 1, 1).Cards(3, "row by row: 11, 12, ... 44"),
                    .. new FitsAxis("COMPLEX", "", 1, 1, 1).Cards(4, "real, imaginary"),
                    new("KERNEL", "exp(-2*pi*j*(u*x+v*y))", "of the transform; over M11(0,0)"),
                    .. MuellerFits.BasisCards(Values[0].Basis),
                    .. _function
                        .HalfWidths.AsEnumerable()
                        .SelectMany(half =>
                            new FitsCard[] { new("HALFA", half.A.Metres, "[m] a"), new("HALFB", half.B.Metres, "[m] b") }),
                    .. source,
                ]));

    internal static Error? SizeFault(int columns, int rows) =>
        Fault.Unless(
            columns is >= 1 and <= MaxSide && rows is >= 1 and <= MaxSide,
            $"a transfer map of {columns}x{rows} is beyond the limit of {MaxSide} a side");

    private static FitsAxis Axis(string name, int count) => new(name, "", count / 2 + 1, 0, 2.0 / Math.Max(count / 2, 1));
}
