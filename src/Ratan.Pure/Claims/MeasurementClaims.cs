using Ratan.Pure.Measurement;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;
using static Ratan.Pure.Claims.Trial;

namespace Ratan.Pure.Claims;

/// <summary>Theory (76)–(104): schemes of measurement and errors of the feed.</summary>
internal static class MeasurementClaims
{
    private const double Q1 = 1.1, Q2 = 0.7;

    private static readonly Publication Theory = new(Paper.Theory, "theory");
    private static readonly Basis Diagonal = Basis.FromDegrees(0, 45);

    // An antenna with a scalar feed, off its axis: M₄₁ and M₂₃ are not small.
    private static readonly MuellerMatrix Scalar =
        new JonesMatrix(new(0.8, new(-0.1, -0.2), new(0.1, 0.2), 0.8), Basis.Linear).ToMueller();

    public static Claim[] All() =>
        [
            Identity("80", "(76)–(80)", "Unequal gains mix S₁ and S₂", GainsGap),
            Identity("81", "(81)", "Four modes that differ enough give the source", FourModesGap),
            Identity("84", "(83)–(88)", "The sum and the difference of two modes", PairGap),
            Identity("91", "(89)–(91)", "Two bases whose S₂ is S₃ and S₄", CompanionsGap),
            Identity("92", "(92)", "The way back from them", WayBackGap),
            Identity("93", "(93), (97)", "Without errors, six readings give the rows of the Mueller matrix", SixReadingsGap),
            Identity("94", "(94), (95)", "Their modes from a, b, c and d", CompanionModesGap),
            Identity("96", "(96)", "Their rows with unequal gains", CompanionRowsGap),
            Identity("101", "(99)–(101)", "The exact response with errors of the feeds", ExactGap),
            Order("102", "(102)", "the expansion for I and Q", 3, size => Remainder(Basis.Linear, Basis.Linear, size)),
            Order("103", "(103)", "the expansion for I and U", 3, size => Remainder(Diagonal, Diagonal, size)),
            Order("104", "(104)", "the expansion for I and V", 2, size => Remainder(Basis.Circular, Basis.Circular, size))
                .Correcting("for any ψ₀", "for ψ₀ = 0 only", () =>
                    OrderOf(size => Remainder(Basis.FromDegrees(45, 30), Basis.Circular, size))),
            Order("102a", "(102a)", "the short form of Q", 2, size => ShortGap(Basis.Linear, size).Difference),
            Order("103a", "(103a)", "the short form of U", 2, size => ShortGap(Diagonal, size).Difference),
            Order("102a-sum", "(102a), (103a)", "the short form of I", 2, size =>
                    ShortGap(Basis.Linear, size, withLeak: true).Sum)
                .Correcting("I = I⁰M₁₁", "I = I⁰M₁₁ + I⁰M₄₁(Δγ₁ − Δγ₂), to the order that Q is given", () =>
                    OrderOf(size => ShortGap(Basis.Linear, size).Sum)),
            Order("104b", "(104a), (104b)", "the short forms of I and V", 2, size =>
                ShortGap(Basis.Circular, size) is var gap ? gap.Sum + gap.Difference : 0),
            Order("calibration", "after (104a)", "Δγ₁ + Δγ₂ as a circular noise source measures it", 3, size =>
                Errors(Basis.Linear, size).Calibration().Difference - (1 - 0.4) * size),
        ];

    private static double GainsGap(Trial t)
    {
        var rows = Pair(t.From, new(Matrix4.Identity, t.From), t.From);
        return Gap(rows.Sum, new((Q1 + Q2) / 2, (Q1 - Q2) / 2, 0, 0))
            + Gap(rows.Difference, new((Q1 - Q2) / 2, (Q1 + Q2) / 2, 0, 0));
    }

    private static double FourModesGap(Trial t)
    {
        Reading[] modes = [new(Basis.Linear), new(Basis.Linear, Orthogonal: true), new(Diagonal), new(Basis.Circular)];
        var (scheme, source) = (Scheme.Of(modes, _ => Scalar, default, t.From), t.Wave.ToStokes());
        return scheme
            .Record(source)
            .Bind(values => scheme.Solve(values))
            .Map(found => Gap(found.Elements, source.Elements))
            .IfFail(double.NaN);
    }

    private static double PairGap(Trial t)
    {
        var (rows, s) = (Pair(t.From, t.Mueller, t.From), t.Products.ToStokes());
        return Gap(rows.Sum, 0.5 * (Q1 * s.A + Q2 * s.B)) + Gap(rows.Difference, 0.5 * (Q1 * s.A - Q2 * s.B));
    }

    private static double CompanionsGap(Trial t)
    {
        var (s, (third, fourth)) = (t.Wave.ToStokes(), PrintedForms.Companions(t.From));
        return Gap(PrintedForms.InCompanions(s).Primed, s.In(third).Elements)
            + Gap(PrintedForms.InCompanions(s).DoublePrimed, s.In(fourth).Elements);
    }

