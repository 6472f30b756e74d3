using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Claims;

/// <summary>The inputs on which an identity is tried: two bases, a transmitting antenna's four patterns, and a wave.</summary>
internal sealed record Trial(Basis From, Basis To, Matrix2 F, JonesVector Wave)
{
    private const string Rounding = "a few dozen operations on numbers near 1, each rounded at 1e-16";

    public BasisChange Change => new(From, To);

    public PrintedChange Printed => new(From, To);

    /// <summary>The antenna, set to receive the two polarizations of <see cref="From"/>.</summary>
    public TransmitPattern Pattern => new(F, From.Mirrored(), From.Mirrored());

    public AntennaProducts Products => AntennaProducts.Of(Pattern);

    public MuellerMatrix Mueller => Pattern.ToReception().ToMueller();

    /// <summary>The first mode's voltage.</summary>
    public Complex Voltage => Pattern.Voltages(Wave).Map(voltages => voltages.First).IfFail(Complex.NaN);

    /// <summary>A claim of Theory that a difference is zero for any inputs.</summary>
    public static Claim Identity(string id, string place, string statement, Func<Trial, double> residual) =>
        new($"theory-{id}", Paper.Theory, place, statement, 0, 1e-12, Rounding, () => Worst(residual), ClaimStatus.Reproduced);

    /// <summary>The same for a misprint; <paramref name="residual"/> is told whether to take the form as printed.</summary>
    public static Claim Corrected(
        string id, string place, string statement, string printed, string right, Func<Trial, bool, double> residual) =>
        Identity(id, place, statement, trial => residual(trial, false))
            .Correcting(printed, right, () => Worst(trial => residual(trial, true)));

    /// <summary>
    /// The greatest value over 64 seeded trials, which include the linear and both circular bases; NaN if there is one.
    /// </summary>
    public static double Worst(Func<Trial, double> residual)
    {
        var draws = new Draws(600);
        Basis[] edges = [Basis.Linear, Basis.Circular, Basis.FromDegrees(-45, 0)];
        return Enumerable.Range(0, 64).Select(i =>
        {
            var (from, to) = (i < 3 ? edges[i] : draws.Basis(), i < 6 ? edges[(i + 1) % 3] : draws.Basis());
            return residual(new(from, to, draws.Matrix(), new(draws.Complex(), draws.Complex(), from)));
        }).Aggregate(Math.Max);
    }

    public static double Gap(in Matrix2 a, in Matrix2 b) => Math.Sqrt((a - b).NormSquared());

    public static double Gap(in Real4 a, in Real4 b) => (a - b).Largest();

    public static double Gap(in Matrix4 a, in Matrix4 b) => (a - b).Largest();

    public static double Gap(in ComplexMatrix4 a, in ComplexMatrix4 b) => (a - b).Largest();

    public static double Gap((Real4 A, Real4 B) pair, in AntennaStokes s) => Gap(pair.A, s.A) + Gap(pair.B, s.B);

    public static double Gap((Matrix2 A, Matrix2 B) pair, in AntennaProducts p) => Gap(pair.A, p.A) + Gap(pair.B, p.B);
}
