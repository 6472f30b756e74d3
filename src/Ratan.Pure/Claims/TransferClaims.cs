using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Transfer;
using Ratan.Pure.Units;

namespace Ratan.Pure.Claims;

/// <summary>Kuznetsova's paper, with a cross-polar field of 0.3 at the edge.</summary>
internal static class TransferClaims
{
    private const double Cross = 0.3;

    private static readonly Publication Paper = new(Claims.Paper.Transfer, "transfer");
    private static readonly PlainAperture Dish = PlainAperture.Paraboloid(Cross), Profile = PlainAperture.VariableProfile(Cross);

    public static Claim[] All() =>
        [
            Paper.Value(
                "2",
                "(1), (2), (6)",
                "The correlation's transform against the beam, in the first column",
                0,
                1e-9,
                "the beam of a formula's aperture is good to 1e-9",
                TransformGap),
            Zero("8", "(7), (8)", "M̄₄₁ from the correlations of the field (11) against (12)", () => CircularGap(sign: -1))
                .Correcting(
                    "both brackets of M̄₄₁ with one sign, which gives 0 for (11); the indices of (7) are garbled too",
                    "opposite signs",
                    () => CircularGap(sign: 1)),
            Zero("10-11", "(9), (10)", "M̄₁₁ of the paraboloid", () =>
                    Worst(Dish, (m, u, v) => m[1, 1] - PrintedTransfer.Paraboloid(Cross, u, v).M11))
                .Correcting("1 + 4β²[1 − u/a·(u/a + 1)][…]", "1 + (β²/9)(1 − u/a − u²/2a²)(1 − v/a − v²/2a²)", () =>
                    Worst(Dish, (m, u, v) => m[1, 1] - PrintedTransfer.MisprintedParaboloid(Cross, u, v))),
            Zero("10-31", "(10)", "Its M̄₃₁", () =>
                Worst(Dish, (m, u, v) => m[3, 1] - PrintedTransfer.Paraboloid(Cross, u, v).M31)),
            Zero("10-zeros", "(10)", "Its M̄₂₁ and M̄₄₁ are zero", () =>
                Worst(Dish, (m, _, _) => m[2, 1].Magnitude + m[4, 1].Magnitude)),
            Place("10-maximum", "after (10)", "The distance of its greatest M̄₃₁ from (a, a), in a", Dish, row: 3, u: 1, v: 1),
            Zero("12-11", "(11), (12)", "M̄₁₁ of the variable profile antenna", () =>
                Worst(Profile, (m, u, v) => m[1, 1] - PrintedTransfer.VariableProfile(Cross, u, v).M11)),
            Zero("12-41", "(12)", "Its M̄₄₁", () =>
                Worst(Profile, (m, u, v) => m[4, 1] - PrintedTransfer.VariableProfile(Cross, u, v).M41)),
            Zero("12-zeros", "(12)", "Its M̄₂₁ and M̄₃₁ are zero", () =>
                Worst(Profile, (m, _, _) => m[2, 1].Magnitude + m[3, 1].Magnitude)),
            Place(
                "12-maximum",
                "after (12)",
                "The distance of its greatest |M̄₄₁| from (a, 0), in a",
                Profile,
                row: 4,
                u: 1,
                v: 0),
            Zero("ring", "figure 5", "A uniform ring's M̄₂₁, M̄₃₁ and M̄₄₁ are zero", () => Leak(radial: false)),
            Paper.Value(
                "ring-rise",
                "figure 5",
                "Where a thin uniform ring's M̄₁₁ rises again, in its radius",
                1.9,
                0.1,
                "the paper says at the edge of the passband: within the ring's width of it",
                () =>
                    TransferFunction.Of(Ring(radial: false)) is var function
                        ? Enumerable.Range(50, 50).MaxBy(i => function.At(i / 50.0, 0)[1, 1].Real) / 50.0
                        : 0),
            Zero("radial", "figures 5 and 6", "A radial ring's M̄₂₁, M̄₃₁ and M̄₄₁ are zero", () => Leak(radial: true)),
            Zero("radial-null", "figure 6", "A radial ring's beam is null on its axis", () =>
                OfBeam(Ring(radial: true), beam => beam.MuellerAt(default)[1, 1])),
        ];

