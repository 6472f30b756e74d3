namespace Ratan.Pure.Claims;

/// <summary>The kinds of published figure, and what can be said of one. None of it decides a status: the numbers do.</summary>
internal readonly record struct Publication(Paper Paper, string Prefix)
{
    /// <summary>A value, with a tolerance.</summary>
    public Claim Value(
        string id,
        string place,
        string statement,
        double value,
        double tolerance,
        string reason,
        Func<double> compute
    ) => new($"{Prefix}-{id}", Paper, place, statement, value, tolerance, reason, compute, ClaimStatus.Reproduced);

    /// <summary>A size that is said to be below a bound.</summary>
    public Claim Below(string id, string place, string statement, double bound, Func<double> compute) =>
        Value(id, place, statement, 0, bound, "the stated bound", compute);

    /// <summary>Values that are said to lie in a range; the one farthest from its middle stands for them.</summary>
    public Claim Within(string id, string place, string statement, double least, double most, Func<IEnumerable<double>> compute)
    {
        var middle = Numerics.Digits.Echo((least + most) / 2);
        return Value(id, place, statement, middle, Math.Round((most - least) / 2, 12), "the stated range", () =>
            Farthest(compute(), middle));
    }

    /// <summary>The value farthest from another; NaN if there is one.</summary>
    public static double Farthest(IEnumerable<double> values, double from) =>
        values.Aggregate(
            (worst, value) => double.IsNaN(value) || Math.Abs(value - from) > Math.Abs(worst - from) ? value : worst);
}

/// <summary>Puts a claim's status on record, with what explains it.</summary>
internal static class Record
{
    public static Claim Assuming(this Claim claim, string inputs) =>
        claim with
        {
            Assumes = inputs,
            Recorded = ClaimStatus.Consistent,
        };

    public static Claim Failing(this Claim claim, string cause) =>
        claim with
        {
            LikelyCause = cause,
            Recorded = ClaimStatus.NotReproduced,
        };

    public static Claim Correcting(this Claim claim, string printed, string right, Func<double> asPrinted) =>
        claim with { Misprint = new Misprint(printed, right, asPrinted), Recorded = ClaimStatus.Corrected };
}
