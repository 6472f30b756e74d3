using System.Text.RegularExpressions;
using Ratan.Cli.Commands;

namespace Ratan.Snapshots.Commands;

public partial class ShellTests
{
    public static TheoryData<string> Commands => [.. Catalog.All.Select(entry => entry.Name)];

    [Fact]
    public void A_full_standard_output_is_a_message_and_no_crash()
    {
        using var errors = new StringWriter();
        using var full = new FullDisk();
        Assert.Equal(2, Cli.Shell.App.Run(["telescope"], new(full, errors, false, default)));
        Assert.Contains("standard output: No space", errors.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Each_command_has_help_whose_examples_use_its_own_flags(string command)
    {
        var help = Tool.Text($"{command} --help").Split("Examples:");
        Assert.Contains($"  ratan {command}", help[1], StringComparison.Ordinal);
        Assert.All(FlagName().Matches(help[1]), flag => Assert.Contains($"  {flag.Value} ", help[0], StringComparison.Ordinal));
        Assert.Contains($"  {command} ", Tool.Text(""), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("bean", "'bean' is not a command; did you mean 'beam'?")]
    [InlineData("frobnicate", "see ratan --help")]
    [InlineData("beam --wavelenght 4cm", "did you mean '--wavelength'?")]
    [InlineData("beam --center=1,1", "did you mean '--centre'?")]
    [InlineData("beam --wavelength 4 cm", "'cm' belongs to no flag")]
    [InlineData("beam --elevation 3 --wavelength", "--wavelength has no value")]
    [InlineData("beam --elevation 3 --elevation 4 --wavelength 4cm", "--elevation is given 2 times")]
    public void A_misused_command_line_gets_advice(string line, string message) => Tool.Refuses(line, message);

    [GeneratedRegex("--[a-z-]+")]
    private static partial Regex FlagName();

    private sealed class FullDisk : StringWriter
    {
        public override void Flush() => throw new IOException("No space left on device");
    }
}
