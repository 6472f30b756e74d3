using Ratan.Pure.Beams;
using Ratan.Pure.Comparison;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Properties.Comparison;

/// <summary>A cause's words say what was done. The slips are made on the arrays, as a program would make them.</summary>
public class FormLaws
{
    private const int Side = 6;

    private readonly Beam beam = SlipLaws.Asymmetric(4);
    private readonly Grid grid = Grid.Of(Side, Side, SkyOffset.FromArcseconds(30, -40), SkyOffset.FromArcseconds(21, 13)).Value();

    [Fact]
    public void Arrays_reversed_or_transposed_off_the_axis()
    {
        Says("the columns are in reverse order", (column, row) => True(Side - 1 - column, row));
        Says("the rows are in reverse order", (column, row) => True(column, Side - 1 - row));
        Says("rows and columns are exchanged", (column, row) => True(row, column));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(-1, 1)]
    [InlineData(0, -1)]
    public void An_array_rolled_by_a_pixel_whatever_comes_in_at_its_edge(int across, int up) =>
        Says($"the beam is moved by {across} columns and {up} rows", (column, row) =>
            True((column - across + Side) % Side, (row - up + Side) % Side));

    [Fact]
    public void A_fault_beside_the_edge_that_came_in_is_not_forgiven() =>
        Assert.Empty(Causes((column, row) => (column == 1 && row == 2 ? 2 : 1) * True(column - 1, row)));

    [Fact]
    public void A_sign_in_the_linear_basis_seen_in_another()
    {
        var (basis, minusV) = (Basis.FromDegrees(20, 35), Matrix4.Diagonal(new(1, 1, 1, -1)));
        Says("V has the other sign at the output, in the linear basis", (c, r) => In(minusV * True(c, r), basis), basis);
        Says("V has the other sign on the sky", (c, r) => In(True(c, r), basis) * minusV, basis);
    }

    [Fact]
    public void A_fitted_basis_and_a_fitted_factor()
    {
        var basis = Basis.FromDegrees(-33, 71);
        Says($"the values are in the basis {basis}, not {Basis.Linear}", (c, r) => In(True(c, r), basis));
        Says("all values are times -250", (c, r) => -250 * True(c, r));
        var causes = Causes((c, r) => 0.02 * In(True(c, r), basis));
        Assert.Equal($"the values are in the basis {basis}, not {Basis.Linear}; all values are times 0.02", Assert.Single(causes).Detail);
    }

    [Fact]
    public void A_map_turned_the_wrong_way_with_its_polarization_left_alone()
    {
        var (angle, points) = (Angle.FromDegrees(45), BeamSamples.DirectionsOf(Grid.Of(5, 5, SkyOffset.FromArcseconds(30, 30)).Value()));
        var difference = BeamDifference.Of(
            Samples(points.Select(at => beam.MuellerAt(new(at.Y, -at.X)).Elements)),
            ReferenceBeam.Of(Samples(points.Select(at => beam.MuellerAt(at).Elements)), angle)).Value();
        Assert.Equal("the map is turned the other way", Assert.Single(Diagnosis.Causes(difference, 1e-6)).Detail);

        BeamSamples Samples(IEnumerable<Matrix4> values) =>
            BeamSamples.Of(points, [.. values], Basis.Linear, MapRequest.AllElements).Value();
    }

    [Theory]
    [InlineData(0.2e-6, 1)]
    [InlineData(0.9e-6, 0)]
    public void A_slip_must_cut_the_error_threefold(double noise, int causes)
    {
        var peak = Enumerable.Range(0, grid.Pixels).Max(i => True(i % Side, i / Side)[1, 1]);
        var found = Causes((c, r) => (1 + 1.5e-6) * True(c, r) + (c + r) % 2 * noise * peak * Matrix4.Diagonal(new(0, 1, -1, 0)));
        Assert.Equal(causes, found.Length);
        Assert.All(found, cause => Expect.Near(noise, cause.Residual, noise / 5));
    }

    private static Matrix4 In(Matrix4 linear, Basis basis) => new MuellerMatrix(linear, Basis.Linear).In(basis).Elements;

    private Matrix4 True(int column, int row) => beam.MuellerAt(grid[column, row]).Elements;

    private void Says(string detail, Func<int, int, Matrix4> theirs, Basis basis = default) =>
        Assert.Equal(detail, Assert.Single(Causes(theirs, basis)).Detail);

    private ImmutableArray<Cause> Causes(Func<int, int, Matrix4> theirs, Basis basis = default)
    {
        ImmutableArray<Matrix4> values = [.. Enumerable.Range(0, grid.Pixels).Select(i => theirs(i % Side, i / Side))];
        var samples = BeamSamples.Of(BeamSamples.DirectionsOf(grid), values, basis, MapRequest.AllElements).Value();
        return Diagnosis.Causes(BeamDifference.Of(samples, ReferenceBeam.Of(beam)).Value(), 1e-6);
    }
}
