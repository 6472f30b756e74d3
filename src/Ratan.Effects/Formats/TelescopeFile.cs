using System.Text.Json;
using Ratan.Effects.Text;
using Ratan.Pure;
using Ratan.Pure.Antenna;
using Ratan.Pure.Units;
using static Ratan.Pure.Numerics.Digits;

namespace Ratan.Effects.Formats;

/// <summary>A telescope as JSON.</summary>
public static class TelescopeFile
{
    /// <summary>The version of the format that is written.</summary>
    public const int Version = 1;

    /// <summary>Reads a telescope, or gives every misspelt key and impossible value by name.</summary>
    public static Eff<Telescope> Read(string path) => TextFile.Read(path, Parse);

    /// <summary>The telescope that a text describes.</summary>
    public static Fin<Telescope> Parse(string text) =>
        JsonObjectReader
            .Parse(text)
            .Bind(element =>
            {
                var root = new JsonObjectReader(element);
                if (root.Has("format_version") && root.Count("format_version") > Version)
                {
                    return Fault.Of(
                        $"its format_version is {root.Count("format_version")}, and this Ratan reads up to {Version}; "
                            + $"use a newer Ratan");
                }

                var (ring, mirror, feed, site) = (
                    root.Object("ring"),
                    root.Object("secondary"),
                    root.Object("feed"),
                    root.Object("site"));
                var pattern = Pattern(feed.Find("pattern"));
                feed.Note("pattern", pattern.ErrorOrNull()?.Within("feed.pattern"));
                var telescope = new Telescope(
                    root.Text("name"),
                    new(
                        Metres(ring, "radius_m"),
                        Degrees(ring, "pitch_deg"),
                        ring.Count("sector_panels"),
                        ring.Count("panels"),
                        Metres(ring, "panel_width_m"),
                        Metres(ring, "panel_height_m"),
                        Metres(ring, "radial_travel_m")),
                    new(Metres(mirror, "focal_length_m"), Metres(mirror, "width_m"), Metres(mirror, "height_m")),
                    pattern.IfFail(FeedPattern.Uniform),
                    Degrees(feed, "tilt_deg"),
                    new(Degrees(site, "latitude_deg"), Degrees(site, "longitude_deg"), Metres(site, "altitude_m")))
                {
                    FlatMirrorHeight = root.Has("flat_mirror_height_m")
                        ? Metres(root, "flat_mirror_height_m")
                        : Option<Length>.None,
                };
                return root.Faults() ?? telescope.Checked();

                static Length Metres(JsonObjectReader part, string key) => Length.FromMetres(part.Number(key));

                static Angle Degrees(JsonObjectReader part, string key) => Angle.FromDegrees(part.Number(key));
            });

    /// <summary>The text of a telescope's file.</summary>
    public static string ToText(Telescope telescope) => ToJson(telescope).ToString(indented: true);

    internal static Json ToJson(Telescope t) =>
        new()
        {
            ["format_version"] = Version,
            ["name"] = t.Name,
            ["ring"] = new Json
            {
                ["radius_m"] = t.Ring.Radius.Metres,
                ["pitch_deg"] = Echo(t.Ring.Pitch.Degrees),
                ["sector_panels"] = t.Ring.SectorPanels,
                ["panels"] = t.Ring.Panels,
                ["panel_width_m"] = t.Ring.PanelWidth.Metres,
                ["panel_height_m"] = t.Ring.PanelHeight.Metres,
                ["radial_travel_m"] = t.Ring.RadialTravel.Metres,
            },
            ["secondary"] = new Json
            {
                ["focal_length_m"] = t.Secondary.FocalLength.Metres,
                ["width_m"] = t.Secondary.Width.Metres,
                ["height_m"] = t.Secondary.Height.Metres,
            },
            ["flat_mirror_height_m"] = t.FlatMirrorHeight.Map(height => height.Metres),
            ["feed"] = new Json
            {
                ["pattern"] = t.Feed.Samples.IsEmpty
                    ? t.Feed.ToString()
                    : t.Feed.Samples.Select(row => new[] { Echo(row.Angle.Degrees), row.EPlane, row.HPlane }),
                ["tilt_deg"] = Echo(t.FeedTilt.Degrees),
            },
            ["site"] = new Json
            {
                ["latitude_deg"] = Echo(t.Site.Latitude.Degrees),
                ["longitude_deg"] = Echo(t.Site.Longitude.Degrees),
                ["altitude_m"] = t.Site.Altitude.Metres,
            },
        };

    private static Fin<FeedPattern> Pattern(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.String => FeedPattern.Parse(value.GetString()!),
            JsonValueKind.Array
                when value.EnumerateArray().All(row => row.ValueKind == JsonValueKind.Array && row.GetArrayLength() == 3) =>
                FeedPattern.Tabulated(
                    value
                        .EnumerateArray()
                        .Select(row => new FeedSample(
                            Angle.FromDegrees(JsonObjectReader.ToNumber(row[0])),
                            JsonObjectReader.ToNumber(row[1]),
                            JsonObjectReader.ToNumber(row[2])))),
            _ => Fault.Of("give a formula in quotes, or a list of rows [angle_deg, e, h]"),
        };
}
