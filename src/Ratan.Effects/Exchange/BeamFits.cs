using Ratan.Effects.Evaluation;
using Ratan.Effects.Files;
using Ratan.Effects.Fits;
using Ratan.Effects.Formats;
using Ratan.Pure;
using Ratan.Pure.Comparison;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Effects.Exchange;

/// <summary>pyuvdata's beamfits. Its two coordinates, and its feeds x and y, are taken as Ratan's x and y.</summary>
public static class BeamFits
{
    private const string Projected = "orthoslant_zenith", Polar = "az_za";

    /// <summary>
    /// The efield file of a cube in the sky's frame and the linear or circular basis, at evenly spaced frequencies.
    /// </summary>
    public static Fin<OutputFile> File(string path, BeamCube cube, Execution execution)
    {
        var (grid, isCircular) = (cube.Map.Grid, cube.Map.Basis == Basis.Circular);
        var jones = new JonesCube(cube, default, execution) { HasLinearSky = true };
        var step = cube.Wavelengths.IsEmpty ? null : RunRecord.EvenStep(jones.Wavelengths);
        var faults = Fault.Gather(
            JonesCube.Faults(cube),
            Fault.Unless(
                step is not null,
                "a beamfits file needs evenly spaced frequencies; give them as --frequency FROM:TO:COUNT"));
        FitsCard[] axes =
        [
            .. FitsAxis.AlongX("ZENX-SIN", grid).Cards(1, "Ratan's x"),
            .. FitsAxis.AlongY("ZENY-SIN", grid).Cards(2, "Ratan's y"),
        ];
        return faults is not null ? faults : new OutputFile(path, stream =>
            {
                FitsWriter.BeginImage(
                    stream,
                    [grid.Columns, grid.Rows, jones.Wavelengths.Length, 2, 1, 2, 2],
                    [
                        .. axes,
                        .. new FitsAxis("FREQ", "Hz", 1, RunRecord.Hertz(jones.Wavelengths[0]), step!.Value).Cards(3, ""),
                        .. Counter(4, "FEEDIND"),
                        .. Counter(5, "IF"),
                        .. Counter(6, "VECIND"),
                        .. Counter(7, "COMPLEX"),
                        .. Description(cube, isCircular),
                    ],
                    cube.Precision);

                // The feed runs fastest, then the field's component, then the real and imaginary part. The sky's side stays
                // linear.
                var written = jones.Write(stream, [0, 4, 2, 6, 1, 5, 3, 7], keep: false);
                FitsWriter.BeginImage(
                    stream,
                    [grid.Columns, grid.Rows, 2, 2],
                    [
                        new("EXTNAME", "BASISVEC"),
                        new("COORDSYS", Projected),
                        .. axes,
                        .. Counter(3, "COMPIND"),
                        .. Counter(4, "VECCOORD"),
                    ],
                    cube.Precision);
                foreach (var value in (ReadOnlySpan<double>)[1, 0, 0, 1])
                {
                    FitsWriter.WriteValues(stream, Enumerable.Repeat(value, grid.Pixels).ToArray(), cube.Precision);
                }

                FitsWriter.Pad(stream);
                FitsWriter.WriteTable(stream, "BANDPARM", [new("bandpass", "", [.. jones.Wavelengths.Select(_ => 1.0)])]);
                return written;
            });
    }

    /// <summary>Whether an image is the primary one of such a file.</summary>
    internal static bool Holds(FitsUnit image) =>
        image.Header.Text("COORDSYS") is Projected or Polar or "healpix" || image.Header.Text("BTYPE") == "efield";

    internal static Fin<BeamFile> Read(FitsUnit image, ImmutableArray<FitsUnit> units, BeamFileHints hints)
    {
        var (axes, system) = (new ImageAxes(image), image.Header.Text("COORDSYS"));
        if (system is not (Projected or Polar) || image.Axes.Length < 3 || (axes.X, axes.Y, axes.Spectral) != (0, 1, 2))
        {
            return Fault.Of(
                $"its COORDSYS is '{system}' and it has {image.Axes.Length} axes; "
                    + $"a beamfits on a grid of {Projected} or {Polar} is needed");
        }

        var directions = system == Polar ? PolarDirections(axes) : BeamImage.Directions(axes, hints);
        return image.Header.Text("BTYPE") == "efield"
            ? directions.Bind(all => Fields(image, axes, all, units, hints))
            : directions.Bind(all => BeamImage.Planes(image, axes, all, units, hints)).Map(planes => new BeamFile([.. planes]));
    }

    private static FitsCard[] Counter(int n, string type) => new FitsAxis(type, "", 1, 1, 1).Cards(n, "");

    private static FitsCard[] Description(BeamCube cube, bool isCircular)
    {
        var inputs = RunRecord.Inputs(cube.Observation);
        return
        [
            new("BTYPE", "efield"),
            new("NORMSTD", "physical", "1 is this aperture in phase and co-polar"),
            new("COORDSYS", Projected),
            new("FEEDVER", "1"), new("MODELVER", RunRecord.Release), new("MNTSTA", "other"),
            new("FEEDLIST", isCircular ? "[r, l]" : "[x, y]"),
            new("FEEDANG", isCircular ? "[0.0, 0.0]" : "[1.5707963267948966, 0.0]", "[rad] from y toward x"),
            .. RunRecord.Mark("beamfits"), new("TIMEFACT", "exp(-j*omega*t)", "time factor"), .. inputs,
            new("HISTORY", null, "The pointing direction stands for the zenith of this format."),
        ];
    }

