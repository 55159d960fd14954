namespace YeastSweep.Plots.Drawing;

internal enum Hatch
{
    None,
    Diagonal,
    Crossed,
    Horizontal,
}

/// <summary>How an area is filled.</summary>
internal readonly record struct Fill(Colour Colour, Hatch Hatch = Hatch.None, Colour HatchColour = default);

/// <summary>How a series is drawn: a line in one of several dash patterns (0 is solid), a marker in one of several shapes, or both.</summary>
internal readonly record struct Pen(Colour Colour, int? Dash = 0, int? Marker = null, float Width = 1.5f);

/// <summary>One entry of a legend: a swatch, or a sample of a pen.</summary>
internal readonly record struct LegendItem(string Label, Fill? Fill = null, Pen? Pen = null);
