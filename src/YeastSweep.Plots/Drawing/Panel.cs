using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A pair of axes, and what is drawn between them.</summary>
internal abstract class Panel(Scale x, string xLabel, Scale y, string yLabel, string? title)
{
    public const float TickLength = 3.5f, LabelGap = 3;

    public Scale X => x;

    public Scale Y => y;

    public string? Title => title;

    /// <summary>Whether light lines cross the panel at the labelled ticks.</summary>
    protected virtual bool HasGrid => false;

    /// <summary>The room that the labels below a panel need.</summary>
    public static float RoomBelow => TickLength + LabelGap + TextStyle.Tick.LineHeight + TextStyle.Label.LineHeight;

    /// <summary>The room that the labels left of the panel need.</summary>
    public float RoomLeft(float height) => TickLength + LabelGap + WidestLabel(Ticks.Of(y, height, horizontal: false)) + 2 + TextStyle.Label.LineHeight;

    /// <summary>How far the last label below the panel reaches past its right edge.</summary>
    public float Overhang(float width) => Ticks.Of(x, width, horizontal: true)
        .Select(tick => (float)((tick.Position - 1) * width) + (TextStyle.Tick.Width(tick.Label ?? "") / 2))
        .Append(0)
        .Max();

    public static float WidestLabel(IEnumerable<Tick> ticks) => ticks.Select(tick => TextStyle.Tick.Width(tick.Label ?? "")).Append(0).Max();

    public static float XAt(SKRect area, double position) => (float)(area.Left + (position * area.Width));

    public static float YAt(SKRect area, double position) => (float)(area.Bottom - (position * area.Height));

    /// <param name="sheet">The page.</param>
    /// <param name="area">The inside of the frame.</param>
    /// <param name="labelsX">False where the panel below carries the labels.</param>
    /// <param name="roomLeft">The room for labels on the left; null where the panel beside carries them.</param>
    public void Draw(Sheet sheet, SKRect area, bool labelsX, float? roomLeft)
    {
        foreach (Tick tick in Ticks.Of(x, area.Width, horizontal: true))
        {
            float at = XAt(area, tick.Position);
            sheet.Rule(at, area.Bottom, at, area.Bottom + (tick.Label is null ? 0.6f * TickLength : TickLength), Palette.Ink, 0.6f);
            if (tick.Label is not null && HasGrid)
            {
                sheet.Rule(at, area.Top, at, area.Bottom, Palette.GridLine, 0.5f);
            }

            if (tick.Label is not null && labelsX)
            {
                sheet.Write(tick.Label, TextStyle.Tick, at, area.Bottom + TickLength + LabelGap + (0.85f * TextStyle.Tick.Size), anchor: 0.5f);
            }
        }

        foreach (Tick tick in Ticks.Of(y, area.Height, horizontal: false))
        {
            float at = YAt(area, tick.Position);
            sheet.Rule(area.Left - (tick.Label is null ? 0.6f * TickLength : TickLength), at, area.Left, at, Palette.Ink, 0.6f);
            if (tick.Label is not null && HasGrid)
            {
                sheet.Rule(area.Left, at, area.Right, at, Palette.GridLine, 0.5f);
            }

            if (tick.Label is not null && roomLeft is not null)
            {
                sheet.Write(tick.Label, TextStyle.Tick, area.Left - TickLength - LabelGap, at + TextStyle.Tick.Middle, anchor: 1);
            }
        }

        DrawData(sheet, area);
        foreach ((double left, double right) in Parts(x))
        {
            foreach ((double bottom, double top) in Parts(y))
            {
                sheet.Frame(sheet.Snap(new SKRect(XAt(area, left), YAt(area, top), XAt(area, right), YAt(area, bottom))), Palette.Ink, 0.6f);
            }
        }

        if (labelsX)
        {
            sheet.Write(xLabel, TextStyle.Label, area.MidX, area.Bottom + RoomBelow - 3, anchor: 0.5f);
        }

        if (roomLeft is { } room)
        {
            sheet.WriteUpwards(yLabel, TextStyle.Label, area.Left - room + (0.8f * TextStyle.Label.Size), area.MidY);
        }
    }

    protected abstract void DrawData(Sheet sheet, SKRect area);

    /// <summary>The stretches of an axis that get a frame each: zero's slot stands apart.</summary>
    private static (double From, double To)[] Parts(Scale scale) => scale.ZeroSlot > 0 ? [(0, scale.ZeroSlot), (scale.Start, 1)] : [(0, 1)];
}
