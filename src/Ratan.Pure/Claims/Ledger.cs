namespace Ratan.Pure.Claims;

/// <summary>The quantitative statements of the five papers, and the outside figures, each with its computation.</summary>
public static class Ledger
{
    /// <summary>Every claim, paper by paper. Nothing is computed until a claim is evaluated.</summary>
    public static ImmutableArray<Claim> Claims() =>
    [
        .. WaveClaims.All(),
        .. AntennaClaims.All(),
        .. MeasurementClaims.All(),
        .. BeamClaims.All(),
        .. SecondaryClaims.All(),
        .. TransferClaims.All(),
        .. NoiseClaims.All(),
        .. OutsideClaims.All(),
    ];
}
