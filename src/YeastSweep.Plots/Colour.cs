using System.Globalization;
using SkiaSharp;

namespace YeastSweep.Plots;

/// <summary>An opaque colour, as 0xRRGGBB.</summary>
internal readonly record struct Colour(uint Rgb)
{
    public static Colour White => new(0xFFFFFF);

    public static Colour Black => new(0x000000);

    public string Css => "#" + Rgb.ToString("x6", CultureInfo.InvariantCulture);

    public SKColor Skia => new(0xFF000000 | Rgb);

    /// <summary>Whether white stands out on it better than black.</summary>
    public bool IsDark => (0.3 * Skia.Red) + (0.59 * Skia.Green) + (0.11 * Skia.Blue) < 128;

    /// <summary>The colour a share of the way from this one to another.</summary>
    public Colour Towards(Colour other, double share)
    {
        uint mixed = 0;
        for (int shift = 0; shift < 24; shift += 8)
        {
            mixed |= (uint)Math.Round(double.Lerp((Rgb >> shift) & 0xFF, (other.Rgb >> shift) & 0xFF, share)) << shift;
        }

        return new(mixed);
    }
}
