using Ratan.Pure.Beams;
using Ratan.Pure.Beams.Fast;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Comparison;

/// <summary>The beam that another is set against: one that can be computed anywhere, or samples to interpolate.</summary>
public abstract class ReferenceBeam
{
    private protected ReferenceBeam()
    {
    }

    /// <summary>The angle by which an equatorial beam has been turned; zero in other frames.</summary>
    public Angle ParallacticAngle { get; private init; }

    /// <summary>The basis of its values.</summary>
    internal abstract Basis Basis { get; }

    /// <summary>The elements that it knows.</summary>
    internal abstract ImmutableArray<Element> Elements { get; }

    /// <summary>A beam in the sky's frame.</summary>
    public static ReferenceBeam Of(Beam beam) => new Computed(beam, offset => offset);

    /// <summary>An observation's beam, in its frame.</summary>
    public static Fin<ReferenceBeam> Of(Observation observation, Length wavelength) =>
        observation
            .BeamAt(wavelength)
            .Map<ReferenceBeam>(beam => new Computed(beam, observation.ToDirection)
            {
                ParallacticAngle = observation.Frame == Frame.Equatorial ? observation.ParallacticAngle : default,
            });

    /// <summary>Samples. Those on a grid are interpolated; others serve only in their own directions.</summary>
    public static ReferenceBeam Of(BeamSamples samples) => new Sampled(samples);

    /// <summary>Samples of an equatorial beam, which has been turned by an angle.</summary>
    public static ReferenceBeam Of(BeamSamples samples, Angle parallacticAngle) =>
        new Sampled(samples) { ParallacticAngle = parallacticAngle };

    /// <summary>
    /// The matrix in each direction; all NaN where it does not reach. A rough one is for estimating the error of the other.
    /// </summary>
    internal abstract Matrix4[] At(SkyOffset[] directions, bool rough = false);

    private sealed class Computed(Beam beam, Func<SkyOffset, SkyOffset> toSky) : ReferenceBeam
    {
        internal override Basis Basis => Basis.Linear;

        internal override ImmutableArray<Element> Elements => MapRequest.AllElements;

        internal override Matrix4[] At(SkyOffset[] directions, bool rough = false)
        {
            var sky = Array.ConvertAll(directions, direction => toSky(direction));
            if (BeamSamples.GridOf(sky, 1e-9).Case is Grid grid)
            {
                return Map(grid);
            }

            var swapped = Array.ConvertAll(sky, direction => new SkyOffset(direction.Y, direction.X));
            if (BeamSamples.GridOf(swapped, 1e-9).Case is Grid turned)
            {
                var values = Map(
                    (Grid)
                        Grid.Of(
                            turned.Rows,
                            turned.Columns,
                            new(turned.Step.Y, turned.Step.X),
                            new(turned.Centre.Y, turned.Centre.X)));
                return [.. values.Select((_, i) => values[i % turned.Columns * turned.Rows + i / turned.Columns])];
            }

            var work = new Workspace();
            return [.. sky.Chunk(1024).SelectMany(some => Scattered(some, work))];
        }

        private Matrix4[] Map(Grid grid) => BeamSamples.MatricesOf((BeamMap)BeamMap.Of(beam, new(grid)));

        private Matrix4[] Scattered(SkyOffset[] directions, Workspace work)
        {
            using var scope = work.Scope();
            var points = work.Take(4, directions.Length);
            points.Clear();
            foreach (var (i, (x, y)) in directions.Index())
            {
                (points[0][i], points[1][i], points[2][i]) = (x.Radians, y.Radians, Beam.Sag(x.Radians, y.Radians));
            }

            if (FacetSum.For(beam, Interval.Around(points[0]), Interval.Around(points[1]), work) is not { } sum)
            {
                return Array.ConvertAll(directions, direction => beam.MuellerAt(direction).Elements);
            }

            var sums = work.Take(sum.Channels, directions.Length);
            sum.Evaluate(0, sum.Count, sum.Bounds(0, sum.Count), points, sums);
            return
            [
                .. directions.Select(
                    (_, i) =>
                        new JonesMatrix(FacetSum.Jones([.. Enumerable.Range(0, sums.Rows).Select(c => sums[c][i])]), Basis)
                            .ToMueller()
                            .Elements),
            ];
        }
    }

    private sealed class Sampled(BeamSamples samples) : ReferenceBeam
    {
        // A polynomial is poor near the ends of its nodes, so only the samples themselves serve within so many pixels of an edge.
        private const int Margin = 2;

        private static readonly Matrix4 Unknown = double.NaN * Matrix4.Identity;

        internal override Basis Basis => samples.Basis;

        internal override ImmutableArray<Element> Elements => samples.Elements;

        internal override Matrix4[] At(SkyOffset[] directions, bool rough = false)
        {
            var known = BeamSamples.Gather(1, Elements, (_, _) => 0)[0];
            if (samples.Grid.Case is Grid grid)
            {
                return Array.ConvertAll(directions, direction => known + Interpolate(grid, direction, rough ? 8 : 10));
            }

            var places = samples
                .Directions.Index()
                .DistinctBy(place => Key(place.Item))
                .ToDictionary(place => Key(place.Item), place => place.Index);
            return Array.ConvertAll(directions, direction =>
                places.TryGetValue(Key(direction), out var i) ? known + samples.Values[i] : Unknown);

            static (double, double) Key(SkyOffset at) =>
                (Math.Round(at.X.Arcseconds, 5) + 0.0, Math.Round(at.Y.Arcseconds, 5) + 0.0);
        }

        private static bool Weigh(Angle offset, Angle step, int length, ref Span<double> weights, out int first)
        {
            var position = length / 2 + offset.Radians / step.Radians;
            var isOnPixel = Math.Abs(position - Math.Round(position)) < 1e-5;
            weights = weights[..(isOnPixel ? 1 : Math.Min(weights.Length, length))];
            (first, weights[0]) = ((int)Math.Round(position), 1);
            if (isOnPixel || !(position > Margin && position < length - 1 - Margin))
            {
                return isOnPixel && first >= 0 && first < length;
            }

            first = Resampling.Weigh(position, length, weights);
            return true;
        }

        private Matrix4 Interpolate(Grid grid, SkyOffset at, int taps)
        {
            Span<double> across = stackalloc double[taps], up = stackalloc double[taps];
            if (!Weigh(at.X - grid.Centre.X, grid.Step.X, grid.Columns, ref across, out var left)
                || !Weigh(at.Y - grid.Centre.Y, grid.Step.Y, grid.Rows, ref up, out var bottom))
            {
                return Unknown;
            }

            var sum = default(Matrix4);
            for (var row = 0; row < up.Length; row++)
            {
                for (var column = 0; column < across.Length; column++)
                {
                    sum += up[row] * across[column] * samples.Values[(bottom + row) * grid.Columns + left + column];
                }
            }

            return sum;
        }
    }
}
