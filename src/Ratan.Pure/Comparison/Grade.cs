namespace Ratan.Pure.Comparison;

/// <summary>How another code did on one case.</summary>
/// <param name="Case">The case.</param>
/// <param name="Error">The greatest error of its numbers; infinite for a blank, or for too many or too few.</param>
/// <param name="IsRight">Whether that is within the tolerance.</param>
public sealed record CaseMark(ConformanceCase Case, double Error, bool IsRight);

/// <summary>How another code did on some cases.</summary>
/// <param name="Marks">One for each answer.</param>
/// <param name="Causes">
/// Every smallest set of one or two slips that makes all answers right; empty where they are, or none does.
/// </param>
public sealed record Grade(ImmutableArray<CaseMark> Marks, ImmutableArray<Cause> Causes)
{
    private static readonly ImmutableArray<Slip> Usual =
    [
        Slip.VSign,
        Slip.Transposed,
        Slip.XFlipped,
        Slip.YFlipped,
        Slip.OrientationSign,
        Slip.Inverse,
    ];

    /// <summary>Whether there are answers, and all are right.</summary>
    public bool Agrees => !Marks.IsEmpty && Marks.All(mark => mark.IsRight);

    /// <summary>
    /// Grades answers, each given as by <see cref="ConformanceCase.Numbers"/>. A tolerance that is given replaces the cases' own.
    /// </summary>
    public static Grade Of(
        IReadOnlyList<(ConformanceCase Case, ImmutableArray<double> Numbers)> answers,
        Option<double> tolerance = default)
    {
        ImmutableArray<CaseMark> marks = [.. MarksWith([])];
        var singles = marks.All(mark => mark.IsRight) ? [] : Explaining(Usual.Select(slip => ImmutableArray.Create(slip)));
        return new(
            marks,
            !singles.IsEmpty || marks.All(mark => mark.IsRight)
                ? singles
                : Explaining(
                    from first in Usual
                    from second in Usual
                    where first < second
                    select ImmutableArray.Create(first, second)));

        ImmutableArray<Cause> Explaining(IEnumerable<ImmutableArray<Slip>> sets) =>
            [
                .. sets.Where(set => MarksWith(set).All(mark => mark.IsRight))
                    .Select(set => new Cause(set, "", MarksWith(set).Max(mark => mark.Error))),
            ];

        IEnumerable<CaseMark> MarksWith(ImmutableArray<Slip> slips) =>
            from answer in answers
            let expected = answer.Case.Numbers(slips)
            let error = expected.Length == answer.Numbers.Length && answer.Numbers.All(double.IsFinite)
                ? expected.Select((value, i) => Math.Abs(value - answer.Numbers[i])).Max()
                : double.PositiveInfinity
            select new CaseMark(answer.Case, error, error <= tolerance.IfNone(answer.Case.Tolerance));
    }
}
