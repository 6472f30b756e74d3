using Ratan.Pure.Polarization;

namespace Ratan.Properties.Polarization;

public class ConventionLaws
{
    [Law]
    public void Export_then_import_is_the_identity(Convention other, StokesVector s, JonesMatrix jones)
    {
        Expect.Near(s, other.ImportStokes(other.Export(s)).In(s.Basis));
        Expect.Near(s, other.FromLinearCorrelations(other.LinearCorrelations(s)).In(s.Basis));
        Expect.Near(s, other.FromCircularCorrelations(other.CircularCorrelations(s)).In(s.Basis));
        Expect.Near(jones, other.ImportJones(other.Export(jones)).In(jones.Basis));
        Expect.Near(jones.ToMueller(), other.ImportMueller(other.Export(jones.ToMueller())).In(jones.Basis));
    }

    [Law]
    public void The_other_code_gets_our_output_from_exported_inputs(Convention other, StokesVector s, JonesMatrix jones)
    {
        var output = jones.ToMueller().Apply(s.In(jones.Basis)).Value();
        var theirs = other.Export(jones);
        Expect.Near(other.Export(output), other.Export(jones.ToMueller()) * other.Export(s));
        Expect.Near(other.LinearCorrelations(output), theirs * other.LinearCorrelations(s) * theirs.Adjoint());
    }

    [Law]
    public void An_exported_wave_has_the_exported_correlations(Convention other, JonesVector wave)
    {
        var (first, second) = other.Export(wave);
        Expect.Near(wave, other.ImportJones(first, second).In(wave.Basis));
        Expect.Near(
            (other with { FullCorrelations = false }).LinearCorrelations(wave.ToStokes()),
            new JonesVector(first, second, default).ToCoherency().Elements);
    }

    [Law]
    public void An_exported_Jones_matrix_between_R_and_L_acts_on_the_exported_correlations(
        JonesMatrix jones, StokesVector sky, bool iau, bool opposite)
    {
        var convention = new Convention(iau, opposite, false, true);
        var (hands, output) = (convention.ExportCircular(jones), jones.ToMueller().Apply(sky.In(jones.Basis)).Value());
        Expect.Near(convention.CircularCorrelations(output), hands * convention.CircularCorrelations(sky) * hands.Adjoint());
        Expect.Near(jones, convention.ImportCircular(hands).In(jones.Basis));
    }

    [Law]
    public void Our_correlations_are_products_of_fields(JonesVector wave)
    {
        var linear = wave.In(Basis.Linear);
        var hands = new JonesVector(
            (linear.E1 - Complex.ImaginaryOne * linear.E2) / Math.Sqrt(2),
            (linear.E1 + Complex.ImaginaryOne * linear.E2) / Math.Sqrt(2),
            default);
        Expect.Near(linear.ToCoherency().Elements, default(Convention).LinearCorrelations(wave.ToStokes()));
        Expect.Near(hands.ToCoherency().Elements, default(Convention).CircularCorrelations(wave.ToStokes()));
    }

    [Fact]
    public void The_named_conventions_have_their_published_signs()
    {
        var s = StokesVector.FromIquv(10, -1, -2, 3);
        Assert.Equal(new Real4(10, 1, 2, 3), Convention.Iau.Export(s));
        Assert.Equal(new Real4(10, 1, 2, -3), Convention.Pulsar.Export(s));
        Expect.Near(Convention.Iau.CircularCorrelations(s), Convention.Pulsar.CircularCorrelations(s));
        Expect.Near(new Matrix2(11, new(2, 3), new(2, -3), 9), Convention.Interferometry.LinearCorrelations(s));
        Expect.Near(new Matrix2(13, new(1, 2), new(1, -2), 7), Convention.Interferometry.CircularCorrelations(s));
    }
}
