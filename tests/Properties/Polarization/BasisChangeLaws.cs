using Ratan.Pure.Polarization;

namespace Ratan.Properties.Polarization;

public class BasisChangeLaws
{
    [Law]
    public void L_is_unitary_and_composes_and_inverts(Basis a, Basis b, Basis c)
    {
        var change = new BasisChange(a, b);
        Expect.Near(Matrix2.Identity, change.ForJones() * change.ForJones().Adjoint());
        Expect.Near(Matrix2.Identity, change.Inverse().ForJones() * change.ForJones());
        Expect.Near(new BasisChange(a, c).ForJones(), new BasisChange(b, c).ForJones() * change.ForJones());
    }

    [Law]
    public void N_is_unitary_and_its_adjoint_is_N_prime(Basis a, Basis b)
    {
        var n = new BasisChange(a, b).ForPatterns();
        Expect.Near(new ComplexMatrix4(Matrix4.Identity, default), n * n.Adjoint());
        Expect.Near(new BasisChange(b, a).ForPatterns(), n.Adjoint());
    }

    [Law]
    public void K_is_a_rotation_of_the_Poincare_sphere(Basis a, Basis b)
    {
        var k = new BasisChange(a, b).ForStokes();
        Expect.Near(Matrix4.Identity, k * k.Transpose());
        Expect.Near(new Real4(1, 0, 0, 0), k.Row1);
        Expect.Near(1, k.ToMathNet().Determinant());
    }

    [Law]
    public void K_is_the_Mueller_matrix_of_L(JonesVector wave, Basis other)
    {
        Expect.Near(wave.In(other).ToStokes(), wave.ToStokes().In(other));
        Expect.Near(wave.In(other).ToStokes(), wave.ToCoherency().In(other).ToStokes());
    }

    [Law]
    public void The_printed_L_K_and_N_equal_the_matrix_route(Basis a, Basis b)
    {
        var (printed, change) = (new PrintedChange(a, b), new BasisChange(a, b));
        Expect.Near(printed.Forward(), change.ForJones());
        Expect.Near(printed.Backward(), change.Inverse().ForJones());
        Expect.Near(printed.StokesForward(), change.ForStokes());
        Expect.Near(printed.StokesBackward(), change.Inverse().ForStokes());
        Expect.Near(printed.PatternsBackward(), change.Inverse().ForPatterns());
        Expect.Near(PrintedForms.FromIquv(b), new BasisChange(Basis.Linear, b).ForStokes());
    }

    [Law]
    public void The_companion_bases_measure_the_third_and_fourth_parameters(StokesVector s)
    {
        var (third, fourth) = PrintedForms.Companions(s.Basis);
        var (primed, doublePrimed) = PrintedForms.InCompanions(s);
        Expect.Near(primed, s.In(third).Elements);
        Expect.Near(doublePrimed, s.In(fourth).Elements);
        var back = PrintedForms.FromCompanions(primed, doublePrimed, s.Basis.Ellipticity);
        Expect.Near(s.Elements, back.FromPrimed);
        Expect.Near(s.Elements, back.FromDoublePrimed);
    }

    [Law]
    public void Spans_convert_as_single_values_do_even_in_place(JonesMatrix jones, JonesVector wave, Basis to)
    {
        var change = new BasisChange(jones.Basis, to);
        wave = wave.In(jones.Basis);
        JonesMatrix[] matrices = [jones, jones];
        JonesVector[] waves = [wave];
        StokesVector[] stokes = [wave.ToStokes()];
        var muellers = new MuellerMatrix[2];
        JonesMatrix.ToMueller(matrices, muellers).Value();
        change.Apply(matrices, matrices).Value();
        change.Apply(muellers, muellers).Value();
        change.Apply(waves, waves).Value();
        change.Apply(stokes, stokes).Value();
        Expect.Near(jones.In(to), matrices[1]);
        Expect.Near(jones.In(to).ToMueller(), muellers[1]);
        Expect.Near(wave.In(to), waves[0]);
        Expect.Near(wave.In(to).ToStokes(), stokes[0]);
    }

    [Fact]
    public void A_span_with_a_stranger_or_a_wrong_length_is_refused_untouched()
    {
        var change = new BasisChange(Basis.Linear, Basis.Circular);
        StokesVector[] values = [StokesVector.FromIquv(1, 1, 0, 0), new(new(1, 0, 0, 0), Basis.Circular)];
        var before = values.ToArray();
        Expect.Refused(change.Apply(values, values), "linear", "circular");
        Expect.Refused(change.Apply(values.AsSpan(0, 1), values), "has 1 values", "2");
        Expect.Refused(JonesMatrix.ToMueller(new JonesMatrix[1], []), "has 1 values");
        Assert.Equal(before, values);
    }

    [Fact]
    public void Basis_changes_and_Jones_to_Mueller_allocate_nothing()
    {
        var (jones, mueller) = (new JonesMatrix[8], new MuellerMatrix[8]);
        var change = new BasisChange(Basis.Linear, Basis.Circular);
        Work();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var succeeded = Work();
        Assert.Equal((0, true), (GC.GetAllocatedBytesForCurrentThread() - before, succeeded));

        bool Work() => JonesMatrix.ToMueller(jones, mueller).IsSucc && change.Apply(mueller, mueller).IsSucc
            && jones[0].In(Basis.Circular).ToMueller().In(Basis.Linear).Apply(default(StokesVector)).IsSucc
            && change.ForPatterns()[1, 1].Magnitude > 0;
    }

    [Theory]
    [InlineData(" Linear", 0, 0)]
    [InlineData("CIRCULAR", 45, 0)]
    [InlineData("30,-10deg", 30, -10)]
    [InlineData("22,5;10", 22.5, 10)]
    public void A_basis_parses_and_prints(string text, double gamma, double psi)
    {
        Assert.Equal(Basis.FromDegrees(gamma, psi), Basis.Parse(text).Value());
        Assert.Equal(Basis.FromDegrees(gamma, psi), Basis.Parse(Basis.FromDegrees(gamma, psi).ToString()).Value());
    }

    [Fact]
    public void An_unknown_basis_is_refused() => Expect.Refused(Basis.Parse("oval"), "'oval'", "GAMMA,PSI");
}
