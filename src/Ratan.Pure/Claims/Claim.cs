namespace Ratan.Pure.Claims;

/// <summary>Where a claim was published.</summary>
public enum Paper
{
    /// <summary>Korzhavin, "On the theory of radio-astronomical polarization measurements".</summary>
    Theory,

    /// <summary>Gelfreikh, "An algorithm for the pattern of a RATAN-600 type antenna".</summary>
    Beam,

    /// <summary>Korzhavin, "Polarization effects of the secondary mirror of a variable profile antenna".</summary>
    Secondary,

    /// <summary>Kuznetsova, "Spatial-frequency characteristics of radio telescopes".</summary>
    Transfer,

    /// <summary>Spitkovsky, "The periscope feed system and the noise temperature of a variable profile antenna".</summary>
    Noise,

    /// <summary>Any other source, which the claim names.</summary>
    Outside,
}

/// <summary>What the numbers say of a claim.</summary>
public enum ClaimStatus
{
    /// <summary>The computed value is the printed one, within the tolerance.</summary>
    Reproduced,

    /// <summary>The same, but some inputs are assumed.</summary>
    Consistent,

    /// <summary>A misprint: the printed form fails and the corrected one holds.</summary>
    Corrected,

    /// <summary>The computed value is not the printed one.</summary>
    NotReproduced,
}

/// <summary>A quantitative statement of a source, with the computation that tests it.</summary>
/// <param name="Id">A stable name, such as <c>theory-16</c>.</param>
/// <param name="Paper">The source.</param>
/// <param name="Place">The equation, table or figure, or the outside source's name.</param>
/// <param name="Statement">What is claimed, with the unit of the values.</param>
/// <param name="Expected">The printed value; for an identity, the residual 0.</param>
/// <param name="Tolerance">The largest absolute difference that counts as agreement.</param>
/// <param name="ToleranceReason">Why the tolerance is what it is.</param>
/// <param name="Compute">Ratan's value; for a misprint, the value from the corrected form.</param>
/// <param name="Recorded">The status on record, which the numbers must bear out.</param>
public sealed record Claim(
    string Id,
    Paper Paper,
    string Place,
    string Statement,
    double Expected,
    double Tolerance,
    string ToleranceReason,
    Func<double> Compute,
    ClaimStatus Recorded)
{
    /// <summary>The inputs that the source does not give, where there are any.</summary>
    public Option<string> Assumes { get; init; }

    /// <summary>The misprint, where the claim is about one.</summary>
    public Option<Misprint> Misprint { get; init; }

    /// <summary>The likely cause, where the claim is not reproduced.</summary>
    public Option<string> LikelyCause { get; init; }

    /// <summary>Computes the claim afresh. The status follows from the numbers; NaN agrees with nothing.</summary>
    public ClaimResult Evaluate()
    {
        var computed = Compute();
        var asPrinted = Misprint.Map(misprint => misprint.ComputeAsPrinted());
        var status = !(Math.Abs(computed - Expected) <= Tolerance) ? ClaimStatus.NotReproduced
            : asPrinted.Exists(value => Math.Abs(value - Expected) > Tolerance) ? ClaimStatus.Corrected
            : Assumes.IsSome ? ClaimStatus.Consistent
            : ClaimStatus.Reproduced;
        return new(this, computed, asPrinted, status);
    }
}

/// <summary>A fault in print.</summary>
/// <param name="Printed">What stands in the paper.</param>
/// <param name="Right">What should stand there.</param>
/// <param name="ComputeAsPrinted">The claim's value from the form as printed.</param>
public sealed record Misprint(string Printed, string Right, Func<double> ComputeAsPrinted);

/// <summary>A claim with its numbers.</summary>
/// <param name="Claim">The claim.</param>
/// <param name="Computed">Ratan's value.</param>
/// <param name="AsPrinted">For a misprint, the value from the form as printed.</param>
/// <param name="Status">The status that follows.</param>
public sealed record ClaimResult(Claim Claim, double Computed, Option<double> AsPrinted, ClaimStatus Status)
{
    /// <summary>Whether the status is the one on record.</summary>
    public bool IsAsRecorded => Status == Claim.Recorded;
}
