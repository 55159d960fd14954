using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A figure's panels at one size, with their titles and labels, spaced so that no two texts meet.</summary>
internal sealed class PanelGrid
{
    private const float Spacing = 8, LetterRoom = 4;

    private static readonly TextStyle Text = TextStyle.Body;

    private readonly Figure figure;
    private readonly bool letters;
    private readonly int columns;
    private readonly List<string>[] titles, xLabels, yLabels;
    private readonly float tickRoom, stepX, stepY;

    public PanelGrid(Figure figure, PictureStyle style, int columns, SKSize panel)
    {
        (this.figure, letters, this.columns, Panel) = (figure, style.Letters, columns, panel);
        IReadOnlyList<Panel> panels = figure.Panels;
        int rows = ((panels.Count - 1) / columns) + 1;
        static float Height(List<string>[] texts) => texts.Max(lines => lines.Count) * Text.LineHeight;

        float titleWidth = panel.Width + 2 - (letters ? LetterRoom : 0);
        titles = [.. panels.Select(each => Text.Wrap(each.Title, titleWidth))];
        TitlesFit = panels.All(each => Text.LongestWord(each.Title) <= titleWidth);
        Top = Math.Max(Height(titles), letters ? Text.LineHeight : 0) + 4;

        // Where a row is short, ticks of a shared axis fall in its empty places and need no room of their own.
        xLabels = figure.SharesX ? [] : [.. panels.Select(each => Text.Wrap(style.XLabel ?? each.XLabel, panel.Width))];
        stepY = panel.Height + Top + Spacing + (figure.SharesX ? 0 : Drawing.Panel.TicksBelow + Height(xLabels));
        float height = ((rows - 1) * stepY) + panel.Height;

        yLabels = [.. panels.Select(each => Text.Wrap(style.YLabel ?? each.YLabel, (figure.SharesY ? height : panel.Height) + 20))];
        tickRoom = panels.Max(each => each.TicksLeft(panel.Height));
        (float Left, float Right)[] overhangs = [.. panels.Select(each => each.Overhangs(panel.Width))];
        IEnumerable<float> letterWidths = Enumerable.Range(0, letters ? panels.Count : 0).Select(i => TextStyle.Letter.Width(Letter(i)));
        float pastLeft = overhangs.Select(overhang => overhang.Left).Concat(letterWidths).Max();
        (Left, Right) = (Math.Max(tickRoom + Height(yLabels), pastLeft), overhangs.Max(overhang => overhang.Right));
        stepX = panel.Width + Spacing + Right + (figure.SharesY ? pastLeft : Left);
        Block = new(((columns - 1) * stepX) + panel.Width, height);

        xLabels = figure.SharesX ? [Text.Wrap(style.XLabel ?? panels[0].XLabel, Block.Width)] : xLabels;
        Bottom = Drawing.Panel.TicksBelow + Height(xLabels);
    }

    public SKSize Panel { get; }

    /// <summary>The rectangle around the panels' frames.</summary>
    public SKSize Block { get; }

    /// <summary>The room that text takes on each side of the block.</summary>
    public float Left { get; }

    public float Right { get; }

    public float Top { get; }

    public float Bottom { get; }

    /// <summary>Whether no title had to be broken within a word.</summary>
    public bool TitlesFit { get; }

    /// <summary>The inside of each frame, given the top left corner of the block.</summary>
    public SKRect[] Areas(SKPoint corner) =>
        [.. figure.Panels.Select((_, i) => SKRect.Create(corner + new SKPoint(i % columns * stepX, i / columns * stepY), Panel))];

    public void Draw(Sheet sheet, SKPoint corner)
    {
        SKRect[] areas = Areas(corner);
        for (int i = 0; i < areas.Length; i++)
        {
            SKRect area = sheet.Snap(areas[i]);
            bool labelsX = !figure.SharesX || i + columns >= areas.Length, labelsY = !figure.SharesY || i % columns == 0;
            figure.Panels[i].Draw(sheet, area, Panel, labelsX, labelsY);
            float top = area.Top - 2.5f - (Math.Max(1, titles[i].Count) * Text.LineHeight);
            sheet.WriteLines(titles[i], Text, letters ? area.Left + LetterRoom : area.MidX, top, anchor: letters ? 0 : 0.5f);
            if (letters)
            {
                sheet.Write(Letter(i), TextStyle.Letter, area.Left + LetterRoom - 3, top + Text.Size, anchor: 1);
            }

            WriteLabels(sheet, area, figure.SharesX ? [] : xLabels[i], figure.SharesY ? [] : yLabels[i]);
        }

        WriteLabels(sheet, SKRect.Create(corner, Block), figure.SharesX ? xLabels[0] : [], figure.SharesY ? yLabels[0] : []);
    }

    private static string Letter(int index) => (index < 26 ? "" : Letter((index / 26) - 1)) + (char)('a' + (index % 26));

    private void WriteLabels(Sheet sheet, SKRect area, List<string> x, List<string> y)
    {
        sheet.WriteLines(x, Text, area.MidX, area.Bottom + Drawing.Panel.TicksBelow, anchor: 0.5f);
        sheet.WriteLinesUpwards(y, Text, area.Left - tickRoom - (y.Count * Text.LineHeight), area.MidY);
    }
}
