using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>Entries set in aligned columns, in as few rows as a width allows.</summary>
internal sealed class Legend
{
    private const float SwatchWidth = 14, PenWidth = 22, SymbolGap = 5, ColumnGap = 12, RowGap = 1;

    private static readonly TextStyle Text = TextStyle.Body;

    private readonly (LegendItem Item, List<string> Lines)[][] columns = [];
    private readonly float symbolWidth;

    public Legend(IReadOnlyList<LegendItem> items, float width)
    {
        symbolWidth = items.Any(item => item.Pen is not null) ? PenWidth : SwatchWidth;
        (LegendItem, List<string>)[] entries = [.. items.Select(item => (item, Text.Wrap(item.Label, width - symbolWidth - SymbolGap)))];
        for (int rows = 1; rows <= items.Count && (rows == 1 || Width > width); rows++)
        {
            columns = [.. entries.Chunk(rows)];
        }
    }

    public float Width => Math.Max(0, columns.Sum(WidthOf) - ColumnGap);

    public float Height => columns.Select(column => column.Sum(entry => HeightOf(entry.Lines))).Append(0).Max();

    public void Draw(Sheet sheet, float left, float top)
    {
        foreach ((LegendItem Item, List<string> Lines)[] column in columns)
        {
            float y = top;
            foreach ((LegendItem item, List<string> lines) in column)
            {
                DrawSymbol(sheet, item, left, y + Text.Size - Text.Middle);
                sheet.WriteLines(lines, Text, left + symbolWidth + SymbolGap, y);
                y += HeightOf(lines);
            }

            left += WidthOf(column);
        }
    }

    private static float HeightOf(List<string> lines) => (lines.Count * Text.LineHeight) + RowGap;

    private float WidthOf((LegendItem Item, List<string> Lines)[] column) =>
        symbolWidth + SymbolGap + column.SelectMany(entry => entry.Lines).Select(Text.Width).Append(0).Max() + ColumnGap;

    private void DrawSymbol(Sheet sheet, LegendItem item, float x, float y)
    {
        if (item.Fill is { } fill)
        {
            SKRect swatch = sheet.Snap(SKRect.Create(x, y - 4.5f, symbolWidth, 9));
            sheet.Area(swatch, fill);
            sheet.Frame(swatch, Palette.Muted, 0.4f);
        }

        if (item.Pen is { Dash: not null } pen)
        {
            sheet.Line(new(x, y), new(x + PenWidth, y), pen);
        }

        if (item.Pen is { Marker: not null } marked)
        {
            sheet.Marker(new(x + (PenWidth / 2), y), marked);
        }
    }
}
