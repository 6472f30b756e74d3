using Ratan.Pure.Polarization;
using static Ratan.Pure.Claims.Trial;

namespace Ratan.Pure.Claims;

/// <summary>Theory (1)–(39): waves, bases and a transmitting antenna's patterns.</summary>
internal static class WaveClaims
{
    public static Claim[] All() =>
        [
            Identity("2", "(2), (41), (42)", "The two unit vectors are orthonormal", t =>
                Gap(t.From.UnitVectors().Adjoint() * t.From.UnitVectors(), Matrix2.Identity)),
            Identity("4", "(3), (4), (6)", "The closed form of L", t => Gap(t.Printed.Forward(), t.Change.ForJones())),
            Identity("5", "(5), (6)", "The closed form of its inverse", t =>
                Gap(t.Printed.Backward() * t.Change.ForJones(), Matrix2.Identity)),
            Identity("7", "(7), (8)", "Each basis's unit vectors in the other's", t =>
                Gap(t.From.UnitVectors() * t.Printed.Backward(), t.To.UnitVectors())
                + Gap(t.To.UnitVectors() * t.Printed.Forward(), t.From.UnitVectors())),
            Identity("10", "(9), (10)", "The Stokes parameters from moduli and phases", t =>
                Gap(FromPhases(t.Wave), t.Wave.ToStokes().Elements)),
            Identity("12", "(12)", "A wholly polarized wave has S₁² = S₂² + S₃² + S₄²", t =>
                Math.Abs(t.Wave.ToStokes().LorentzForm())),
            Identity("13", "(13)", "In its own basis it has S₂ = S₁ and S₃ = S₄ = 0", t => InOwnBasis(t.Wave.ToStokes())),
            Identity("15", "(15)", "The matrix from I, Q, U, V to any basis", t =>
                Gap(PrintedForms.FromIquv(t.To), new BasisChange(Basis.Linear, t.To).ForStokes())),
            Identity("16a", "(16a), (17)", "The closed form of K", t => Gap(t.Printed.StokesForward(), t.Change.ForStokes())),
            Identity("16b", "(16b), (17)", "The closed form of its inverse", t =>
                Gap(t.Printed.StokesBackward() * t.Change.ForStokes(), Matrix4.Identity)),
            Identity("18", "(18), (19)", "V, Q² + U² and the orientation from any basis's parameters", t =>
                Invariants(t.Wave.ToStokes())),
            Identity("26", "(21), (26), (34)", "The fields in another representation", t =>
                Gap(InRepresentation(t), new TransmitPattern(t.F, t.From, t.From).InRepresentation(t.To).Elements)),
            Corrected(
                "27",
                "(27), (28), (37)",
                "The old modes' fields from the new modes'",
                "B′g′₁₂ in the first term",
                "B′g′₂₁, as (37) has it",
                (t, printed) => Gap(FromModes(t, printed), InRepresentation(t))),
            Identity("29", "(29), (30), (38)", "The closed form of N′", t =>
                Gap(t.Printed.PatternsBackward() * new TransmitPattern(t.F, t.From, t.From).In(t.To).Elements, t.F)),
            Corrected(
                "31",
                "(31), (39)",
                "N′ is the Hermitian conjugate of N",
                "N* = N′, with the star that in (63) conjugates element by element",
                "N† = N′",
                (t, printed) =>
                    Gap(
                        printed ? t.Change.ForPatterns().Conjugate() : t.Change.ForPatterns().Adjoint(),
                        t.Printed.PatternsBackward())),
        ];

    private static Real4 FromPhases(JonesVector wave)
    {
        var (one, two, lag) = (wave.E1.Magnitude, wave.E2.Magnitude, wave.E2.Phase - wave.E1.Phase);
        return new(one * one + two * two, one * one - two * two, 2 * one * two * Math.Cos(lag), 2 * one * two * Math.Sin(lag));
    }

    private static double InOwnBasis(StokesVector s) =>
        s.ToEllipse()
            .Map(own => Gap(s.In(new(own.Ellipticity, own.Orientation)).Elements, new(s[1], s[1], 0, 0)))
            .IfNone(double.NaN);

    private static double Invariants(StokesVector s)
    {
        var (_, q, u, v) = s.ToIquv();
        return Gap(PrintedForms.Invariants(s), new(v, q * q + u * u, u, q));
    }

    // (26)
    private static Matrix2 InRepresentation(Trial t)
    {
        var ((a, c, b, d), (g11, g12, g21, g22)) = (t.Printed.Forward(), t.F);
        return new(a * g11 + c * g12, b * g11 + d * g12, a * g21 + c * g22, b * g21 + d * g22);
    }

    // (27)
    private static Matrix2 FromModes(Trial t, bool printed)
    {
        var ((a, c, b, d), (g11, g12, g21, g22)) = (
            t.Printed.Forward(),
            new TransmitPattern(t.F, t.From, t.From).In(t.To).Elements);
        return new(a * g11 + b * (printed ? g12 : g21), a * g12 + b * g22, c * g11 + d * g21, c * g12 + d * g22);
    }
}
