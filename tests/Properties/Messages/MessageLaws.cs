using Ratan.Pure;

namespace Ratan.Properties.Messages;

public class MessageLaws
{
    [Theory]
    [InlineData("ELEVATOIN", "elevation")]
    [InlineData("elev", "elevation")]
    [InlineData("ele", null)]
    [InlineData("xxelevationx", "elevation")]
    [InlineData("xxelevationxx", null)]
    [InlineData("vation", "elevation")]
    [InlineData("ation", null)]
    [InlineData("Mode", "mode")]
    [InlineData("modal", "model")]
    [InlineData("mxxe", "mode")]
    [InlineData("xxxe", null)]
    [InlineData("", null)]
    public void A_misspelt_name_is_matched_to_the_nearest_within_a_third_of_its_letters(string word, string? meant) =>
        Assert.Equal(
            meant is null ? "see the list" : $"did you mean '{meant}'?",
            Spelling.Advice(word, ["elevation", "model", "mode"], "the list"));

    [Fact]
    public void Faults_keep_their_order_and_each_shows_once_after_its_place()
    {
        var all = Fault.Gather(null, Fault.Of("a"), Fault.Unless(true, "b"), Fault.Unless(false, "c"), Fault.Of("a"));
        Assert.Equal(["file: a", "file: c"], all?.Within("file").Messages());
        Assert.Null(Fault.Gather(null, null));
    }
}
