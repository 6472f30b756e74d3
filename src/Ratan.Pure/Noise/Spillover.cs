using Ratan.Pure.Antenna;
using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Noise;

/// <summary>The single strip of Noise figure 1: an endless emitter facing an endless flat reflector, centre to centre.</summary>
/// <param name="Reflector">a: the reflector's height as projected on the vertical.</param>
/// <param name="Emitter">b: the emitter's height.</param>
/// <param name="Distance">d.</param>
public readonly record struct Periscope(Length Reflector, Length Emitter, Length Distance)
{
    /// <summary>The strip for a panel that leans back by half the source's elevation.</summary>
    public static Periscope Of(Length panelHeight, Angle elevation, Length emitter, Length distance) =>
        new((elevation / 2).Cos * panelHeight, emitter, distance);
}

/// <summary>
/// η: the share of the secondary mirror's power that the panels catch, Noise (2) and (3). The rest sees the ground.
/// </summary>
public static class Spillover
{
    // Terms in the double integral over one strip: a few seconds' work.
    private const double MaxWork = 2e9;

    /// <summary>η of one strip, by quadrature, to about 1e-12.</summary>
    public static Fin<double> Efficiency(Periscope strip, EmitterField field, Length wavelength) => Faults(strip, wavelength)
        ?? Ratio([(1, field.Over(strip.Emitter.Metres), strip.Reflector.Metres, wavelength.Metres * strip.Distance.Metres)]);

    /// <summary>η of one strip with a uniform field, by Fresnel integrals: the integral in Noise (8).</summary>
    public static Fin<double> UniformEfficiency(Periscope strip, Length wavelength)
    {
        var (a, b, lambdaD) = (strip.Reflector.Metres, strip.Emitter.Metres, wavelength.Metres * strip.Distance.Metres);
        var scale = Math.Sqrt(2 / lambdaD);
        return Faults(strip, wavelength)
            ?? Fin<double>.Succ(
                new Fresnel()
                    .Over(0, a / 2, 2 * Math.PI * (a + b) / lambdaD)
                    .Sum(y =>
                        y.Weight
                        * Math.Pow(
                            (
                                FresnelIntegral.At(scale * (b / 2 - y.Node)) + FresnelIntegral.At(scale * (b / 2 + y.Node))
                            ).Magnitude,
                            2)) / b);
    }

    /// <summary>
    /// η of a whole setting, each panel with its own distance, projected height and share of the power. Without
    /// <paramref name="field"/> the secondary mirror's own field is used; with it, every panel gets that field, as strong as the
    /// feed's pattern is toward it. Light that passes the secondary, the sector's ends or the panels' gaps is not counted.
    /// </summary>
    public static Fin<double> Efficiency(
        Setting setting,
        Illumination illumination,
        Length wavelength,
        Option<EmitterField> field = default)
    {
        if (Fault.Gather(RingAperture.Faults(setting, illumination), Wavelengths.Fault(wavelength)) is { } faults)
        {
            return faults;
        }

        var (ring, telescope) = (new RingAperture(setting, illumination), setting.Pointing.Telescope);
        var given = field.Map(one => one.Over(telescope.Secondary.Height.Metres));
        return Ratio([
            .. ring
                .Rays.Where(ray => ray.Place.Width > 0)
                .SelectMany(ray =>
                    (given.IsSome ? given : ring.Toward(ray))
                        .AsEnumerable()
                        .Select(emission =>
                            (
                                Math.Pow(ring.Gain(ray), 2) / ray.Place.Width * (given.IsSome ? Toward(ray) : 1),
                                emission,
                                ray.Window,
                                wavelength.Metres * ray.Rho))),
        ]);

        double Toward(PanelRay ray) =>
            illumination.FeedOn(telescope).At(ring.FeedAngle(ray)) is var (_, e, h) ? e * e + h * h : 0;
    }

    private static Error? Faults(Periscope strip, Length wavelength)
    {
        var (a, b, d) = (strip.Reflector.Metres, strip.Emitter.Metres, strip.Distance.Metres);
        return Fault.Gather(
            Wavelengths.Fault(wavelength),
            Fault.Unless(
                a > 0 && b > 0 && d > 0 && double.IsFinite(a + b + d),
                $"the heights {strip.Reflector} and {strip.Emitter} and the distance {strip.Distance} must be positive")
        ) ?? TooFine(a, b, wavelength.Metres * d, MaxWork);
    }

    private static Error? TooFine(double a, double b, double lambdaD, double most) =>
        Fault.Unless(
            (5 * a * b / lambdaD + 32) * (2.5 * (a + b) * b / lambdaD + 32) <= most && a * (a + b) / lambdaD < 1e6,
            $"a reflector of {a:G3}m and an emitter of {b:G3}m span {Math.Pow(a + b, 2) / lambdaD:G2} Fresnel zones, "
                + $"too many to integrate; "
                + $"use a longer wavelength or distance");

    private static Fin<double> Ratio((double Share, Emission Emission, double Window, double LambdaD)[] strips)
    {
        if (
            strips
                .Select(s => TooFine(s.Window, s.Emission.Top - s.Emission.Bottom, s.LambdaD, 4 * MaxWork / strips.Length))
                .FirstOrDefault(fault => fault is not null) is
            { } fine)
        {
            return fine;
        }

        var (fresnel, sent, caught) = (new Fresnel(), 0.0, 0.0);
        foreach (var (share, emission, window, lambdaD) in strips)
        {
            // The power on the reflector holds no fringes finer than those of the emitter's two edges.
            var nodes = fresnel.Over(-window / 2, window / 2, 2 * Math.PI * (emission.Top - emission.Bottom) / lambdaD).ToArray();
            var fields = fresnel.Propagate(emission, lambdaD, Array.ConvertAll(nodes, y => y.Node));
            caught += share * nodes.Select((y, i) => y.Weight * fields[i].NormSquared()).Sum();
            sent += share * fresnel.Over(emission, 0).Sum(y => y.Weight * emission.Field(y.Node).NormSquared());
        }

        return sent > 0 && double.IsFinite(sent + caught)
            ? caught / sent
            : Fault.Of(
                "the emitter has no field, or one that is not real over its whole height; check its coefficients, "
                    + "or the feed's pattern and tilt");
    }
}
