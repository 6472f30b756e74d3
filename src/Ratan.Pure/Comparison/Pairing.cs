using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Comparison;

/// <summary>
/// Some of a beam's samples beside the reference, which is given in their basis and as any slips would leave it.
/// </summary>
internal sealed class Pairing
{
    private readonly BeamSamples _samples;
    private readonly ReferenceBeam _ours;
    private readonly bool _convertsOurs;
    private readonly Dictionary<(object?, object?), (Matrix4[] Values, bool[] FromBeyond)>? _remembered;

    /// <summary>All the samples, or a few whose reference values are worth remembering.</summary>
    public Pairing(BeamSamples theirs, ReferenceBeam ours, int[]? few = null)
    {
        // Only a whole matrix can change its basis. Where neither is whole, M11 is all that they share.
        (_samples, _ours, _convertsOurs) = (theirs, ours, theirs.Basis != ours.Basis && ours.Elements.Length == 16);
        var convertsTheirs = theirs.Basis != ours.Basis && !_convertsOurs && theirs.IsComplete;
        var isOneBasis = theirs.Basis == ours.Basis || _convertsOurs || convertsTheirs;
        Basis = convertsTheirs ? ours.Basis : theirs.Basis;
        Elements = [.. theirs.Elements.Intersect(ours.Elements).Where(element => isOneBasis || element == Element.M11).Order()];
        Indices = [.. Elements.Select(Cells.Index)];
        Directions = few is null ? [.. theirs.Directions] : Array.ConvertAll(few, i => theirs.Directions[i]);
        Theirs = Converted(few is null ? [.. theirs.Values] : Array.ConvertAll(few, i => theirs.Values[i]), theirs.Basis, Basis);
        _remembered = few is null ? null : [];
    }

    /// <summary>The basis in which the two are compared.</summary>
    public Basis Basis { get; }

    /// <summary>The elements that both know.</summary>
    public ImmutableArray<Element> Elements { get; }

    /// <summary>Their places among a matrix's sixteen cells.</summary>
    public int[] Indices { get; }

    public SkyOffset[] Directions { get; }

    public Matrix4[] Theirs { get; }

    /// <summary>The true values after some slips, the first made first; NaN where the reference does not reach.</summary>
    public Matrix4[] Predict(IReadOnlyList<SlipForm> forms) => Predict(forms, out _);

    /// <summary>The reference by a rougher interpolation.</summary>
    public Matrix4[] Rough() => InBasis(_ours.At(Directions, rough: true));

    /// <summary>
    /// The greatest error left by some slips, and which samples it was taken over. Those that a move of the map has brought in
    /// from beyond its edge may hold anything. With <paramref name="among"/>, only those samples count.
    /// </summary>
    public (double Error, bool[] Counted) Misfit(IReadOnlyList<SlipForm> forms, bool[]? among = null)
    {
        var (predicted, counted, worst) = (Predict(forms, out var fromBeyond), new bool[Directions.Length], 0.0);
        for (var i = 0; i < counted.Length; i++)
        {
            counted[i] = among?[i] != false && !fromBeyond[i] && Reaches(predicted[i]);
            var (isSpoilt, isBlanked) = Harm(forms, Directions[i]);
            worst =
                !counted[i] || isSpoilt
                    ? worst
                    : Math.Max(
                        worst,
                        isBlanked ? Gap(Theirs[i], default, blank: 0) : Gap(Theirs[i], predicted[i], double.PositiveInfinity));
        }

        return (worst, counted);
    }

    /// <summary>The values after some slips, and which samples have a value that a fit may use.</summary>
    public (Matrix4[] Predicted, bool[] Usable) Usable(IReadOnlyList<SlipForm> forms)
    {
        var predicted = Predict(forms, out var fromBeyond);
        return (
            predicted,
            [
                .. predicted.Select(
                    (m, i) => !fromBeyond[i] && Harm(forms, Directions[i]) == default && Reaches(m) && Reaches(Theirs[i])),
            ]);
    }

    /// <summary>Whether a predicted matrix has all the elements that are compared.</summary>
    public bool Reaches(in Matrix4 predicted) => Gap(predicted, default, double.NaN) >= 0;

    /// <summary>The greatest difference of the compared elements; <paramref name="blank"/> for one that is not finite.</summary>
    public double Gap(in Matrix4 a, in Matrix4 b, double blank)
    {
        ReadOnlySpan<double> one = Cells.Of(in a), other = Cells.Of(in b);
        var worst = 0.0;
        foreach (var at in Indices)
        {
            worst = Math.Max(worst, Math.Abs(one[at] - other[at]) is var gap && double.IsFinite(gap) ? gap : blank);
        }

        return worst;
    }

    private static (bool IsSpoilt, bool IsBlanked) Harm(IReadOnlyList<SlipForm> forms, SkyOffset at)
    {
        var (isSpoilt, isBlanked) = (false, false);
        for (var k = 0; k < forms.Count; k++)
        {
            (isSpoilt, isBlanked) = (
                isSpoilt || forms[k].Spoils?.Invoke(at) == true,
                isBlanked || forms[k].Blanks?.Invoke(at) == true);
        }

        return (isSpoilt, isBlanked);
    }

    private static Matrix4[] Converted(Matrix4[] values, Basis from, Basis to)
    {
        var k = new BasisChange(from, to).ForStokes();
        return from == to ? values : Array.ConvertAll(values, m => k * m * k.Transpose());
    }

    private Matrix4[] InBasis(Matrix4[] values) => _convertsOurs ? Converted(values, _ours.Basis, Basis) : values;

    private Matrix4[] Predict(IReadOnlyList<SlipForm> forms, out bool[] fromBeyond)
    {
        var moves = forms.Select(form => form.Place).OfType<Func<SkyOffset, SkyOffset>>().ToArray();
        var key = (moves.ElementAtOrDefault(0), moves.ElementAtOrDefault(1));
        if (_remembered is null || !_remembered.TryGetValue(key, out var placed))
        {
            var (sources, beyond) = (Directions.ToArray(), new bool[Directions.Length]);
            foreach (var move in moves.Reverse())
            {
                for (var i = 0; i < sources.Length; i++)
                {
                    sources[i] = move(sources[i]);
                    beyond[i] |= IsJustBeyond(sources[i]);
                }
            }

            placed = (InBasis(_ours.At(sources)), beyond);
            _remembered?.Add(key, placed);
        }

        fromBeyond = placed.FromBeyond;
        return forms.Aggregate(placed.Values, (values, form) =>
            form.Value is { } change ? Array.ConvertAll(values, m => change(m)) : values);
    }

    private bool IsJustBeyond(SkyOffset at)
    {
        if (_samples.Grid.Case is not Grid grid)
        {
            return false;
        }

        var (column, row) = (
            grid.Columns / 2 + (at.X - grid.Centre.X).Radians / grid.Step.X.Radians,
            grid.Rows / 2 + (at.Y - grid.Centre.Y).Radians / grid.Step.Y.Radians);
        return Math.Max(Math.Max(-column, column - grid.Columns + 1), Math.Max(-row, row - grid.Rows + 1)) is > 0.01 and < 1.01;
    }
}
