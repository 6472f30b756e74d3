using Ratan.Pure.Antenna;
using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Properties.Beams;

public class FrameLaws
{
    private Setting Few { get; } = Setting.Of(Cases.At(40) with { Azimuth = Angle.FromDegrees(150), Thinning = 60 }).Value();

    [Law(MaxTest = 30)]
    public void A_scan_runs_along_the_antennas_own_x_in_every_frame(Frame frame, Angle turn, bool diffracts)
    {
        var light = new Illumination
        {
            Model = diffracts ? Model.Diffraction : Model.Aperture,
            TransverseOffset = Length.FromMetres(0.1),
        };
        var (observation, wavelength) = (Observation.Of(Few, light, frame, turn).Value(), Length.FromMetres(0.3));
        var (beam, own, along) = (
            observation.BeamAt(wavelength).Value(),
            Beam.Of(Few, light, wavelength).Value(),
            observation.ScanDirection);
        Expect.Near(
            own.MuellerAt(SkyOffset.FromArcseconds(50, 0))[1, 1],
            beam.MuellerAt(SkyOffset.FromArcseconds(50 * along.Cos, 50 * along.Sin))[1, 1],
            1e-10);

        // A drifting star takes one path through the antenna's beam, whatever the frame.
        var (above, pointing) = (Angle.FromArcseconds(200), Few.Pointing);
        Expect.Near(
            own.MuellerAt(pointing.Telescope.Site.Drift(pointing.Azimuth, pointing.Elevation, new(default, above), 4))[1, 1],
            beam.MuellerAt(observation.Drift(above, 4))[1, 1],
            1e-10);
    }

    [Law(MaxTest = 20)]
    public void Only_the_horizontal_frame_bends_its_offsets(Frame frame, Complex z)
    {
        var observation = Observation.Of(Few, new() { Model = Model.Point }, frame).Value();
        var offset = SkyOffset.FromRadians(0.1 * z.Real, 0.1 * z.Imaginary);
        var direction = frame == Frame.Horizontal ? HorizontalFrame.ToSky(offset, Few.Pointing.Elevation) : offset;
        Assert.Equal(direction, observation.ToDirection(offset));
        Assert.Equal(direction, observation.MapOn(Grid.Of(1, 1, SkyOffset.FromRadians(1, 1)).Value()).Direction(offset));
        var back = observation.ToOffset(direction);
        Expect.Near(0.1 * z, new Complex(back.X.Radians, back.Y.Radians));
    }

    [Law(MaxTest = 10)]
    public void On_turned_axes_a_beam_keeps_its_Stokes_parameters(Angle turn)
    {
        var beam = Beam.Of(Few, new(), Cases.FourCentimetres).Value();
        Expect.Near(
            beam.MuellerAt(SkyOffset.FromArcseconds(30 * turn.Cos, 30 * turn.Sin)),
            beam.OnAxes(turn).MuellerAt(SkyOffset.FromArcseconds(30, 0)),
            1e-10);
    }

    [Fact]
    public void The_printed_shift_has_no_vertical_part_at_the_horizon() =>
        Assert.Equal(
            0,
            MainLobe.PrintedShift(Setting.Of(Cases.At(0)).Value(), new() { LongitudinalOffset = Length.FromMetres(1) })
                .Y.Radians);

    [Fact]
    public void An_observation_is_refused_at_once()
    {
        Expect.Refused(Observation.Of(Few, new(), Frame.Sky, Angle.FromRadians(double.NaN)), "position angle");
        Expect.Refused(Observation.Of(Few, new() { Model = Model.Diffraction, ArmImbalance = 2 }), "imbalance");
    }

