using Ratan.Pure.Polarization;
using static Ratan.Pure.Claims.Trial;

namespace Ratan.Pure.Claims;

/// <summary>Theory (40)–(75) and (98): reception, and the antenna's Stokes parameters.</summary>
internal static class AntennaClaims
{
    private static readonly Complex J = Complex.ImaginaryOne;
    private static readonly Matrix2 Z = new(-1, 0, 0, 1);

    public static Claim[] All() =>
        [
            Identity("44", "(40), (43), (44)", "The antenna's unit vectors are the sky's, conjugated", t =>
                Gap(t.From.UnitVectors().Conjugate() * Z, Z * t.From.Mirrored().UnitVectors())),
            Identity("49", "(45)–(49)", "The voltage −E₁f₁ + E₂f₂ is the product of the two fields in space", t =>
                (t.Wave.E2 * t.F.M12 - t.Wave.E1 * t.F.M11 - InSpace(t)).Magnitude + (t.Voltage - InSpace(t)).Magnitude),
            Identity("51", "(51)", "The conjugated unit vectors", t =>
                Gap(
                    t.From.UnitVectors().Conjugate(),
                    t.From.UnitVectors()
                        * (
                            (2 * t.From.Ellipticity).Cos * Matrix2.Identity
                            - J * (2 * t.From.Ellipticity).Sin * new Matrix2(0, 1, 1, 0)))),
            Corrected(
                "52",
                "(50), (52)",
                "The voltage from a wave in the antenna's own axes",
                "real sin 2γ terms",
                "each times j, as (54) shows",
                (t, printed) =>
                    InAntennaAxes(t, t.From, e =>
                        PrintedForms.VoltageInAntennaAxes(e.E1, e.E2, t.F.M11, t.F.M12, t.From.Ellipticity, printed ? 1 : J))),
            Identity("53", "(53)", "That voltage for linear unit vectors", t =>
                InAntennaAxes(t, t.From with { Ellipticity = default }, e => e.E1 * t.F.M11 + e.E2 * t.F.M12)),
            Identity("54", "(54)", "That voltage for circular ones", t =>
                InAntennaAxes(t, Basis.Circular with { Orientation = t.From.Orientation }, e =>
                    J * (e.E1 * t.F.M12 + e.E2 * t.F.M11))),
            Corrected(
                "56",
                "(56)",
                "The receiving products from the transmitting ones",
                "a₁₂ʳ = −a₁₂ᵗ",
                "a₁₂ʳ = −a₂₁ᵗ, as (57) needs",
                (t, printed) => Gap(t.Products.A, Z * (printed ? Sent(t).Elements : Sent(t).Elements.Transpose()) * Z)),
            Identity("57", "(57)", "From transmission to reception only a₃ changes sign", t =>
                Gap(t.Products.ToStokes().A, Matrix4.Diagonal(new(1, 1, -1, 1)) * Sent(t).ToStokes().Elements)),
            Identity("58a", "(55), (58a)", "The power from the transmitting products", t =>
                PowerGap(t, Z * Sent(t).Elements * Z)),
            Corrected(
                "58b",
                "(58b)",
                "The power from the receiving products",
                "a₁S₁₁ + a₂S₁₂ + a₁S₂₁ + a₂S₂₂",
                "a₁₁S₁₁ + a₂₁S₁₂ + a₁₂S₂₁ + a₂₂S₂₂",
                (t, printed) =>
                    PowerGap(
                        t,
                        printed && t.Products.ToStokes().A is var a ? new(a[1], a[2], a[1], a[2]) : t.Products.A.Transpose())),
            Identity("59", "(59), (82)", "The power from the Stokes parameters, the same in every basis", t =>
                Math.Abs(PrintedForms.PowerFromTransmitted(Sent(t).ToStokes().Elements, t.Wave.ToStokes().Elements) - Power(t))
                + Math.Abs(t.Products.ToStokes().InRepresentation(t.To).A.Dot(t.Wave.ToStokes().In(t.To).Elements) / 2 - Power(t))
            ),
            Corrected(
                "61",
                "(60), (61), (98)",
                "The Mueller matrix from the antenna's products is that of Z·f·Z",
                "a₁₂ = a₂₁ and b₁₂ = b₂₁",
                "a₁₂ = −f₁₁*f₁₂ and b₁₂ = −f₂₁*f₂₂; a₂₁ and b₂₁ are their conjugates",
                (t, printed) => Gap(PrintedForms.Mueller(t.F, printed), new(t.Mueller.Elements, default))),
            Identity("63", "(62)–(64)", "The products in another representation", t =>
                Gap(
                    (t.Printed.PatternsBackward().Conjugate() * Seen(t).A, t.Printed.PatternsBackward().Conjugate() * Seen(t).B),
                    t.Products)),
            Identity("65", "(65), (66)", "The old modes' products from the new modes'", t =>
                Gap(t.Printed.OldProducts(Remade(t)), t.Products)),
            Identity("67", "(67), (68)", "The new modes' products from the old modes'", t =>
                Gap(t.Printed.NewProducts(t.Products), Remade(t))),
            Identity("70", "(69)–(71), (87)", "The antenna's Stokes parameters in another representation", t =>
                Gap(t.Printed.StokesForward() * t.Products.ToStokes().A, Seen(t).ToStokes().A)
                + Gap(t.Printed.StokesBackward() * Seen(t).ToStokes().B, t.Products.ToStokes().B)),
            Identity("72", "(72), (73)", "The old modes' Stokes parameters from the new modes'", t =>
                Gap(t.Printed.OldStokes(Remade(t).ToStokes()), t.Products.ToStokes())),
            Identity("74", "(74), (75)", "The new modes' Stokes parameters from the old modes'", t =>
                Gap(t.Printed.NewStokes(t.Products.ToStokes()), Remade(t).ToStokes())),
            Identity("98", "(97), (98)", "The Mueller matrix from a, b, c and d", t =>
                Gap(t.Products.ToStokes().ToMueller().Elements, t.Mueller.Elements)),
            Identity("98-transposed", "after (98)", "The matrix for transmission is the transpose, up to signs", t =>
            {
                var (sent, received) = (new JonesMatrix(t.F.Transpose(), t.From).ToMueller(), t.Mueller);
                return Matrix4.Of((row, column) => Math.Abs(sent[row, column]) - Math.Abs(received[column, row])).Largest();
            }),
        ];

