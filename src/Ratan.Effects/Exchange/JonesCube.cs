using System.Runtime.InteropServices;
using Ratan.Effects.Evaluation;
using Ratan.Effects.Fits;
using Ratan.Effects.Formats;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Effects.Exchange;

/// <summary>
/// A cube's Jones matrices as other codes want them: by rising frequency, and with phases referred to the aperture's centroid, so
/// that they vary slowly enough to interpolate. Each matrix is eight numbers, row by row, real part first.
/// </summary>
internal sealed class JonesCube(BeamCube cube, Convention convention, Execution execution)
{
    // Channels that are wanted again are kept up to this many pixels, or 128 MB, and otherwise made again.
    private const int MostKept = 1 << 21;

    private readonly Matrix2[]?[] _kept = new Matrix2[cube.Wavelengths.Length][];

    public ImmutableArray<Length> Wavelengths { get; } = [.. cube.Wavelengths.OrderByDescending(wavelength => wavelength.Metres)];

    /// <summary>Whether the columns are the field's x and y components whatever the feeds are.</summary>
    public bool HasLinearSky { get; init; }

    /// <summary>All that keeps a cube from being given to another code, or null.</summary>
    public static Error? Faults(BeamCube cube) =>
        Fault.Gather(
            BeamCube.SizeFault(8.0 * cube.Map.Grid.Pixels * cube.Wavelengths.Length),
            Fault.Unless(
                cube.Map.Grid.Pixels <= 1 << 24,
                "other codes' files are limited to 4096x4096 pixels; use a smaller grid"),
            Fault.Unless(cube.Observation.Frame == Frame.Sky, "other codes turn a beam on the sky themselves; use the sky frame"),
            Fault.Unless(
                cube.Map.Basis == Basis.Linear || cube.Map.Basis == Basis.Circular,
                "other codes know only the linear and the circular basis; use one of them"));

    /// <summary>Writes an image's data, in which each of the given parts has all its channels.</summary>
    public Fin<Unit> Write(Stream stream, int[] parts, bool keep)
    {
        var (start, pixels, size) = (stream.Position, cube.Map.Grid.Pixels, FitsWriter.Size(cube.Precision));
        var written = execution.Select(Wavelengths.Length, channel => Channel(channel).Map(matrices =>
        {
            _kept[channel] = keep && (channel + 1L) * pixels <= MostKept ? matrices : null;
            var plane = new double[pixels];
            for (var i = 0; i < parts.Length; i++)
            {
                var numbers = MemoryMarshal.Cast<Matrix2, double>(matrices.AsSpan());
                for (var pixel = 0; pixel < pixels; pixel++)
                {
                    plane[pixel] = numbers[8 * pixel + parts[i]];
                }

                lock (stream)
                {
                    stream.Position = start + ((long)i * Wavelengths.Length + channel) * pixels * size;
                    FitsWriter.WriteValues(stream, plane, cube.Precision);
                }
            }

            return Unit.Default;
        }));
        stream.Position = start + (long)parts.Length * Wavelengths.Length * pixels * size;
        FitsWriter.Pad(stream);
        return written.Collect().Map(_ => Unit.Default);
    }

    private Fin<Matrix2[]> Channel(int channel) => _kept[channel] ?? (
        from beam in cube.Observation.BeamAt(Wavelengths[channel])
        from centred in Beam.Of(beam.Aperture.Centred(), beam.Wavelength)
        from matrices in BeamMap.Jones(centred, cube.Map)
        select matrices.Select(Export).ToArray());

    private Matrix2 Export(Matrix2 jones) =>
        HasLinearSky ? jones * cube.Map.Basis.UnitVectors().Adjoint()
        : convention == default ? jones
        : cube.Map.Basis == Basis.Linear ? convention.Export(new JonesMatrix(jones, Basis.Linear))
        : convention.ExportCircular(new(jones, Basis.Circular));

    /// <summary>The samples of matrices that are written in a convention, between x and y or between R and L.</summary>
    public static Fin<Pure.Comparison.BeamSamples> Import(
        ImmutableArray<SkyOffset> directions, Func<int, Matrix2> value, bool isCircular, Convention convention)
    {
        var basis = isCircular ? Basis.Circular : Basis.Linear;
        return Pure.Comparison.BeamSamples.OfJones(
            directions,
            Enumerable
                .Range(0, directions.Length)
                .Select(value)
                .Select(jones =>
                    convention == default
                        ? jones
                        : (isCircular ? convention.ImportCircular(jones) : convention.ImportJones(jones)).In(basis).Elements),
            basis);
    }
}
