using System.Runtime.CompilerServices;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Beams.Fast;

/// <summary>
/// A beam's field at the nodes of a box of directions, from which any direction in the box follows. Phases refer to the
/// middle of the aperture's bounds. Neighbouring facets are summed in groups, each on the few nodes that its small size needs; a
/// group's place then enters as a wave along x times a wave along y. The part of the phase that does not separate so is kept
/// with the group, and nothing is neglected.
/// </summary>
internal sealed class FieldPatch
{
    // Rows at a time: few enough for the cache, and a multiple of the matrix product's six.
    private const int Batch = 24;

    private readonly Block _weights;
    private readonly Block _line;
    private readonly double[] _across;

    private FieldPatch(Nodes x, Nodes y, Block field, Workspace work) =>
        (X, Y, Field, _weights, _line, _across) = (
            x,
            y,
            field,
            work.Take(1, y.Points.Length),
            work.Take(field.Rows / y.Points.Length, x.Points.Length),
            new double[x.Points.Length]);

    public Nodes X { get; }

    public Nodes Y { get; }

    /// <summary>A row for each y node and channel, and a column for each x node.</summary>
    public Block Field { get; }

    /// <summary>
    /// The patch for a box. An axis's <paramref name="nodes"/> are chosen from its index and the number that it needs.
    /// </summary>
    public static FieldPatch Of(FacetSum sum, Interval l, Interval m, Func<int, int, Nodes> nodes, Workspace work)
    {
        var whole = sum.Bounds(0, sum.Count);
        var x = nodes(0, Nodes.Needed(l, m.Reach, whole.X.Half, whole.Depth.Half));
        var y = nodes(1, Nodes.Needed(m, l.Reach, whole.Y.Half, whole.Depth.Half));

        // Smaller groups need fewer nodes each, but there are more of them to join.
        var size = (int)Math.Ceiling(0.7 * Math.Sqrt(sum.Count));
        var groups = new Box[(sum.Count + size - 1) / size];
        double width = 0, height = 0, depth = 0;
        for (var g = 0; g < groups.Length; g++)
        {
            var box = groups[g] = sum.Bounds(g * size, Math.Min(size, sum.Count - g * size));
            (width, height, depth) = (Math.Max(width, box.X.Half), Math.Max(height, box.Y.Half), Math.Max(depth, box.Depth.Half));
        }

        depth += whole.Depth.Half * (l.Reach * l.Reach + m.Reach * m.Reach);
        var joiner = new Joiner(
            sum, whole, l.Middle, m.Middle, x.Points, y.Points,
            Nodes.Toward(x.Points, l, Nodes.Needed(l, m.Reach, width, depth)),
            Nodes.Toward(y.Points, m, Nodes.Needed(m, l.Reach, height, depth)),
            work);
        for (var g = 0; g < groups.Length; g++)
        {
            joiner.Add(g * size, Math.Min(size, sum.Count - g * size), groups[g]);
        }

        return new(x, y, joiner.Field, work);
    }

    /// <summary>
    /// The channels along each row of a grid in the box, whose rows follow from <see cref="Y"/> by a matrix. A row is good until
    /// the next is asked for.
    /// </summary>
    public IEnumerable<Block> Rows(double[] xs, Block? toY, Workspace work)
    {
        var (channels, wide) = (_line.Rows, Field);
        if (X.ToColumns(xs, work) is { } toX)
        {
            wide = work.Take(Field.Rows, xs.Length);
            wide.SetToProduct(Field, toX);
        }

        var (rows, batch) = (toY?.Rows ?? Y.Points.Length, work.Take(Batch * channels, xs.Length));
        for (var row = 0; row < rows; row++)
        {
            if (toY is { } weights && row % Batch == 0)
            {
                batch.Joined(channels).SetToProduct(weights.Slice(row, Math.Min(Batch, rows - row)), wide.Joined(channels));
            }

            yield return toY is null ? wide.Slice(row * channels, channels) : batch.Slice(row % Batch * channels, channels);
        }
    }

    /// <summary>The Jones matrix in any direction of the box, up to a phase. The nodes must be Chebyshev's.</summary>
    public Matrix2 At(double l, double m)
    {
        Y.Weigh(m, _weights[0]);
        X.Weigh(l, _across);
        _line.Joined(_line.Rows).SetToProduct(_weights, Field.Joined(_line.Rows));
        Span<double> channels = stackalloc double[_line.Rows];
        for (var c = 0; c < channels.Length; c++)
        {
            var (row, total) = (_line.Offset + c * _line.Stride, 0.0);
            for (var i = 0; i < _across.Length; i++)
            {
                total += _across[i] * _line.Data[row + i];
            }

            channels[c] = total;
        }

        return FacetSum.Jones(channels);
    }

    // Adds the groups' fields, one by one, on the patch's nodes.
    private sealed class Joiner
    {
        private readonly FacetSum _sum;
        private readonly Box _whole;
        private readonly int _columns, _rows;
        private readonly double[] _cross;
        private readonly Block? _toX, _toY;
        private readonly Block _points, _sums, _small, _tall, _wide, _alongX, _alongY, _waveX, _waveY;

