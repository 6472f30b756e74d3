using System.Collections.Concurrent;

namespace Ratan.Mutants;

/// <summary>A mutant's fate, with the law that decided it.</summary>
internal sealed record Outcome(Mutant Mutant, Fate Fate, string Law = "")
{
    public bool IsDetected => Fate is Fate.Killed or Fate.TimedOut;
}

/// <summary>Runs the laws against the mutants of one switchable assembly.</summary>
/// <param name="assembly">Its path.</param>
/// <param name="folder">Where the laws are built.</param>
/// <param name="coverage">The control run.</param>
/// <param name="budget">Seconds after which a mutant meets no further law, so a score is a lower bound.</param>
/// <param name="earlier">The laws that killed such a mutant in the last run; they are tried first.</param>
internal sealed class Hunt(
    string assembly, string folder, Coverage coverage, double budget, Func<Mutant, IEnumerable<string>> earlier)
{
    private readonly ConcurrentDictionary<(string File, string Law), (int Tries, int Kills)> record = new();
    private readonly ConcurrentDictionary<string, double> quickest = new();

    /// <summary>The outcomes, in the order of the source.</summary>
    public ImmutableArray<Outcome> Run(IEnumerable<Mutant> mutants)
    {
        var outcomes = new ConcurrentBag<Outcome>();
        Crew.Share(mutants.OrderBy(mutant => mutant.Id), () => new(assembly, folder), (worker, mutant) =>
        {
            var outcome = Try(worker, mutant, coverage.Laws.Where(law => law.Reached.Contains(mutant.Id)));
            outcomes.Add(!outcome.IsDetected && coverage.AtStart.Contains(mutant.Id) ? TryFromStart(mutant) : outcome);
        });
        return [.. outcomes.OrderBy(outcome => outcome.Mutant.Id)];
    }

    /// <summary>A mutant in a static initializer needs a process of its own, and any law may depend on it.</summary>
    private Outcome TryFromStart(Mutant mutant)
    {
        using var worker = new Worker(assembly, folder, mutant.Id);
        return worker.Start() is var (names, _)
            ? Try(worker, mutant, coverage.Laws.IntersectBy(names, law => law.Name))
            : new(mutant, Fate.Killed, "(start)");
    }

    private Outcome Try(Worker worker, Mutant mutant, IEnumerable<Law> laws)
    {
        var (outcome, spent, known) = (new Outcome(mutant, Fate.Unreached), 0.0, earlier(mutant).ToHashSet());
        foreach (var law in laws.OrderBy(law => known.Contains(law.Name) ? 0 : Cost(law) / Chance(mutant, law)))
        {
            // If a slow law is cut short, that is no sign of a hang.
            var limit = Math.Min(law.Limit, 6 * budget);
            var (fate, seconds, _) = worker.Run(mutant.Id, law.Name, limit);
            fate = fate == Fate.TimedOut && limit < law.Limit ? Fate.Survived : fate;
            var kills = fate == Fate.Survived ? 0 : 1;
            record.AddOrUpdate((mutant.File, law.Name), (1, kills), (_, sum) => (sum.Tries + 1, sum.Kills + kills));
            if (kills > 0)
            {
                return new(mutant, fate, law.Name);
            }

            quickest[law.Name] = Math.Min(seconds, Cost(law));
            (outcome, spent) = (new(mutant, fate), spent + (known.Contains(law.Name) ? 0 : seconds));
            if (spent > budget)
            {
                break;
            }
        }

        return outcome;
    }

    private double Cost(Law law) => quickest.GetValueOrDefault(law.Name, law.Seconds);

    /// <summary>A guess that only sets the order: the law's record in this file, raised in the law's own folder.</summary>
    private double Chance(Mutant mutant, Law law)
    {
        var (tries, kills) = record.GetValueOrDefault((mutant.File, law.Name));
        return (kills + (law.Name.StartsWith(mutant.Folder, StringComparison.Ordinal) ? 1 : 0.1)) / (tries + 2);
    }
}
