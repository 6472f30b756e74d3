namespace Ratan.Snapshots.Released;

/// <summary>Files as a release wrote them must open whole in every later one. They are never made again.</summary>
public class ReleasedFileTests
{
    [Theory]
    [InlineData("beam.fits")]
    [InlineData("beam.csv")]
    public void A_beam_opens_with_all_its_channels_and_elements(string name)
    {
        var result = Tool.Json($"compare {PathOf(name)} --offset-transverse 20mm --model point --tolerance 1e-9");
        Assert.Equal((18, 16), (result.Number("samples_compared"), result.GetProperty("elements").GetArrayLength()));
    }

    [Fact]
    public void A_telescope_and_a_set_of_answers_open()
    {
        Assert.Equal(90, Tool.Json($"telescope {PathOf("telescope.json")}").GetProperty("ring").Number("panels"));
        Assert.Equal(1, Tool.Json($"compare {PathOf("answers.json")}").Number("right"));
    }

    private static string PathOf(string name) => Path.Combine(Outside.Root, "tests/Snapshots/Released/0.1", name);
}
