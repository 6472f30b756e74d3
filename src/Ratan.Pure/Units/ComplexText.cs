namespace Ratan.Pure.Units;

/// <summary>Reads complex numbers as people and Python write them.</summary>
internal static class ComplexText
{
    /// <summary>A number such as <c>1</c>, <c>-j</c>, <c>2i</c> or <c>(0.5-1e-3j)</c>.</summary>
    public static Fin<Complex> Parse(string text)
    {
        var tidy = text.Replace(" ", "", StringComparison.Ordinal).Replace('−', '-').Trim('(', ')').ToLowerInvariant();
        var (real, imaginary) = (tidy, "0");
        if (tidy is [.., 'j' or 'i'])
        {
            var sign = tidy.Length - 1;
            while (sign > 0 && !(tidy[sign] is '+' or '-' && tidy[sign - 1] != 'e'))
            {
                sign--;
            }

            (real, imaginary) = (
                sign == 0 ? "0" : tidy[..sign],
                tidy[sign..^1] is "" or "+" or "-" ? tidy[sign..^1] + "1" : tidy[sign..^1]);
        }

        var (re, im) = (Quantity.ParseNumber(real), Quantity.ParseNumber(imaginary));
        return re.IsSucc && im.IsSucc
            ? new Complex((double)re, (double)im)
            : Fault.Of($"'{text}' is not a finite number; write it like 0.5 or 0.5-2j");
    }
}
