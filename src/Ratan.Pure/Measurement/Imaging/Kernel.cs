using System.Runtime.InteropServices;
using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;

namespace Ratan.Pure.Measurement.Imaging;

/// <summary>
/// One of a beam's distinct Mueller elements, with the places in the matrix where it stands and its sign there.
/// </summary>
internal sealed record KernelTerm(Element Element, params (int Row, int Column, int Sign)[] Places)
{
    /// <summary>Its values, or their spectrum.</summary>
    public double[] Values { get; init; } = [];
}

/// <summary>A beam at every separation of two pixels of an image.</summary>
internal sealed class Kernel
{
    private readonly Beam _beam;
    private readonly MapRequest _request;
    private readonly KernelTerm[] _terms;

    private Kernel(Beam beam, MapRequest request, Grid image, KernelTerm[] terms) =>
        (_beam, _request, Image, _terms, Fft) = (beam, request, image, terms, Hartley.Padding(image.Columns, image.Rows));

    public Grid Image { get; }

    public Hartley Fft { get; }

    /// <summary>Shares out the tiles and the transforms.</summary>
    public Scheduler Schedule { get; private init; } = Workspace.InTurn;

    /// <summary>
    /// The kernel for an image, of the elements that take a sky of <paramref name="inputs"/> planes to
    /// <paramref name="outputs"/>.
    /// </summary>
    public static Fin<Kernel> Of(Beam beam, StokesImage image, int inputs, int outputs, Engine engine, Scheduler? schedule = null)
    {
        KernelTerm[] all = beam.Aperture.IsScalar
            ?
            [
                new(Element.M11, (0, 0, 1), (3, 3, 1)),
                new(Element.M41, (3, 0, 1), (0, 3, 1)),
                new(Element.M22, (1, 1, 1), (2, 2, 1)),
                new(Element.M23, (1, 2, 1), (2, 1, -1)),
            ]
            : [.. MapRequest.AllElements.Select((element, i) => new KernelTerm(element, (i / 4, i % 4, 1)))];
        KernelTerm[] used =
        [
            .. all.Select(term => term with { Places = [.. term.Places.Where(p => p.Column < inputs && p.Row < outputs)] })
                .Where(term => term.Places.Length > 0),
        ];

        // Steps are reversed: the record at a pixel takes the beam at the source's place less its own.
        var grid = Grid.Of(2 * image.Grid.Columns - 1, 2 * image.Grid.Rows - 1, new(-image.Grid.Step.X, -image.Grid.Step.Y));
        return grid.IsFail
            ? Fault.Of("the image is too wide: its corners must be within a radian of each other; check the size of its pixels")
            : new Kernel(beam.OnAxes(image.Rotation), new((Grid)grid) { Engine = engine }, image.Grid, used)
            {
                Schedule = schedule ?? Workspace.InTurn,
            };
    }

    /// <summary>The terms on 2N − 1 pixels a side, with no separation in the middle.</summary>
    public KernelTerm[] Maps() =>
        Array.ConvertAll(_terms, term =>
            term with
            {
                Values = ImmutableCollectionsMarshal.AsArray(
                    ((BeamMap)BeamMap.Of(_beam, _request with { Elements = [term.Element] })).Values)!,
            });

    /// <summary>The terms' spectra. Tapering the outer three quarters of the beam rids them of the ripple of the cut.</summary>
    public KernelTerm[] Spectra(bool tapered = false) => Spectra(_terms, Zeros(_terms.Length), tapered);

    /// <summary>
    /// The same, made as they are asked for and in the same memory: eight at a time, each good until the next eight.
    /// </summary>
    public IEnumerable<KernelTerm> FleetingSpectra()
    {
        var buffers = Zeros(Math.Min(_terms.Length, 8));
        return _terms.Chunk(8).SelectMany(some => Spectra(some, buffers, tapered: false));
    }

