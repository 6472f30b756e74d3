using Ratan.Pure.Beams.Fast;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Beams;

/// <summary>
/// Whole rows of a grid: the unit of work. Tiles depend on the request alone, so results do not depend on who computes them.
/// </summary>
internal readonly record struct Tile(int FirstRow, int Rows)
{
    // The fast engine's cost per pixel is least for tiles of about this size, and its buffers stay within the cache.
    private const int Pixels = 1 << 17;
    private const int Side = 1024;

    /// <summary>
    /// The tiles of a map, lowest first. They are small where each pixel is summed on its own, to share out the work.
    /// </summary>
    public static Tile[] Cover(MapRequest request)
    {
        var pixels = request.Engine == Engine.Fast && request.HorizontalAbout.IsNone ? Pixels : Pixels / 64;
        return
        [
            .. Split(request.Grid.Rows, Math.Clamp(pixels / request.Grid.Columns, 1, Side))
                .Select(part => new Tile(part.First, part.Count)),
        ];
    }

    /// <summary>
    /// Writes the tile's Mueller elements, x fastest, with so many values from one element's plane to the next.
    /// </summary>
    public void FillMueller(Beam beam, MapRequest request, Span<double> planes, int planeStride, Workspace work)
    {
        var (columns, elements) = (request.Grid.Columns, request.Elements);
        using var scope = work.Scope();
        if (request.Engine == Engine.Fast && FastTile.For(beam, request, this, work) is { } fast)
        {
            fast.FillMueller(planes, planeStride);
            return;
        }

        for (var pixel = 0; pixel < Rows * columns; pixel++)
        {
            var mueller = Plain(beam, request, pixel).ToMueller();
            for (var plane = 0; plane < elements.Length; plane++)
            {
                planes[plane * planeStride + pixel] = mueller.Elements.At(elements[plane]);
            }
        }
    }

    /// <summary>Writes the tile's Jones matrices, x fastest.</summary>
    public void FillJones(Beam beam, MapRequest request, Span<Matrix2> values, Workspace work)
    {
        using var scope = work.Scope();
        if (request.Engine == Engine.Fast && FastTile.For(beam, request, this, work) is { } fast)
        {
            fast.FillJones(values);
            return;
        }

        for (var pixel = 0; pixel < Rows * request.Grid.Columns; pixel++)
        {
            values[pixel] = Plain(beam, request, pixel).Elements;
        }
    }

    /// <summary>The tile's columns, in blocks that the fast engine takes at once.</summary>
    public static IEnumerable<(int First, int Count)> ColumnBlocks(Grid grid) => Split(grid.Columns, Side);

    /// <summary>The direction of a pixel, by its column and its row within the tile.</summary>
    public SkyOffset Direction(MapRequest request, int column, int row) =>
        request.Direction(request.Grid[column, FirstRow + row]);

    private static IEnumerable<(int First, int Count)> Split(int length, int most)
    {
        var parts = (length + most - 1) / most;
        for (long i = 0; i < parts; i++)
        {
            yield return ((int)(i * length / parts), (int)((i + 1) * length / parts - i * length / parts));
        }
    }

    private JonesMatrix Plain(Beam beam, MapRequest request, int pixel) =>
        beam.JonesAt(Direction(request, pixel % request.Grid.Columns, pixel / request.Grid.Columns)).In(request.Basis);
}
