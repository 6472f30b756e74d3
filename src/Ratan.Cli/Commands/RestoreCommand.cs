using Ratan.Cli.Flags;
using Ratan.Cli.Plots;
using Ratan.Cli.Shell;
using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Effects.Formats;
using Ratan.Pure;
using Ratan.Pure.Beams;
using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;
using static Ratan.Cli.Shell.TextTable;

namespace Ratan.Cli.Commands;

/// <summary><c>ratan restore</c>.</summary>
internal static class RestoreCommand
{
    private static readonly Flag Method = new(
        "--method",
        "METHOD",
        "smoothed (the default: as M11 alone would see it), sky (sharpened) or clean");
    private static readonly Flag Regularization = new(
        "--regularization",
        "LEVEL",
        "The response below which a frequency counts as lost; 1e-4, or 3e-3 for sky");
    private static readonly Flag Gain = new("--clean-gain", "FRACTION", "0.2 by default");
    private static readonly Flag Threshold = new("--clean-threshold", "FRACTION", "Of the record's peak; 0.001 by default");
    private static readonly Flag Steps = new("--clean-steps", "N", "2000 by default");
    private static readonly Outputs Out = new("The result", Format.Fits, Format.Csv, Format.Png, Format.Svg);

    public static CommandSpec Spec() =>
        new(
            "restore",
            "A record freed of instrumental polarization, sharpened, or CLEANed with the true beam",
            [
                "ratan restore observed.fits --wavelength 4cm --elevation 60 --out restored.fits",
                "ratan restore observed.fits --elevation 60 --method clean --out clean.png",
            ],
            [Method, Regularization, Gain, Threshold, Steps, .. ImageFlags.All, Out.Flag],
            Run)
        {
            Operands = ("record", "A FITS image of I, Q, U and V as recorded"),
        };

    private static Fin<Report> Run(Inputs inputs, Terminal terminal)
    {
        inputs.Refuse(Fault.Unless(inputs.Operands.Length == 1, "give one record: a FITS image"));
        var file = inputs.Operands is [var path] ? ImageFlags.Read(inputs, path) : null;
        var (beams, usual) = (ImageFlags.Beams(inputs, terminal, file, file is null), new CleanOptions());
        var target = inputs.Choice<RestoreTarget?>(
            Method,
            ("smoothed", RestoreTarget.Smoothed),
            ("sky", RestoreTarget.Sky),
            ("clean", null));
        var level = inputs.Optional(Regularization, text => Values.NumberWithin(text, 1e-8, 1));
        var options = new CleanOptions
        {
            Gain = inputs.Get(Gain, text => Values.NumberWithin(text, 1e-3, 1), usual.Gain),
            Threshold = inputs.Get(Threshold, text => Values.NumberWithin(text, 0, 1), usual.Threshold),
            MaxSteps = inputs.Get(Steps, text => Quantity.ParseCount(text, 0, 100_000), usual.MaxSteps),
        };
        var paths = Out.Read(inputs);
        inputs.Refuse(
            Fault.Unless(
                file is not { Channels: 1 } || beams.Wavelengths.Length <= 1,
                $"the record has one channel; give one wavelength, not {beams.Wavelengths.Length}"));
        if (inputs.Faults is { } faults)
        {
            return faults;
        }

        using var progress = terminal.Progress("restore");
        var (notes, before) = (new Json[beams.Wavelengths.Length], new double[beams.Wavelengths.Length][]);
        var remarks = new string[notes.Length];
        Passband? band = null;
        var series = new ImageSeries(beams, file!.Grid, file.Grid, progress, i =>
            beams.Observations[0].BeamAt(beams.Wavelengths[i]).Bind(beam => Restore(i, file.Channel(i), beam)));
        FitsCard[] cards = [.. file.Coordinates(), new("METHOD", target is { } kind ? RunRecord.Name(kind) : "clean")];
        return Outputs.Write(paths.Select(FileFor), terminal, new(Text, ToJson), series.Complete);

        Fin<StokesImage> Restore(int i, StokesImage record, Beam beam)
        {
            before[i] = ImageSeries.Peaks(record);
            if (notes[i] is null && beam.Wavelength.Metres == beams.Wavelengths.Min(wavelength => wavelength.Metres))
            {
                ImageFlags.Check(record, beam, terminal, "left out, and stay blank");
            }

            return target is { } wanted
                ? Restoration.Of(record, beam, wanted, level, beams.Engine).Map(result =>
                {
                    ((notes[i], remarks[i]), band) = (Describe(result.Passband), i == 0 ? result.Passband : band);
                    return result.Image;
                })
                : Clean.Of(record, beam, options, beams.Engine).Map(result =>
                {
                    (notes[i], remarks[i]) = Describe(result);
                    return result.Image;
                });
        }

        OutputFile FileFor(OutputPath output)
        {
            var plain = series.File(output, "restored", cards, () => band is null ? [] : [Panel(band)]);
            return output.Format != Format.Fits
                ? plain
                : plain with
                {
                    Write = stream => plain.Write(stream).Map(done => band is null ? done : WriteBand(stream, band)),
                };
        }

        string Text() =>
            Of(
                ["λ (cm)", "max I", "|V|/I before (%)", "after (%)", ""],
                beams.Wavelengths.Select(
                    (wavelength, i) =>
                        new[]
                        {
                            Short(wavelength.Centimetres, 5),
                            Short(series.PeaksOf(i)[0], 5),
                            Fixed(100 * before[i][3] / before[i][0], 2),
                            Fixed(100 * series.PeaksOf(i)[3] / series.PeaksOf(i)[0], 2),
                            remarks[i],
                        }));

        Json ToJson() => new()
        {
            ["channels"] = beams.Wavelengths.Select((wavelength, i) => new Json
            {
                ["wavelength_m"] = Digits.Echo(wavelength.Metres),
                ["peaks_before"] = before[i],
                ["peaks"] = series.PeaksOf(i),
                [target is null ? "clean" : "passband"] = notes[i],
            }),
        };
    }

