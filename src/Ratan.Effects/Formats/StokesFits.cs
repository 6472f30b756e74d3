using Ratan.Effects.Fits;
using Ratan.Pure.Beams;
using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>Writes records and restored skies: x, y and Stokes, and then frequency where there is more than one.</summary>
internal static class StokesFits
{
    /// <summary>Writes images of one shape, each made only when its turn comes.</summary>
    public static Fin<Unit> Write(
        Stream stream, string kind, IEnumerable<FitsCard> cards, Observation observation, ImmutableArray<Length> wavelengths, Func<int, Fin<StokesImage>> channel)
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
                    [image.Grid.Columns, image.Grid.Rows, image.Planes, .. wavelengths.Length > 1 ? [wavelengths.Length] : Array.Empty<int>()],
                    [
                        .. RunRecord.Mark(kind), .. cards, .. new FitsAxis("STOKES", "", 1, 1, 1).Cards(3, "I, Q, U, V"),
                        .. wavelengths.Length > 1 ? RunRecord.Spectral(4, wavelengths) : [], .. RunRecord.Conventions(observation.Frame), .. RunRecord.Inputs(observation),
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
