using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A page to draw on, measured from its top left corner in units that are points when the text has its base size.</summary>
internal sealed class Sheet(SKCanvas canvas, PictureFormat format, float pixelsPerUnit) : IDisposable
{
    public const float MarkerRadius = 2.6f, TintOpacity = 0.07f;

    private const float HatchSpacing = 5;

    private static readonly float[][] Dashes = [[], [5, 3], [1.4f, 2], [6, 2, 1.4f, 2], [10, 3], [6, 2, 1.4f, 2, 1.4f, 2]];

    // Regular polygons: the number of corners, and the angle of the first in degrees. Nine shapes, so none recurs with a colour.
    private static readonly (int Corners, float Turn)[] Markers =
        [(24, 0), (4, 45), (3, -90), (4, 0), (3, 90), (5, -90), (3, 180), (6, 0), (3, 0)];

    private readonly SKPaint paint = new();

    /// <summary>The resolution of the file, or of images inside a vector file.</summary>
    public float PixelsPerUnit => pixelsPerUnit;

    public bool IsVector => format != PictureFormat.Png;

    /// <summary>All that was written. In an SVG it is not on the canvas: <see cref="Svg"/> sets it.</summary>
    public List<PlacedText> Texts { get; } = [];

    /// <summary>The rectangle moved onto whole pixels, so that its edges are sharp.</summary>
    public SKRect Snap(SKRect rect) => new(Snap(rect.Left), Snap(rect.Top), Snap(rect.Right), Snap(rect.Bottom));

    /// <summary>Writes text on a baseline through (x, y). <paramref name="anchor"/> is the share of it before that point.</summary>
    public void Write(string text, TextStyle style, float x, float y, float anchor = 0, bool upwards = false)
    {
        Texts.Add(new(text, style, x, y, anchor, upwards));
        if (format == PictureFormat.Svg)
        {
            return;
        }

        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.RotateDegrees(upwards ? -90 : 0, x, y);
        x -= anchor * style.Width(text);
        foreach ((string run, char? script) in TextStyle.Runs(text))
        {
            using SKFont font = style.FontOf(script);
            canvas.DrawText(run, x, y + style.DropOf(script), font, Brush(style.Colour, smooth: true));
            x += font.MeasureText(run);
        }
    }

    /// <summary>Writes lines downwards from <paramref name="top"/>.</summary>
    public void WriteLines(IReadOnlyList<string> lines, TextStyle style, float x, float top, float anchor = 0)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            Write(lines[i], style, x, top + (i * style.LineHeight) + style.Size, anchor);
        }
    }

    /// <summary>Writes lines that read upwards, from <paramref name="left"/> on, centred on <paramref name="y"/>.</summary>
    public void WriteLinesUpwards(IReadOnlyList<string> lines, TextStyle style, float left, float y)
    {
        for (int i = 0; i < lines.Count; i++)
        {
            Write(lines[i], style, left + (i * style.LineHeight) + style.Size, y, anchor: 0.5f, upwards: true);
        }
    }

    /// <summary>A sharp horizontal or vertical line.</summary>
    public void StraightLine(float x0, float y0, float x1, float y1, Colour colour, float width = 0.6f)
    {
        width = Math.Max(Snap(width), IsVector ? 0 : 1 / pixelsPerUnit);
        SKRect rect = x0 == x1 ? SKRect.Create(x0 - (width / 2), y0, width, y1 - y0) : SKRect.Create(x0, y0 - (width / 2), x1 - x0, width);
        canvas.DrawRect(rect.Standardized, Brush(colour, smooth: false));
    }

    /// <summary>A frame just outside a rectangle, so that it hides nothing within.</summary>
    public void Frame(SKRect rect, Colour colour, float width = 0.6f)
    {
        width = Math.Max(Snap(width), IsVector ? 0 : 1 / pixelsPerUnit);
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
        if (fill.Hatch != Hatch.None)
        {
            using var restore = new SKAutoCanvasRestore(canvas);
            canvas.ClipPath(rectangles);
            using SKPath strokes = Hatching(rectangles.Bounds, fill.Hatch);
            canvas.DrawPath(strokes, Stroke(fill.HatchColour, fill.Hatch == Hatch.Dots ? 1.2f : 0.6f, smooth: false));
        }
    }

    /// <summary>Tints a shape so faintly that what lies beneath shows through, other tints too.</summary>
    public void Tint(SKPath shape)
    {
        SKPaint brush = Brush(Palette.Muted, smooth: true);
        brush.Color = brush.Color.WithAlpha((byte)(TintOpacity * byte.MaxValue));
        canvas.DrawPath(shape, brush);
    }

    public void Image(SKBitmap bitmap, SKRect rect)
    {
        bitmap.SetImmutable();
        using var image = SKImage.FromBitmap(bitmap);
        canvas.DrawImage(image, rect, new SKSamplingOptions(SKFilterMode.Nearest));
    }

    public void Line(SKPoint from, SKPoint to, Pen pen)
    {
        using var path = new SKPath();
        path.AddPoly([from, to], close: false);
        Line(path, pen);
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

    /// <summary>A marker on a line is hollow, so that it does not hide the markers of a line that runs beside it.</summary>
    public void Marker(SKPoint at, Pen pen)
    {
        (int corners, float turn) = Markers[(pen.Marker ?? 0) % Markers.Length];
        float radius = MarkerRadius * (corners == 3 ? 1.25f : corners == 4 ? 1.15f : 1);
        using var shape = new SKPath();
        shape.AddPoly([.. Enumerable.Range(0, corners)
            .Select(corner => float.SinCos(float.DegreesToRadians(turn + (360f * corner / corners))))
            .Select(unit => at + new SKPoint(radius * unit.Cos, radius * unit.Sin))]);
        canvas.DrawPath(shape, pen.Dash is null ? Brush(pen.Colour, smooth: true) : Stroke(pen.Colour, 0.8f, smooth: true));
    }

    /// <summary>Confines drawing to a rectangle until the result is disposed.</summary>
    public IDisposable Clip(SKRect rect)
    {
        var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(rect);
        return restore;
    }

    public void Dispose() => paint.Dispose();

    private SKPath Hatching(SKRect box, Hatch hatch)
    {
        // Lines that are a whole number of pixels apart all look alike, and make no moiré.
        float half = Math.Max(Snap(HatchSpacing / 2), 1 / pixelsPerUnit), spacing = 2 * half;
        var strokes = new SKPath();
        void Add(float x0, float y0, float x1, float y1) => strokes.AddPoly([new(x0, y0), new(x1, y1)], close: false);
        for (float y = box.Top + 1; hatch == Hatch.Horizontal && y < box.Bottom; y += half)
        {
            Add(box.Left, y, box.Right, y);
        }

        for (float y = box.Top + 2; hatch == Hatch.Dots && y < box.Bottom; y += spacing)
        {
            for (float x = box.Left + 1.5f; x < box.Right; x += spacing)
            {
                Add(x, y, x + 1.2f, y);
            }
        }

        for (float x = box.Left + half; x < box.Right + box.Height; x += spacing)
        {
            if (hatch is Hatch.Rising or Hatch.Crossed)
            {
                Add(x, box.Top, x - box.Height, box.Bottom);
            }

            if (hatch is Hatch.Falling or Hatch.Crossed)
            {
                Add(x, box.Bottom, x - box.Height, box.Top);
            }
        }

        return strokes;
    }

    private float Snap(float length) => IsVector ? length : MathF.Round(length * pixelsPerUnit) / pixelsPerUnit;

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
