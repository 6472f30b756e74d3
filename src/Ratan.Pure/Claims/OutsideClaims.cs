using Ratan.Pure.Antenna;
using Ratan.Pure.Units;

namespace Ratan.Pure.Claims;

/// <summary>Figures that observers of RATAN-600 use.</summary>
internal static class OutsideClaims
{
    private const string Fits = "Stupishin, RATAN-in-GX";

    private static readonly Publication Others = new(Paper.Outside, "outside");

    public static Claim[] All() =>
        [
            Others
                .Within("width-x", Fits, "The horizontal width with the flat mirror, in arcseconds per cm", 8.2, 9.4, () =>
                    [Setup.SouthFlat().OfSummary(s => Setup.Arcseconds(s.WidthX) / 4)])
                .Assuming(Setup.Assumed),
            Others
                .Value(
                    "width-y",
                    Fits,
                    "The vertical width with the flat mirror, in arcminutes per cm",
                    7.5,
                    1,
                    "the two published values differ by this much",
                    () => Setup.SouthFlat().OfSummary(s => Setup.Arcseconds(s.WidthY) / 240))
                .Assuming(Setup.Assumed),
            Others
                .Value(
                    "width-y-survey",
                    "The Zelenchuk survey, CDS VIII/49",
                    "The same at 3.9 GHz",
                    6.5,
                    1,
                    "the two published values differ by this much",
                    () => Setup.SouthFlat(centimetres: 7.687).OfSummary(s => Setup.Arcseconds(s.WidthY) / 60 / 7.687))
                .Assuming(Setup.Assumed),
            Others
                .Value(
                    "offset",
                    "Shendrik, ratan-600-data-analyzer",
                    "The beam's shift for a feed 43 cm off axis, at 1 to 3 GHz, in arcseconds",
                    612,
                    30.6,
                    "5%: one figure is given for a whole band, over which the peak moves",
                    () =>
                        Publication.Farthest(
                            from gigahertz in Enumerable.Range(1, 3)
                            let wavelength = Frequency.FromGigahertz(gigahertz).Wavelength
                            select Setup
                                .SouthFlat(new() { TransverseOffset = Length.FromCentimetres(43) }, wavelength.Centimetres)
                                .OfSummary(s => -s.PeakAt.X.Arcseconds),
                            612))
                .Assuming(Setup.Assumed),
            Others
                .Value(
                    "focal-parameter",
                    "Observers' software",
                    "P at the horizon, in metres",
                    263.6,
                    2,
                    "two panels more or fewer change P by about 0.6 m, and the travel is known to a few",
                    () => Setup.At(0).OfSetting(setting => setting.FocalParameter.Metres))
                .Assuming("the panels' travel"),
            Others
                .Below(
                    "diffraction-width",
                    "Majorova (2011)",
                    "The vertical width with diffraction over the geometrical one, at 21 cm",
                    1,
                    () =>
                        Setup.SouthFlat(new() { Model = Model.Diffraction }, 21).OfSummary(s => Setup.Arcseconds(s.WidthY))
                        / Setup.SouthFlat(centimetres: 21).OfSummary(s => Setup.Arcseconds(s.WidthY)))
                .Assuming(Setup.Assumed),
            Others
                .Value(
                    "diffraction-shift",
                    "Majorova (2011)",
                    "The sign of the peak's vertical shift with diffraction, at 21 cm",
                    -1,
                    0,
                    "a sign",
                    () =>
                        Setup
                            .SouthFlat(new() { Model = Model.Diffraction }, 21)
                            .OfSummary(s => double.CopySign(1, s.PeakAt.Y.Radians)))
                .Assuming($"{Setup.Assumed}; panels centred on the secondary's middle")
                .Failing(
                    "the sign follows from whether the field is stronger below or above the panel's centre, "
                        + "and that height is assumed"),
        ];
}
