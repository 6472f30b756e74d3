using Ratan.Pure.Units;

namespace Ratan.Pure.Polarization;

/// <summary>Ideal polarizing elements, all given in the linear basis.</summary>
public static class Devices
{
    /// <summary>Turns every ellipse by an angle, from x toward y.</summary>
    public static JonesMatrix Rotator(Angle angle) => new(Matrix2.Rotation(angle), Basis.Linear);

    /// <summary>Delays the second polarization of <paramref name="axes"/> against the first, the fast one, by a phase.</summary>
    public static JonesMatrix Retarder(Basis axes, Angle retardance) => Diagonal(
        axes, Complex.FromPolarCoordinates(1, -retardance.Radians / 2), Complex.FromPolarCoordinates(1, retardance.Radians / 2));

    /// <summary>Passes the first polarization of <paramref name="axes"/> and stops the second.</summary>
    public static JonesMatrix Polarizer(Basis axes) => Diagonal(axes, 1, 0);

    /// <summary>Multiplies the field in each polarization of <paramref name="axes"/> by its own gain.</summary>
    public static JonesMatrix Diagonal(Basis axes, Complex first, Complex second) =>
        new JonesMatrix(new(first, 0, 0, second), axes).In(Basis.Linear);

    /// <summary>Keeps the intensity, and the given fractions of Q, U and V.</summary>
    public static MuellerMatrix Depolarizer(double q, double u, double v) => new(Matrix4.Diagonal(new(1, q, u, v)), Basis.Linear);
}
