using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Pure.Noise;
using Ratan.Pure.Numerics;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary><c>ratan noise --paper</c>: the published tables beside ours.</summary>
internal static class NoiseComparison
{
    public static Fin<Report> Report(OutputPath[] paths, Terminal terminal)
    {
        var fitted = PublishedNoise.FitEmitterHeight();
        var cells = PublishedNoise.Tables.Select(paper => new Cell(paper, paper.Efficiency(fitted))).ToArray();
        var rows = Array.ConvertAll(cells, cell => new Json
        {
            ["wavelength_m"] = Digits.Echo(cell.Paper.Wavelength.Metres),
            ["elevation_deg"] = Digits.Echo(cell.Paper.Elevation.Degrees),
            ["efficiency"] = cell.Efficiency,
            ["temperature_k"] = cell.Ours(default),
            ["table1_k"] = cell.Paper.Black,
            ["winter_k"] = cell.Ours(Ground.Winter),
            ["table2_winter_k"] = cell.Paper.Winter,
            ["summer_k"] = cell.Ours(Ground.Summer),
            ["table2_summer_k"] = cell.Paper.Summer,
        });
        var text =
            $"One strip at the BPR's central panel, with a uniform field and T0 = {PublishedNoise.Background} K assumed, "
                + $"and b = {fitted} fitted to Table 1.\n\n"
            + Of(
                ["λ (cm)", "h (°)", "Table 1", "ours", "ratio", "Table 2 winter", "ours", "Table 2 summer", "ours"],
                cells.Select(c =>
                    new[]
                    {
                        Short(c.Paper.Wavelength.Centimetres),
                        Short(c.Paper.Elevation.Degrees),
                        Fixed(c.Paper.Black, 0),
                        Fixed(c.Ours(default), 1),
                        Fixed(c.Ours(default) / c.Paper.Black, 2),
                        Fixed(c.Paper.Winter, 1),
                        Fixed(c.Ours(Ground.Winter), 1),
                        Fixed(c.Paper.Summer, 1),
                        Fixed(c.Ours(Ground.Summer), 1),
                    }))
            + $"\n\nTable 2 is {cells.Average(c => c.Paper.Winter / c.Paper.Black):F2} of Table 1 in winter and "
            + $"{cells.Average(c => c.Paper.Summer / c.Paper.Black):F2} in summer: "
            + "it follows the ground's reflectivity.\nEmission goes with 1 less the reflectivity, "
            + "so ours is the lower in winter.";
        return Outputs.Write(
            paths,
            rows,
            () => Plot(cells),
            terminal,
            new(() => text, () => new() { ["fitted_emitter_height_m"] = fitted.Metres, ["rows"] = rows }));
    }

    private static Figure Plot(Cell[] cells) =>
        new(
            "BPR: Spitkovsky's Table 1 (points) and ours (lines)",
            1,
            [
                new LineChart(
                    "",
                    "h (°)",
                    "noise temperature (K)",
                    [
                        .. cells
                            .GroupBy(cell => cell.Paper.Wavelength)
                            .SelectMany(
                                (line, i) =>
                                {
                                    double[] h = [.. line.Select(cell => cell.Paper.Elevation.Degrees)];
                                    return new Curve[]
                                    {
                                        new(
                                            $"{Short(line.Key.Centimetres)} cm",
                                            h,
                                            [.. line.Select(c => c.Ours(default))],
                                            Colour: i),
                                        new("", h, [.. line.Select(c => c.Paper.Black)], Stroke.Markers, i),
                                    };
                                }),
                    ]),
            ]);

    private sealed record Cell(PublishedNoise Paper, double Efficiency)
    {
        public double Ours(Ground ground) => ground.Temperature(Efficiency, PublishedNoise.Background).Middle;
    }
}
