namespace Ratan.Pure.Noise;

/// <summary>The ground behind the main mirror, as a range of power reflection coefficients. The default is black.</summary>
/// <param name="LeastReflectivity">From 0 to 1.</param>
/// <param name="MostReflectivity">From the least to 1.</param>
public readonly record struct Ground(double LeastReflectivity, double MostReflectivity)
{
    /// <summary>Vegetation in summer, at about 45°, after Noise.</summary>
    public static Ground Summer => new(0.3, 0.5);

    /// <summary>Autumn and a wet winter, after Noise.</summary>
    public static Ground Winter => new(0.55, 0.75);

    /// <summary>
    /// T = (1 − η)·T₀, Noise (1), in kelvin, times the ground's emissivity, 1 less its reflectivity: the least, middle and
    /// greatest value over the range. The sky that the ground reflects is left out.
    /// </summary>
    public (double Least, double Middle, double Most) Temperature(double efficiency, double backgroundKelvin)
    {
        var black = Math.Max(1 - efficiency, 0) * backgroundKelvin;
        return (
            black * (1 - MostReflectivity),
            black * (1 - (LeastReflectivity + MostReflectivity) / 2),
            black * (1 - LeastReflectivity));
    }
}
