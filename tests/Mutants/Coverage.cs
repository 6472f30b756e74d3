using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace Ratan.Mutants;

/// <summary>A test that passes with no mutant on, with the seconds that it then takes and the mutants that it reaches.</summary>
internal sealed record Law(string Name, double Seconds, HashSet<int> Reached)
{
    /// <summary>The processor time after which the law counts as hung; the constant leaves room for the JIT.</summary>
    public double Limit => 4 + 4 * Seconds;
}

/// <summary>The control run: the laws with no mutant on.</summary>
/// <param name="Laws">Those that pass in time. One that fails would seem to kill every mutant, and is left out.</param>
/// <param name="AtStart">The mutants that static initializers reach.</param>
internal sealed record Coverage(ImmutableArray<Law> Laws, HashSet<int> AtStart)
{
    // Recording makes a numeric loop up to thirty times slower.
    private const double LongestSeconds = 30;

    /// <summary>Runs each law whose name matches, on a recording assembly.</summary>
    public static Coverage Measure(string assembly, string folder, Regex filter)
    {
        using var first = new Worker(assembly, folder);
        var (names, atStart) = first.Start() ?? throw new InvalidOperationException("The laws' host does not start.");
        var laws = new ConcurrentBag<Law>();
        Crew.Share(names.Where(name => filter.IsMatch(name)), () => new(assembly, folder), (worker, name) =>
        {
            var (fate, seconds, reached) = worker.Run(LawHost.NoMutant, name, LongestSeconds);
            if (fate == Fate.Survived)
            {
                laws.Add(new(name, seconds, [.. reached]));
            }
            else
            {
                var why = fate == Fate.Killed ? "fails" : "is too slow";
                Console.WriteLine($"Left out, since it {why} with no mutant on: {name}");
            }
        });
        return new([.. laws], [.. atStart]);
    }
}