    private static double WayBackGap(Trial t)
    {
        var (s, (third, fourth)) = (t.Wave.ToStokes(), PrintedForms.Companions(t.From));
        var (one, other) = PrintedForms.FromCompanions(s.In(third).Elements, s.In(fourth).Elements, t.From.Ellipticity);
        return Gap(one, s.Elements) + Gap(other, s.Elements);
    }

    private static double SixReadingsGap(Trial t)
    {
        var rows = Scheme.Of(Reading.Six(t.From), _ => t.Mueller, default, t.From).SumsAndDifferences().Rows;
        return Gap(new(rows[0], rows[1], rows[3], rows[5]), t.Mueller.Elements)
            + Gap(rows[2], rows[0])
            + Gap(rows[4], rows[0]);
    }

    private static double CompanionModesGap(Trial t)
    {
        var (s, (third, fourth)) = (t.Products.ToStokes(), PrintedForms.Companions(t.From));
        return Gap(PrintedForms.CompanionModes(s, s.C), s.InMode(third))
            + Gap(PrintedForms.CompanionModes(s, s.D), s.InMode(fourth));
    }

    private static double CompanionRowsGap(Trial t)
    {
        var (s, (third, fourth)) = (t.Products.ToStokes(), PrintedForms.Companions(t.From));
        return Gap(PrintedForms.CompanionRows(s, s.C, Q1, Q2).Sum, Pair(third, t.Mueller, t.From).Sum)
            + Gap(PrintedForms.CompanionRows(s, s.D, Q1, Q2).Difference, Pair(fourth, t.Mueller, t.From).Difference);
    }

    private static Claim Order(string id, string place, string what, int order, Func<double, double> remainder) => Theory.Value(
        id, place, $"The order, in the errors, of the remainder of {what}", order, 0.05,
        "the next order moves the estimate, made at errors of 0.001 and 0.002 rad, by about 0.01", () => OrderOf(remainder));

    private static double OrderOf(Func<double, double> remainder) => Math.Log2(remainder(2e-3) / remainder(1e-3));

    private static MisalignedFeeds Errors(Basis basis, double size) =>
        new(
            basis,
            new(Angle.FromRadians(size), Angle.FromRadians(0.7 * size)),
            new(Angle.FromRadians(-0.4 * size), Angle.FromRadians(0.9 * size)));

    private static FeedResponse Pair(Basis mode, MuellerMatrix antenna, Basis basis)
    {
        var rows = Scheme
            .Of([new(mode) { Gain = Q1 }, new(mode, Orthogonal: true) { Gain = Q2 }], _ => antenna, default, basis)
            .SumsAndDifferences()
            .Rows;
        return new(rows[0], rows[1]);
    }

    private static double Remainder(Basis feeds, Basis formula, double size)
    {
        var exact = Errors(feeds, size).Exact(Scalar);
        return Errors(formula, size)
            .Expansion(Scalar)
            .Map(form => Gap(form.Sum, exact.Sum) + Gap(form.Difference, exact.Difference))
            .IfNone(double.NaN);
    }

    // For a linear polarization as weak as the errors, or any source in the circular basis.
    private static (double Sum, double Difference) ShortGap(Basis basis, double size, bool withLeak = false)
    {
        var (errors, source) = (
            Errors(basis, size),
            basis == Basis.Circular ? new Real4(1, 0.3, 0.4, 0.5) : new(1, size, 2 * size, 0));
        var (exact, brief) = (errors.Exact(Scalar), (FeedResponse)errors.ShortForm(Scalar));
        var leak = withLeak ? Scalar[4, 1] * (errors.First.Ellipticity - errors.Second.Ellipticity).Radians : 0;
        return (
            Math.Abs((exact.Sum - brief.Sum).Dot(source) - leak),
            Math.Abs((exact.Difference - brief.Difference).Dot(source)));
    }

    private static double ExactGap(Trial t)
    {
        var (errors, s, toIquv) = (
            Errors(t.From, t.To.Ellipticity.Radians),
            t.Products.ToStokes(),
            PrintedForms.FromIquv(t.From));
        var (p, q, exact) = (Change(errors.First), Change(errors.Second), errors.Exact(t.Mueller));
        return Gap(
                0.5 * ((p.K1 + q.K2) * s.A + (p.K2 + q.K1) * s.B - (p.K3 - q.K3) * s.C - (p.K4 - q.K4) * s.D) * toIquv,
                exact.Sum)
            + Gap(
                0.5 * ((p.K1 - q.K2) * s.A + (p.K2 - q.K1) * s.B - (p.K3 + q.K3) * s.C - (p.K4 + q.K4) * s.D) * toIquv,
                exact.Difference);

        PrintedChange Change(FeedError by) =>
            new(t.From, new(t.From.Ellipticity + by.Ellipticity, t.From.Orientation + by.Orientation));
    }
}