    [Theory]
    [InlineData(OffsetAxis.Transverse)]
    [InlineData(OffsetAxis.Longitudinal)]
    public void A_sweep_starts_from_the_feeds_own_place_and_counts_the_light_lost(OffsetAxis axis)
    {
        var sweep = OffsetSweep.Of(Few, Moved(0.1), Cases.FourCentimetres, axis).Value();
        var (from, to) = (Lit(Moved(0.1)), Lit(Moved(0.3)));
        var point = sweep.At(Length.FromMetres(0.2)).Value();
        Expect.Near(to.Summary.Peak, point.Summary.Peak, 1e-9);
        Expect.Near(to.Summary.Peak / from.Summary.Peak * Math.Pow(to.Sum / from.Sum, 2), point.Gain, 1e-9);
        Assert.All([0, 1, double.NaN], loss => Assert.True(sweep.LargestOffset(loss).IsNone));

        Illumination Moved(double metres) => axis == OffsetAxis.Transverse
            ? new() { TransverseOffset = Length.FromMetres(metres) }
            : new() { LongitudinalOffset = Length.FromMetres(metres) };

        (BeamSummary Summary, double Sum) Lit(Illumination light)
        {
            var beam = Beam.Of(Few, light, Cases.FourCentimetres).Value();
            return (BeamSummary.Of(beam), beam.Aperture.InPhaseSum);
        }
    }

    [Fact]
    public void Two_sincs_apart_are_brought_together_exactly()
    {
        // The right hand aims 0.2 mrad toward +x of the left; the cut is half way to the first null above them.
        var hand = new Facet(0, 0, []) { Width = 20, Height = 20 };
        Facet Hand(Matrix2 field, double aim) =>
            hand with { Moments = [new JonesMatrix(field, Basis.Circular).In(Basis.Linear).Elements], SlopeAcross = aim };
        var beam = Cases.BeamOfFacets([Hand(new(1, 0, 0, 0), 1.13e-3), Hand(new(0, 0, 0, 1), 0.93e-3)]);
        var found = SquintCorrection.Of(Few, beam, Angle.FromRadians(0.001)).Value();
        var (level, linear) = (
            0.5 * Math.Pow(2 / Math.PI, 2),
            0.04 * Few.MirrorElevation.Sin / (2 * Math.PI * Few.FocalParameter.Metres));

        // The cut's spline is good to 1e-7.
        Expect.Near(
            new Real4(1, level, level * Math.Pow(Math.Sin(Math.PI / 20) / (Math.PI / 20), 2), 0),
            new(found.Shift.Radians / 1e-4, found.CorrectedPeak, found.Peak, found.CorrectedMaxM14),
            1e-6);
        Expect.Near(1e-4 / linear, found.BestC.Value(), 1e-5);
        Expect.Near(0.8858929 * 0.002, found.CorrectedWidth.Value().Radians, 1e-9);
    }

    [Fact]
    public void A_cut_above_the_peak_of_an_oblique_beam_finds_its_own_top()
    {
        // A line that leans by 45° has a ridge along x = −y, so the cut's top is between its samples.
        // A second line marks the peak.
        var line = new Facet(0, 0, [new(1, 0, 0, 0)]) { Height = 20, Lean = Angle.FromDegrees(45) };
        var mark = new Facet(0, 0, [new(0, 0, 0, 1e-4)]) { Height = 2000, Lean = Angle.FromDegrees(-45) };
        var beam = Cases.BeamOfFacets([line, mark]);
        var found = SquintCorrection.Of(Few, beam, Angle.FromRadians(1.234e-3)).Value();
        Expect.Near(beam.MuellerAt(SkyOffset.FromRadians(-1.234e-3, 1.234e-3))[1, 1], found.Peak, 1e-7);
        Expect.Near(0.8858929 * 0.002 * Math.Sqrt(2), found.Width.Value().Radians, 1e-8);
        Assert.Equal(0, found.Shift.Radians);
        var point = Cases.BeamOfFacets([line with { Height = 0 }]);
        Assert.True(SquintCorrection.Of(Few, point).Value().Width.IsNone);
    }
}
