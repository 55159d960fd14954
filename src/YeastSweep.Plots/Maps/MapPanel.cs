using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SkiaSharp;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Maps;

/// <summary>Draws cells: numbers as an image with no smoothing, and categories as shapes of one colour each.</summary>
internal sealed class MapPanel(MapAxes axes, Slice slice, Categories categories, string title)
    : Panel(axes.X.Scale, axes.XLabel, axes.Y.Scale, axes.YLabel, title)
{
    private const int MostImagePixels = 2000;

    // Shapes are merged on a grid of so many steps along each side of the panel.
    private const int Steps = 1 << 14;

    // The least side of a cell that must be seen, in those steps: 3 pt on a panel 55 mm wide.
    private const int LeastSide = Steps / 50;

    /// <summary>The colours of numbers; null if the cells have none.</summary>
    public ColourBar? Colours { get; init; }

    /// <summary>The codes whose cells are drawn on top, and large enough to see however fine the grid is.</summary>
    public Func<uint, bool> MustShow { get; init; } = Field.IsUnsolved;

    /// <summary>Lines whose points are shares of the panel's width and height.</summary>
    public IReadOnlyList<(List<SKPoint[]> Lines, Pen Pen)> Curves { get; init; } = [];

    /// <summary>Whether some cell is drawn larger than it is.</summary>
    public bool Enlarges => Rectangles.Any(cells => MustShow(cells.Key) && cells.Value.Exists(cell => Enlarged(cell) != cell));

    /// <summary>The cells of each code that has a fill, in steps from the bottom left corner.</summary>
    private Dictionary<uint, List<SKRectI>> Rectangles => field ??= FindRectangles();

    protected override void DrawData(Sheet sheet, SKRect area)
    {
        if (Colours is not null)
        {
            int Pixels(float length) => Math.Clamp((int)Math.Round(length * sheet.PixelsPerUnit), 1, MostImagePixels);
            using SKBitmap image = Image(Colours, Pixels(area.Width), Pixels(area.Height));
            sheet.Image(image, area);
        }

        DrawCategories(sheet, area, onTop: false);
        foreach ((List<SKPoint[]> lines, Pen pen) in Curves)
        {
            using var path = new SKPath();
            lines.ForEach(
                line => path.AddPoly([.. line.Select(point => new SKPoint(XAt(area, point.X), YAt(area, point.Y)))], close: false));
            using IDisposable clip = sheet.Clip(area);
            sheet.Line(path, pen);
        }

        DrawCategories(sheet, area, onTop: true);
    }

    private static SKRectI Enlarged(SKRectI cell)
    {
        static (int From, int To) Widen(int from, int to)
        {
            int start = Math.Clamp((from + to - LeastSide) / 2, 0, Steps - LeastSide);
            return to - from >= LeastSide ? (from, to) : (start, start + LeastSide);
        }

        ((int left, int right), (int top, int bottom)) = (Widen(cell.Left, cell.Right), Widen(cell.Top, cell.Bottom));
        return new(left, top, right, bottom);
    }

    /// <summary>The cells of a fill are merged into outlines, since viewers of vector files show seams between rectangles.</summary>
    private void DrawCategories(Sheet sheet, SKRect area, bool onTop)
    {
        foreach (var alike in Rectangles.Where(cells => MustShow(cells.Key) == onTop)
            .GroupBy(cells => categories[cells.Key]!.Value.Fill!.Value))
        {
            using var cells = new SKPath();
            foreach (SKRectI cell in alike.SelectMany(each => each.Value))
            {
                cells.AddRect(onTop ? Enlarged(cell) : cell);
            }

            using var region = new SKRegion(cells);
            using SKPath outline = region.GetBoundaryPath() ?? new();
            outline.Transform(SKMatrix.CreateScaleTranslation(area.Width / Steps, -area.Height / Steps, area.Left, area.Bottom));
            sheet.Area(outline, alike.Key);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SKBitmap Image(ColourBar bar, int width, int height)
    {
        var image = new SKBitmap(new SKImageInfo(width, height, SKColorType.Bgra8888, SKAlphaType.Opaque));
        Span<SKColor> pixels = MemoryMarshal.Cast<byte, SKColor>(image.GetPixelSpan());
        SKColor[] ramp = [.. bar.Colours.Select(colour => colour.Skia)];
        int StepOf(double value) =>
            (int)Math.Clamp(bar.Scale.Position(bar.Scale.Spacing.IsLog ? Math.Max(value, 0) : value) * ramp.Length, 0, ramp.Length - 1);
        int[] columns = axes.X.PicksAtPixels(width), rows = axes.Y.PicksAtPixels(height);
        for (int row = 0; row < height; row++)
        {
            Span<SKColor> line = pixels.Slice((height - 1 - row) * width, width);
            for (int column = 0; column < width; column++)
            {
                (int x, int y) = (columns[column], rows[row]);
                line[column] = x == CellAxis.Gap || y == CellAxis.Gap ? SKColors.White
                    : slice.Code(x, y) is var code && code == Field.Value ? ramp[StepOf(slice.Value(x, y))]
                    : categories[code]!.Value.Fill!.Value.Colour.Skia;
            }
        }

        return image;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Dictionary<uint, List<SKRectI>> FindRectangles()
    {
        var found = new Dictionary<uint, List<SKRectI>>();
        int[] columns = axes.X.Cells, rows = axes.Y.Cells;
        int[] xs = Array.ConvertAll(axes.X.Edges, edge => (int)Math.Round(edge * Steps));
        int[] ys = Array.ConvertAll(axes.Y.Edges, edge => (int)Math.Round(edge * Steps));
        var lastAt = new (uint Code, int Index)?[columns.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int start = 0, end = 1; start < columns.Length && rows[row] != CellAxis.Gap; start = end++)
            {
                if (columns[start] == CellAxis.Gap)
                {
                    continue;
                }

                uint code = slice.Code(columns[start], rows[row]);
                while (end < columns.Length && columns[end] != CellAxis.Gap && slice.Code(columns[end], rows[row]) == code)
                {
                    end++;
                }

                if (categories[code] is not null)
                {
                    // A run that repeats one in the row below only makes that one taller.
                    List<SKRectI> cells = CollectionsMarshal.GetValueRefOrAddDefault(found, code, out _) ??= [];
                    if (lastAt[start] is (uint lastCode, int last) && lastCode == code
                        && (cells[last].Right, cells[last].Bottom) == (xs[end], ys[row]))
                    {
                        cells[last] = cells[last] with { Bottom = ys[row + 1] };
                    }
                    else
                    {
                        lastAt[start] = (code, cells.Count);
                        cells.Add(new(xs[start], ys[row], xs[end], ys[row + 1]));
                    }
                }
            }
        }

        return found;
    }
}
