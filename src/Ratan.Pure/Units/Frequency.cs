namespace Ratan.Pure.Units;

/// <summary>A frequency. The default is zero.</summary>
public readonly record struct Frequency
{
    /// <summary>The speed of light in vacuum, in metres a second.</summary>
    public const double SpeedOfLight = 299_792_458;

    private Frequency(double hertz) => Hertz = hertz;

    /// <summary>The frequency in hertz.</summary>
    public double Hertz { get; }

    /// <summary>The frequency in gigahertz.</summary>
    public double Gigahertz => Hertz / 1e9;

    /// <summary>The wavelength in vacuum; infinite at zero frequency.</summary>
    public Length Wavelength => Length.FromMetres(SpeedOfLight / Hertz);

    /// <summary>A frequency given in hertz.</summary>
    public static Frequency FromHertz(double hertz) => new(hertz);

    /// <summary>A frequency given in gigahertz.</summary>
    public static Frequency FromGigahertz(double gigahertz) => new(gigahertz * 1e9);

    /// <summary>The frequency of a wavelength in vacuum.</summary>
    public static Frequency FromWavelength(Length wavelength) => new(SpeedOfLight / wavelength.Metres);

    /// <summary>The frequency in gigahertz, as text that parses back.</summary>
    public override string ToString() => InvariantText.Of($"{Gigahertz:G12}GHz");
}
