using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A pair of axes, and what is drawn between them.</summary>
internal abstract class Panel(Scale x, string xLabel, Scale y, string yLabel, string? title)
{
    private const float TickLength = 3, LabelGap = 2.5f;

    /// <summary>The room that ticks and their labels take below an axis.</summary>
    public static float TicksBelow => TickLength + 1 + TextStyle.Body.LineHeight;

    public Scale X => x;

    public Scale Y => y;

    public string XLabel => xLabel;

    public string YLabel => yLabel;

    public string? Title => title;

    /// <summary>Whether light lines cross the panel at the labelled ticks.</summary>
    protected virtual bool HasGrid => false;

    /// <summary>The room that ticks and their labels take beside an upright axis.</summary>
    public static float TickRoom(Scale scale, float height) =>
        TickLength + LabelGap + Ticks.Of(scale, height, horizontal: false).Select(tick => tick.Width).Append(0).Max() + 2;

    /// <summary>How far the labels below an axis reach past its ends.</summary>
    public static (float Left, float Right) Overhangs(Scale scale, float width)
    {
        IReadOnlyList<Tick> ticks = Ticks.Of(scale, width, horizontal: true);
        float Reach(Func<double, double> fromEnd) =>
            ticks.Select(tick => (tick.Width / 2) - (float)(fromEnd(tick.Position) * width)).Append(1).Max();
        return (Reach(position => position), Reach(position => 1 - position));
    }

    public static float XAt(SKRect area, double position) => (float)(area.Left + (position * area.Width));

    public static float YAt(SKRect area, double position) => (float)(area.Bottom - (position * area.Height));

    public static void DrawTickBelow(Sheet sheet, Tick tick, float x, float y, bool labelled)
    {
        sheet.StraightLine(x, y, x, y + LengthOf(tick), Palette.Ink);
        sheet.WriteLines(labelled && tick.Label is { } label ? [label] : [], TextStyle.Body, x, y + TickLength + 1, anchor: 0.5f);
    }

    /// <summary>A tick that points left, if <paramref name="direction"/> is −1, or right.</summary>
    public static void DrawTickBeside(Sheet sheet, Tick tick, float x, float y, int direction, bool labelled)
    {
        sheet.StraightLine(x, y, x + (direction * LengthOf(tick)), y, Palette.Ink);
        if (labelled && tick.Label is { } label)
        {
            sheet.Write(label, TextStyle.Body, x + (direction * (TickLength + LabelGap)), y + TextStyle.Body.Middle, direction < 0 ? 1 : 0);
        }
    }

    public float TicksLeft(float height) => TickRoom(y, height);

    public (float Left, float Right) Overhangs(float width) => Overhangs(x, width);

    /// <param name="sheet">The page.</param>
    /// <param name="area">The inside of the frame, on whole pixels.</param>
    /// <param name="size">Its size as the layout measured it, which chooses the ticks.</param>
    /// <param name="labelsX">False where the panel below labels the ticks.</param>
    /// <param name="labelsY">False where the panel beside does.</param>
    public void Draw(Sheet sheet, SKRect area, SKSize size, bool labelsX, bool labelsY)
    {
        DrawBackground(sheet, area);
        foreach (Tick tick in Ticks.Of(x, size.Width, horizontal: true))
        {
            float at = XAt(area, tick.Position);
            DrawTickBelow(sheet, tick, at, area.Bottom, labelsX);
            if (tick.Label is not null && HasGrid)
            {
                sheet.StraightLine(at, area.Top, at, area.Bottom, Palette.GridLine, 0.5f);
            }
        }

        foreach (Tick tick in Ticks.Of(y, size.Height, horizontal: false))
        {
            float at = YAt(area, tick.Position);
            DrawTickBeside(sheet, tick, area.Left, at, direction: -1, labelsY);
            if (tick.Label is not null && HasGrid)
            {
                sheet.StraightLine(area.Left, at, area.Right, at, Palette.GridLine, 0.5f);
            }
        }

        DrawData(sheet, area);
        foreach ((double left, double right) in x.Parts)
        {
            foreach ((double bottom, double top) in y.Parts)
            {
                sheet.Frame(sheet.Snap(new SKRect(XAt(area, left), YAt(area, top), XAt(area, right), YAt(area, bottom))), Palette.Ink);
            }
        }
    }

    /// <summary>Draws what lies under the grid lines.</summary>
    protected virtual void DrawBackground(Sheet sheet, SKRect area)
    {
    }

    protected abstract void DrawData(Sheet sheet, SKRect area);

    private static float LengthOf(Tick tick) => tick.Label is null ? 0.6f * TickLength : TickLength;
}
