namespace Ratan.Cli.Plots;

/// <summary>A picture as plain data: panels in a grid, row by row. It loads no drawing code.</summary>
/// <param name="Title">The line above all panels.</param>
/// <param name="Columns">How many panels stand in a row.</param>
/// <param name="Panels">The panels.</param>
internal sealed record Figure(string Title, int Columns, IReadOnlyList<Chart> Panels);

/// <summary>One panel of a figure.</summary>
internal abstract record Chart(string Title, string XLabel, string YLabel);

/// <summary>Evenly spaced pixel centres along one axis of a map. With a negative step the axis is drawn descending.</summary>
internal readonly record struct MapAxis(double First, double Step, int Count);

/// <summary>An image with a colour bar. <paramref name="Values"/> holds rows of x, lowest row first; NaN is left blank.</summary>
internal sealed record MapChart(string Title, string XLabel, string YLabel, MapAxis X, MapAxis Y, double[] Values)
    : Chart(Title, XLabel, YLabel)
{
    /// <summary>Diverging colours centred on zero; otherwise sequential ones over the values' range.</summary>
    public bool Diverging { get; init; } = true;

    /// <summary>The least half-range of the colours, so that rounding noise is drawn as the zero that it is.</summary>
    public double Floor { get; init; }

    /// <summary>The half-range of the colours, where larger values are to saturate.</summary>
    public double? Limit { get; init; }
}

/// <summary>Curves on common axes, with a legend for those that have labels.</summary>
internal sealed record LineChart(string Title, string XLabel, string YLabel, IReadOnlyList<Curve> Curves)
    : Chart(Title, XLabel, YLabel)
{
    /// <summary>Whether a unit is as long on one axis as on the other.</summary>
    public bool EqualScales { get; init; }
}

/// <summary>
/// A curve; NaN breaks it. Curves with one <paramref name="Colour"/> index share a colour; by default each has its own.
/// </summary>
internal sealed record Curve(string Label, double[] X, double[] Y, Stroke Stroke = Stroke.Solid, int? Colour = null);

/// <summary>How a curve is drawn.</summary>
internal enum Stroke
{
    Solid,
    Dashed,
    Markers,
}
