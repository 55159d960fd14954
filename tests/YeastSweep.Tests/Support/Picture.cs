using SkiaSharp;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;

namespace YeastSweep.Tests.Support;

/// <summary>A figure saved as PNG and read back.</summary>
internal sealed class Picture(SKBitmap bitmap, SKRect[] panels) : IDisposable
{
    public static Picture Of(Figure figure, string path, int dpi = 144)
    {
        SKRect[] areas = figure.Save(new PictureFile(path, new() { Dpi = dpi })).Areas;
        return new(SKBitmap.Decode(path), [.. areas.Select(SKMatrix.CreateScale(dpi / 72f, dpi / 72f).MapRect)]);
    }

    /// <summary>The colour at shares of a panel's width and height, from its bottom left corner.</summary>
    public Colour At(double x, double y, int panel = 0) => Pixel((int)Panel.XAt(panels[panel], x), (int)Panel.YAt(panels[panel], y));

    /// <summary>Every colour inside a panel's frame.</summary>
    public HashSet<Colour> Colours(int panel = 0)
    {
        SKRectI area = SKRectI.Round(panels[panel]);
        return [.. from y in Enumerable.Range(area.Top, area.Height) from x in Enumerable.Range(area.Left, area.Width) select Pixel(x, y)];
    }

    public void Dispose() => bitmap.Dispose();

    private Colour Pixel(int x, int y) => new((uint)bitmap.GetPixel(x, y) & 0xFFFFFF);
}
