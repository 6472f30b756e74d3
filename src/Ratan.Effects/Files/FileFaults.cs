using Ratan.Pure;

namespace Ratan.Effects.Files;

/// <summary>Turns the system's complaints about a file into messages.</summary>
internal static class FileFaults
{
    /// <summary>Does something to a file; <paramref name="verb"/> says what, for the message.</summary>
    public static Fin<T> Guard<T>(string verb, string path, Func<Fin<T>> act)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            return Fault.Of($"cannot {verb} '{path}': that is not a file name");
        }

        try
        {
            return act();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or InvalidDataException
            or ArgumentOutOfRangeException { ParamName: "value" })
        {
            var cause = fault switch
            {
                FileNotFoundException when verb == "read" => "there is no such file; check the name",
                DirectoryNotFoundException or FileNotFoundException =>
                    "its folder does not exist; create it or choose another path",
                UnauthorizedAccessException when Directory.Exists(path) => "it is a folder; give a file name",
                UnauthorizedAccessException => "permission is denied; choose another path",
                InvalidDataException => "its compressed data are damaged; fetch it again",
                ArgumentOutOfRangeException => "it would be larger than this system allows a file to be; ask for less",
                _ => fault.Message.Split(" : '")[0].TrimEnd('.') + "; choose another path, or free some space",
            };
            return Fault.Of($"cannot {verb} '{path}': {cause}");
        }
    }

    /// <summary>Reads a file through a function, and names the file in each fault that the function finds.</summary>
    public static Eff<T> Read<T>(string path, Func<Stream, Fin<T>> read) => Eff<T>.EffectMaybe(() => Guard("read", path, () =>
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var result = read(stream);
        return result.ErrorOrNull()?.Within($"'{path}'") ?? result;
    }));

    /// <summary>Up to so many bytes of a stream, in memory that grows only as they really come.</summary>
    public static ReadOnlyMemory<byte> ReadAtMost(Stream stream, int count)
    {
        var buffer = new byte[Math.Min(count, stream.CanSeek ? Math.Max(stream.Length - stream.Position + 1, 4096) : 1 << 16)];
        var filled = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        while (filled == buffer.Length && filled < count)
        {
            Array.Resize(ref buffer, (int)Math.Min(count, 4L * filled));
            filled += stream.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
        }

        return buffer.AsMemory(0, filled);
    }
}
