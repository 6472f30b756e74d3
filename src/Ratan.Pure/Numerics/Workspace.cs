namespace Ratan.Pure.Numerics;

/// <summary>
/// Runs the items from 0, which are independent, in any order and on any threads; each gets scratch memory that no other is
/// using.
/// </summary>
internal delegate void Scheduler(int count, Action<int, Workspace> item);

/// <summary>Scratch memory that one caller reuses from tile to tile. No result depends on what it held before.</summary>
internal sealed class Workspace
{
    private double[] _data = [];
    private int _first, _used;

    /// <summary>The scheduler that runs each item in turn, on the calling thread.</summary>
    public static void InTurn(int count, Action<int, Workspace> item)
    {
        var work = new Workspace();
        for (var i = 0; i < count; i++)
        {
            item(i, work);
        }
    }

    /// <summary>A block whose contents are arbitrary. It lives until the scope that it was taken in ends.</summary>
    public Block Take(int rows, int columns)
    {
        var stride = Block.Padded(columns);
        if (_used + rows * stride > _data.Length)
        {
            // Blocks already taken keep the old array alive.
            _data = GC.AllocateArray<double>(Math.Max(2 * _data.Length, rows * stride + (1 << 13)), pinned: true);
            _used = _first = Block.ToCacheLine(ref _data[0]);
        }

        _used += rows * stride;
        return new(_data, _used - rows * stride, rows, columns, stride);
    }

    /// <summary>A scope whose end gives back the blocks taken within it.</summary>
    public Mark Scope() => new(this, _data, _used);

    /// <summary>How much was in use when a scope began.</summary>
    internal readonly struct Mark(Workspace owner, double[] data, int used) : IDisposable
    {
        public void Dispose() => owner._used = owner._data == data ? used : owner._first;
    }
}
