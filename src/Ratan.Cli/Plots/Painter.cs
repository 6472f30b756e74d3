using System.Text;
using ScottPlot;
using SkiaSharp;

namespace Ratan.Cli.Plots;

/// <summary>Draws figures. This is the only code that loads the plotting libraries.</summary>
internal static class Painter
{
    private const string Typeface = "Inter";
    private const float Heading = 40, PixelsPerPoint = 1.5f;

    // The Okabe–Ito colours, which stay distinct for colour-blind readers.
    private static readonly Color[] Palette = Color.FromHex([
        "#0072B2",
        "#D55E00",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#000000",
        "#999999",
    ]);
    private static readonly ScottPlot.Colormaps.CustomInterpolated Diverging = new(
        Color.FromHex(["#0B3A75", "#2F79B5", "#9CCAE1", "#FFFFFF", "#F6B293", "#C9423B", "#6E0A1E"]));

    private static readonly SKTypeface Face = LoadFace();
    private static readonly Lock Gate = new();

    /// <summary>Writes a figure as PNG or as SVG.</summary>
    public static void Draw(Figure figure, bool asSvg, Stream stream)
    {
        var rows = (figure.Panels.Count + figure.Columns - 1) / figure.Columns;
        var cell =
            figure.Columns >= 4 ? new SKSize(370, 290)
            : figure.Columns == 1 ? new(900, rows > 1 ? 360 : 560)
            : new(520, 380);
        var size = new SKSize(cell.Width * figure.Columns, Heading + cell.Height * rows);
        lock (Gate)
        {
            if (asSvg)
            {
                using var text = new MemoryStream();
                using (var canvas = SKSvgCanvas.Create(SKRect.Create(size), text))
                {
                    Paint(figure, canvas, cell, size);
                }

                stream.Write(
                    Encoding.UTF8.GetBytes(
                        Encoding
                            .UTF8.GetString(text.ToArray())
                            .Replace(
                                $"font-family=\"{Typeface}\"",
                                $"font-family=\"{Typeface}, Helvetica, Arial, sans-serif\"",
                                StringComparison.Ordinal)
                            .Replace("<svg ", $"<svg viewBox=\"0 0 {size.Width} {size.Height}\" ", StringComparison.Ordinal)));
                return;
            }

            using var surface = SKSurface.Create(
                new SKImageInfo((int)(PixelsPerPoint * size.Width), (int)(PixelsPerPoint * size.Height)));
            surface.Canvas.Scale(PixelsPerPoint);
            Paint(figure, surface.Canvas, cell, size);
            using var image = surface.Snapshot();
            using var png = image.Encode(SKEncodedImageFormat.Png, 100);
            stream.Write(png.AsSpan());
        }
    }

    private static SKTypeface LoadFace()
    {
        using var font = SKData.Create(typeof(Painter).Assembly.GetManifestResourceStream("Inter.ttf"));
        Fonts.FontResolvers.Insert(0, new OneFace());
        return SKTypeface.FromData(font);
    }

    private static void Paint(Figure figure, SKCanvas canvas, SKSize cell, SKSize size)
    {
        using var ink = new SKPaint { Color = SKColors.White, IsAntialias = true };
        canvas.DrawRect(SKRect.Create(size), ink);
        ink.Color = SKColors.Black;
        using var font = new SKFont(Face, 18) { Subpixel = true };
        var title = Plain(figure.Title);
        font.Size *= Math.Min(1, (size.Width - 20) / Math.Max(font.MeasureText(title), 1));
        canvas.DrawText(title, size.Width / 2, 28, SKTextAlign.Center, font, ink);
        foreach (var (i, chart) in figure.Panels.Index())
        {
            using var plot = Build(chart, cell);
            var saved = canvas.Save();
            canvas.Translate(i % figure.Columns * cell.Width, Heading + i / figure.Columns * cell.Height);
            plot.RenderManager.ClearCanvasBeforeEachRender = false;
            plot.Render(canvas, new PixelRect(0, cell.Width, cell.Height, 0));
            canvas.RestoreToCount(saved);
        }
    }

    private static Plot Build(Chart chart, SKSize cell)
    {
        var plot = new Plot();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Title(Plain(chart.Title), 15);
        plot.XLabel(Plain(chart.XLabel), 13);
        plot.YLabel(Plain(chart.YLabel), 13);
        plot.Axes.Bottom.TickGenerator = Ticks(cell.Width < 400 ? 20 : 45);
        plot.Axes.Left.TickGenerator = Ticks(25);
        plot.Layout.Fixed(new PixelPadding(72, chart is MapChart ? 88 : 20, 52, 34));
        if (chart is MapChart map)
        {
            AddMap(plot, map);
        }
        else
        {
            AddCurves(plot, (LineChart)chart, cell);
        }

        return plot;
    }

