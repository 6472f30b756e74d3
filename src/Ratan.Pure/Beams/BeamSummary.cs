using Ratan.Pure.Numerics;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>
/// A beam's figures, found by search and not read off a grid. They are in the linear basis, where the fourth row is V.
/// </summary>
/// <param name="Peak">The greatest M11.</param>
/// <param name="PeakAt">Where it is.</param>
/// <param name="WidthX">The half-power width of M11 along x through the peak; none where it does not fall to half.</param>
/// <param name="WidthY">The same along y.</param>
/// <param name="Squint">The x of the right-handed beam's peak less that of the left-handed, halved.</param>
/// <param name="MaxM41">The greatest |M41| about the main lobe: the V that an unpolarized source of 1 can give.</param>
public sealed record BeamSummary(
    double Peak,
    SkyOffset PeakAt,
    Option<Angle> WidthX,
    Option<Angle> WidthY,
    Angle Squint,
    double MaxM41)
{
    /// <summary>The figures of a beam.</summary>
    public static BeamSummary Of(Beam beam) => Of(beam, new Workspace());

    /// <summary>
    /// A grid that frames the main lobe where it is, with its nearest sidelobes. Its steps are round numbers of arcseconds.
    /// </summary>
    public Fin<Grid> GridFor(Beam beam, int columns, int rows)
    {
        var lobe = MainLobe.Of(beam);
        var step = new SkyOffset(Step(lobe.Extent.X, WidthX, columns), Step(lobe.Extent.Y, WidthY, rows));
        return Grid.Of(columns, rows, step, new(Snap(PeakAt.X, step.X), Snap(PeakAt.Y, step.Y)));

        static Angle Snap(Angle centre, Angle step) => (Math.Round(centre.Radians / step.Radians) + 0.0) * step;

        static Angle Step(Angle estimate, Option<Angle> found, int pixels)
        {
            var exact =
                Math.Min(6 * Math.Max(estimate.Arcseconds, found.IfNone(estimate).Arcseconds), 80_000) / Math.Max(pixels, 16);
            var unit = Math.Pow(10, Math.Floor(Math.Log10(exact)) - 1);
            return Angle.FromArcseconds(Math.Ceiling(exact / unit) * unit);
        }
    }

    internal static BeamSummary Of(Beam beam, Workspace work)
    {
        using var scope = work.Scope();
        var search = new LobeSearch(beam, work);
        var (at, peak) = search.Highest(1, 0);
        return new(
            peak,
            at,
            search.Width(at, peak, alongX: true),
            search.Width(at, peak, alongX: false),
            (search.Highest(1, 1).Where.X - search.Highest(1, -1).Where.X) / 2,
            Math.Max(search.Highest(0, 1).Value, search.Highest(0, -1).Value));
    }
}
