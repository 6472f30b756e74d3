using Ratan.Pure.Units;

namespace Ratan.Pure.Polarization;

/// <summary>
/// Generalized Stokes parameters S₁ to S₄, Theory (10): I, Q, U, V in the linear basis and I, V, U, −Q in the circular one.
/// The default is no wave.
/// </summary>
/// <param name="Elements">S₁ to S₄.</param>
/// <param name="Basis">The basis.</param>
public readonly record struct StokesVector(Real4 Elements, Basis Basis)
{
    /// <summary>A parameter, counted from 1; NaN outside 1 to 4.</summary>
    public double this[int index] => Elements[index];

    /// <summary>I, the same in every basis, Theory (18).</summary>
    public double Intensity => Elements.X1;

    /// <summary>√(Q² + U² + V²), the same in every basis, Theory (18).</summary>
    public double PolarizedIntensity => Elements.PolarizedLength();

    /// <summary>The ordinary parameters: Q &gt; 0 along x, V &gt; 0 right-handed in the IEEE sense.</summary>
    public static StokesVector FromIquv(double i, double q, double u, double v) => new(new(i, q, u, v), Basis.Linear);

    /// <summary>A wave whose polarized part has the given ellipse, in the linear basis. At degree 0 it is Theory (11).</summary>
    public static StokesVector FromEllipse(double intensity, double degree, Ellipse ellipse)
    {
        var (polarized, alpha, beta) = (intensity * degree, 2 * ellipse.Ellipticity, 2 * ellipse.Orientation);
        return FromIquv(intensity, polarized * alpha.Cos * beta.Cos, polarized * alpha.Cos * beta.Sin, polarized * alpha.Sin);
    }

    /// <summary>The same wave in another basis, Theory (14).</summary>
    public StokesVector In(Basis basis) =>
        basis == Basis ? this : new(new BasisChange(Basis, basis).ForStokes() * Elements, basis);

    /// <summary>I, Q, U and V, whatever the basis.</summary>
    public Real4 ToIquv() => In(Basis.Linear).Elements;

    /// <summary>The coherency matrix, Theory (9).</summary>
    public Coherency ToCoherency() => new(Matrix2.OfStokesParameters(Elements), Basis);

    /// <summary>The incoherent sum with a wave in the same basis.</summary>
    public Fin<StokesVector> Plus(in StokesVector other) =>
        other.Basis == Basis ? new StokesVector(Elements + other.Elements, Basis) : Basis.MixedWith(other.Basis);

    /// <summary>I² − Q² − U² − V²: zero for a wholly polarized wave, Theory (12).</summary>
    public double LorentzForm() => (Intensity - PolarizedIntensity) * (Intensity + PolarizedIntensity);

    /// <summary>
    /// Whether a wave can have these parameters: the polarized intensity exceeds I by no more than tolerance·I.
    /// </summary>
    public bool IsPhysical(double tolerance = 1e-12) => PolarizedIntensity <= Intensity * (1 + tolerance);

    /// <summary>The degree of polarization p, Theory (18); none unless the intensity is positive.</summary>
    public Option<double> Degree() => PerIntensity(PolarizedIntensity);

    /// <summary>√(Q² + U²)/I, Theory (18); none unless the intensity is positive.</summary>
    public Option<double> LinearDegree()
    {
        var (_, q, u, _) = ToIquv();
        return PerIntensity(double.Hypot(q, u));
    }

    /// <summary>V/I with its sign, Theory (18); none unless the intensity is positive.</summary>
    public Option<double> CircularDegree() => PerIntensity(ToIquv().X4);

    /// <summary>
    /// The ellipse of the polarized part, Theory (18), (19); none if there is no such part. A circle's orientation is arbitrary.
    /// </summary>
    public Option<Ellipse> ToEllipse()
    {
        var (_, q, u, v) = ToIquv();
        return PolarizedIntensity > 0
            ? new Ellipse(Angle.Atan2(v, double.Hypot(q, u)) / 2, Angle.Atan2(u, q) / 2)
            : Option<Ellipse>.None;
    }

    /// <summary>
    /// The polarized part as a wave, Theory (13), with the phase of its ellipse's unit vector; zero if there is none.
    /// </summary>
    public JonesVector PolarizedPart()
    {
        var ellipse = ToEllipse().IfNone(default(Ellipse));
        return new JonesVector(Math.Sqrt(PolarizedIntensity), 0, new(ellipse.Ellipticity, ellipse.Orientation)).In(Basis);
    }

    private Option<double> PerIntensity(double part) => Intensity > 0 ? part / Intensity : Option<double>.None;
}

/// <summary>The shape of a polarization ellipse. The default is linear along x.</summary>
/// <param name="Ellipticity">α, from −45° to 45°: the axial ratio is tan α, and α &gt; 0 is right-handed.</param>
/// <param name="Orientation">β, from −90° to 90°: the major axis, from x toward y.</param>
public readonly record struct Ellipse(Angle Ellipticity, Angle Orientation);
