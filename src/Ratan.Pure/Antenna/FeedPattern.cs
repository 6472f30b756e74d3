using MathNet.Numerics.Interpolation;
using Ratan.Pure.Units;

namespace Ratan.Pure.Antenna;

/// <summary>One row of a feed's pattern.</summary>
/// <param name="Angle">From the feed's axis.</param>
/// <param name="EPlane">The field in the plane of the electric vector.</param>
/// <param name="HPlane">The field in the plane across it.</param>
public readonly record struct FeedSample(Angle Angle, double EPlane, double HPlane);

/// <summary>A feed's field against the angle from its axis, in its E and H planes: E_E and E_H of Secondary (2), (3).</summary>
public sealed class FeedPattern : IEquatable<FeedPattern>
{
    private readonly Func<double, double> _ePlane;
    private readonly Func<double, double> _hPlane;
    private readonly string _text;

    private FeedPattern(string text, double limit, Func<double, double> ePlane, Func<double, double>? hPlane = null) =>
        (_text, Limit, _ePlane, _hPlane) = (text, Angle.FromRadians(limit), ePlane, hPlane ?? ePlane);

    /// <summary>The same field in every direction.</summary>
    public static FeedPattern Uniform { get; } = new("uniform", Math.PI, _ => 1);

    /// <summary>The assumed feed of both built-in telescopes: Gaussian, 10 dB down at 55°.</summary>
    public static FeedPattern Standard { get; } = Bell(10, Angle.FromDegrees(55));

    /// <summary>The angle beyond which there is no field.</summary>
    public Angle Limit { get; }

    /// <summary>The rows that the pattern was made from; empty for a formula.</summary>
    public ImmutableArray<FeedSample> Samples { get; private init; } = [];

    /// <summary>cosᴺ in field, and nothing behind the feed. N is from 0 to 1000.</summary>
    public static Fin<FeedPattern> Cosine(double power) => power is >= 0 and <= 1000
        ? new FeedPattern(InvariantText.Of($"cos:{power}"), Math.PI / 2, angle => Math.Pow(Math.Cos(angle), power))
        : Fault.Of($"the power of the cosine is {power}; it must be from 0 to 1000");

    /// <summary>A Gaussian whose power is so many decibels (0 to 100) down at an angle (1° to 180°).</summary>
    public static Fin<FeedPattern> Gaussian(double decibels, Angle at) =>
        decibels is >= 0 and <= 100 && at.Degrees is >= 1 and <= 180
            ? Bell(decibels, at)
            : Fault.Of($"the taper is {decibels}dB at {at}; give 0 to 100 dB (as a loss, without a minus) at 1 to 180 degrees");

    /// <summary>The E plane of one pattern with the H plane of another, out to the nearer of their limits.</summary>
    public static FeedPattern Unequal(FeedPattern ePlane, FeedPattern hPlane) =>
        new($"{ePlane}/{hPlane}", Math.Min(ePlane.Limit.Radians, hPlane.Limit.Radians), ePlane._ePlane, hPlane._hPlane);

    /// <summary>
    /// A table that starts on the axis, joined by shape-preserving cubics, with no field beyond its last row. The rows may come
    /// in any order, and rows at negative angles may mirror those at positive ones.
    /// </summary>
    public static Fin<FeedPattern> Tabulated(IEnumerable<FeedSample> samples)
    {
        var rows = samples.Select(row => row with { Angle = Angle.FromRadians(Math.Abs(row.Angle.Radians)) })
            .Distinct().OrderBy(row => row.Angle.Radians).ToImmutableArray();
        var faults = Fault.Gather(
            Fault.Unless(
                rows.All(row => double.IsFinite(row.EPlane + row.HPlane) && row.Angle.Degrees <= 180),
                "the pattern needs finite fields, at angles up to 180 degrees"),
            Fault.Unless(rows is [{ Angle.Radians: 0 }, _, ..], "the pattern needs a row at 0 degrees and at least one more"),
            Fault.Unless(
                rows is not [{ Angle.Radians: 0, EPlane: 0, HPlane: 0 }, { EPlane: < 0 }, ..],
                "the pattern starts at 0 and falls, as decibels do; give fields, or name the column as decibels"),
            rows.Zip(rows.Skip(1), (row, next) =>
                    Fault.Unless(
                        row.Angle != next.Angle,
                        $"the pattern has two different values at {row.Angle} from the axis; keep one"))
                .FirstOrDefault(fault => fault is not null));
        return faults is not null
            ? faults
            : new FeedPattern("table", rows[^1].Angle.Radians, Curve(row => row.EPlane), Curve(row => row.HPlane))
            {
                Samples = rows,
            };

        // Continued to negative angles, so that the curve is flat on the axis.
        Func<double, double> Curve(Func<FeedSample, double> field) => CubicSpline.InterpolatePchipSorted(
            [.. rows.Skip(1).Reverse().Select(row => -row.Angle.Radians), .. rows.Select(row => row.Angle.Radians)],
            [.. rows.Skip(1).Reverse().Concat(rows).Select(field)]).Interpolate;
    }

    /// <summary>Reads <c>uniform</c>, <c>cos:N</c>, <c>gaussian:10dB@55deg</c>, or two of these as <c>E/H</c>.</summary>
    public static Fin<FeedPattern> Parse(string text) =>
        text.Split('/') is [var e, var h]
            ? new[] { Parse(e), Parse(h) }.Collect().Map(planes => Unequal(planes[0], planes[1]))
            : text.Split([':', '@'], StringSplitOptions.TrimEntries)
                .Select((part, i) => i == 0 ? part.ToLowerInvariant() : part)
                .ToArray() switch
            {
                ["uniform"] => Uniform,
                ["cos", var power] => Quantity.ParseNumber(power).Bind(Cosine),
                ["gaussian", var loss, var at]
                    when loss.EndsWith("db", StringComparison.OrdinalIgnoreCase)
                        || loss.EndsWith("дб", StringComparison.OrdinalIgnoreCase) => Quantity
                    .ParseNumber(loss[..^2])
                    .Bind(decibels => Quantity.ParseAngle(at).Bind(angle => Gaussian(decibels, angle))),
                _ => Fault.Of(
                    $"'{text}' is not a feed pattern; write uniform, cos:N, gaussian:10dB@55deg, two of these as E/H, "
                        + $"or name a table's file"),
            };

    /// <summary>The fields in the two planes at an angle, of either sign, from the axis.</summary>
    public FeedSample At(Angle angle)
    {
        var off = Math.Abs(angle.Radians);
        var e = off > Limit.Radians ? 0 : _ePlane(off);
        return new(angle, e, off > Limit.Radians || ReferenceEquals(_ePlane, _hPlane) ? e : _hPlane(off));
    }

    /// <summary>The formula, as text that <see cref="Parse"/> reads; <c>table</c> for a table.</summary>
    public override string ToString() => _text;

    /// <inheritdoc/>
    public bool Equals(FeedPattern? other) => _text == other?._text && Samples.SequenceEqual(other.Samples)
        && (ReferenceEquals(this, other) || !Samples.IsEmpty || !_text.Contains("table", StringComparison.Ordinal));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as FeedPattern);

    /// <inheritdoc/>
    public override int GetHashCode() => _text.GetHashCode(StringComparison.Ordinal);

    private static FeedPattern Bell(double decibels, Angle at)
    {
        var rate = -decibels / 20 * Math.Log(10) / (at.Radians * at.Radians);
        return new(InvariantText.Of($"gaussian:{decibels}dB@{at}"), Math.PI, angle => Math.Exp(rate * angle * angle));
    }
}