    private static Coherency Sent(Trial t) => t.Pattern.Radiated().First.ToCoherency();

    private static AntennaProducts Seen(Trial t) => AntennaProducts.Of(t.Pattern.InRepresentation(t.To.Mirrored()));

    private static AntennaProducts Remade(Trial t) => AntennaProducts.Of(t.Pattern.InMode(t.To.Mirrored()));

    private static double Power(Trial t) => Math.Pow(t.Voltage.Magnitude, 2);

    private static double PowerGap(Trial t, Matrix2 a)
    {
        var s = t.Wave.ToCoherency().Elements;
        return (a.M11 * s.M11 + a.M12 * s.M12 + a.M21 * s.M21 + a.M22 * s.M22 - Power(t)).Magnitude;
    }

    // The antenna's x is the sky's −x.
    private static Complex InSpace(Trial t)
    {
        var (sent, arriving) = (t.Pattern.Radiated().First.In(Basis.Linear), t.Wave.In(Basis.Linear));
        return sent.E2 * arriving.E2 - sent.E1 * arriving.E1;
    }

    private static double InAntennaAxes(Trial t, Basis basis, Func<JonesVector, Complex> voltage)
    {
        var (wave, trial) = (t.Wave.In(Basis.Linear), t with { From = basis });
        return (voltage(new JonesVector(-wave.E1, wave.E2, Basis.Linear).In(basis.Mirrored())) - InSpace(trial)).Magnitude;
    }
}
