using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Comparison;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Properties.Comparison;

public class SampleLaws
{
    private static SkyOffset Aside => SkyOffset.FromArcseconds(17, -40);

    [Theory]
    [InlineData(4, 3, -2, 5)]
    [InlineData(2, 2, 2, -5)]
    [InlineData(5, 1, 3, 3)]
    [InlineData(1, 6, -4, -4)]
    [InlineData(1, 1, 1, 1)]
    public void Directions_that_run_through_a_grid_are_known_as_that_grid(int columns, int rows, double across, double up)
    {
        var points = BeamSamples.DirectionsOf(Grid.Of(columns, rows, SkyOffset.FromArcseconds(across, up), Aside).Value());
        var found = BeamSamples.GridOf(points.AsSpan()).Value();
        Assert.Equal((columns, rows), (found.Columns, found.Rows));
        Expect.Near(
            new Real4(across, up, 17, -40),
            new(found.Step.X.Arcseconds, found.Step.Y.Arcseconds, found.Centre.X.Arcseconds, found.Centre.Y.Arcseconds));
    }

    [Theory]
    [InlineData(0.0009, 0, true)]
    [InlineData(0.0011, 0, false)]
    [InlineData(0, 0.0011, false)]
    [InlineData(0.0006, 0.0006, false)]
    public void One_direction_out_of_place_or_missing_leaves_no_grid(double across, double up, bool isGrid)
    {
        var points = BeamSamples.DirectionsOf(Grid.Of(3, 3, SkyOffset.FromArcseconds(10, 100)).Value());
        Assert.Equal(
            isGrid,
            BeamSamples.GridOf(points.SetItem(4, SkyOffset.FromArcseconds(10 * across, 100 * up)).AsSpan()).IsSome);
        Assert.True(BeamSamples.GridOf(points.AsSpan()[..^1]).IsNone && BeamSamples.GridOf(points.AsSpan()[..4]).IsNone);
    }

    [Theory]
    [InlineData(Frame.Sky, false, 3)]
    [InlineData(Frame.Equatorial, true, 3)]
    [InlineData(Frame.Horizontal, false, 300)]
    public void A_computed_reference_is_the_plain_sum_in_any_order(Frame frame, bool yRunsFastest, int rows)
    {
        var setting = Setting.Of(Cases.At(40) with { Azimuth = Angle.FromDegrees(150), Thinning = 50 }).Value();
        var observation = Observation.Of(setting, new() { TransverseOffset = Length.FromMetres(0.01) }, frame).Value();
        var (ours, beam) = (
            ReferenceBeam.Of(observation, Cases.FourCentimetres).Value(),
            observation.BeamAt(Cases.FourCentimetres).Value());
        var grid = Grid.Of(4, rows, SkyOffset.FromArcseconds(5, 9), Aside).Value();
        SkyOffset[] points =
            [.. Enumerable.Range(0, grid.Pixels).Select(i => yRunsFastest ? grid[i / rows, i % rows] : grid[i % 4, i / 4])];
        var values = ours.At(points);
        Assert.All(Enumerable.Range(0, 12).Select(i => i * (grid.Pixels - 1) / 11), i =>
            Expect.Near(beam.MuellerAt(observation.ToDirection(points[i])).Elements, values[i], 1e-9));
        Assert.Equal(frame == Frame.Equatorial ? observation.ParallacticAngle : default, ours.ParallacticAngle);
    }

    [Theory]
    [InlineData(2.01, 3.5, true)]
    [InlineData(8.99, 4.99, true)]
    [InlineData(0, 7, true)]
    [InlineData(11, 0, true)]
    [InlineData(1.99, 3, false)]
    [InlineData(9.01, 3, false)]
    [InlineData(4, 5.01, false)]
    [InlineData(-1, 3, false)]
    [InlineData(12, 3, false)]
    public void A_grid_serves_on_its_pixels_and_between_those_clear_of_its_edge(double column, double row, bool serves)
    {
        var grid = Grid.Of(12, 8, SkyOffset.FromArcseconds(-2, 3), Aside).Value();
        var points = BeamSamples.DirectionsOf(grid);
        var ours = ReferenceBeam.Of(BeamSamples.Of(points, [.. points.Select(Cubic)], Basis.Linear, [Element.M23]).Value());
        var at = SkyOffset.FromArcseconds(17 - 2 * (column - 6), 3 * (row - 4) - 40);
        var found = ours.At([at])[0];
        Assert.Equal((serves, false), (double.IsFinite(found[2, 3]), double.IsFinite(found[3, 2])));
        if (serves)
        {
            Expect.Near(Cubic(at)[2, 3], found[2, 3]);
        }

        static Matrix4 Cubic(SkyOffset at) =>
            Matrix4.Of((_, _) => Math.Pow(at.X.Arcseconds / 30, 3) * Math.Pow(at.Y.Arcseconds / 50, 2));
    }

    [Fact]
    public void Scattered_samples_serve_only_where_they_are()
    {
        ImmutableArray<SkyOffset> points = [default, Aside, SkyOffset.FromArcseconds(1, 1), Aside];
        var ours = ReferenceBeam.Of(
            BeamSamples.Of(points, [.. points.Select((_, i) => (i + 1) * Matrix4.Identity)], Basis.Linear, [Element.M11])
                .Value());
        Assert.Equal(
            [1, 2, double.NaN],
            ours.At([SkyOffset.FromArcseconds(-1e-9, -1e-9), Aside, SkyOffset.FromArcseconds(1, 1.001)]).Select(m => m[1, 1]));
    }

    [Fact]
    public void Samples_need_directions_on_the_sky_and_known_elements()
    {
        Expect.Refused(BeamSamples.Of([default, SkyOffset.FromRadians(1, 1)], [default, default], default, [Element.M11]), "sky");
        Assert.All<ImmutableArray<Element>>([[], [Element.M11, (Element)15]], elements =>
            Expect.Refused(BeamSamples.Of([default], [default], default, elements), "at least one"));
        Assert.Equal(
            [true, false],
            new[] { 0, 1 }.Select(more => BeamSamples.SizeFault(BeamSamples.MaxDirections + more) is null));
    }
}
