namespace Ratan.Pure.Units;

/// <summary>A plane angle. The default is zero.</summary>
public readonly record struct Angle
{
    private Angle(double radians) => Radians = radians;

    /// <summary>The angle in radians.</summary>
    public double Radians { get; }

    /// <summary>The angle in degrees.</summary>
    public double Degrees => Radians / Math.PI * 180;

    /// <summary>The angle in seconds of arc.</summary>
    public double Arcseconds => Radians / Math.PI * 648000;

    /// <summary>The sine.</summary>
    public double Sin => Math.Sin(Radians);

    /// <summary>The cosine.</summary>
    public double Cos => Math.Cos(Radians);

    /// <summary>An angle given in radians.</summary>
    public static Angle FromRadians(double radians) => new(radians);

    /// <summary>An angle given in degrees.</summary>
    public static Angle FromDegrees(double degrees) => new(degrees / 180 * Math.PI);

    /// <summary>An angle given in seconds of arc.</summary>
    public static Angle FromArcseconds(double arcseconds) => new(arcseconds / 648000 * Math.PI);

    /// <summary>The direction of the point (x, y), from −180° to 180°; zero at the origin.</summary>
    public static Angle Atan2(double y, double x) => new(Math.Atan2(y, x));

    /// <summary>The sum.</summary>
    public static Angle operator +(Angle left, Angle right) => new(left.Radians + right.Radians);

    /// <summary>The difference.</summary>
    public static Angle operator -(Angle left, Angle right) => new(left.Radians - right.Radians);

    /// <summary>The opposite angle.</summary>
    public static Angle operator -(Angle angle) => new(-angle.Radians);

    /// <summary>A multiple.</summary>
    public static Angle operator *(double factor, Angle angle) => new(factor * angle.Radians);

    /// <summary>A part.</summary>
    public static Angle operator /(Angle angle, double divisor) => new(angle.Radians / divisor);

    /// <summary>The angle in degrees, as text that parses back.</summary>
    public override string ToString() => InvariantText.Of($"{Degrees:G12}deg");
}
