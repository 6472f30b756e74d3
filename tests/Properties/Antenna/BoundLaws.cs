using Ratan.Pure.Antenna;
using Ratan.Pure.Units;

namespace Ratan.Properties.Antenna;

/// <summary>Each stated range of a telescope, a pointing and an illumination is the one that is enforced.</summary>
public class BoundLaws
{
    private static Telescope Ratan => Telescope.Ratan600;

    [Fact]
    public void A_telescopes_angles_and_site()
    {
        Expect.Takes(-90, 90, value => (Ratan with { FeedTilt = Angle.FromDegrees(value) }).Checked(), "feed.tilt_deg");
        Expect.Takes(-90, 90, value => At(Ratan.Site with { Latitude = Angle.FromDegrees(value) }), "site.latitude_deg");
        Expect.Takes(-360, 360, value => At(Ratan.Site with { Longitude = Angle.FromDegrees(value) }), "site.longitude_deg");
        Expect.Takes(-1e4, 1e4, value => At(Ratan.Site with { Altitude = Length.FromMetres(value) }), "site.altitude_m");
        Expect.Takes(1e-12, 1e3, value => (Ratan with { FlatMirrorHeight = Length.FromMetres(value) }).Checked(), "flat_mirror");

        static Fin<Telescope> At(Site site) => (Ratan with { Site = site }).Checked();
    }

    [Fact]
    public void A_rings_panels_fit_round_it()
    {
        var (one, fine) = (
            Ratan.Ring with { Panels = 1, SectorPanels = 1, Pitch = Angle.FromDegrees(90) },
            Ratan.Ring with { Panels = Ring.MaxPanels, Pitch = Angle.FromDegrees(0.036), PanelWidth = Length.FromMetres(0.1) });
        Assert.All([one, fine, one with { PanelWidth = Length.FromMetres(576) }], ring => With(ring).Value());
        Expect.Refused(With(one with { Panels = 0, SectorPanels = 0 }), "ring.panels is 0", "ring.sector_panels is 0");
        Expect.Refused(With(fine with { Panels = Ring.MaxPanels + 1 }), "from 1 to 10000", "more than once round");
        Expect.Refused(With(one with { Pitch = Angle.FromDegrees(90.1) }), "at most 90");
        Expect.Refused(With(Ratan.Ring with { PanelWidth = Length.FromMetres(2.02) }), "overlap", "leave 2.011m");

        // One cause has one message.
        Assert.All([one with { Radius = default }, one with { Pitch = default }], ring =>
            Assert.Single(Pure.Fault.Messages((Error)With(ring))));

        static Fin<Telescope> With(Ring ring) => (Ratan with { Ring = ring }).Checked();
    }

    [Fact]
    public void A_pointing()
    {
        var one = Cases.At(40) with { Panels = 1 };
        Expect.Takes(-360, 360, value => Setting.Of(one with { Azimuth = Angle.FromDegrees(value) }), "azimuth");
        Expect.Refused(Setting.Of(one with { FocalParameter = default(Length) }), "above 0");
        Assert.All([90, 270], degrees =>
            Expect.Refused(Setting.Of(one with { Mode = Mode.SouthFlat, Azimuth = Angle.FromDegrees(degrees) }), "faces south"));
        var half = Ratan with { Ring = Ratan.Ring with { Panels = 450 } };
        Expect.Refused(Setting.Of(new(half, Angle.FromDegrees(90)) { Mode = Mode.Ring }), "do not make a ring");
    }

    [Fact]
    public void An_illumination()
    {
        var most = (0.1 * Ratan.Ring.Radius).Metres;
        Expect.Takes(-90, 90, value => Lit(new() { FeedTilt = Angle.FromDegrees(value) }), "tilt");
        Expect.Takes(-1, 1, value => Lit(new() { ArmImbalance = value }), "imbalance");
        Expect.Takes(-most, most, value => Lit(new() { TransverseOffset = Length.FromMetres(value) }), "transverse");
        Expect.Takes(-most, most, value => Lit(new() { LongitudinalOffset = Length.FromMetres(value) }), "longitudinal");
        Expect.Takes(-most, most, value => Lit(new() { Deviations = [new(2) { Radial = Length.FromMetres(value) }] }), "panel 2");
        Expect.Takes(-10, 10, value => Lit(new() { Deviations = [new(2) { Tilt = Angle.FromDegrees(value) }] }), "panel 2");
        Expect.Takes(-10, 10, value => Lit(new() { Deviations = [new(2) { Turn = Angle.FromDegrees(value) }] }), "panel 2");
        Assert.All<Illumination>(
            [new() { Secondary = (SecondaryShape)9 }, new() { AmplitudeLaw = (AmplitudeLaw)9 }, new() { RingFeed = (RingFeed)9 }],
            light => Expect.Refused(Lit(light), "not known"));

        static Fin<Aperture> Lit(Illumination light) =>
            Aperture.Of(
                Setting.Of(Cases.At(40) with { Panels = 3 }).Value(), light with { Model = Model.Point }, Cases.FourCentimetres);
    }

    [Fact]
    public void A_feeds_pattern()
    {
        Expect.Takes(0, 1000, FeedPattern.Cosine, "0 to 1000");
        Expect.Takes(0, 100, value => FeedPattern.Gaussian(value, Angle.FromDegrees(50)), "0 to 100 dB");
        Expect.Takes(1, 180, value => FeedPattern.Gaussian(10, Angle.FromDegrees(value)), "1 to 180");
        FeedPattern.Tabulated([default, new(Angle.FromDegrees(5), 0, 0), new(Angle.FromDegrees(9), 1, 1)]).Value();
    }
}
