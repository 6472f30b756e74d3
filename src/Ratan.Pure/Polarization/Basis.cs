using Ratan.Pure.Units;

namespace Ratan.Pure.Polarization;

/// <summary>A pair of orthogonal elliptical polarizations, Theory (41). The default is <see cref="Linear"/>.</summary>
/// <param name="Ellipticity">γ: the first ellipse has the axial ratio tan γ, and is right-handed for γ &gt; 0.</param>
/// <param name="Orientation">ψ: the first ellipse's major axis, from x toward y.</param>
public readonly record struct Basis(Angle Ellipticity, Angle Orientation)
{
    /// <summary>(0, 0): x and y.</summary>
    public static Basis Linear => default;

    /// <summary>(45°, 0): right-handed and left-handed.</summary>
    public static Basis Circular => new(Angle.FromDegrees(45), default);

    /// <summary>The two unit vectors as columns of x and y components, Theory (41), (42).</summary>
    public Matrix2 UnitVectors()
    {
        var (sinGamma, cosGamma) = Math.SinCos(Ellipticity.Radians);
        var (sinPsi, cosPsi) = Math.SinCos(Orientation.Radians);
        var (a, b, c, d) = (cosGamma * cosPsi, sinGamma * sinPsi, cosGamma * sinPsi, sinGamma * cosPsi);
        return new(new(a, -b), new(-c, d), new(c, d), new(a, b));
    }

    /// <summary>
    /// The same two ellipses as the other side sees them: (γ, −ψ). It takes a basis of the sky to the transmitting antenna's,
    /// whose x axis is reversed, and back. Theory (40), (43), (44).
    /// </summary>
    public Basis Mirrored() => this with { Orientation = -Orientation };

    /// <summary>A basis given in degrees.</summary>
    public static Basis FromDegrees(double ellipticity, double orientation) =>
        new(Angle.FromDegrees(ellipticity), Angle.FromDegrees(orientation));

    /// <summary>Reads <c>linear</c>, <c>circular</c> or <c>GAMMA,PSI</c> (bare numbers are degrees).</summary>
    public static Fin<Basis> Parse(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "linear" => Linear,
            "circular" => Circular,
            _ when Quantity.SplitList(text).Length == 2 => Quantity
                .ParsePair(text, Quantity.ParseAngle)
                .Map(p => new Basis(p.First, p.Second)),
            _ => Fault.Of($"'{text}' is not a basis; write linear, circular or GAMMA,PSI, as in 30,10"),
        };

    /// <summary>The basis as text that <see cref="Parse"/> reads.</summary>
    public override string ToString() =>
        this == Linear ? "linear"
        : this == Circular ? "circular"
        : $"{Ellipticity},{Orientation}";

    /// <summary>The error for combining a value in this basis with one in another.</summary>
    internal Error MixedWith(Basis other) =>
        Fault.Of($"one value is in the basis {this} and the other in {other}; convert one of them with In(basis)");
}
