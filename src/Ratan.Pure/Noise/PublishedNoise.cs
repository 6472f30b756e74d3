using Ratan.Pure.Antenna;
using Ratan.Pure.Units;

namespace Ratan.Pure.Noise;

/// <summary>One wavelength and elevation of Noise's Tables 1 and 2, in kelvin.</summary>
/// <param name="Wavelength">λ.</param>
/// <param name="Elevation">h.</param>
/// <param name="Black">Table 1: the upper bound, with a black ground.</param>
/// <param name="Winter">Table 2, winter.</param>
/// <param name="Summer">Table 2, summer.</param>
public readonly record struct PublishedNoise(Length Wavelength, Angle Elevation, double Black, double Winter, double Summer)
{
    /// <summary>T₀, which the paper does not print: an assumption.</summary>
    public const double Background = 300;

    /// <summary>Spitkovsky's figures for the Big Pulkovo Radio Telescope.</summary>
    public static ImmutableArray<PublishedNoise> Tables { get; } =
    [
        .. Row(0.8, [4, 5, 6, 7, 9, 18], [3, 3.6, 4, 5.5, 8.8, 14], [1, 1.3, 1.5, 1.8, 3, 5]),
        .. Row(2, [10, 12, 14, 16, 26, 55], [7, 7.5, 10, 14, 25, 44], [2.5, 3.1, 3.5, 5, 10, 17]),
        .. Row(3, [15, 17, 23, 25, 38, 78], [11, 13.5, 15, 21, 33, 60], [5, 6.5, 7, 7.8, 13, 23]),
        .. Row(5, [23, 25, 28, 38, 58, 120], [17, 18.5, 20, 32, 52.5, 90], [8, 9.5, 10, 12.5, 20, 33]),
    ];

    /// <summary>
    /// The emitter's height b, fitted to Table 1 in steps of 5 cm from 1 m to 3 m: least squares of the logarithms.
    /// </summary>
    public static Length FitEmitterHeight() => Enumerable.Range(20, 41).Select(i => Length.FromCentimetres(5 * i))
        .MinBy(b => Tables.Sum(cell => Math.Pow(Math.Log((1 - cell.Efficiency(b)) * Background / cell.Black), 2)));

    /// <summary>
    /// Our η for this cell: a uniform emitter of this height, and one strip at the central panel of the assumed telescope.
    /// </summary>
    public double Efficiency(Length emitter)
    {
        var ring = Telescope.Bpr.Ring;
        return Spillover
            .UniformEfficiency(
                Periscope.Of(ring.PanelHeight, Elevation, emitter, 1 / (1 + Elevation.Cos) * ring.Radius),
                Wavelength)
            .IfFail(double.NaN);
    }

    private static IEnumerable<PublishedNoise> Row(double centimetres, double[] black, double[] winter, double[] summer) =>
        Enumerable
            .Range(0, 6)
            .Select(i => new PublishedNoise(
                Length.FromCentimetres(centimetres),
                Angle.FromDegrees(Math.Max(0, 20 * i - 10)),
                black[i],
                winter[i],
                summer[i]));
}
