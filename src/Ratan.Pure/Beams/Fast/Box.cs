namespace Ratan.Pure.Beams.Fast;

/// <summary>An interval, by its middle and half its length.</summary>
internal readonly record struct Interval(double Middle, double Half)
{
    /// <summary>The largest modulus in it.</summary>
    public double Reach => Math.Abs(Middle) + Half;

    public static Interval Between(double a, double b) => new((a + b) / 2, Math.Abs(b - a) / 2);

    public static Interval Around(ReadOnlySpan<double> values)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in values)
        {
            (least, most) = (value < least ? value : least, value > most ? value : most);
        }

        return Between(least, most);
    }

    public bool Holds(double value) => Math.Abs(value - Middle) <= Half;
}

/// <summary>The box that some facets fill, in wavelengths.</summary>
internal readonly record struct Box(Interval X, Interval Y, Interval Depth);
