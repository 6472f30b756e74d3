namespace Ratan.Pure.Units;

/// <summary>A length, wavelength or signed displacement. The default is zero.</summary>
public readonly record struct Length
{
    private Length(double metres) => Metres = metres;

    /// <summary>The length in metres.</summary>
    public double Metres { get; }

    /// <summary>The length in centimetres.</summary>
    public double Centimetres => Metres * 100;

    /// <summary>The length in millimetres.</summary>
    public double Millimetres => Metres * 1000;

    /// <summary>A length given in metres.</summary>
    public static Length FromMetres(double metres) => new(metres);

    /// <summary>A length given in centimetres.</summary>
    public static Length FromCentimetres(double centimetres) => new(centimetres / 100);

    /// <summary>A length given in millimetres.</summary>
    public static Length FromMillimetres(double millimetres) => new(millimetres / 1000);

    /// <summary>The sum.</summary>
    public static Length operator +(Length left, Length right) => new(left.Metres + right.Metres);

    /// <summary>The difference.</summary>
    public static Length operator -(Length left, Length right) => new(left.Metres - right.Metres);

    /// <summary>The opposite displacement.</summary>
    public static Length operator -(Length length) => new(-length.Metres);

    /// <summary>A multiple.</summary>
    public static Length operator *(double factor, Length length) => new(factor * length.Metres);

    /// <summary>The length in metres, as text that parses back.</summary>
    public override string ToString() => InvariantText.Of($"{Metres:G12}m");
}
