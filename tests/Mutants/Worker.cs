using System.Diagnostics;
using System.Globalization;

namespace Ratan.Mutants;

/// <summary>What a law made of a mutant.</summary>
internal enum Fate
{
    /// <summary>No law reaches the mutant.</summary>
    Unreached,

    /// <summary>Every law that was tried passed.</summary>
    Survived,

    /// <summary>A law failed, or took the process down.</summary>
    Killed,

    /// <summary>A law did not end.</summary>
    TimedOut,
}

/// <summary>A <see cref="LawHost"/>, started when needed and again after a mutant has hung or crashed it.</summary>
internal sealed class Worker(string assembly, string laws, int initial = LawHost.NoMutant) : IDisposable
{
    private const double StartSeconds = 20;

    private Process? host;

    /// <summary>The laws' names, and the mutants that Ratan.Pure's initializers reach; null if the host does not start.</summary>
    public (string[] Laws, int[] AtStart)? Start()
    {
        Dispose();
        host = Process.Start(new ProcessStartInfo(
            Environment.ProcessPath!,
            [typeof(Worker).Assembly.Location, "host", assembly, laws, initial.ToString(CultureInfo.InvariantCulture)])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "C0000000" },
        })!;
        host.BeginErrorReadLine();
        return Read(StartSeconds).Line is { } names && Read(StartSeconds).Line is { } reached
            ? (names.Split('\t'), Numbers(reached))
            : null;
    }

    /// <summary>Runs one law. Times are the host's processor time, so that a busy machine causes no timeouts.</summary>
    public (Fate Fate, double Seconds, int[] Reached) Run(int mutant, string law, double limit)
    {
        var isFresh = host is null;
        if (isFresh && Start() is null)
        {
            throw new InvalidOperationException("The laws' host does not start.");
        }

        host!.StandardInput.WriteLine($"{mutant} {law}");
        var (line, seconds) = Read(limit);
        if (line?.Split(' ', 2) is [var fails, var reached])
        {
            return (bool.Parse(fails) ? Fate.Killed : Fate.Survived, seconds, Numbers(reached));
        }

        // An earlier mutant may have written beyond an array, so only the crash of a new host counts.
        return seconds > limit ? (Fate.TimedOut, seconds, []) : isFresh ? (Fate.Killed, seconds, []) : Run(mutant, law, limit);
    }

    public void Dispose()
    {
        host?.Kill();
        host?.Dispose();
        host = null;
    }

    private static int[] Numbers(string text) =>
        [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => int.Parse(word, CultureInfo.InvariantCulture))];

    private (string? Line, double Seconds) Read(double limit)
    {
        var (clock, before, line) = (Stopwatch.StartNew(), Used(), host!.StandardOutput.ReadLineAsync());

        // The wall clock is the last resort, for a host that waits for ever and uses no processor.
        while (!line.Wait(100) && Used() - before <= limit && clock.Elapsed.TotalSeconds <= 20 * limit)
        {
        }

        if (line is { IsCompleted: true, Result: { } text })
        {
            // The processor's clock is too coarse for the quickest laws.
            return (text, Math.Min(clock.Elapsed.TotalSeconds, Used() - before + 0.01));
        }

        var seconds = line.IsCompleted ? 0 : double.PositiveInfinity;
        Dispose();
        return (null, seconds);
    }

    private double Used()
    {
        try
        {
            return host!.TotalProcessorTime.TotalSeconds;
        }
        catch (Exception ended) when (ended is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            return 0;
        }
    }
}
