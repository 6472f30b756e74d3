using System.Collections.Concurrent;

namespace Ratan.Mutants;

/// <summary>One worker for each core.</summary>
internal static class Crew
{
    /// <summary>Hands out the jobs in order, each to the first worker that is free.</summary>
    public static void Share<T>(IEnumerable<T> jobs, Func<Worker> hire, Action<Worker, T> run)
    {
        var queue = new ConcurrentQueue<T>(jobs);
        Task.WaitAll(Enumerable
            .Range(0, Environment.ProcessorCount)
            .Select(_ => Task.Factory.StartNew(Work, TaskCreationOptions.LongRunning)));

        void Work()
        {
            using var worker = hire();
            while (queue.TryDequeue(out var job))
            {
                run(worker, job);
            }
        }
    }
}
