using System.Buffers.Binary;
using System.IO.Hashing;
using SkiaSharp;
using YeastSweep.Storage;

namespace YeastSweep.Plots.Drawing;

internal enum PictureFormat
{
    Png,
    Pdf,
    Svg,
}

/// <summary>
/// Where a picture goes, and in what style: PNG, PDF or SVG by the extension. Making one checks the path, so make it before the work.
/// </summary>
internal sealed class PictureFile
{
    public const int ScreenDpi = 200, PrintDpi = 400, LeastDpi = 30, MostDpi = 1200;

    // At four bytes each, the largest PNG stays within the memory bound.
    private const double MostPixels = 30e6;

    public PictureFile(string path, PictureStyle? style = null)
    {
        (Path, Style) = (path, style ?? new());
        Format = System.IO.Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".png" => PictureFormat.Png,
            ".pdf" => PictureFormat.Pdf,
            ".svg" => PictureFormat.Svg,
            _ => throw new BadInputException(
                $"The kind of picture is not clear from {Text.Quote(path)}. End its name with .png, .pdf or .svg."),
        };
        Dpi = Style.Dpi ?? (Format == PictureFormat.Png && Style.Width is null ? ScreenDpi : PrintDpi);
        OutputFile.Check(path);
    }

    public string Path { get; }

    public PictureStyle Style { get; }

    public PictureFormat Format { get; }

    public int Dpi { get; }

    public float PixelsPerPoint => Dpi / 72f;

    /// <summary>Draws a page whose size is given in units of the layout, and saves it.</summary>
    /// <returns>The text on it.</returns>
    public IReadOnlyList<PlacedText> Write(SKSize size, Action<Sheet> draw)
    {
        var page = new SKSize(size.Width * Style.Zoom, size.Height * Style.Zoom);
        double pixels = (double)page.Width * page.Height * PixelsPerPoint * PixelsPerPoint;
        if (Format == PictureFormat.Png && pixels > MostPixels)
        {
            throw new BadInputException(
                $"At {Dpi} dpi this picture would have {Text.Count((long)pixels)} pixels. "
                + $"Use at most {(int)(Dpi * Math.Sqrt(MostPixels / pixels))} dpi, or a PDF or SVG.");
        }

        List<PlacedText> texts = [];
        void Paint(SKCanvas canvas)
        {
            canvas.Scale(Style.Zoom);
            using var sheet = new Sheet(canvas, Format, PixelsPerPoint * Style.Zoom);
            sheet.Area(SKRect.Inflate(SKRect.Create(size), 3, 3), new Fill(Colour.White));
            draw(sheet);
            texts.AddRange(sheet.Texts);
        }

        OutputFile.Write(Path, Format switch
        {
            PictureFormat.Png => Png(page, Paint),
            PictureFormat.Pdf => Pdf(page, Paint),
            _ => Svg.Complete(Shapes(page, Paint), page, texts, Style.Zoom),
        });
        return texts;
    }

    private static byte[] Pdf(SKSize page, Action<SKCanvas> paint)
    {
        // Skia rounds the page to dots of this resolution, which would otherwise be whole points.
        using var bytes = new MemoryStream();
        using (var document = SKDocument.CreatePdf(bytes, SKDocumentPdfMetadata.Default with { Creator = "YeastSweep", RasterDpi = 720 }))
        {
            paint(document.BeginPage(page.Width, page.Height));
            document.EndPage();
            document.Close();
        }

        return bytes.ToArray();
    }

    private static MemoryStream Shapes(SKSize page, Action<SKCanvas> paint)
    {
        var bytes = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(page), bytes))
        {
            paint(canvas);
        }

        bytes.Position = 0;
        return bytes;
    }

    private byte[] Png(SKSize page, Action<SKCanvas> paint)
    {
        int Pixels(float points) => (int)MathF.Round(points * PixelsPerPoint);
        using var bitmap = new SKBitmap(Pixels(page.Width), Pixels(page.Height), isOpaque: true);
        using (var canvas = new SKCanvas(bitmap))
        {
            canvas.Scale(PixelsPerPoint);
            paint(canvas);
        }

        using SKPixmap pixels = bitmap.PeekPixels();
        var options = new SKPngEncoderOptions(SKPngEncoderFilterFlags.NoFilters | SKPngEncoderFilterFlags.None, zLibLevel: 3);
        using SKData png = pixels.Encode(options) ?? throw new IOException($"{Path} could not be encoded.");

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

/// <summary>A folder of pictures in one format and style.</summary>
internal sealed record PictureSet(string Folder, string Extension = "png", PictureStyle? Style = null)
{
    /// <param name="name">The name of a picture, without its extension.</param>
    public PictureFile this[string name] => new(Path.Combine(Folder, $"{name}.{Extension}"), Style);
}