        public Joiner(FacetSum sum, Box whole, double l0, double m0, double[] xs, double[] ys, Nodes x, Nodes y, Workspace work)
        {
            (_sum, _whole, _columns, _rows) = (sum, whole, x.Points.Length, y.Points.Length);
            (_toX, _toY, _cross) = (x.ToColumns(xs, work), y.ToRows(ys, work), new double[_columns * _rows]);
            (_points, _sums, _small) = (
                work.Take(4, _cross.Length),
                work.Take(sum.Channels, _cross.Length),
                work.Take(_rows * sum.Channels, _columns));
            _tall = _toY is null ? _small : work.Take(ys.Length * sum.Channels, _columns);
            _wide = _toX is null ? _tall : work.Take(ys.Length * sum.Channels, xs.Length);
            (_alongX, _waveX, _alongY, _waveY) = (
                work.Take(2, xs.Length),
                work.Take(2, xs.Length),
                work.Take(2, ys.Length),
                work.Take(2, ys.Length));
            Field = work.Take(ys.Length * sum.Channels, xs.Length);
            foreach (var block in (ReadOnlySpan<Block>)[Field, _points, _small, _alongX, _alongY])
            {
                block.Clear();
            }

            var middle = Beam.Sag(l0, m0);
            for (var i = 0; i < xs.Length; i++)
            {
                (_alongX[0][i], _alongX[1][i]) = (xs[i], Beam.Sag(xs[i], m0));
            }

            for (var i = 0; i < ys.Length; i++)
            {
                (_alongY[0][i], _alongY[1][i]) = (ys[i], Beam.Sag(l0, ys[i]) - middle);
            }

            for (var i = 0; i < _cross.Length; i++)
            {
                var (l, m) = (x.Points[i % _columns], y.Points[i / _columns]);
                var sag = Beam.Sag(l, m);
                (_points[0][i], _points[1][i], _points[2][i], _cross[i]) = (
                    l,
                    m,
                    sag,
                    sag - Beam.Sag(l, m0) - Beam.Sag(l0, m) + middle);
            }
        }

        public Block Field { get; }

        public void Add(int first, int count, in Box group)
        {
            var (depth, channels) = (_whole.Depth.Middle - group.Depth.Middle, _sum.Channels);
            var extra = _points[3];
            for (var i = 0; i < extra.Length; i++)
            {
                extra[i] = _cross[i] * depth;
            }

            _sum.Evaluate(first, count, group, _points, _sums);
            for (var row = 0; row < _small.Rows; row++)
            {
                _sums[row % channels].Slice(row / channels * _columns, _columns).CopyTo(_small[row]);
            }

            if (_toY is { } toY)
            {
                _tall.Joined(channels).SetToProduct(toY, _small.Joined(channels));
            }

            if (_toX is { } toX)
            {
                _wide.SetToProduct(_tall, toX);
            }

            var (x, y) = (_whole.X.Middle - group.X.Middle, _whole.Y.Middle - group.Y.Middle);
            if (Wide.IsFast)
            {
                Accumulate<Wide>(x, y, depth);
            }
            else
            {
                Accumulate<Portable>(x, y, depth);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Accumulate<T>(double x, double y, double depth)
            where T : struct, ILanes<T>
        {
            for (var axis = 0; axis < 2; axis++)
            {
                ref readonly var along = ref axis == 0 ? ref _alongX : ref _alongY;
                ref readonly var wave = ref axis == 0 ? ref _waveX : ref _waveY;
                for (var at = 0; at < along.Columns; at += T.Count)
                {
                    var turns = T.MultiplyAdd(
                        T.Load(ref along.Start(0), at),
                        T.All(axis == 0 ? x : y),
                        T.Load(ref along.Start(1), at) * T.All(depth));
                    Lanes.SinCos(turns, out var sin, out var cos);
                    cos.Store(ref wave.Start(0), at);
                    sin.Store(ref wave.Start(1), at);
                }
            }

            var (field, channels) = (Field, _sum.Channels);
            ref var waveX = ref _waveX.Start(0);
            for (var row = 0; row < field.Rows; row += 2)
            {
                T cosY = T.All(Unsafe.Add(ref _waveY.Start(0), row / channels)),
                    sinY = T.All(Unsafe.Add(ref _waveY.Start(1), row / channels));
                ref var part = ref _wide.Start(row);
                ref var total = ref field.Start(row);
                for (nint at = 0, next = field.Stride; at < field.Columns; at += T.Count)
                {
                    T cosX = T.Load(ref waveX, at),
                        sinX = T.Load(ref waveX, at + next),
                        re = T.Load(ref part, at),
                        im = T.Load(ref part, at + next);
                    T cos = cosX * cosY - sinX * sinY, sin = T.MultiplyAdd(sinX, cosY, cosX * sinY);
                    (T.MultiplyAdd(re, cos, T.Load(ref total, at)) - im * sin).Store(ref total, at);
                    T.MultiplyAdd(re, sin, T.MultiplyAdd(im, cos, T.Load(ref total, at + next))).Store(ref total, at + next);
                }
            }
        }
    }
}
