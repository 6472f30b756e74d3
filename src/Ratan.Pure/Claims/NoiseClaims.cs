using Ratan.Pure.Noise;
using Ratan.Pure.Units;

namespace Ratan.Pure.Claims;

/// <summary>Spitkovsky's paper.</summary>
internal static class NoiseClaims
{
    private const string Unprinted =
        "b = 1.75 m, fitted to Table 1; a uniform field; T₀ = 300 K; the size of the Pulkovo telescope";
    private const string Table = "the table's figures are rounded and uneven by up to a tenth";

    private static readonly Publication Paper = new(Claims.Paper.Noise, "noise");
    private static readonly Length Emitter = Length.FromMetres(1.75), Wavelength = Length.FromCentimetres(3);
    private static readonly Periscope Strip = Periscope.Of(
        Length.FromMetres(3),
        Angle.FromDegrees(30),
        Emitter,
        Length.FromMetres(50));

    public static Claim[] All() =>
        [
            Paper
                .Value(
                    "3",
                    "(2), (3)",
                    "η of a reflector 100 times the emitter's height",
                    1,
                    0.005,
                    "about 2λd/π²ab, or 0.001, passes even this reflector",
                    () => Endless(1))
                .Correcting("an exponent over 2λd", "over λd", () => Endless(2)),
            Paper.Value(
                "4",
                "(4)",
                "The cubic curve's field against the cubic equation that it solves",
                0,
                1e-12,
                "rounding",
                CubicGap),
            Paper.Value(
                "8",
                "(8)",
                "η by Fresnel integrals less η by quadrature, for a uniform field",
                0,
                1e-10,
                "each route is good to about 1e-12",
                () =>
                    Value(Spillover.UniformEfficiency(Strip, Wavelength))
                    - Value(Spillover.Efficiency(Strip, EmitterField.Uniform, Wavelength))),
            Paper.Value(
                "8-ratios",
                "after (8)",
                "The change of η when sizes grow at fixed a/b and b/√(λd)",
                0,
                1e-10,
                "each value is good to about 1e-12",
                () =>
                    Value(Spillover.UniformEfficiency(Strip, Wavelength))
                    - Value(
                        Spillover.UniformEfficiency(
                            new(3 * Strip.Reflector, 3 * Strip.Emitter, 2 * Strip.Distance),
                            4.5 * Wavelength))),
            Paper
                .Value(
                    "figure-2",
                    "figure 2, Table 1",
                    "The steps of Table 1, up in h or λ, at which our 1 − η does not grow",
                    0,
                    0,
                    "a count",
                    () =>
                    {
                        var cells = PublishedNoise.Tables.Select(Ours).ToArray();
                        return cells
                            .Where((value, i) => !(i % 6 == 0 || value > cells[i - 1]) || !(i < 6 || value > cells[i - 6]))
                            .Count();
                    })
                .Assuming(Unprinted),
            .. PublishedNoise
                .Tables.GroupBy(cell => Math.Round(cell.Wavelength.Millimetres))
                .Select(row =>
                    Paper
                        .Value(
                            InvariantText.Of($"table-1-{row.Key}mm"),
                            "(1), Table 1",
                            InvariantText.Of($"Our temperature over the paper's at {row.Key} mm, at its worst elevation"),
                            1,
                            0.1,
                            Table,
                            () => Publication.Farthest(row.Select(cell => Ours(cell) / cell.Black), 1))
                        .Assuming(Unprinted)
                        .Failing("χ, b and equations (6) and (7) are not printed, so the emitter's field is not known")),
            Season("winter", Ground.Winter, cell => cell.Winter),
            Season("summer", Ground.Summer, cell => cell.Summer),
        ];

    private static Claim Season(string name, Ground ground, Func<PublishedNoise, double> kelvin) =>
        Paper
            .Value(
                $"table-2-{name}",
                "Table 2",
                $"The share of Table 1 that the ground emits in {name}",
                Math.Round(PublishedNoise.Tables.Average(cell => kelvin(cell) / cell.Black), 2),
                0.1,
                "the stated range of the reflection coefficient",
                () => ground.Temperature(efficiency: 0, backgroundKelvin: 1).Middle)
            .Failing("the table follows the reflection coefficient, though emission goes with its complement");

    private static double Value(Fin<double> result) => result.IfFail(double.NaN);

    private static double Ours(PublishedNoise cell) =>
        default(Ground).Temperature(cell.Efficiency(Emitter), PublishedNoise.Background).Middle;

    // A kernel with n·λd in its exponent and λd in its factor is √n times the true kernel for n·λ.
    private static double Endless(double n) =>
        n * Value(Spillover.UniformEfficiency(Strip with { Reflector = 100 * Emitter }, n * Wavelength));

    // (4) is the root of y·E² + χ₁·E = χ₂y³ + χ₃y + χ₄.
    private static double CubicGap() => EmitterField.Cubic(1.5, -0.4, 0.3, 1).Map(field => Enumerable.Range(-4, 9).Max(i =>
    {
        var (y, e) = (i / 10.0, field.Over(1).Field(i / 10.0).M11.Real);
        return Math.Abs(y * e * e + 1.5 * e - (-0.4 * y * y * y + 0.3 * y + 1));
    })).IfFail(double.NaN);
}
