using Ratan.Cli.Flags;
using Ratan.Cli.Shell;
using Ratan.Pure.Measurement;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary><c>ratan feed-errors</c>.</summary>
internal static class FeedErrorsCommand
{
    private static readonly Flag First = new(
        "--first",
        "DGAMMA,DPSI",
        "The error of the first polarization's feed, in degrees unless a unit is given");
    private static readonly Flag Second = new("--second", "DGAMMA,DPSI", "The error of the second's");
    private static readonly Flag At = new("--at", "X,Y", "The direction in the beam; on axis by default");

    public static CommandSpec Spec() =>
        new(
            "feed-errors",
            "The response to I, Q, U and V through feeds that are set a little wrong",
            [
                "ratan feed-errors --basis linear --first 1,0.5 --second 0.5,-1",
                "ratan feed-errors --first 1,0 --wavelength 4cm --elevation 60 --at 10,0",
            ],
            [BeamFlags.Basis, First, Second, At, .. BeamFlags.All],
            Run);

    private static Fin<Report> Run(Inputs inputs, Terminal terminal)
    {
        var errors = new MisalignedFeeds(
            inputs.Get(BeamFlags.Basis, Basis.Parse, default),
            inputs.Get(First, Parse, default),
            inputs.Get(Second, Parse, default));
        var at = inputs.Get(At, Values.Offsets, default);
        var beams = BeamFlags.All.Append(At).Any(inputs.Has) ? BeamFlags.Read(inputs, terminal).Single(inputs) : null;
        return inputs.Faults
            ?? (beams?.First().Map(beam => beam.MuellerAt(at)) ?? new MuellerMatrix(Matrix4.Identity, Basis.Linear)).Map(
                antenna =>
                {
                    (string Name, string Key, Option<FeedResponse> Response)[] forms =
                    [
                        ("exact (101)", "rows", errors.Exact(antenna)),
                        ("expansion (102)-(104)", "expansion", errors.Expansion(antenna)),
                        ("short form (102a)-(104b)", "short_form", errors.ShortForm(antenna)),
                        ("after calibration", "calibrated", errors.Calibrated(antenna)),
                    ];
                    var (sum, difference) = errors.Calibration();
                    return new Report(
                        () =>
                            Of(
                                ["", "", "I", "Q", "U", "V"],
                                forms.SelectMany(form =>
                                    form.Response.AsEnumerable()
                                        .SelectMany(r =>
                                            new[] { Line(form.Name, "sum", r.Sum), Line("", "difference", r.Difference) })))
                            + (forms[1].Response.IsNone ? "\nThe paper expands only the bases linear, 0,45 and circular." : "")
                            + $"\n\nA circularly polarized noise source reads {Fixed(sum, 7)} too much in the sum, "
                            + $"and {Fixed(difference, 7)} in the difference.",
                        () =>
                        {
                            var json = new Json();
                            Array.ForEach(forms, form =>
                                json[form.Key] = form.Response.Map(response => new[] { response.Sum, response.Difference }));
                            json["calibration"] = new Json { ["sum"] = sum, ["difference"] = difference };
                            return json;
                        });
                });
    }

    private static string[] Line(string form, string row, Real4 response) =>
        [form, row, .. Enumerable.Range(1, 4).Select(i => Fixed(response[i], 7))];

    private static Fin<FeedError> Parse(string text) =>
        Quantity.ParsePair(text, part => Values.AngleWithin(part, -180, 180)).Map(pair => new FeedError(pair.First, pair.Second));
}
