using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>Entries set in aligned columns, in as few rows as a width allows.</summary>
internal sealed class Legend
{
    private const float SwatchWidth = 14, PenWidth = 22, SymbolGap = 5, ColumnGap = 16, RowHeight = 15;

    private readonly IReadOnlyList<LegendItem> items;
    private readonly float[] columnWidths = [];
    private readonly int rows;

    public Legend(IReadOnlyList<LegendItem> items, float width)
    {
        this.items = items;
        float[] widths = [.. items.Select(item => SymbolWidth(item) + SymbolGap + TextStyle.Legend.Width(item.Label) + ColumnGap)];
        while (rows < items.Count && (rows == 0 || Width > width))
        {
            columnWidths = [.. widths.Chunk(++rows).Select(column => column.Max())];
        }
    }

    public float Width => Math.Max(0, columnWidths.Sum() - ColumnGap);

    public float Height => rows * RowHeight;

    public void Draw(Sheet sheet, float left, float top)
    {
        for (int i = 0; i < items.Count; i++)
        {
            LegendItem item = items[i];
            float x = left + columnWidths.Take(i / rows).Sum(), y = top + (((i % rows) + 0.5f) * RowHeight);
            if (item.Fill is { } fill)
            {
                SKRect swatch = sheet.Snap(SKRect.Create(x, y - 4.5f, SwatchWidth, 9));
                sheet.Area(swatch, fill);
                sheet.Frame(swatch, Palette.Muted, 0.4f);
            }

            if (item.Pen is { Dash: not null } pen)
            {
                using var line = new SKPath();
                line.AddPoly([new(x, y), new(x + PenWidth, y)], close: false);
                sheet.Line(line, pen);
            }

            if (item.Pen is { Marker: not null } marked)
            {
                sheet.Marker(new(x + (PenWidth / 2), y), marked);
            }

            sheet.Write(item.Label, TextStyle.Legend, x + SymbolWidth(item) + SymbolGap, y + TextStyle.Legend.Middle);
        }
    }

    private static float SymbolWidth(LegendItem item) => item.Pen is null ? SwatchWidth : PenWidth;
}
