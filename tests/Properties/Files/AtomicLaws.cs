using Ratan.Effects.Files;

namespace Ratan.Properties.Files;

public sealed class AtomicLaws : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_full_disk_leaves_every_old_file_and_no_new_one()
    {
        var old = _scratch.Write("old.csv", "old");
        var full = OutputFile.Of(_scratch["new.csv"], stream =>
        {
            stream.WriteByte(1);
            throw new IOException("No space left on device : 'staging'");
        });
        Expect.Refused(AtomicFiles.WriteAll([OutputFile.OfText(old, "new"), full]).Run(), "new.csv", "No space left on device; ");
        Assert.Equal(["old.csv"], _scratch.Names());
        Assert.Equal("old", File.ReadAllText(old));
    }

    [Fact]
    public void An_interrupt_clears_up_at_once()
    {
        using var interrupt = new CancellationTokenSource();
        string[] during = [];
        var file = OutputFile.Of(_scratch.Write("old.csv", "old"), stream =>
        {
            stream.WriteByte(1);
            interrupt.Cancel();
            during = _scratch.Names();
        });
        Assert.True(AtomicFiles.WriteAll([file], interrupt.Token).Run().IsFail);
        Assert.Equal(["old.csv"], during);
        Assert.Equal("old", File.ReadAllText(file.Path));
    }

    [Fact]
    public void A_link_is_written_through()
    {
        File.CreateSymbolicLink(_scratch["link.csv"], _scratch.Write("real.csv", "old"));
        AtomicFiles.WriteAll([OutputFile.OfText(_scratch["link.csv"], "new")]).Run().Value();
        Assert.Equal("new", File.ReadAllText(_scratch["real.csv"]));
    }

    [Fact]
    public void A_probe_names_the_cause_and_changes_nothing()
    {
        AtomicFiles.Probe(_scratch["fine.csv"]).Run().Value();
        Expect.Refused(AtomicFiles.Probe(_scratch["no/such.csv"]).Run(), "folder does not exist");
        Expect.Refused(AtomicFiles.Probe(_scratch.Folder).Run(), "is a folder");
        Expect.Refused(AtomicFiles.Probe(_scratch[new string('x', 300)]).Run(), "too long");
        Expect.Refused(AtomicFiles.Probe("").Run(), "not a file name");
        Assert.Empty(_scratch.Names());
    }
}
