using System.Runtime.InteropServices;
using Ratan.Effects.Evaluation;
using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Effects.Formats;

/// <summary>Ratan's own beam file: an array of x, y, frequency and element, streamed to disk tile by tile.</summary>
public static class MuellerFits
{
    /// <summary>The file of some cubes: the first is the primary array, and any others are extensions named BEAM.</summary>
    public static OutputFile File(string path, IReadOnlyList<BeamCube> cubes, Execution execution) => new(path, stream =>
    {
        if (BeamCube.SizeFault(cubes) is { } tooLarge)
        {
            return tooLarge;
        }

        for (var i = 0; i < cubes.Count; i++)
        {
            if (WriteCube(stream, cubes[i], i, execution) is { IsFail: true } failed)
            {
                return failed;
            }
        }

        RunRecord.WriteTables(stream, cubes[0].Wavelengths, cubes[0].Observation);
        return Unit.Default;
    });

    /// <summary>The cards that name a basis.</summary>
    internal static FitsCard[] BasisCards(Basis basis) =>
    [
        new("BASIS", basis.ToString(), "of both input and output"),
        new("BASGAMMA", Digits.Echo(basis.Ellipticity.Degrees), "[deg] its ellipticity angle"),
        new("BASPSI", Digits.Echo(basis.Orientation.Degrees), "[deg] its orientation"),
    ];

    private static Fin<Unit> WriteCube(Stream stream, BeamCube cube, int index, Execution execution)
    {
        var (grid, channels, elements) = (cube.Map.Grid, cube.Wavelengths.Length, cube.Map.Elements);
        FitsWriter.BeginImage(
            stream,
            [grid.Columns, grid.Rows, channels, elements.Length],
            [
                .. index == 0 ? RunRecord.Mark("mueller-beam") : [new("EXTNAME", "BEAM"), new("EXTVER", index + 1)],
                .. SkyAxes(cube), .. RunRecord.Spectral(3, cube.Wavelengths),
                .. new FitsAxis("MUELLER", "", 1, 1, 1).Cards(4, "counts through ELEMENTS"),
                new("ELEMENTS", string.Join(',', elements.Select(element => (int)element)), "row and column"),
                .. BasisCards(cube.Map.Basis), .. RunRecord.Conventions(cube.Observation.Frame), .. RunRecord.Inputs(cube.Observation),
                new("WAVELEN", Digits.Echo(cube.Wavelengths[0].Metres), "[m] the first channel's"), new("ENGINE", RunRecord.Name(cube.Map.Engine)),
            ],
            cube.Precision);
        var (start, size) = (stream.Position, FitsWriter.Size(cube.Precision));
        var done = ParallelBeam.Stream(channels, cube.BeamOf, cube.Map, execution, (channel, tile, planes, _) =>
        {
            for (var plane = 0; plane < planes.Rows; plane++)
            {
                var bytes = FitsWriter.Encode(planes[plane], MemoryMarshal.AsBytes(planes[plane]), cube.Precision);
                lock (stream)
                {
                    stream.Position = start + (((long)plane * channels + channel) * grid.Rows + tile.FirstRow) * grid.Columns * size;
                    stream.Write(bytes);
                }
            }
        });
        stream.Position = start + (long)elements.Length * channels * grid.Pixels * size;
        FitsWriter.Pad(stream);
        return done;
    }

    private static FitsCard[] SkyAxes(BeamCube cube)
    {
        var (grid, pointing) = (cube.Map.Grid, cube.Observation.Setting.Pointing);
        var x = new FitsAxis("XOFFSET", "deg", grid.Columns / 2 + 1, grid.Centre.X.Degrees, grid.Step.X.Degrees);
        var y = new FitsAxis("YOFFSET", "deg", grid.Rows / 2 + 1, grid.Centre.Y.Degrees, grid.Step.Y.Degrees);
        var declination = pointing.Telescope.Site.ToEquatorial(pointing.Azimuth, pointing.Elevation).Declination;
        return cube.Observation.Frame switch
        {
            Frame.Sky => [.. x.Cards(1, "direction cosine toward greater azimuth"), .. y.Cards(2, "direction cosine toward the zenith")],
            Frame.Horizontal => [.. x.Cards(1, "azimuth offset times cos(elevation)"), .. y.Cards(2, "elevation offset")],

            // The projection's reference point must be the pointing direction, wherever the grid's centre is.
            _ =>
            [
                .. new FitsAxis("RA---SIN", "deg", x.Pixel - x.Value / x.Step, cube.RightAscension.Degrees, x.Step).Cards(1, "of date"),
                .. new FitsAxis("DEC--SIN", "deg", y.Pixel - y.Value / y.Step, declination.Degrees, y.Step).Cards(2, "of date"),
                new("LONPOLE", 180.0), new("RADESYS", "ICRS", "nominal: no precession is applied"),
            ],
        };
    }
}
