using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using SkiaSharp;
using YeastSweep.Storage;

namespace YeastSweep.Plots.Drawing;

internal enum PictureFormat
{
    Png,
    Pdf,
    Svg,
}

/// <summary>Where a picture goes: PNG, PDF or SVG by the extension. Making one checks the path, so make it before the work.</summary>
internal sealed class PictureFile
{
    public const int DefaultDpi = 200, DefaultVectorDpi = 400, LeastDpi = 30, MostDpi = 1200;

    // At four bytes each, the largest PNG stays within the memory bound.
    private const double MostPixels = 30e6;

    /// <param name="path">The file.</param>
    /// <param name="dpi">Pixels an inch: of a PNG, or of the colour fields inside a PDF or SVG.</param>
    public PictureFile(string path, int? dpi = null)
    {
        Path = path;
        Format = System.IO.Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".png" => PictureFormat.Png,
            ".pdf" => PictureFormat.Pdf,
            ".svg" => PictureFormat.Svg,
            _ => throw new BadInputException($"The kind of picture is not clear from {Text.Quote(path)}. End its name with .png, .pdf or .svg."),
        };
        Dpi = dpi ?? (Format == PictureFormat.Png ? DefaultDpi : DefaultVectorDpi);
        if (Dpi is < LeastDpi or > MostDpi)
        {
            throw new BadInputException($"dpi must be from {LeastDpi} to {MostDpi}, but is {Dpi}.");
        }

        OutputFile.Check(path);
    }

    public string Path { get; }

    public PictureFormat Format { get; }

    public int Dpi { get; }

    public float PixelsPerPoint => Dpi / 72f;

    /// <summary>Draws a page of the given size in points, and saves it.</summary>
    public void Write(SKSize size, Action<Sheet> draw)
    {
        double pixels = (double)size.Width * size.Height * PixelsPerPoint * PixelsPerPoint;
        if (Format == PictureFormat.Png && pixels > MostPixels)
        {
            throw new BadInputException(
                $"At {Dpi} dpi this picture would have {Text.Count((long)pixels)} pixels. "
                + $"Use at most {(int)(Dpi * Math.Sqrt(MostPixels / pixels))} dpi, or a PDF or SVG.");
        }

        void Paint(SKCanvas canvas)
        {
            using var sheet = new Sheet(canvas, Format, PixelsPerPoint);
            sheet.Area(SKRect.Inflate(SKRect.Create(size), 3, 3), new Fill(Colour.White));
            draw(sheet);
        }

        OutputFile.Write(Path, Format switch { PictureFormat.Png => Png(size, Paint), PictureFormat.Pdf => Pdf(size, Paint), _ => Svg(size, Paint) });
    }

    private static byte[] Pdf(SKSize size, Action<SKCanvas> paint)
    {
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes, SKDocumentPdfMetadata.Default with { Creator = "YeastSweep" }))
        {
            paint(document.BeginPage(size.Width, size.Height));
            document.EndPage();
            document.Close();
        }

        return bytes.ToArray();
    }

    private static byte[] Svg(SKSize size, Action<SKCanvas> paint)
    {
        using var bytes = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(size), bytes))
        {
            paint(canvas);
        }

        // Skia gives no unit and no view box, and does not ask viewers to leave cells unsmoothed. Only cells are filled even-odd.
        string width = Text.Exact(size.Width), height = Text.Exact(size.Height);
        return Encoding.UTF8.GetBytes(new StringBuilder(Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length))
            .Replace(
                $"width=\"{width}\" height=\"{height}\">",
                $"width=\"{width}pt\" height=\"{height}pt\" viewBox=\"0 0 {width} {height}\" style=\"image-rendering:pixelated\">")
            .Replace("fill-rule=\"evenodd\"", "fill-rule=\"evenodd\" shape-rendering=\"crispEdges\"")
            .ToString());
    }

    private byte[] Png(SKSize size, Action<SKCanvas> paint)
    {
        using var bitmap = new SKBitmap((int)(size.Width * PixelsPerPoint), (int)(size.Height * PixelsPerPoint), isOpaque: true);
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Scale(PixelsPerPoint);
            paint(canvas);
        }

        using SKPixmap pixels = bitmap.PeekPixels();
        using SKData png = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters | SKPngEncoderFilterFlags.None, zLibLevel: 3))
            ?? throw new IOException($"{Path} could not be encoded.");

        // Skia records no resolution. Its chunk goes after the signature and the header.
        const int HeaderBytes = 33;
        return [.. png.AsSpan()[..HeaderBytes], .. ResolutionChunk(), .. png.AsSpan()[HeaderBytes..]];
    }

    private byte[] ResolutionChunk()
    {
        byte[] perMetre = new byte[4];
        BinaryPrimitives.WriteInt32BigEndian(perMetre, (int)Math.Round(Dpi / 0.0254));
        byte[] chunk = [0, 0, 0, 9, .. "pHYs"u8, .. perMetre, .. perMetre, 1, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32BigEndian(chunk.AsSpan(^4), Crc32.HashToUInt32(chunk.AsSpan(4..^4)));
        return chunk;
    }
}