    private static Claim Zero(string id, string place, string statement, Func<double> residual) =>
        Paper.Value(id, place, statement, 0, 1e-12, "the quadrature is exact for these fields, which leaves rounding", residual);

    private static Claim Place(string id, string place, string statement, PlainAperture aperture, int row, double u, double v) =>
        Paper.Value(id, place, statement, 0, 0.025, "half the step of the search", () =>
        {
            var function = TransferFunction.Of(aperture);
            var best = Enumerable
                .Range(0, 1600)
                .Select(i => (U: i % 40 / 20.0, V: i / 40 / 20.0))
                .MaxBy(at => function.At(at.U, at.V)[row, 1].Magnitude);
            return double.Hypot(best.U - u, best.V - v);
        });

    private static PlainAperture Ring(bool radial) => (PlainAperture)PlainAperture.Ring(0.9, radial);

    private static double Leak(bool radial) =>
        Worst(Ring(radial), (m, _, _) => m[2, 1].Magnitude + m[3, 1].Magnitude + m[4, 1].Magnitude);

    private static double Worst(PlainAperture aperture, Func<TransferMatrix, double, double, Complex> residual)
    {
        var function = TransferFunction.Of(aperture);
        return Enumerable.Range(0, 25).Select(i => (U: 0.45 * (i % 5), V: 0.4 * (i / 5)))
            .Select(at => residual(function.At(at.U, at.V), at.U, at.V).Magnitude).Aggregate(Math.Max);
    }

    // a = b = 1 m and λ = 1 cm.
    private static double OfBeam(PlainAperture aperture, Func<Beam, double> value) =>
        aperture
            .ToAperture(Length.FromMetres(1), Length.FromMetres(1))
            .Bind(sized => Beam.Of(sized, Length.FromCentimetres(1)))
            .Map(value)
            .IfFail(double.NaN);

    private static double TransformGap() => OfBeam(Profile, beam =>
        {
            var (function, rule, at) = (TransferFunction.Of(Profile), new GaussRule(12), SkyOffset.FromRadians(0.002, 0.001));
            Complex sum = 0,
                circular = 0,
                onAxis = 0;
            foreach (var (u, du) in rule.Over(-2, 2, 2))
            {
                foreach (var (v, dv) in rule.Over(-2, 2, 2))
                {
                    var (m, wave) = (
                        function.At(u, v),
                        Complex.FromPolarCoordinates(du * dv, 200 * Math.PI * (u * at.X.Radians + v * at.Y.Radians)));
                    (sum, circular, onAxis) = (sum + wave * m[1, 1], circular + wave * m[4, 1], onAxis + du * dv * m[1, 1]);
                }
            }

            var (there, scale) = (beam.MuellerAt(at), beam.MuellerAt(default)[1, 1] / onAxis);
            return (scale * sum - there[1, 1]).Magnitude + (scale * circular - there[4, 1]).Magnitude;
        });

    // The last line of (8), where E_x = E_y = 1 and E_yx = −E_xy = αx; B makes M̄₁₁(0, 0) equal 1.
    private static double CircularGap(int sign) =>
        Enumerable
            .Range(1, 7)
            .Max(i =>
            {
                var u = i / 4.0;
                var (first, second) = (Bracket(x => -Cross * x), Bracket(x => Cross * x));
                return (
                    new Complex(0, first + sign * second) / (4 + 4 * Cross * Cross / 3)
                    - PrintedTransfer.VariableProfile(Cross, u, 0).M41).Magnitude;

                double Bracket(Func<double, double> cross) => new GaussRule(4).Integrate(x => cross(x) - cross(x - u), u - 1, 1);
            });
}
