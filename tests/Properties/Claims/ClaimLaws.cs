using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Claims;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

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
        var result = Result(id);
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

    [Fact]
    public void The_worst_case_stands_for_a_claim_and_NaN_is_the_worst()
    {
        Assert.Equal(-4, Publication.Farthest([3, -4, 5], 1.5));
        Assert.All<double[]>([[double.NaN, 9], [9, double.NaN, 20]], values =>
            Assert.Equal(double.NaN, Publication.Farthest(values, 0)));
        Expect.Near(75 + 90, BeamClaims.OverRays((psi, h) => (h - psi).Degrees));
        Assert.Equal(double.NaN, Trial.Worst(trial => trial.To == Basis.Circular ? double.NaN : 0));

        var (unit, none) = (new Real4(1, 0, 0, 0), default(Matrix2));
        Assert.Equal(2, Trial.Gap((unit, unit), default(AntennaStokes)));
        Assert.Equal(2, Trial.Gap((none with { M11 = 1 }, none with { M12 = 1 }), default(AntennaProducts)));
    }

    [Fact]
    public void Identities_are_tried_from_and_to_each_edge_and_on_bases_that_all_differ()
    {
        var trials = new List<Trial>();
        Trial.Worst(trial =>
        {
            trials.Add(trial);
            return 0;
        });
        Basis[] edges = [Basis.Linear, Basis.Circular, Basis.FromDegrees(-45, 0)];
        Assert.Equal(edges, trials[..3].Select(trial => trial.From));
        Assert.Equal([edges[1], edges[2], edges[0], edges[1], edges[2], edges[0]], trials[..6].Select(trial => trial.To));
        Assert.Equal(3 + 61 + 58, trials.SelectMany(trial => new[] { trial.From, trial.To }).Distinct().Count());
    }

    // A status would not show a wrong figure in a claim that fails anyway, or in one that only has to stay below a bound.
    [Theory]
    [InlineData("secondary-horizon", 0, 4, 0)]
    [InlineData("secondary-3c273-above", 50, 3.9, 300)]
    public void A_leak_in_the_ledger_is_that_of_the_plain_sum(string id, double elevation, double centimetres, double above)
    {
        var beam = Cases.BeamOf(Cases.At(elevation), new() { AmplitudeLaw = AmplitudeLaw.Printed }, centimetres);
        var leak = Enumerable.Range(0, 120).Max(x => Math.Abs(beam.MuellerAt(SkyOffset.FromArcseconds(x, above))[1, 4]));

        // Steps of 1″ and 3″ find these tops to 1% and 2%.
        Expect.Near(1, Result(id).Computed / (100 * leak / beam.MuellerAt(default)[1, 1]), 0.02);
    }

    [Fact]
    public void The_misprints_fail_by_what_they_should()
    {
        Expect.Near(2, Result("noise-3").AsPrinted.Value(), 0.01);
        Expect.Near(115 / 145.0 * (142 / 12.0), Result("beam-captions").AsPrinted.Value());

        // The worst ray is at ψ = −75° and the zenith, where the normal faces along ψ and the field is turned by ψ.
        var psi = Angle.FromDegrees(75).Radians;
        Expect.Near(psi + Math.Atan(Math.Log10(psi)), Result("beam-10").AsPrinted.Value());
    }

    [Fact]
    public void The_figures_that_are_not_reproduced_are_still_ours()
    {
        var spans = new[] { 0, 90 }.Select(h => Setting.Of(Cases.At(h)).Value().Panels[^1])
            .Select(p => 2 * p.Radius.Metres * p.Azimuth.Sin);
        Assert.InRange(Result("secondary-ring").Computed, spans.Min() / 5.5, spans.Max() / (7.4 * Math.Sqrt(0.5)));
        var setting = Setting.Of(Cases.At(20)).Value();
        var found =
            SquintCorrection.Of(setting, Cases.BeamOf(setting.Pointing, new() { AmplitudeLaw = AmplitudeLaw.Printed })).Value();
        Expect.Near(found.MaxM14, Result("secondary-gain-low").Computed * found.CorrectedMaxM14);
    }

    [Fact]
    public void The_Suns_leak_is_about_the_squint_over_the_beams_width()
    {
        // At a limb, I climbs to the disc's level within about one width, and V is the squint times that slope. The limb is round
        // and the beam is tall, which makes the climb several times as long.
        var summary = BeamSummary.Of(Cases.BeamOf(Cases.At(50), new() { AmplitudeLaw = AmplitudeLaw.Printed }));
        var sharp = 100 * Math.Abs(summary.Squint.Radians) / summary.WidthX.Value().Radians;
        Assert.InRange(Result("secondary-sun").Computed, sharp / 10, sharp);
    }

    private static ClaimResult Result(string id) => Ledger.Claims().Single(claim => claim.Id == id).Evaluate();
}
