namespace Ratan.Snapshots.Commands;

public class ConvertTests
{
    [Theory]
    [InlineData("stokes --from linear --to circular --values 1,2,3,4", "1 4 3 -2")]
    [InlineData("stokes --from 45,0 --to pulsar --values 1;0,4;0,3;−0,2", "1 -0.2 -0.3 -0.4")]
    [InlineData("jones --from circular --to linear --values 1.4142135623730951,0", "1 0 0 1")]
    [InlineData("jones --to interferometry --values 1,2j,3,4", "4 0 -3 0 0 2 1 0")]
    [InlineData("jones --to circular --values 0,0,-1,0,1,0,0,0", "0 -1 0 0 0 0 0 1")]
    [InlineData("mueller --to circular --values 1,0,0,0.5,0,2,0,0,0,0,3,0,0.5,0,0,4", "1 0.5 0 0 0.5 4 0 0 0 0 3 0 0 0 0 2")]
    public void Values_are_converted(string line, string expected) =>
        Assert.Equal(expected, Numbers(Tool.Text($"convert {line} --json")));

    [Theory]
    [InlineData("stokes", "My sources\nV;I;Q;U\n4;1;2;3\n0;1;0;0\n", "1 2 3 4 1 0 0 0")]
    [InlineData("jones", "1+2j,-j\n", "1 2 0 -1")]
    [InlineData("jones", "j11 j12 j21 j22\n1 2 3 4i\n", "1 0 2 0 3 0 0 4")]
    public void A_table_goes_there_and_back(string kind, string table, string expected)
    {
        using var scratch = new Scratch();
        Tool.Text($"convert {kind} {scratch.Write("in.csv", table)} --to 20,30 --out {scratch["out.csv"]}");
        Assert.Equal(
            expected,
            Numbers(Tool.Text($"convert {kind} --values {scratch["out.csv"]} --from 20,30 --to linear --json")));
    }

    [Theory]
    [InlineData("convert --to linear", "stokes, jones or mueller")]
    [InlineData("convert stokes --from oval --values 1,2,NaN", "'oval'", "--to is missing", "'NaN'")]
    [InlineData("convert mueller --to linear --values 1,2", "has 2 values; give 16")]
    [InlineData("convert stokes --to linear", "give the values")]
    public void Bad_input_is_refused(string line, params string[] phrases) => Tool.Refuses(line, phrases);

    private static string Numbers(string json) =>
        string.Join(
            ' ',
            json.Split(':')[1]
                .Split(['[', ']', ',', '}', '\n'], StringSplitOptions.RemoveEmptyEntries)
                .Select(number => Math.Round(double.Parse(number, System.Globalization.CultureInfo.InvariantCulture), 12) + 0.0));
}
