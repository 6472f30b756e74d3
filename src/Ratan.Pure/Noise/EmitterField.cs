using Ratan.Pure.Antenna;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Noise;

/// <summary>E_b of Noise (2): the field over the height of the emitter, the secondary mirror's aperture.</summary>
public sealed class EmitterField
{
    private readonly Func<double, Emission> _over;

    private EmitterField(Func<double, Emission> over) => _over = over;

    /// <summary>The same field at every height.</summary>
    public static EmitterField Uniform { get; } = Scalar((_, _) => 1);

    /// <summary>
    /// The cubic curve of Noise (4), with y in metres above the emitter's middle, as in (2) and (3). χ₁ must be positive,
    /// or the curve has a pole there.
    /// </summary>
    public static Fin<EmitterField> Cubic(double chi1, double chi2, double chi3, double chi4)
    {
        return chi1 > 0 && double.IsFinite(chi1 + chi2 + chi3 + chi4)
            ? Scalar((y, _) => 2 * Inner(y) / (chi1 + 2 * Math.Sqrt(y * Inner(y) + chi1 * chi1 / 4)))
            : Fault.Of($"the cubic curve needs finite coefficients and a positive first one, not {chi1}");

        // (4), rationalized so that nothing cancels at y = 0.
        double Inner(double y) => chi2 * y * y * y + chi3 * y + chi4;
    }

    /// <summary>A table joined by straight lines. Its lowest and highest heights, in any unit, are the emitter's edges.</summary>
    public static Fin<EmitterField> Tabulated(IEnumerable<(double Height, double Field)> samples)
    {
        var rows = samples.OrderBy(row => row.Height).ToArray();
        if (
            rows.Length is < 2 or > 2000
            || rows.Any(row => !double.IsFinite(row.Height + row.Field))
            || rows.DistinctBy(row => row.Height).Count() < rows.Length)
        {
            return Fault.Of("the emitter's table needs 2 to 2000 rows of finite numbers, each at its own height");
        }

        double[] places = [.. rows.Select(row => (row.Height - rows[0].Height) / (rows[^1].Height - rows[0].Height) - 0.5)];
        var line = MathNet.Numerics.Interpolation.LinearSpline.InterpolateSorted(places, [.. rows.Select(row => row.Field)]);
        return Scalar((y, height) => line.Interpolate(y / height), places[1..^1]);
    }

    /// <summary>The field that the secondary mirror sends to the central panel, stretched to the emitter's height.</summary>
    public static EmitterField OfSecondary(Setting setting, Illumination illumination)
    {
        var (front, own) = (new CylindricalFront(setting, illumination), setting.Pointing.Telescope.Secondary.Height.Metres);
        var (bottom, top) = front.Extent(default).IfNone((front.Middle, front.Middle));
        return new(height => new(
            (bottom - front.Middle).Metres * height / own,
            (top - front.Middle).Metres * height / own,
            y => front.Field(default, front.Middle + Length.FromMetres(y * own / height))));
    }

    /// <summary>The field on an emitter so many metres high, centred on the reflector.</summary>
    internal Emission Over(double height) => _over(height);

    private static EmitterField Scalar(Func<double, double, double> field, params double[] joints) =>
        new(height =>
            new(-height / 2, height / 2, y => field(y, height) * Matrix2.Identity)
            {
                Joints = [.. joints.Select(joint => joint * height)],
            });
}
