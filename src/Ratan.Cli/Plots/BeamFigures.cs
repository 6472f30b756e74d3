using Ratan.Cli.Flags;
using Ratan.Effects.Evaluation;
using Ratan.Effects.Formats;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Units;

namespace Ratan.Cli.Plots;

/// <summary>The pictures of a beam.</summary>
internal static class BeamFigures
{
    // More pixels than a panel has points would not show.
    private const int MostPixels = 512;

    /// <summary>The first channel's Mueller elements, each with its own colour bar.</summary>
    public static Fin<Figure> Maps(BeamCube cube, Execution execution)
    {
        var grid = cube.Map.Grid;
        var (across, up) = ((grid.Columns + MostPixels - 1) / MostPixels, (grid.Rows + MostPixels - 1) / MostPixels);
        return grid.Columns == 1 || grid.Rows == 1 ? Cuts(cube) :
            from shown in Grid.Of(grid.Columns / across, grid.Rows / up, new(across * grid.Step.X, up * grid.Step.Y), grid.Centre)
            from beam in cube.Observation.BeamAt(cube.Wavelengths[0])
            from map in ParallelBeam.Map(beam, cube.Map with { Grid = shown }, execution).Run()
            let floor = 1e-3 * Math.Max(map.Values.Max(Math.Abs), 1e-6)
            select new Figure(
                Title(cube),
                cube.Map.Elements.Length is 4 ? 2 : Math.Min(4, cube.Map.Elements.Length),
                [.. cube.Map.Elements.Select(element => Chart($"{element}", shown, map[element].ToArray(), cube.Observation.Frame) with { Floor = floor })]);
    }

    /// <summary>The cuts along x and y through the grid's centre, of the elements that are not zero and not the same as another.</summary>
    public static Fin<Figure> Cuts(BeamCube cube) => cube.Observation.BeamAt(cube.Wavelengths[0])
        .Bind(beam => new[] { Cut(cube, beam, alongX: true), Cut(cube, beam, alongX: false) }.Collect())
        .Map(cuts => new Figure(Title(cube), 2, cuts));

    /// <summary>A map on a grid, with its axes in arcseconds.</summary>
    public static MapChart Chart(string title, Grid grid, double[] values, Frame frame = Frame.Sky) => new(
        title, Label(frame, true), Label(frame, false),
        new(grid[0, 0].X.Arcseconds, grid.Step.X.Arcseconds, grid.Columns), new(grid[0, 0].Y.Arcseconds, grid.Step.Y.Arcseconds, grid.Rows), values);

    private static string Title(BeamCube cube) => $"{BeamInputs.Caption(cube.Observation, cube.Wavelengths[0])}, basis {cube.Map.Basis}";

    private static string Label(Frame frame, bool isX) => (frame, isX) switch
    {
        (Frame.Equatorial, true) => "east (arcsec)",
        (Frame.Equatorial, false) => "north (arcsec)",
        (_, true) => "x (arcsec)",
        _ => "y (arcsec)",
    };

    private static Fin<Chart> Cut(BeamCube cube, Beam beam, bool alongX)
    {
        const int Points = 601;
        var grid = cube.Map.Grid;
        var step = new SkyOffset(Math.Max(grid.Columns - 1, 1) / (Points - 1.0) * grid.Step.X, Math.Max(grid.Rows - 1, 1) / (Points - 1.0) * grid.Step.Y);
        return Grid.Of(alongX ? Points : 1, alongX ? 1 : Points, step, grid.Centre).Bind(line => BeamMap.Of(beam, cube.Map with { Grid = line })).Map<Chart>(map =>
        {
            var line = map.Request.Grid;
            double[] along = [.. Enumerable.Range(0, Points).Select(i => alongX ? line[i, 0].X.Arcseconds : line[0, i].Y.Arcseconds)];
            var curves = new List<Curve>();
            foreach (var element in cube.Map.Elements)
            {
                var values = map[element].ToArray();
                var twin = curves.FindIndex(curve => curve.Y.Zip(values, (a, b) => Math.Abs(a - b)).Max() < 1e-6);
                if (twin >= 0)
                {
                    curves[twin] = curves[twin] with { Label = $"{curves[twin].Label} = {element}" };
                }
                else if (values.Max(Math.Abs) > 1e-6 || curves.Count == 0)
                {
                    curves.Add(new($"{element}", along, values, curves.Count < 8 ? Stroke.Solid : Stroke.Dashed));
                }
            }

            var through = Shell.TextTable.Fixed((alongX ? grid.Centre.Y : grid.Centre.X).Arcseconds, 1);
            return new LineChart($"Cut at {Label(cube.Observation.Frame, !alongX).Split(' ')[0]} = {through}″", Label(cube.Observation.Frame, alongX), "response", curves);
        });
    }
}