    private static void AddMap(Plot plot, MapChart map)
    {
        // Drawn top row first and left to right, with whole screen pixels for each of the map's, so that no viewer blurs it.
        var (across, up) = (Math.Max(1, 400 / map.X.Count), Math.Max(1, 300 / map.Y.Count));
        var (skipX, skipY) = ((map.X.Count + 1023) / 1024, (map.Y.Count + 1023) / 1024);
        var cells = new double[map.Y.Count * up / skipY, map.X.Count * across / skipX];
        for (var row = 0; row < cells.GetLength(0); row++)
        {
            for (var column = 0; column < cells.GetLength(1); column++)
            {
                var value = map.Values[(map.Y.Count - 1 - row * skipY / up) * map.X.Count + column * skipX / across];
                cells[row, column] = double.IsFinite(value) ? value : double.NaN;
            }
        }

        var finite = map.Values.Where(double.IsFinite).DefaultIfEmpty().ToArray();
        var reach = map.Limit ?? Math.Max(Math.Max(finite.Max(Math.Abs), map.Floor), 1e-30);
        var heat = plot.Add.Heatmap(cells);
        heat.Colormap = map.Diverging ? Diverging : new ScottPlot.Colormaps.Viridis();
        heat.ManualRange = map.Diverging
            ? new(-reach, reach)
            : new(finite.Min(), Math.Max(finite.Max(), finite.Min() + 1e-6 * reach));
        var (left, right, bottom, top) = (Edge(map.X, 0), Edge(map.X, map.X.Count), Edge(map.Y, 0), Edge(map.Y, map.Y.Count));
        heat.Rectangle = new(Math.Min(left, right), Math.Max(left, right), Math.Min(bottom, top), Math.Max(bottom, top));
        (heat.FlipHorizontally, heat.FlipVertically) = (left > right, bottom > top);
        plot.Axes.SetLimits(left, right, bottom, top);
        plot.HideGrid();
        var bar = plot.Add.ColorBar(heat);
        bar.Width = 12;
        bar.Axis.TickGenerator = Ticks(30);

        static double Edge(MapAxis axis, int index) => axis.First + (index - 0.5) * axis.Step;
    }

    private static void AddCurves(Plot plot, LineChart chart, SKSize cell)
    {
        foreach (var (i, curve) in chart.Curves.Index().Where(item => item.Item.Y.Any(double.IsFinite)))
        {
            var line = plot.Add.Scatter(
                curve.X,
                Array.ConvertAll(curve.Y, y => double.IsFinite(y) ? y : double.NaN),
                Palette[(curve.Colour ?? i) % Palette.Length]);
            var asMarkers = curve.Stroke == Stroke.Markers || curve.X.Length == 1;
            (line.LegendText, line.LineWidth, line.MarkerSize) = (Plain(curve.Label), asMarkers ? 0 : 1.6f, asMarkers ? 5 : 0);
            line.LinePattern = curve.Stroke == Stroke.Dashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        }

        // The legend stands in a band of its own above the curves.
        var labels = chart.Curves.Where(curve => curve.Label.Length > 0).Select(curve => 7 * curve.Label.Length + 45).ToArray();
        var lines =
            labels.Length == 0
                ? 0
                : (int)Math.Ceiling(labels.Length / Math.Max(1, Math.Floor((cell.Width - 125) / labels.Max())));
        (plot.Legend.Alignment, plot.Legend.Orientation, plot.Legend.FontSize) = (
            Alignment.UpperCenter,
            Orientation.Horizontal,
            12);
        (plot.Legend.ShadowColor, plot.Legend.OutlineWidth, plot.Legend.Margin) = (Colors.Transparent, 0, new(4));
        plot.Legend.Padding = new(4, 2);
        plot.Axes.Margins(0.02, 0.08);
        var limits = plot.Axes.GetLimits();
        var band = lines == 0 ? 0 : Math.Min(0.5, (17.0 * lines + 6) / (cell.Height - 86));
        var span = Math.Max(limits.VerticalSpan, 1e-6 * Math.Max(Math.Abs(limits.Top), 1e-3));
        plot.Axes.SetLimitsY(limits.Bottom, limits.Bottom + span / (1 - band));
        if (chart.EqualScales)
        {
            var (width, height) = (cell.Width - 92, cell.Height - 86);
            limits = plot.Axes.GetLimits();
            var scale = Math.Max(limits.HorizontalSpan / width, limits.VerticalSpan / height) / 2;
            plot.Axes.SetLimits(
                limits.HorizontalCenter - scale * width,
                limits.HorizontalCenter + scale * width,
                limits.VerticalCenter - scale * height,
                limits.VerticalCenter + scale * height);
        }
    }

    private static ScottPlot.TickGenerators.NumericAutomatic Ticks(float spacing) => new()
    {
        MinimumTickSpacing = spacing,
        LabelFormatter = value => Shell.TextTable.Short(Math.Abs(value) < 1e-25 ? 0 : value, 7).Replace('-', '−'),
    };

    // Control characters are not allowed in SVG, and have no glyph.
    private static string Plain(string text) =>
        string.Concat(text.Select(letter => System.Xml.XmlConvert.IsXmlChar(letter) && !char.IsControl(letter) ? letter : ' '));

    private sealed class OneFace : IFontResolver
    {
        public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing width) => Face;

        public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Face;
    }
}
