using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SkiaSharp;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Maps;

/// <summary>What the panels of one map have in common.</summary>
internal sealed record MapStyle(CellAxis X, string XLabel, CellAxis Y, string YLabel, Categories Categories, ColourScale? Colours);

/// <summary>Draws cells: numbers as an image with no smoothing, and categories as shapes of one colour each.</summary>
internal sealed class MapPanel(MapStyle style, Slice slice, string title) : Panel(style.X.Scale, style.XLabel, style.Y.Scale, style.YLabel, title)
{
    private const int MostImagePixels = 2000;

    public IReadOnlyList<SKPoint[]> TieCurves { get; init; } = [];

    protected override void DrawData(Sheet sheet, SKRect area)
    {
        if (style.Colours is { } colours)
        {
            int Pixels(float length) => Math.Min(MostImagePixels, (int)Math.Round(length * sheet.PixelsPerUnit));
            using SKBitmap image = Image(colours, Pixels(area.Width), Pixels(area.Height));
            sheet.Image(image, area);
        }

        foreach ((Fill fill, SKPath cells) in Shapes())
        {
            using (cells)
            {
                using SKPath placed = Place(cells, area, sheet.IsVector);
                sheet.Area(placed, fill);
            }
        }

        using var curves = new SKPath();
        foreach (SKPoint[] curve in TieCurves)
        {
            curves.AddPoly([.. curve.Select(point => new SKPoint(XAt(area, point.X), YAt(area, point.Y)))], close: false);
        }

        using IDisposable clip = sheet.Clip(area);
        sheet.Line(curves, TieCurve.Pen);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SKBitmap Image(ColourScale colours, int width, int height)
    {
        var image = new SKBitmap(new SKImageInfo(width, height, SKColorType.Bgra8888, SKAlphaType.Opaque));
        Span<SKColor> pixels = MemoryMarshal.Cast<byte, SKColor>(image.GetPixelSpan());
        SKColor[] ramp = [.. colours.Bar.Colours.Select(colour => colour.Skia)];
        int[] columns = style.X.PicksAtPixels(width), rows = style.Y.PicksAtPixels(height);
        for (int row = 0; row < height; row++)
        {
            Span<SKColor> line = pixels.Slice((height - 1 - row) * width, width);
            for (int column = 0; column < width; column++)
            {
                (int x, int y) = (columns[column], rows[row]);
                line[column] = x == CellAxis.Gap || y == CellAxis.Gap ? SKColors.White
                    : slice.Code(x, y) is var code && code == Field.Value ? ramp[colours.StepOf(slice.Value(x, y))]
                    : style.Categories[code]!.Value.Fill!.Value.Colour.Skia;
            }
        }

        return image;
    }

    /// <summary>The cells of each fill, as rectangles measured in cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Dictionary<Fill, SKPath> Shapes()
    {
        var shapes = new Dictionary<Fill, SKPath>();
        int[] columns = style.X.Cells, rows = style.Y.Cells;
        for (int row = 0; row < rows.Length; row++)
        {
            for (int start = 0, end = 1; start < columns.Length && rows[row] != CellAxis.Gap; start = end++)
            {
                if (columns[start] == CellAxis.Gap)
                {
                    continue;
                }

                byte code = slice.Code(columns[start], rows[row]);
                while (end < columns.Length && columns[end] != CellAxis.Gap && slice.Code(columns[end], rows[row]) == code)
                {
                    end++;
                }

                if (style.Categories[code]?.Fill is { } fill)
                {
                    (shapes.TryGetValue(fill, out SKPath? shape) ? shape : shapes[fill] = new()).AddRect(new(start, row, end, row + 1));
                }
            }
        }

        return shapes;
    }

    /// <summary>Moves a shape onto the page. For a vector file it is merged into outlines first, since viewers show seams.</summary>
    private SKPath Place(SKPath cells, SKRect area, bool merge)
    {
        using SKRegion? region = merge ? new SKRegion(cells) : null;
        using SKPath? outline = region?.GetBoundaryPath();
        using SKPath.RawIterator steps = (outline ?? cells).CreateRawIterator();
        var placed = new SKPath();
        Span<SKPoint> points = stackalloc SKPoint[4];
        SKPoint OnPage(SKPoint corner) => new(XAt(area, style.X.Edges[(int)corner.X]), YAt(area, style.Y.Edges[(int)corner.Y]));
        for (SKPathVerb verb; (verb = steps.Next(points)) != SKPathVerb.Done;)
        {
            switch (verb)
            {
                case SKPathVerb.Move:
                    placed.MoveTo(OnPage(points[0]));
                    break;
                case SKPathVerb.Line:
                    placed.LineTo(OnPage(points[1]));
                    break;
                default:
                    placed.Close();
                    break;
            }
        }

        return placed;
    }
}
