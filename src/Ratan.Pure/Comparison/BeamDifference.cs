using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Comparison;

/// <summary>How some samples differ from a reference. Errors are relative to the reference's peak among them.</summary>
public sealed class BeamDifference
{
    private BeamDifference(BeamSamples theirs, ReferenceBeam ours, Pairing pairing, Matrix4[] truth, int[] reached)
    {
        (Theirs, Ours, Elements, Basis, Compared) = (theirs, ours, pairing.Elements, pairing.Basis, reached.Length);
        Peak = reached.Max(i => double.MaxNumber(pairing.Gap(truth[i], default, 0), truth[i][1, 1]));
        Blanks = reached.Count(i => !pairing.Reaches(pairing.Theirs[i]));
        var residuals = truth.Select((value, i) => 1 / Peak * (pairing.Theirs[i] - value)).ToArray();
        Errors =
        [
            .. pairing.Indices.Select(at =>
                reached.Aggregate(0.0, (worst, i) =>
                    Math.Max(
                        worst,
                        Math.Abs(
                            Cells.Of(in residuals[i])[at] is var gap && double.IsFinite(gap)
                                ? gap
                                : Cells.Of(in truth[i])[at] / Peak)))),
        ];
        Residuals = [.. residuals];

        // A few samples stand for all in a first search: the worst, the brightest, and some from all over.
        var scattered = reached.Where((_, i) => i * 0.6180339887 % 1 < 24.0 / reached.Length);
        var bright = reached.Where(i => pairing.Gap(truth[i], default, 0) > 0.1 * Peak).ToArray();
        Telling = [.. reached.OrderByDescending(i => pairing.Gap(residuals[i], default, double.MaxValue)).Take(4)
            .Concat(bright.Where((_, i) => i * 0.6180339887 % 1 < 24.0 / bright.Length)).Concat(scattered).Distinct()];
        var few = new Pairing(theirs, ours, Telling);
        ResamplingError =
            few.Predict([]).Zip(few.Rough(), (fine, rough) => few.Gap(fine, rough, 0)).DefaultIfEmpty().Max() / Peak;
    }

    /// <summary>The samples.</summary>
    public BeamSamples Theirs { get; }

    /// <summary>The reference.</summary>
    public ReferenceBeam Ours { get; }

    /// <summary>The elements that both know.</summary>
    public ImmutableArray<Element> Elements { get; }

    /// <summary>The basis in which they are compared: that of the samples, unless only they can be converted.</summary>
    public Basis Basis { get; }

    /// <summary>How many of the samples the reference reaches.</summary>
    public int Compared { get; }

    /// <summary>How many of those have a blank, which agrees with nothing.</summary>
    public int Blanks { get; }

    /// <summary>The reference's greatest value among them.</summary>
    public double Peak { get; }

    /// <summary>Each element's greatest error; a blank counts as the value 0.</summary>
    public ImmutableArray<double> Errors { get; }

    /// <summary>Each sample less the reference; NaN where either is missing.</summary>
    public ImmutableArray<Matrix4> Residuals { get; }

    /// <summary>An estimate of what interpolating the reference adds to the errors.</summary>
    public double ResamplingError { get; }

    /// <summary>The greatest error.</summary>
    public double MaxError => Errors.Max();

    internal int[] Telling { get; }

    /// <summary>The difference, unless the two have nothing in common.</summary>
    public static Fin<BeamDifference> Of(BeamSamples theirs, ReferenceBeam ours)
    {
        var pairing = new Pairing(theirs, ours);
        var truth = pairing.Predict([]);
        int[] reached = [.. Enumerable.Range(0, truth.Length).Where(i => pairing.Reaches(truth[i]))];
        return pairing.Elements.IsEmpty
                ? Fault.Of("the two beams have no Mueller element in common; give files with the same elements and basis")
            : reached.Length == 0
                ? Fault.Of(
                    "the reference has no value in any of the other beam's directions; check both files' steps and centres")
            : new BeamDifference(theirs, ours, pairing, truth, reached) is { Peak: > 0 } difference ? difference
            : Fault.Of("the reference is zero in all of the other beam's directions, so there is nothing to measure errors by");
    }

    /// <summary>Whether there is no blank, and no error above a tolerance.</summary>
    public bool Agrees(double tolerance) => Blanks == 0 && MaxError <= tolerance;
}