    /// <summary>The spectra of an image's planes, with blanks as zeros.</summary>
    public double[][] Transform(ReadOnlySpan<double> planes)
    {
        var spectra = Zeros(planes.Length / Image.Pixels);
        for (var line = 0; line < spectra.Length * Image.Rows; line++)
        {
            var row = spectra[line / Image.Rows].AsSpan(line % Image.Rows * Fft.Width, Image.Columns);
            planes.Slice(line * row.Length, row.Length).CopyTo(row);
            foreach (ref var value in row)
            {
                value = double.IsNaN(value) ? 0 : value;
            }
        }

        TransformAll(spectra);
        return spectra;
    }

    /// <summary>The image's planes for some spectra, which are used up.</summary>
    public double[] Back(double[][] spectra)
    {
        TransformAll(spectra);
        var (planes, scale) = (new double[spectra.Length * Image.Pixels], 1.0 / Fft.Size);
        for (int line = 0, at = 0; line < spectra.Length * Image.Rows; line++)
        {
            foreach (var value in spectra[line / Image.Rows].AsSpan(line % Image.Rows * Fft.Width, Image.Columns))
            {
                planes[at++] = scale * value;
            }
        }

        return planes;
    }

    /// <summary>The matrix of some terms, or its adjoint, times some spectra: Transfer (6).</summary>
    public double[][] Multiply(IEnumerable<KernelTerm> terms, double[][] spectra, int outputs, bool adjoint = false)
    {
        var sums = Zeros(outputs);
        foreach (var term in terms)
        {
            // A term's places are in different rows and columns, so no two add to one sum.
            Schedule(term.Places.Length, (i, _) =>
            {
                var (row, column, sign) = term.Places[i];
                Fft.AddProduct(sums[adjoint ? column : row], sign, term.Values, adjoint, spectra[adjoint ? row : column]);
            });
        }

        return sums;
    }

    /// <summary>So many empty spectra.</summary>
    public double[][] Zeros(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[Fft.Size])];

    private void TransformAll(double[][] arrays) =>
        Schedule((arrays.Length + 1) / 2, (pair, _) =>
            Fft.Transform(arrays.AsSpan(2 * pair, Math.Min(2, arrays.Length - 2 * pair))));

    private KernelTerm[] Spectra(KernelTerm[] terms, double[][] buffers, bool tapered)
    {
        var (across, up) = (Window(Image.Columns, tapered), Window(Image.Rows, tapered));
        var request = _request with { Elements = [.. terms.Select(term => term.Element)] };
        var tiles = Tile.Cover(request);
        Array.ForEach(buffers, Array.Clear);
        Schedule(tiles.Length, (i, work) =>
        {
            using var scope = work.Scope();
            var (tile, planes) = (tiles[i], work.Take(terms.Length, tiles[i].Rows * across.Length));
            tile.FillMueller(_beam, request, planes.Data.AsSpan(planes.Offset), planes.Stride, work);
            for (var line = 0; line < terms.Length * tile.Rows; line++)
            {
                var (plane, row) = (line / tile.Rows, tile.FirstRow + line % tile.Rows);
                var target = buffers[plane].AsSpan(((row - Image.Rows + 1) & (Fft.Height - 1)) * Fft.Width, Fft.Width);
                var values = planes[plane].Slice(line % tile.Rows * across.Length, across.Length);
                for (int column = 0, first = 1 - Image.Columns; column < values.Length; column++)
                {
                    target[(first + column) & (target.Length - 1)] = across[column] * up[row] * values[column];
                }
            }
        });

        TransformAll(buffers[..terms.Length]);
        return [.. terms.Select((term, i) => term with { Values = buffers[i] })];
    }

    private static double[] Window(int length, bool tapered) => [.. Enumerable.Range(1 - length, 2 * length - 1)
        .Select(i => tapered ? Math.Pow(double.CosPi(Math.Max(0, Math.Abs(i) / (double)length - 0.25) / 1.5), 2) : 1)];
}
