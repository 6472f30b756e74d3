namespace Ratan.Snapshots;

public class ShellTests
{
    [Fact]
    public void An_unknown_command_is_refused() => Tool.Refuses("frobnicate", "'frobnicate' is not a command", "ratan --help");
}
