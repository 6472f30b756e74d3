using System.Globalization;

namespace Ratan.Pure.Units;

/// <summary>Reads numbers and quantities as people type them, with Latin or Russian units, the same under any culture.</summary>
public static class Quantity
{
    /// <summary>The most values that a list or range may hold.</summary>
    public const int MaxListLength = 4096;

    /// <summary>A finite number. A Unicode minus is understood, and so is a decimal comma.</summary>
    public static Fin<double> ParseNumber(string text) =>
        TryNumber(Tidy(text), out var value) ? value : Fault.Of($"'{text}' is not a finite number");

    /// <summary>A whole number within a range.</summary>
    public static Fin<int> ParseCount(string text, int least, int most) =>
        int.TryParse(Tidy(text), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var count)
        && count >= least && count <= most
            ? count
            : Fault.Of($"'{text}' is not a whole number from {least} to {most}");

    /// <summary>A length such as <c>4cm</c>, <c>40 mm</c> or <c>4 см</c>. Only zero may lack a unit.</summary>
    public static Fin<Length> ParseLength(string text)
    {
        var (number, unit) = Split(text);
        return (number, unit) switch
        {
            ({ } n, "m" or "м") => Length.FromMetres(n),
            ({ } n, "cm" or "см") => Length.FromCentimetres(n),
            ({ } n, "mm" or "мм") => Length.FromMillimetres(n),
            ({ } n, "um" or "µm" or "μm" or "мкм") => Length.FromMetres(n / 1e6),
            (0, "") => default(Length),
            _ => Unreadable(text, number, unit, "m, cm or mm", "4cm"),
        };
    }

    /// <summary>A frequency such as <c>7.5GHz</c> or <c>7,5 ГГц</c>.</summary>
    public static Fin<Frequency> ParseFrequency(string text)
    {
        var (number, unit) = Split(text);
        double? hertz = number * unit switch
        {
            "hz" or "гц" => 1,
            "khz" or "кгц" => 1e3,
            "mhz" or "мгц" => 1e6,
            "ghz" or "ггц" => 1e9,
            _ => null,
        };
        return hertz is { } value ? Frequency.FromHertz(value) : Unreadable(text, number, unit, "Hz, kHz, MHz or GHz", "7.5GHz");
    }

    /// <summary>A temperature in kelvin, such as <c>300K</c>; the unit may be left out.</summary>
    public static Fin<double> ParseKelvin(string text)
    {
        var (number, unit) = Split(text);
        return number is { } kelvin && unit is "" or "k" or "к" ? kelvin : Unreadable(text, number, unit, "K", "300K");
    }

    /// <summary>
    /// An angle such as <c>53.05deg</c>, <c>53d03m</c>, <c>53°3′</c> or <c>0.3rad</c>; a bare number is degrees.
    /// </summary>
    public static Fin<Angle> ParseAngle(string text) => ParseAngle(text, bareUnit: Angle.FromDegrees);

    /// <summary>An offset on the sky: an angle for which a bare number is seconds of arc.</summary>
    public static Fin<Angle> ParseOffset(string text) => ParseAngle(text, bareUnit: Angle.FromArcseconds);

    /// <summary>
    /// One value, a list <c>a,b,c</c> (or <c>a;b;c</c>, which frees the comma for decimals), or an even range
    /// <c>FROM:TO:COUNT</c> with both ends included. <paramref name="parse"/> reads one value as a number.
    /// </summary>
    public static Fin<ImmutableArray<double>> ParseList(string text, Func<string, Fin<double>> parse)
    {
        if (text.Contains(':'))
        {
            return text.Split(':') is [var from, var to, var count]
                ? Range(parse(from), parse(to), ParseCount(count, 1, MaxListLength))
                : Fault.Of($"'{text}' is not a range; write FROM:TO:COUNT");
        }

        var items = SplitList(text);
        if (items.Length > MaxListLength)
        {
            return Fault.Of($"the list has {items.Length} values; the limit is {MaxListLength}");
        }

        // "4,5cm" may mean 4.5 cm, or 4 cm and 5 cm. With a Russian unit the comma is the decimal sign.
        var values = items.Select(parse).Collect();
        var mayBeOne = values.IsFail && items.Length == 2 && !text.Contains(';') && parse(text).IsSucc && parse(items[1]).IsSucc;
        return !mayBeOne ? values
            : text.Any(letter => letter is >= 'А' and <= 'я') ? parse(text).Map(value => ImmutableArray.Create(value))
            : Fault.Of($"'{text}' may be one value with a decimal comma or a list of two; "
                + $"write {text.Replace(',', '.')}, or give each value its unit");
    }