    // The azimuth runs from x toward y. What lies behind the antenna has no direction cosines, and is left out.
    private static Fin<ImmutableArray<SkyOffset>> PolarDirections(ImageAxes axes)
    {
        var rows = Enumerable.Range(0, axes.Length(1)).TakeWhile(row => Coordinate(axes, 1, row).Degrees < 89.999).Count();
        return BeamSamples.SizeFault((long)rows * axes.Length(0)) ?? Fin<ImmutableArray<SkyOffset>>.Succ(
        [
            .. from row in Enumerable.Range(0, rows)
               from column in Enumerable.Range(0, axes.Length(0))
               let radius = Coordinate(axes, 1, row).Sin
               select SkyOffset.FromRadians(radius * Coordinate(axes, 0, column).Cos, radius * Coordinate(axes, 0, column).Sin),
        ]);
    }

    private static Angle Coordinate(ImageAxes axes, int axis, int index) =>
        axes[axis].Unit == "rad" ? Angle.FromRadians(axes[axis][index]) : Angle.FromDegrees(axes[axis][index]);

    private static Fin<BeamFile> Fields(
        FitsUnit image,
        ImageAxes axes,
        ImmutableArray<SkyOffset> directions,
        ImmutableArray<FitsUnit> units,
        BeamFileHints hints)
    {
        var feeds = string.Concat(image.Header.Text("FEEDLIST").ToLowerInvariant().Where(char.IsLetter));
        var (pixels, vectors) = (axes.Stride(2), units.FirstOrDefault(unit => unit.Name == "BASISVEC"));
        var faults = Fault.Gather(
            Fault.Unless(
                image.Axes is [_, _, _, 2, 1, 2, 2],
                $"its axes are {string.Join('x', image.Axes)}; an efield beam needs two feeds and two components of the field"),
            Fault.Unless(
                feeds is "xy" or "yx" or "en" or "ne" or "rl" or "lr",
                $"its FEEDLIST is '{image.Header.Text("FEEDLIST")}'; it must name x and y, or r and l"),
            Fault.Unless(
                vectors is null || vectors.Axes.SequenceEqual([image.Axes[0], image.Axes[1], 2, 2]),
                "its BASISVEC does not have two vectors of two components at each pixel"));
        var (wavelengths, isCircular, isPolar) = (
            axes.Wavelengths([]),
            feeds.Contains('r'),
            image.Header.Text("COORDSYS") == Polar);
        var (feed, convention) = (axes.Stride(3), hints.Convention.IfNone(default(Convention)) with { IauAxes = false });

        // Where x points north the feeds are in the other order.
        var isReversed =
            feeds is "yx" or "ne" or "lr" != (feeds is "xy" or "yx" && PointsNorth(image.Header, feeds.IndexOf('x')));
        return faults ?? (
            from values in image.Pixels()
            from basis in vectors?.Pixels() ?? ImmutableArray<double>.Empty
            select new BeamFile([.. Enumerable.Range(0, axes.Length(2)).Select(channel => new BeamPlane(
                BeamImage.WavelengthOf(wavelengths, channel), Option<Angle>.None,
                () => JonesCube.Import(directions, pixel => Jones(values, basis, channel, pixel), isCircular, convention)))]));

        Matrix2 Jones(ImmutableArray<double> values, ImmutableArray<double> basis, int channel, int pixel)
        {
            var own = isReversed
                ? new Matrix2(At(1, 0), At(1, 1), At(0, 0), At(0, 1))
                : new(At(0, 0), At(0, 1), At(1, 0), At(1, 1));
            var along = basis.IsEmpty
                ? Matrix2.Identity
                : new(basis[pixel], basis[pixel + pixels], basis[pixel + 2 * pixels], basis[pixel + 3 * pixels]);

            // In polar coordinates the components are along the azimuth and along the zenith angle.
            var azimuth = Coordinate(axes, 0, pixel % axes.Length(0));
            var linear = own * along * (isPolar ? new(-azimuth.Sin, azimuth.Cos, azimuth.Cos, azimuth.Sin) : Matrix2.Identity);
            return !isCircular
                ? linear
                : linear * (convention == default ? Basis.Circular.UnitVectors() : convention.ToHands.Adjoint());

            Complex At(int row, int component) =>
                channel * pixels + pixel + (row + 2 * component) * feed is var at
                    ? new Complex(values[at], values[at + 4 * feed])
                    : 0;
        }
    }

    private static bool PointsNorth(FitsHeader header, int feed) =>
        header.Text("FEEDANG").Trim('[', ']').Split(',') is { Length: 2 } angles && FitsCard.ToNumber(angles[feed]) is { } angle
            ? Math.Abs(Math.Cos(angle)) > 0.8
            : header.Text("XORIENT").Equals("north", StringComparison.OrdinalIgnoreCase);
}
