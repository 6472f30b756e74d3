using Ratan.Cli.Shell;
using Ratan.Effects.Evaluation;
using Ratan.Effects.Formats;
using Ratan.Pure.Transfer;

namespace Ratan.Cli.Plots;

/// <summary>
/// The counterparts of figures 1 to 5 of Transfer: a map and cuts of each element of the first column that is not zero.
/// </summary>
internal static class TransferFigure
{
    private const int Points = 201;

    private static readonly double[] Levels = [0, 0.5, 1, 1.5];

    public static Figure Of(string title, TransferFunction function, TransferMap map, Execution execution)
    {
        double[] along = [.. Enumerable.Range(0, Points).Select(i => 2.0 * i / (Points - 1))];
        var cuts = execution.Select(2 * Levels.Length * Points, i =>
        {
            var (level, at) = (Levels[i / Points % Levels.Length], along[i % Points]);
            return (i < Levels.Length * Points ? function.At(at, level) : function.At(level, at)).In(map.Values[0].Basis);
        }).Chunk(Points).ToArray();
        var charts = new List<Chart>();
        for (var row = 1; row <= 4; row++)
        {
            foreach (var imaginary in (bool[])[false, true])
            {
                var values = map.Values.Select(Part).ToArray();
                if (values.Max(Math.Abs) > 1e-6)
                {
                    var name = $"{(imaginary ? "Im" : "Re")} M{row}1";

                    // A thin aperture's response is a spike at zero on a low plain, which is also shown enlarged.
                    var plain = 1.5 * cuts.SelectMany(cut => cut.Skip(Points / 5)).Max(m => Math.Abs(Part(m)));
                    var limit = plain > 0 && plain < 0.3 * values.Max(Math.Abs) ? plain : (double?)null;
                    charts.Add(
                        new MapChart(
                            name,
                            "u/a",
                            "v/b",
                            new(map.U[0], map.U.Step, map.Columns),
                            new(map.V[0], map.V.Step, map.Rows),
                            values)
                        {
                            Limit = limit,
                        });
                    charts.Add(Cuts(name, "u/a", "v/b", 0, null));
                    charts.Add(Cuts(limit is null ? name : $"{name}, enlarged", "v/b", "u/a", Levels.Length, limit));
                }

                double Part(TransferMatrix m) => imaginary ? m[row, 1].Imaginary : m[row, 1].Real;

                LineChart Cuts(string name, string axis, string other, int first, double? limit) =>
                    new(
                        name,
                        axis,
                        "of M11(0, 0)",
                        [
                            .. Levels.Select(
                                (level, i) =>
                                    new Curve(
                                        $"{other} = {TextTable.Short(level)}",
                                        along,
                                        [.. cuts[first + i].Select(m => Math.Abs(Part(m)) > limit ? double.NaN : Part(m))])),
                        ]);
            }
        }

        return new(title, 3, charts);
    }
}
