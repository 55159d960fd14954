using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>The key to a continuous colour scale, upright beside the panels.</summary>
/// <param name="Label">The quantity.</param>
/// <param name="Scale">Where its values lie along the bar.</param>
/// <param name="Colours">Evenly spaced colours, from the bottom up.</param>
internal sealed record ColourBar(string Label, Scale Scale, IReadOnlyList<Colour> Colours)
{
    private const float Thickness = 10;

    public float Width(float height) =>
        Thickness + Panel.TickLength + Panel.LabelGap + Panel.WidestLabel(Ticks.Of(Scale, height, horizontal: false)) + 4 + TextStyle.Label.LineHeight;

    public void Draw(Sheet sheet, float left, float top, float height)
    {
        SKRect bar = sheet.Snap(SKRect.Create(left, top, Thickness, height));
        using var bitmap = new SKBitmap(1, Colours.Count, isOpaque: true);
        bitmap.Pixels = [.. Colours.Reverse().Select(colour => colour.Skia)];
        sheet.Image(bitmap, bar);
        sheet.Frame(bar, Palette.Ink, 0.6f);
        foreach (Tick tick in Ticks.Of(Scale, height, horizontal: false))
        {
            float at = Panel.YAt(bar, tick.Position);
            sheet.Rule(bar.Right, at, bar.Right + ((tick.Label is null ? 0.6f : 1) * Panel.TickLength), at, Palette.Ink, 0.6f);
            sheet.Write(tick.Label ?? "", TextStyle.Tick, bar.Right + Panel.TickLength + Panel.LabelGap, at + TextStyle.Tick.Middle);
        }

        sheet.WriteUpwards(Label, TextStyle.Label, left + Width(height) - 4, bar.MidY);
    }
}
