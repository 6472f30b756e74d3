using Ratan.Pure;
using Ratan.Pure.Polarization;

namespace Ratan.Properties.Support;

/// <summary>Assertions. Each comparison is absolute, and fails on NaN.</summary>
public static class Expect
{
    /// <summary>For a few dozen operations on numbers near 1, each of which rounds at 1e-16.</summary>
    public const double Rounding = 1e-12;

    public static void Near(double expected, double actual, double tolerance = Rounding) =>
        Within(Math.Abs(expected - actual), tolerance, expected, actual);

    public static void Near(Complex expected, Complex actual, double tolerance = Rounding) =>
        Within((expected - actual).Magnitude, tolerance, expected, actual);

    public static void Near(Matrix2 expected, Matrix2 actual, double tolerance = Rounding) =>
        Within(Math.Sqrt((expected - actual).NormSquared()), tolerance, expected, actual);

    public static void Near(Real4 expected, Real4 actual, double tolerance = Rounding) =>
        Within(
            Enumerable.Range(1, 4).Select(i => Math.Abs(expected[i] - actual[i])).Aggregate(Math.Max),
            tolerance,
            expected,
            actual);

    public static void Near(Matrix4 expected, Matrix4 actual, double tolerance = Rounding) =>
        Near(new ComplexMatrix4(expected, default), new ComplexMatrix4(actual, default), tolerance);

    public static void Near(ComplexMatrix4 expected, ComplexMatrix4 actual, double tolerance = Rounding) =>
        Within(
            Enumerable
                .Range(0, 16)
                .Select(i => (expected[i / 4 + 1, i % 4 + 1] - actual[i / 4 + 1, i % 4 + 1]).Magnitude)
                .Aggregate(Math.Max),
            tolerance,
            expected,
            actual);

    public static void Near(JonesVector expected, JonesVector actual, double tolerance = Rounding)
    {
        Assert.Equal(expected.Basis, actual.Basis);
        Near(new Matrix2(expected.E1, expected.E2, 0, 0), new Matrix2(actual.E1, actual.E2, 0, 0), tolerance);
    }

    public static void Near(StokesVector expected, StokesVector actual, double tolerance = Rounding)
    {
        Assert.Equal(expected.Basis, actual.Basis);
        Near(expected.Elements, actual.Elements, tolerance);
    }

    public static void Near(JonesMatrix expected, JonesMatrix actual, double tolerance = Rounding)
    {
        Assert.Equal(expected.Basis, actual.Basis);
        Near(expected.Elements, actual.Elements, tolerance);
    }

    public static void Near(MuellerMatrix expected, MuellerMatrix actual, double tolerance = Rounding)
    {
        Assert.Equal(expected.Basis, actual.Basis);
        Near(expected.Elements, actual.Elements, tolerance);
    }

    /// <summary>The value of a result that must have succeeded.</summary>
    public static T Value<T>(this Fin<T> result)
    {
        Assert.True(result.IsSucc, string.Join("; ", result.ErrorOrNull()?.Messages() ?? []));
        return (T)result;
    }

    /// <summary>The value of an option that must hold one.</summary>
    public static T Value<T>(this Option<T> option)
    {
        Assert.True(option.IsSome, "expected a value, but there is none");
        return (T)option;
    }

    /// <summary>Asserts that a result failed, and that its messages hold each of the phrases.</summary>
    public static void Refused<T>(Fin<T> result, params string[] phrases)
    {
        Assert.True(result.IsFail, "expected a refusal, but it succeeded");
        var text = string.Join('\n', ((Error)result).Messages());
        Assert.All(phrases, phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));
    }

    /// <summary>Asserts that both ends of a range are taken, and that NaN and a little beyond either end are refused.</summary>
    public static void Takes<T>(double least, double most, Func<double, Fin<T>> make, string phrase)
    {
        Assert.All([least, most], end => make(end).Value());
        Assert.All([least - Little(least), most + Little(most), double.NaN], beyond => Refused(make(beyond), phrase));

        static double Little(double end) => 1e-9 * Math.Abs(end) + 1e-12;
    }

    private static void Within<T>(double distance, double tolerance, T expected, T actual)
    {
        if (!(distance <= tolerance))
        {
            Assert.Fail($"off by {distance:G3}, more than {tolerance:G3}\nexpected {expected}\nactual   {actual}");
        }
    }
}
