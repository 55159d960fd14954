using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>Measures a figure's text, and gives each part its place.</summary>
internal sealed class FigureLayout
{
    private const float Margin = 10, Spacing = 9, TallestBar = 260;

    private readonly Figure figure;
    private readonly List<string> title, caption;
    private readonly List<string>[] panelTitles;
    private readonly Legend legend;
    private readonly float roomLeft, barLeft, barHeight, legendTop, captionTop;
    private readonly SKRect block;

    public FigureLayout(Figure figure)
    {
        this.figure = figure;
        (IReadOnlyList<Panel> panels, int columns, SKSize size) = figure;
        int rows = ((panels.Count - 1) / columns) + 1;
        roomLeft = panels.Max(panel => panel.RoomLeft(size.Height));
        panelTitles = [.. panels.Select(panel => TextStyle.Label.Wrap(panel.Title, size.Width + Spacing))];
        int titleLines = panelTitles.Max(lines => lines.Count);
        float overhang = panels.Max(panel => panel.Overhang(size.Width)), above = (titleLines * TextStyle.Label.LineHeight) + 4;

        // Where a row is short, labels of shared axes fall in its empty places and need no room of their own.
        float stepX = size.Width + (figure.SharesY ? Math.Max(16, (2 * overhang) + 7) : Math.Max(overhang, 6) + Spacing + roomLeft);
        float stepY = size.Height + above + Spacing + (figure.SharesX ? 2 : Panel.RoomBelow);
        float blockWidth = ((columns - 1) * stepX) + size.Width, blockHeight = ((rows - 1) * stepY) + size.Height;
        float left = Margin + roomLeft;
        barLeft = left + blockWidth + Math.Max(14, overhang + 4);
        barHeight = Math.Min(blockHeight, TallestBar);
        float right = figure.ColourBar is { } bar ? barLeft + bar.Width(barHeight) : left + blockWidth + Math.Max(overhang, 2);

        legend = new Legend(figure.Legend, right - left);
        right = Math.Max(right, left + legend.Width);
        title = TextStyle.Title.Wrap(figure.Title, right - left);
        caption = TextStyle.Caption.Wrap(figure.Caption, right - left);

        float top = Margin + (title.Count * TextStyle.Title.LineHeight) + (title.Count > 0 ? 4 : 0) + above;
        block = SKRect.Create(left, top, blockWidth, blockHeight);
        Areas = [.. Enumerable.Range(0, panels.Count).Select(i => SKRect.Create(new SKPoint(left + (i % columns * stepX), top + (i / columns * stepY)), size))];
        legendTop = block.Bottom + Panel.RoomBelow + (legend.Height > 0 ? 6 : 0);
        captionTop = legendTop + legend.Height + (caption.Count > 0 ? 5 : 0);
        Size = new(MathF.Ceiling(right + Margin), MathF.Ceiling(captionTop + (caption.Count * TextStyle.Caption.LineHeight) + Margin - 2));
    }

    public SKSize Size { get; }

    public SKRect[] Areas { get; }

    public void Draw(Sheet sheet)
    {
        WriteLines(sheet, title, TextStyle.Title, block.Left, Margin);
        for (int i = 0; i < Areas.Length; i++)
        {
            SKRect area = sheet.Snap(Areas[i]);
            bool labelsX = !figure.SharesX || i + figure.Columns >= Areas.Length, labelsY = !figure.SharesY || i % figure.Columns == 0;
            figure.Panels[i].Draw(sheet, area, labelsX, labelsY ? roomLeft : null);
            WriteLines(sheet, panelTitles[i], TextStyle.Label, area.MidX, area.Top - 2 - (panelTitles[i].Count * TextStyle.Label.LineHeight), anchor: 0.5f);
        }

        figure.ColourBar?.Draw(sheet, barLeft, block.MidY - (barHeight / 2), barHeight);
        legend.Draw(sheet, block.Left, legendTop);
        WriteLines(sheet, caption, TextStyle.Caption, block.Left, captionTop);
    }

    private static void WriteLines(Sheet sheet, List<string> lines, TextStyle style, float x, float top, float anchor = 0)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            sheet.Write(lines[i], style, x, top + (i * style.LineHeight) + style.Size, anchor);
        }
    }
}
