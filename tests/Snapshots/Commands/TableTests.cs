namespace Ratan.Snapshots.Commands;

/// <summary>The commands that give a table: as text, as JSON, as CSV and as a picture.</summary>
public class TableTests
{
    [Theory]
    [InlineData("setting", "setting --elevation 30 --panels 7 --zoned 1cm", "panels", "The aperture")]
    [InlineData("squint", "squint --elevation 0,10,30,60,90 --secondary-amplitude printed", "rows", "M14 at h = 60°")]
    [InlineData("distributions", "squint --elevation 10,60 --distributions", "rows", "Field in the cylindrical front")]
    [InlineData(
        "sweep",
        "sweep --wavelength 4cm --elevation 53 --axis longitudinal --offsets -10cm:20cm:4 --loss 10%",
        "rows",
        "Gain")]
    [InlineData(
        "drift",
        "drift --wavelength 3.9cm --declination 2d03m --vertical-offset 0,5arcmin --samples 7",
        "rows",
        "time (s)")]
    public Task A_table(string name, string line, string key, string label)
    {
        using var scratch = new Scratch();
        var rows = Tool.Json($"{line} --out {scratch["t.csv"]} --out {scratch["t.svg"]}").GetProperty(key);
        var csv = File.ReadAllLines(scratch["t.csv"]);
        Assert.Equal(rows.GetArrayLength() + 1, csv.Length);
        Assert.Equal(string.Join(',', rows[0].EnumerateObject().Select(member => member.Name)), csv[0]);
        Assert.Contains(label, File.ReadAllText(scratch["t.svg"]), StringComparison.Ordinal);
        return Verify($"ratan {line}\n{Tool.Text(line)}\n{csv[0]}").UseTextForParameters(name);
    }

    [Fact]
    public Task The_built_in_telescope() => Verify(Tool.Text("telescope"));

    [Fact]
    public void An_edited_telescope_changes_the_beam()
    {
        using var scratch = new Scratch();
        Tool.Text($"telescope ratan600 --out {scratch["t.json"]}");
        var larger = scratch.Write(
            "larger.json",
            File.ReadAllText(scratch["t.json"]).Replace("288", "576", StringComparison.Ordinal));
        Assert.Equal(Width("ratan600"), Width(scratch["t.json"]));
        Expect.Near(Width("ratan600") / 2, Width(larger), 1e-6);

        static double Width(string telescope) =>
            Tool.Json($"beam --wavelength 4cm --elevation 90 --model point --telescope {telescope}")
                .GetProperty("beams")[0]
                .Number("hpbw_x_arcsec");
    }
}
