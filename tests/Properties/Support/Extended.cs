using PeterO.Numbers;

namespace Ratan.Properties.Support;

/// <summary>A real number of 160 bits, for checking the rounding of doubles.</summary>
public readonly record struct Extended(EFloat Value)
{
    private static readonly EContext Bits = EContext.ForPrecisionAndRounding(160, ERounding.HalfEven);

    public static Extended Pi { get; } = new(EFloat.PI(Bits));

    public static implicit operator Extended(double value) => new(EFloat.FromDouble(value));

    public static Extended operator +(Extended a, Extended b) => new(a.Value.Add(b.Value, Bits));

    public static Extended operator -(Extended a, Extended b) => new(a.Value.Subtract(b.Value, Bits));

    public static Extended operator *(Extended a, Extended b) => new(a.Value.Multiply(b.Value, Bits));

    public static Extended operator /(Extended a, Extended b) => new(a.Value.Divide(b.Value, Bits));

    public double ToDouble() => Value.ToDouble();

    public Extended Sqrt() => new(Value.Sqrt(Bits));

    /// <summary>By Taylor's series, after whole turns are taken off.</summary>
    public (Extended Sin, Extended Cos) SinCos()
    {
        var x = this - 2 * Pi * Math.Round(ToDouble() / (2 * Math.PI));
        return (x * x.BesselSeries(0), 1 - x * x / 2 * (x / 2).BesselSeries(0) * (x / 2).BesselSeries(0));
    }

    /// <summary>The spherical Bessel function jₙ by its power series, for arguments up to about 40.</summary>
    public Extended Bessel(int n)
    {
        var value = BesselSeries(n);
        for (var k = 1; k <= n; k++)
        {
            value *= this / (2 * k + 1);
        }

        return value;
    }

    private Extended BesselSeries(int n)
    {
        Extended sum = 1, term = 1, square = this * this;
        for (var k = 1; Math.Abs(term.ToDouble()) > 1e-32; k++)
        {
            term *= square / (-2.0 * k * (2 * n + 2 * k + 1));
            sum += term;
        }

        return sum;
    }
}