    private static (Json, string) Describe(Passband band)
    {
        var ((u, v, onAxis), lost) = (band.Limits(), band.LostFraction());
        return (
            new()
            {
                ["threshold"] = band.Threshold,
                ["lost_fraction"] = lost,
                ["max_u_per_arcsec"] = u,
                ["max_v_per_arcsec"] = v,
                ["max_v_at_zero_u_per_arcsec"] = onAxis,
            },
            $"not passed: {100 * lost:F0}% of the spatial frequencies; "
                + $"periods below {Short(1 / u, 3)}″ in x or {Short(1 / v, 3)}″ in y, or {Short(1 / onAxis, 3)}″ in y alone");
    }

    private static (Json, string) Describe(Clean clean) =>
        (
            new()
            {
                ["steps"] = clean.Steps,
                ["residual_peak"] = clean.Residual.Peak(1),
                ["components"] = clean.Components.Select(c => new Json
                {
                    ["x_arcsec"] = c.Position.X.Arcseconds,
                    ["y_arcsec"] = c.Position.Y.Arcseconds,
                    ["stokes"] = c.Flux.Elements,
                }),
            },
            $"in {clean.Steps} steps, {clean.Components.Length} components of flux "
                + $"{Short(clean.Components.Sum(c => c.Flux.Intensity), 5)}; residual {Short(clean.Residual.Peak(1), 2)}");

    private static (FitsAxis U, FitsAxis V) Axes(Passband band) =>
        (new("U", "arcsec-1", band.Columns / 2 + 1, 0, band.StepU), new("V", "arcsec-1", band.Rows / 2 + 1, 0, band.StepV));

    private static MapChart Panel(Passband band) =>
        new(
            "log₁₀ of the response; blank where not passed",
            "u (1/arcsec)",
            "v (1/arcsec)",
            new(Axes(band).U[0], band.StepU, band.Columns),
            new(Axes(band).V[0], band.StepV, band.Rows),
            [.. band.Response.Select(value => value < band.Threshold ? double.NaN : Math.Log10(value))])
        {
            Diverging = false,
        };

    private static Unit WriteBand(Stream stream, Passband band)
    {
        FitsWriter.WriteImage(
            stream, [band.Columns, band.Rows], band.Response.AsSpan(),
            [
                new("EXTNAME", "PASSBAND", "|M11| of the first channel"),
                new("THRESHLD", band.Threshold, "not passed below this"),
                .. Axes(band).U.Cards(1, ""),
                .. Axes(band).V.Cards(2, ""),
            ],
            Precision.Bits32);
        return default;
    }
}
