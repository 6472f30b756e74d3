using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Pure.Beams;
using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>Writes records and restored skies: x, y and Stokes, and then frequency where there is more than one.</summary>
public static class StokesFits
{
    /// <summary>The file of one image, with its offsets as coordinates and the observation that it comes from.</summary>
    public static OutputFile File(string path, StokesImage image, Observation observation, Length wavelength) =>
        new(path, stream =>
        {
            // The matrix acts on pixels, before the steps are applied.
            var (turn, aspect) = (image.Rotation, image.Grid.Step.Y.Radians / image.Grid.Step.X.Radians);
            FitsCard[] turned =
            [
                new("PC1_1", turn.Cos),
                new("PC1_2", -turn.Sin * aspect),
                new("PC2_1", turn.Sin / aspect),
                new("PC2_2", turn.Cos),
            ];
            FitsCard[] cards = [.. MuellerFits.OffsetAxes(image.Grid, Frame.Sky), .. turn == default ? [] : turned];
            return Write(stream, "record", cards, observation, [wavelength], _ => image);
        });

    /// <summary>Writes images of one shape, each made only when its turn comes.</summary>
    internal static Fin<Unit> Write(
        Stream stream,
        string kind,
        IEnumerable<FitsCard> cards,
        Observation observation,
        ImmutableArray<Length> wavelengths,
        Func<int, Fin<StokesImage>> channel)
    {
        for (var i = 0; i < wavelengths.Length; i++)
        {
            var made = channel(i);
            if (made.IsFail)
            {
                return (Error)made;
            }

            var image = (StokesImage)made;
            if (i == 0)
            {
                FitsWriter.BeginImage(
                    stream,
                    [
                        image.Grid.Columns,
                        image.Grid.Rows,
                        image.Planes,
                        .. wavelengths.Length > 1 ? [wavelengths.Length] : Array.Empty<int>(),
                    ],
                    [
                        .. RunRecord.Mark(kind),
                        .. cards,
                        .. new FitsAxis("STOKES", "", 1, 1, 1).Cards(3, "I, Q, U, V"),
                        .. wavelengths.Length > 1 ? RunRecord.Spectral(4, wavelengths) : [],
                        .. RunRecord.Conventions(observation.Frame),
                        .. RunRecord.Inputs(observation),
                    ],
                    default);
            }

            FitsWriter.WriteValues(stream, image.Values.AsSpan(), default);
        }

        FitsWriter.Pad(stream);
        RunRecord.WriteTables(stream, wavelengths, observation);
        return Unit.Default;
    }
}
