using Ratan.Pure.Claims;

namespace Ratan.Properties.Claims;

public class ClaimLaws
{
    public static TheoryData<string> Names => [.. Ledger.Claims().Select(claim => claim.Id)];

    [Theory]
    [InlineData(1.05, null, false, ClaimStatus.Reproduced)]
    [InlineData(0.95, null, true, ClaimStatus.Consistent)]
    [InlineData(1, 1.2, true, ClaimStatus.Corrected)]
    [InlineData(1, 1.05, false, ClaimStatus.Reproduced)]
    [InlineData(1.11, 1.2, false, ClaimStatus.NotReproduced)]
    [InlineData(0.89, null, true, ClaimStatus.NotReproduced)]
    [InlineData(double.NaN, null, false, ClaimStatus.NotReproduced)]
    public void The_status_follows_from_the_numbers(double computed, double? asPrinted, bool assumes, ClaimStatus status)
    {
        var result = new Claim("one", Paper.Theory, "(1)", "It is 1", 1, 0.1, "given", () => computed, ClaimStatus.Reproduced)
        {
            Assumes = assumes ? "an input" : Option<string>.None,
            Misprint = asPrinted is { } value ? new Misprint("this", "that", () => value) : Option<Misprint>.None,
        }.Evaluate();
        Assert.Equal((status, status == ClaimStatus.Reproduced), (result.Status, result.IsAsRecorded));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_claims_numbers_bear_out_its_recorded_status(string id)
    {
        var result = Ledger.Claims().Single(claim => claim.Id == id).Evaluate();
        Assert.Equal(result.Claim.Recorded, result.Status);
        Assert.True(double.IsFinite(result.Computed), "a claim that is not reproduced must still have a value");
    }

    [Fact]
    public void Every_claim_has_its_own_name_and_what_its_status_calls_for()
    {
        var claims = Ledger.Claims();
        Assert.InRange(claims.DistinctBy(claim => claim.Id).Count(), Math.Max(60, claims.Length), claims.Length);
        Assert.Equal(Enum.GetValues<Paper>(), claims.Select(claim => claim.Paper).Distinct().Order());
        Assert.All(claims, claim => Assert.Equal(
            (claim.Recorded == ClaimStatus.NotReproduced, claim.Recorded == ClaimStatus.Corrected, true),
            (claim.LikelyCause.IsSome, claim.Misprint.IsSome, claim.ToleranceReason.Length > 0)));
    }
}
