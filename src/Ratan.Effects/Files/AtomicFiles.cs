using Ratan.Pure;

namespace Ratan.Effects.Files;

/// <summary>Replaces files whole or not at all.</summary>
public static class AtomicFiles
{
    /// <summary>Finds out, before any long work, whether a file could be written at a path. Changes nothing.</summary>
    public static Eff<Unit> Probe(string path) => Eff<Unit>.EffectMaybe(() => FileFaults.Guard("write", path, () => Target(path)
                    .Map(target =>
                    {
                        new FileStream(
                            Staging(target),
                            FileMode.CreateNew,
                            FileAccess.Write,
                            FileShare.None,
                            0,
                            FileOptions.DeleteOnClose).Dispose();
                        return Unit.Default;
                    })));

    /// <summary>Makes a folder and those above it, unless they are there.</summary>
    public static Eff<Unit> MakeFolder(string path) =>
        Eff<Unit>.EffectMaybe(() => FileFaults.Guard<Unit>("make the folder", path, () =>
            {
                Directory.CreateDirectory(path);
                return Unit.Default;
            }));

    /// <summary>
    /// Writes each file beside its place, and moves them all in only when all are complete. Cancelling removes what has been
    /// written at once, so the process may then end without waiting.
    /// </summary>
    public static Eff<Unit> WriteAll(IEnumerable<OutputFile> files, CancellationToken cancel = default) =>
        Eff<Unit>.EffectMaybe(() =>
        {
            using var batch = new Batch(cancel);
            using var clearing = cancel.Register(batch.Dispose);
            foreach (var file in files)
            {
                var written = FileFaults.Guard("write", file.Path, () => Target(file.Path)
                        .Bind(target =>
                        {
                            using var stream = batch.Create(target);
                            return file.Write(stream);
                        }));
                if (written.IsFail)
                {
                    return written;
                }
            }

            return batch.Commit();
        });

    // A link is written through, and only a plain file is ever replaced.
    private static Fin<string> Target(string path)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? file : new FileInfo(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
        return Directory.Exists(target.FullName) ? Fault.Of($"cannot write '{path}': it is a folder; give a file name")
            : target.DirectoryName == "/dev" ? Fault.Of($"cannot write '{path}': it is a device; give a file name")
            : System.Text.Encoding.UTF8.GetByteCount(target.Name) > 255
                ? Fault.Of($"cannot write '{path}': the name is too long; shorten it")
            : target.Exists && target.IsReadOnly ? Fault.Of($"cannot write '{path}': it is read-only; choose another path")
            : Fin<string>.Succ(target.FullName);
    }

    private static string Staging(string target) =>
        Path.Combine(Path.GetDirectoryName(target)!, $".ratan-{Random.Shared.NextInt64():x}.part");

    // The lock keeps a cancellation from falling between the steps of making a file, or of moving them in.
    private sealed class Batch(CancellationToken cancel) : IDisposable
    {
        private readonly List<(string Staging, string Target)> _files = [];
        private readonly Lock _gate = new();

        public FileStream Create(string target)
        {
            lock (_gate)
            {
                cancel.ThrowIfCancellationRequested();
                _files.Add((Staging(target), target));
                var stream = new FileStream(_files[^1].Staging, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, 1 << 16);
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                return stream;
            }
        }

        public Fin<Unit> Commit()
        {
            lock (_gate)
            {
                cancel.ThrowIfCancellationRequested();
                Error? faults = null;
                foreach (var (staging, target) in _files)
                {
                    faults = Fault.Gather(faults, FileFaults.Guard<Unit>("write", target, () =>
                    {
                        File.Move(staging, target, overwrite: true);
                        return Unit.Default;
                    }).ErrorOrNull());
                }

                return Fault.Check(Unit.Default, faults);
            }
        }

        public void Dispose()
        {
            lock (_gate)
            {
                foreach (var (staging, _) in _files)
                {
                    if (File.Exists(staging))
                    {
                        File.Delete(staging);
                    }
                }
            }
        }
    }
}
