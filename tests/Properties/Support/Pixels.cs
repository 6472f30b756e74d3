using Ratan.Pure.Measurement.Imaging;
using Ratan.Pure.Polarization;

namespace Ratan.Properties.Support;

/// <summary>Reads images.</summary>
public static class Pixels
{
    /// <summary>A pixel's I, Q, U and V, with zero for those that the image lacks.</summary>
    public static Real4 At(this StokesImage image, int pixel) =>
        image.Planes == 1
            ? new(image[1][pixel], 0, 0, 0)
            : new(image[1][pixel], image[2][pixel], image[3][pixel], image[4][pixel]);
}
