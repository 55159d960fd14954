namespace YeastSweep.Plots.Drawing;

internal enum Hatch
{
    None,
    Rising,
    Falling,
    Crossed,
    Horizontal,
    Dots,
}

/// <summary>How an area is filled.</summary>
internal readonly record struct Fill(Colour Colour, Hatch Hatch = Hatch.None, Colour HatchColour = default);

/// <summary>How a series is drawn: a line with a pattern of dashes (0 is solid), a marker of some shape, or both.</summary>
internal readonly record struct Pen(Colour Colour, int? Dash = 0, int? Marker = null, float Width = 1.4f);

/// <summary>One entry of a legend: a swatch, or a sample of a pen.</summary>
internal readonly record struct LegendItem(string Label, Fill? Fill = null, Pen? Pen = null);

/// <summary>A line of text on a page.</summary>
/// <param name="Text">The text, with its scripts marked.</param>
/// <param name="Style">Its weight, size and colour.</param>
/// <param name="X">Where its anchor lies across.</param>
/// <param name="Y">Where its anchor lies down. The anchor is on the baseline.</param>
/// <param name="Anchor">The share of its length that comes before the anchor: 0, 0.5 or 1.</param>
/// <param name="Upwards">Whether it reads upwards.</param>
internal readonly record struct PlacedText(string Text, TextStyle Style, float X, float Y, float Anchor, bool Upwards);
