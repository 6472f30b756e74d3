using System.Runtime.InteropServices;
using Ratan.Effects.Evaluation;
using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Effects.Formats;

/// <summary>Ratan's own beam file: an array of x, y, frequency and element, streamed to disk tile by tile.</summary>
public static class MuellerFits
{
    /// <summary>What RATANFMT says of such a file.</summary>
    internal const string Kind = "mueller-beam";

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

    /// <summary>The file of a map that is in memory, such as a dish's.</summary>
    public static OutputFile File(string path, BeamMap map, Length wavelength, IEnumerable<FitsCard> source) =>
        OutputFile.Of(path, stream =>
        {
            var grid = map.Request.Grid;
            FitsWriter.WriteImage(
                stream,
                [grid.Columns, grid.Rows, 1, map.Request.Elements.Length],
                map.Values.AsSpan(),
                [
                    .. RunRecord.Mark(Kind),
                    .. OffsetAxes(grid, Frame.Sky),
                    .. Layout(map.Request, [wavelength], Frame.Sky),
                    .. source,
                ]);
            RunRecord.WriteChannels(stream, [wavelength]);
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
                .. index == 0 ? RunRecord.Mark(Kind) : [new("EXTNAME", "BEAM"), new("EXTVER", index + 1)],
                .. cube.Observation.Frame == Frame.Equatorial ? EquatorialAxes(cube) : OffsetAxes(grid, cube.Observation.Frame),
                .. Layout(cube.Map, cube.Wavelengths, cube.Observation.Frame), .. RunRecord.Inputs(cube.Observation),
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
                    stream.Position =
                        start + (((long)plane * channels + channel) * grid.Rows + tile.FirstRow) * grid.Columns * size;
                    stream.Write(bytes);
                }
            }
        });
        stream.Position = start + (long)elements.Length * channels * grid.Pixels * size;
        FitsWriter.Pad(stream);
        return done;
    }

    private static FitsCard[] Layout(MapRequest map, IReadOnlyList<Length> wavelengths, Frame frame) =>
    [
        .. RunRecord.Spectral(3, wavelengths), .. new FitsAxis("MUELLER", "", 1, 1, 1).Cards(4, "counts through ELEMENTS"),
        new("ELEMENTS", string.Join(',', map.Elements.Select(element => (int)element)), "row and column"),
        new("WAVELEN", Digits.Echo(wavelengths[0].Metres), "[m] the first channel's"), new("ENGINE", RunRecord.Name(map.Engine)),
        .. BasisCards(map.Basis), .. RunRecord.Conventions(frame),
    ];

    /// <summary>The cards of a grid of offsets.</summary>
    internal static FitsCard[] OffsetAxes(Grid grid, Frame frame) =>
        [
            .. FitsAxis
                .AlongX("XOFFSET", grid)
                .Cards(1, frame == Frame.Sky ? "direction cosine toward greater azimuth" : "azimuth offset times cos(elevation)"),
            .. FitsAxis
                .AlongY("YOFFSET", grid)
                .Cards(2, frame == Frame.Sky ? "direction cosine toward the zenith" : "elevation offset"),
        ];

    // The projection's reference point must be the pointing direction, wherever the grid's centre is.
    private static FitsCard[] EquatorialAxes(BeamCube cube)
    {
        var (x, y, pointing) = (
            FitsAxis.AlongX("RA---SIN", cube.Map.Grid),
            FitsAxis.AlongY("DEC--SIN", cube.Map.Grid),
            cube.Observation.Setting.Pointing);
        var declination = pointing.Telescope.Site.ToEquatorial(pointing.Azimuth, pointing.Elevation).Declination;
        return
        [
            .. (x with { Pixel = x.Pixel - x.Value / x.Step, Value = cube.RightAscension.Degrees }).Cards(1, "of date"),
            .. (y with { Pixel = y.Pixel - y.Value / y.Step, Value = declination.Degrees }).Cards(2, "of date"),
            new("LONPOLE", 180.0), new("RADESYS", "ICRS", "nominal: no precession is applied"),
        ];
    }
}
