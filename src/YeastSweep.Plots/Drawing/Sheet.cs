using ScottPlot;
using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A page to draw on, measured in points from its top left corner.</summary>
internal sealed class Sheet(SKCanvas canvas, PictureFormat format, float pixelsPerPoint) : IDisposable
{
    private const float MarkerSize = 5, HatchSpacing = 5;

    private static readonly float[][] Dashes = [[], [5, 3], [1.5f, 2], [6, 2, 1.5f, 2]];

    private static readonly MarkerShape[] Markers =
    [
        MarkerShape.FilledCircle, MarkerShape.FilledSquare, MarkerShape.FilledTriangleUp, MarkerShape.FilledDiamond, MarkerShape.FilledTriangleDown,
        MarkerShape.OpenCircle, MarkerShape.OpenSquare,
    ];

    private readonly SKPaint paint = new();
    private Paint? markerPaint;

    /// <summary>The resolution of the file, or of images inside a vector file.</summary>
    public float PixelsPerPoint => pixelsPerPoint;

    public bool IsVector => format != PictureFormat.Png;

    /// <summary>The rectangle moved onto whole pixels, so that its edges are sharp.</summary>
    public SKRect Snap(SKRect rect) => new(Snap(rect.Left), Snap(rect.Top), Snap(rect.Right), Snap(rect.Bottom));

    /// <summary>Writes text. <paramref name="anchor"/> is the share of its width that lies left of <paramref name="x"/>.</summary>
    public void Write(string text, TextStyle style, float x, float baseline, float anchor = 0) =>
        style.Set(text, anchor == 0 ? x : x - (anchor * style.Width(text)), baseline, (run, font, left, y) =>
        {
            if (format == PictureFormat.Svg)
            {
                // Outlines, because a viewer of SVG would otherwise need the font.
                using SKPath outline = font.GetTextPath(run, new SKPoint(left, y));
                canvas.DrawPath(outline, Brush(style.Colour, smooth: true));
            }
            else
            {
                canvas.DrawText(run, left, y, font, Brush(style.Colour, smooth: true));
            }
        });

    /// <summary>Writes text that reads upwards, centred on <paramref name="y"/>.</summary>
    public void WriteUpwards(string text, TextStyle style, float baseline, float y)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.RotateDegrees(-90, baseline, y);
        Write(text, style, baseline, y, anchor: 0.5f);
    }

    /// <summary>A sharp horizontal or vertical line.</summary>
    public void Rule(float x0, float y0, float x1, float y1, Colour colour, float width = 0.7f)
    {
        width = Math.Max(Snap(width), IsVector ? 0 : 1 / pixelsPerPoint);
        SKRect rect = x0 == x1 ? SKRect.Create(x0 - (width / 2), y0, width, y1 - y0) : SKRect.Create(x0, y0 - (width / 2), x1 - x0, width);
        canvas.DrawRect(rect.Standardized, Brush(colour, smooth: false));
    }

    /// <summary>A frame just outside a rectangle, so that it hides nothing within.</summary>
    public void Frame(SKRect rect, Colour colour, float width = 0.7f)
    {
        width = Math.Max(Snap(width), IsVector ? 0 : 1 / pixelsPerPoint);
        canvas.DrawRect(SKRect.Inflate(rect, width / 2, width / 2), Stroke(colour, width, smooth: false));
    }

    public void Area(SKRect rect, Fill fill)
    {
        using var path = new SKPath();
        path.AddRect(rect);
        Area(path, fill);
    }

    /// <summary>Fills rectangles that do not overlap. Nothing is smoothed, so no colour arises but those of the fill.</summary>
    public void Area(SKPath rectangles, Fill fill)
    {
        rectangles.FillType = SKPathFillType.EvenOdd;
        canvas.DrawPath(rectangles, Brush(fill.Colour, smooth: false));
        if (fill.Hatch == Hatch.None)
        {
            return;
        }

        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipPath(rectangles);
        SKRect box = rectangles.Bounds;
        using var lines = new SKPath();
        for (float at = HatchSpacing / 2; at < box.Width + box.Height; at += HatchSpacing)
        {
            if (fill.Hatch == Hatch.Horizontal)
            {
                lines.AddPoly([new(box.Left, box.Top + (at / 2)), new(box.Right, box.Top + (at / 2))], close: false);
                continue;
            }

            lines.AddPoly([new(box.Left + at, box.Top), new(box.Left + at - box.Height, box.Bottom)], close: false);
            if (fill.Hatch == Hatch.Crossed)
            {
                lines.AddPoly([new(box.Left + at, box.Bottom), new(box.Left + at - box.Height, box.Top)], close: false);
            }
        }

        canvas.DrawPath(lines, Stroke(fill.HatchColour, 0.6f, smooth: false));
    }

    public void Image(SKBitmap bitmap, SKRect rect)
    {
        bitmap.SetImmutable();
        using var image = SKImage.FromBitmap(bitmap);
        canvas.DrawImage(image, rect, new SKSamplingOptions(SKFilterMode.Nearest));
    }

    public void Line(SKPath path, Pen pen)
    {
        SKPaint stroke = Stroke(pen.Colour, pen.Width, smooth: true);
        stroke.StrokeJoin = SKStrokeJoin.Round;
        float[] dash = Dashes[(pen.Dash ?? 0) % Dashes.Length];
        if (dash.Length == 0)
        {
            stroke.StrokeCap = SKStrokeCap.Round;
            canvas.DrawPath(path, stroke);
            return;
        }

        // As outlines, because Skia's SVG writer mishandles dashed strokes.
        using var effect = SKPathEffect.CreateDash(dash, 0);
        stroke.PathEffect = effect;
        using SKPath? dashes = stroke.GetFillPath(path, resScale: 8);
        canvas.DrawPath(dashes ?? path, dashes is null ? stroke : Brush(pen.Colour, smooth: true));
    }

    public void Marker(SKPoint at, Pen pen)
    {
        var style = new MarkerStyle(Markers[(pen.Marker ?? 0) % Markers.Length], MarkerSize, Color.FromSKColor(pen.Colour.Skia));
        ScottPlot.Drawing.DrawMarker(canvas, markerPaint ??= Paint.NewDisposablePaint(), new Pixel(at.X, at.Y), style);
    }

    /// <summary>Confines drawing to a rectangle until the result is disposed.</summary>
    public IDisposable Clip(SKRect rect)
    {
        var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(rect);
        return restore;
    }

    public void Dispose()
    {
        paint.Dispose();
        markerPaint?.Dispose();
    }

    private float Snap(float length) => IsVector ? length : MathF.Round(length * pixelsPerPoint) / pixelsPerPoint;

    private SKPaint Brush(Colour colour, bool smooth)
    {
        paint.Reset();
        (paint.Color, paint.IsAntialias) = (colour.Skia, smooth);
        return paint;
    }

    private SKPaint Stroke(Colour colour, float width, bool smooth)
    {
        Brush(colour, smooth);
        (paint.IsStroke, paint.StrokeWidth) = (true, width);
        return paint;
    }
}
