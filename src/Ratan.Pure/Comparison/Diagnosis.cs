using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Comparison;

/// <summary>Searches the usual slips, alone and in pairs, for those that explain a difference.</summary>
public static class Diagnosis
{
    // A slip must cut the error so many times. Otherwise a fit could shave noise, or a real difference, to just within tolerance.
    private const double Earning = 3;

    // Fewer are no evidence: some factor explains any one value.
    private const int FewestSamples = 5;

    /// <summary>
    /// Every smallest set of one or two slips that brings all the samples within a tolerance; empty where they agree already, or
    /// where no such set does. <paramref name="others"/> are further channels, which a set must explain as well.
    /// </summary>
    public static ImmutableArray<Cause> Causes(
        BeamDifference difference,
        double tolerance,
        IEnumerable<BeamDifference>? others = null)
    {
        if (difference.Agrees(tolerance) || difference.Compared < FewestSamples)
        {
            return [];
        }

        var (few, all) = (
            new Pairing(difference.Theirs, difference.Ours, difference.Telling),
            new Pairing(difference.Theirs, difference.Ours));
        SlipForm[] forms = [.. SlipForm.All(difference.Theirs, difference.Ours, few.Basis)];
        var singles = Explaining(forms.Select(form => new[] { form }));
        return !singles.IsEmpty
            ? singles
            : Explaining(from first in forms from second in forms where first.Slip != second.Slip select new[] { first, second });

        ImmutableArray<Cause> Explaining(IEnumerable<SlipForm[]> candidates)
        {
            var causes = candidates.GroupBy(set => set.Aggregate(0, (bits, form) => bits | 1 << (int)form.Slip))
                .Select(sets => sets.Select(Confirmed).FirstOrDefault(cause => cause is not null)).OfType<Cause>().ToList();
            foreach (var other in causes.Count > 0 ? others ?? [] : [])
            {
                var pairing = new Pairing(other.Theirs, other.Ours);
                causes.RemoveAll(cause => !(pairing.Misfit(cause.Forms).Error <= tolerance * other.Peak));
            }

            return [.. causes.OrderBy(cause => cause.Slips[0]).ThenBy(cause => cause.Slips[^1])];
        }

        Cause? Confirmed(SlipForm[] open)
        {
            // A fit to a few samples is less sure than one to all, so the first look is lenient.
            var limit = tolerance * difference.Peak;
            var set = Fitted(open, few, refitScale: false);
            if (!(few.Misfit(set).Error <= (open.Any(form => form.IsOpen) ? 3 : 1) * limit))
            {
                return null;
            }

            set = open.Any(form => form.Slip == Slip.Scale) ? Fitted(set, all, refitScale: true) : set;
            var (error, counted) = all.Misfit(set);
            SlipForm[][] fewer = set is [var one, var other] ? [[], [one], [other]] : [[]];
            return
                error <= limit
                && 2 * counted.Count(isCounted => isCounted) >= difference.Compared
                && fewer.All(part => all.Misfit(part, counted).Error > Math.Max(Earning * error, limit))
                ? new(
                    [.. set.Select(form => form.Slip).Order()],
                    string.Join("; ", set.Select(form => form.Detail)),
                    error / difference.Peak)
                {
                    Forms = [.. set],
                }
                : null;
        }
    }

    private static SlipForm[] Fitted(SlipForm[] open, Pairing pairing, bool refitScale)
    {
        var (set, basis, scale) = (
            open.ToArray(),
            Array.FindIndex(open, form => form is { Slip: Slip.Basis, IsOpen: true }),
            Array.FindIndex(open, form => form.Slip == Slip.Scale));
        if (basis >= 0)
        {
            // With a scale still to come, the best basis is the one whose values are most nearly in proportion to theirs.
            double Fit(double gamma, double psi)
            {
                set[basis] = SlipForm.Relabelled(pairing.Basis, Basis.FromDegrees(Math.Clamp(30 * gamma, -45, 45), 30 * psi));
                var (cross, own, theirs) = Sums(set, pairing);
                return scale >= 0 ? cross * cross / own / theirs : (2 * cross - own) / theirs;
            }

            var start = Enumerable
                .Range(0, 7 * 12)
                .Select(i => (Gamma: (i % 7 - 3) * 0.45, Psi: (i / 7 - 5) * 0.5))
                .MaxBy(at => Fit(at.Gamma, at.Psi));
            var best = Maximum.Near(Fit, start.Gamma, start.Psi);
            Fit(best.X, best.Y);
        }

        if (scale >= 0 && (refitScale || set[scale].IsOpen))
        {
            // The factor is taken to come last, which loses nothing: every other slip at most changes it.
            SlipForm[] rest = [.. set.Where(form => form.Slip != Slip.Scale)];
            var (cross, own, _) = Sums(rest, pairing);
            return [.. rest, SlipForm.Scaled(Math.Abs(cross / own) > 1e-30 ? cross / own : 1)];
        }

        return set;
    }

    // The sums of predicted times theirs, predicted squared and theirs squared, where the slips leave a value to compare.
    private static (double Cross, double Own, double Theirs) Sums(SlipForm[] set, Pairing pairing)
    {
        var (predicted, usable) = pairing.Usable(set);
        double cross = 0, own = 0, theirs = 0;
        for (var i = 0; i < predicted.Length; i++)
        {
            ReadOnlySpan<double> one = Cells.Of(in predicted[i]), other = Cells.Of(in pairing.Theirs[i]);
            foreach (var at in usable[i] ? pairing.Indices : [])
            {
                (cross, own, theirs) = (cross + one[at] * other[at], own + one[at] * one[at], theirs + other[at] * other[at]);
            }
        }

        return (cross, own, theirs);
    }
}
