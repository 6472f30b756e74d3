using Ratan.Cli.Commands;
using Ratan.Cli.Shell;
using Ratan.Pure.Claims;

namespace Ratan.Snapshots.Commands;

public class VerifyTests
{
    [Fact]
    public void A_claim_is_given_with_its_numbers_and_a_wrong_name_gets_advice()
    {
        var claim = Assert.Single(Tool.Json("verify --claim noise-3").GetProperty("claims").EnumerateArray());
        Assert.Equal(
            ("noise-3", "Noise", "corrected"),
            (claim.GetProperty("id").GetString(), claim.GetProperty("paper").GetString(), claim.GetProperty("status").GetString())
        );
        Expect.Near(claim.Number("expected"), claim.Number("computed"), claim.Number("tolerance"));
        Expect.Near(2, claim.Number("as_printed"), 0.01);
        Tool.Refuses("verify --claim secundary-4", "did you mean 'secondary-4'");
    }

    [Theory]
    [InlineData("beam-5", 1.0, "beam-5 is not-reproduced, and is recorded as reproduced")]
    [InlineData("beam-figure-2", 117.0, "beam-figure-2 is consistent, and is recorded as not-reproduced")]
    public void A_status_that_changes_either_way_fails_the_run(string id, double computed, string message)
    {
        var claim = Ledger.Claims().Single(one => one.Id == id) with { Compute = () => computed };
        var report = VerifyCommand
            .Run([claim], new(_ => [], [], []), new Terminal(TextWriter.Null, TextWriter.Null, false, default))
            .Value();
        Assert.Equal(1, report.ExitCode);
        Assert.Contains(message, report.Text(), StringComparison.Ordinal);
    }
}
