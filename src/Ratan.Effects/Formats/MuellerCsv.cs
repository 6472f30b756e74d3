using Ratan.Effects.Evaluation;
using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Effects.Text;
using Ratan.Pure.Polarization;
using static Ratan.Pure.Numerics.Digits;

namespace Ratan.Effects.Formats;

/// <summary>A beam's maps as CSV: a row for each pixel, x fastest, then y, channel and elevation.</summary>
public static class MuellerCsv
{
    /// <summary>The file of some cubes that have the same elements. The basis has columns unless it is linear.</summary>
    public static OutputFile File(string path, IReadOnlyList<BeamCube> cubes, Execution execution) => new(path, stream =>
        {
            if (BeamCube.SizeFault(cubes) is { } tooLarge)
            {
                return tooLarge;
            }

            var basis = cubes[0].Map.Basis;
            using var writer = Csv.Open(
                stream,
                [
                    "x_arcsec",
                    "y_arcsec",
                    "wavelength_m",
                    "elevation_deg",
                    .. cubes[0].Map.Elements.Select(element => $"m{(int)element}"),
                    .. basis == Basis.Linear ? Array.Empty<string>() : ["basis_gamma_deg", "basis_psi_deg"],
                ]);
            var end =
                basis == Basis.Linear
                    ? ""
                    : $",{Csv.Cell(Echo(basis.Ellipticity.Degrees))},{Csv.Cell(Echo(basis.Orientation.Degrees))}";
            foreach (var cube in cubes)
            {
                // Text must come in order, and takes far longer than the beam: one thread does both.
                var grid = cube.Map.Grid;
                var xs = Enumerable
                    .Range(0, grid.Columns)
                    .Select(column => Csv.Cell(Math.Round(grid[column, 0].X.Arcseconds, 9)))
                    .ToArray();
                var done = ParallelBeam.Stream(
                    cube.Wavelengths.Length,
                    cube.BeamOf,
                    cube.Map,
                    execution with
                    {
                        Threads = 1,
                    },
                    (channel, tile, planes, _) =>
                    {
                        var run =
                            $"{Csv.Cell(Echo(cube.Wavelengths[channel].Metres))},{Csv.Cell(Echo(cube.Observation.Setting.Pointing.Elevation.Degrees))}";
                        Span<char> number = stackalloc char[32];
                        for (var row = 0; row < tile.Rows; row++)
                        {
                            var y = Csv.Cell(Math.Round(grid[0, tile.FirstRow + row].Y.Arcseconds, 9));
                            for (var column = 0; column < grid.Columns; column++)
                            {
                                writer.Write($"{xs[column]},{y},{run}");
                                for (var plane = 0; plane < planes.Rows; plane++)
                                {
                                    writer.Write(',');
                                    writer.Write(Spell(planes[plane][row * grid.Columns + column] + 0.0, cube.Precision, number));
                                }

                                writer.WriteLine(end);
                            }
                        }
                    });
                if (done.IsFail)
                {
                    return done;
                }
            }

            return Unit.Default;
        });

    private static ReadOnlySpan<char> Spell(double value, Precision precision, Span<char> buffer)
    {
        var culture = System.Globalization.CultureInfo.InvariantCulture;
        _ =
            precision == Precision.Bits32
                ? ((float)value).TryFormat(buffer, out var length, default, culture)
                : value.TryFormat(buffer, out length, default, culture);
        return buffer[..length];
    }
}
