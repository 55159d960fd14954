using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>The key to a continuous colour scale, upright beside the panels or lying under them.</summary>
/// <param name="Label">The quantity.</param>
/// <param name="Scale">Where its values lie along the bar.</param>
/// <param name="Colours">Evenly spaced colours, from the least value up.</param>
internal sealed record ColourBar(string Label, Scale Scale, IReadOnlyList<Colour> Colours)
{
    private const float Gap = 7, Thickness = 9;

    /// <summary>The room that a bar of some length takes across it, with the gap before it and its labels.</summary>
    public float Depth(float length, bool upright) =>
        Gap + Thickness + (upright ? Panel.TickRoom(Scale, length) : Panel.TicksBelow) + (Lines(length).Count * TextStyle.Body.LineHeight);

    /// <summary>How far the last label of a lying bar reaches past its end.</summary>
    public float Overhang(float length) => Panel.Overhangs(Scale, length).Right;

    public void DrawUpright(Sheet sheet, float left, float top, float height)
    {
        SKRect bar = Paint(sheet, SKRect.Create(left + Gap, top, Thickness, height), 1, Colours.Reverse());
        foreach (Tick tick in Ticks.Of(Scale, height, horizontal: false))
        {
            Panel.DrawTickBeside(sheet, tick, bar.Right, Panel.YAt(bar, tick.Position), direction: 1, labelled: true);
        }

        sheet.WriteLinesUpwards(Lines(height), TextStyle.Body, bar.Right + Panel.TickRoom(Scale, height), bar.MidY);
    }

    public void DrawLying(Sheet sheet, float left, float top, float width)
    {
        SKRect bar = Paint(sheet, SKRect.Create(left, top + Gap, width, Thickness), Colours.Count, Colours);
        foreach (Tick tick in Ticks.Of(Scale, width, horizontal: true))
        {
            Panel.DrawTickBelow(sheet, tick, Panel.XAt(bar, tick.Position), bar.Bottom, labelled: true);
        }

        sheet.WriteLines(Lines(width), TextStyle.Body, bar.MidX, bar.Bottom + Panel.TicksBelow, anchor: 0.5f);
    }

    private List<string> Lines(float length) => TextStyle.Body.Wrap(Label, length + 10);

    private SKRect Paint(Sheet sheet, SKRect place, int pixelsAcross, IEnumerable<Colour> colours)
    {
        SKRect bar = sheet.Snap(place);
        using var bitmap = new SKBitmap(pixelsAcross, Colours.Count / pixelsAcross, isOpaque: true);
        bitmap.Pixels = [.. colours.Select(colour => colour.Skia)];
        sheet.Image(bitmap, bar);
        sheet.Frame(bar, Palette.Ink);
        return bar;
    }
}
