using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>Gives each part of a figure its place. On a page of a given width, the panels take whatever the text leaves.</summary>
internal sealed class FigureLayout
{
    private const float TallestBar = 260, ShortestBar = 70, TallestPanel = 300;

    // Panels narrower than these go into fewer columns. Those with axes of their own need room for more ticks.
    private const float NarrowShared = 56, NarrowAlone = 105, Narrowest = 40;

    // More rows of roomy panels than this would not fit on a journal's page.
    private const int MostRoomyRows = 3;

    // On a page narrower than this, the colour bar lies under the panels.
    private const float NarrowPage = 340;

    private readonly Figure figure;
    private readonly PictureStyle style;
    private readonly PanelGrid grid;
    private readonly List<string> title, caption;
    private readonly Legend legend;
    private readonly SKRect block;
    private readonly float textLeft, legendLeft, legendTop, captionTop;

    public FigureLayout(Figure figure, PictureStyle style)
    {
        (this.figure, this.style) = (figure, style);
        grid = style.LayoutWidth is { } given ? Fit(given - (2 * Margin)) : new(figure, style, figure.Columns, figure.PanelSize);
        float left = Margin + grid.Left, right = style.LayoutWidth - Margin ?? Margin + WidthOf(grid);
        textLeft = style.Width is null ? left : Margin;
        right = style.Width is null ? Math.Max(right, left + 200) : right;
        title = TextStyle.Title.Wrap(style.Title ?? figure.Title, right - textLeft);
        caption = TextStyle.Caption.Wrap(style.Caption ?? figure.Caption, right - textLeft);
        legend = new Legend(figure.Legend, right - textLeft);
        legendLeft = Math.Min(left, right - legend.Width);

        float top = Margin + (title.Count * TextStyle.Title.LineHeight) + (title.Count > 0 ? 4 : 0) + grid.Top;
        block = SKRect.Create(new SKPoint(left, top), grid.Block);
        Areas = grid.Areas(block.Location);
        float bottom = block.Bottom + grid.Bottom + (BarLiesBelow ? figure.ColourBar?.Depth(block.Width, upright: false) ?? 0 : 0);
        legendTop = bottom + (legend.Height > 0 ? 4 : 0);
        captionTop = legendTop + legend.Height + (caption.Count > 0 ? 4 : 0);
        Size = new(right + Margin, MathF.Ceiling(captionTop + (caption.Count * TextStyle.Caption.LineHeight) + Margin));
    }

    public SKSize Size { get; }

    public SKRect[] Areas { get; }

    private float Margin => style.Width is null ? 10 : 2;

    private bool BarLiesBelow => style.LayoutWidth < NarrowPage || figure.KeepsHeight;

    public void Draw(Sheet sheet)
    {
        sheet.WriteLines(title, TextStyle.Title, textLeft, Margin);
        grid.Draw(sheet, block.Location);
        if (BarLiesBelow)
        {
            figure.ColourBar?.DrawLying(sheet, block.Left, block.Bottom + grid.Bottom, block.Width);
        }
        else
        {
            figure.ColourBar?.DrawUpright(sheet, block.Right + grid.Right, block.MidY - (BarHeight(grid) / 2), BarHeight(grid));
        }

        legend.Draw(sheet, legendLeft, legendTop);
        sheet.WriteLines(caption, TextStyle.Caption, textLeft, captionTop);
    }

    private static float BarHeight(PanelGrid panels) => Math.Clamp(panels.Block.Height, ShortestBar, TallestBar);

    private float WidthOf(PanelGrid panels) => panels.Left + panels.Block.Width + (
        figure.ColourBar is not { } bar ? panels.Right
        : BarLiesBelow ? Math.Max(panels.Right, bar.Overhang(panels.Block.Width))
        : panels.Right + bar.Depth(BarHeight(panels), upright: true));

    /// <summary>The most columns, up to the figure's own, in which the panels are wide enough to read.</summary>
    private PanelGrid Fit(float width)
    {
        int count = figure.Panels.Count;
        for (int columns = figure.Columns; ; columns--)
        {
            // As few columns as hold the panels in so many rows, which leaves fewest places empty.
            columns = columns == figure.Columns ? columns : ((count - 1) / (((count - 1) / columns) + 1)) + 1;
            PanelGrid? fitted = Fit(width, columns);
            bool wouldBeTall = count > MostRoomyRows * (columns - 1);
            bool roomy = fitted is { TitlesFit: true }
                && fitted.Panel.Width >= (figure.SharesY || wouldBeTall ? NarrowShared : NarrowAlone);
            if (roomy || columns == 1)
            {
                return fitted ?? throw new BadInputException(
                    $"A picture {(style.Width!.Value / PictureStyle.PointsPerMillimetre).Format("0.#")} mm wide has no room for "
                    + "its panels beside their labels. Give a larger --width or a smaller --font-size.");
            }
        }
    }

    private PanelGrid? Fit(float width, int columns)
    {
        // The room that ticks need depends on the panels' size, so take a few steps; the later ones only shrink.
        for (float side = width / columns, step = 0; side >= Narrowest; step++)
        {
            SKSize usual = figure.PanelSize;
            float height = figure.KeepsHeight ? usual.Height : Math.Min(side * usual.Height / usual.Width, TallestPanel);
            var panels = new PanelGrid(figure, style, columns, new(side, height));
            float spare = width - WidthOf(panels);
            if (spare >= 0 && (spare < 1 || step >= 4))
            {
                return panels;
            }

            side += (spare - 0.2f) / columns;
        }

        return null;
    }
}