    /// <summary>Two values, <c>A,B</c> or <c>A;B</c>.</summary>
    public static Fin<(T First, T Second)> ParsePair<T>(string text, Func<string, Fin<T>> parse) =>
        SplitList(text) is { Length: 2 } items
            ? items.Select(parse).Collect().Map(pair => (pair[0], pair[1]))
            : Fault.Of(
                $"'{text}' is not a pair; write two values with a comma between them (a semicolon, if they have decimal commas)");

    /// <summary>The items of a list: split at semicolons where there is one, else at commas.</summary>
    internal static string[] SplitList(string text) =>
        text.Split(text.Contains(';') ? ';' : ',', StringSplitOptions.TrimEntries);

    private static Fin<ImmutableArray<double>> Range(Fin<double> from, Fin<double> to, Fin<int> count)
    {
        if (Fault.Gather(from.ErrorOrNull(), to.ErrorOrNull(), count.ErrorOrNull()) is { } faults)
        {
            return faults;
        }

        var (first, last, n) = ((double)from, (double)to, (int)count);
        return n == 1 && first != last
            ? Fault.Of("a range of one value needs equal ends; give the value alone, or a larger COUNT")
            : Enumerable.Range(0, n).Select(i => i == n - 1 ? last : first + (last - first) * i / (n - 1)).ToImmutableArray();
    }

    private static Fin<Angle> ParseAngle(string text, Func<double, Angle> bareUnit)
    {
        var (number, unit) = Split(text);
        return (number, unit) switch
        {
            ({ } n, "") => bareUnit(n),
            ({ } n, "rad" or "рад") => Angle.FromRadians(n),
            ({ } n, "mrad") => Angle.FromRadians(n / 1000),
            ({ } n, "deg" or "d" or "°" or "º" or "град") => Angle.FromDegrees(n),
            ({ } n, "arcmin" or "′" or "'" or "’") => Angle.FromArcseconds(60 * n),
            ({ } n, "arcsec" or "″" or "\"" or "''" or "′′" or "”") => Angle.FromArcseconds(n),
            _ when Sexagesimal(Tidy(text)) is { } degrees => Angle.FromDegrees(degrees),
            _ => Unreadable(text, number, unit, "deg, arcmin, arcsec or rad, or the form 53d03m", "53.05deg"),
        };
    }

    // 53d03m10s, 53°3′10″, or hours of 15° as in 1h30m.
    private static double? Sexagesimal(string text)
    {
        string[] marks = ["d°ºh", "m′'’", "s″\"”"];
        var sign = text.StartsWith('-') ? -1 : 1;
        var rest = (text is ['-' or '+', ..] ? text[1..] : text).ToLowerInvariant().Replace("''", "″", StringComparison.Ordinal);
        var scale = rest.Contains('h') ? 15.0 : 1.0;
        var total = 0.0;
        for (var part = 0; part < marks.Length && (part == 0 || rest.Length > 0); part++)
        {
            var end = rest.AsSpan().IndexOfAny(marks[part]);
            if (end < 1 || !char.IsAsciiDigit(rest[0]) || !TryNumber(rest[..end], out var value) || (part > 0 && value >= 60))
            {
                return null;
            }

            total += value / Math.Pow(60, part);
            rest = rest[(end + 1)..].TrimStart();
        }

        return rest.Length == 0 ? sign * scale * total : null;
    }

    private static (double? Number, string Unit) Split(string text)
    {
        var tidy = Tidy(text);
        var end = 0;
        while (end < tidy.Length && (char.IsAsciiDigit(tidy[end]) || tidy[end] is '.' or ',' or '+' or '-' or 'e' or 'E'))
        {
            end++;
        }

        return (TryNumber(tidy[..end], out var number) ? number : null, tidy[end..].Trim().ToLowerInvariant());
    }

    private static string Tidy(string text) => text.Trim().Replace('−', '-').Replace('–', '-');

    private static bool TryNumber(string text, out double value) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && double.IsFinite(value);

    private static Error Unreadable(string text, double? number, string unit, string units, string example) =>
        number is null ? Fault.Of($"'{text}' does not start with a finite number; write it like {example}")
        : unit.Length == 0 ? Fault.Of($"'{text}' has no unit, so it is ambiguous; add {units}, as in {example}")
        : Fault.Of($"'{text}' has an unknown unit; use {units}");
}
