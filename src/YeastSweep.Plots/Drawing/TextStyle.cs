using System.Text.RegularExpressions;
using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A weight, size and colour of the embedded typeface. It sets text with <c>_{sub}</c> and <c>^{super}</c> scripts.</summary>
internal sealed partial class TextStyle(SKTypeface typeface, float size, Colour colour)
{
    public static readonly SKTypeface Regular = Load("Inter-Regular.ttf"), SemiBold = Load("Inter-SemiBold.ttf");

    public static readonly TextStyle Title = new(SemiBold, 12.5f, Palette.Ink), Label = new(Regular, 10, Palette.Ink),
        Legend = new(Regular, 9.5f, Palette.Ink), Tick = new(Regular, 9, Palette.Ink), Caption = new(Regular, 8.5f, Palette.Muted);

    public float Size => size;

    public Colour Colour => colour;

    public float LineHeight => 1.4f * size;

    /// <summary>From the baseline up to the middle of a digit.</summary>
    public float Middle => 0.36f * size;

    /// <summary>Cuts text into runs, each plain or marked by its script's sign.</summary>
    public static IEnumerable<(string Text, char? Script)> Runs(string text) =>
        Scripts().Split(text).Select((run, i) => i % 2 == 0 ? (Text: run, null) : (Text: run[2..^1], (char?)run[0])).Where(run => run.Text.Length > 0);

    public float Width(string text) => Set(text, 0, 0, (_, _, _, _) => { });

    /// <summary>Hands each run of one size to <paramref name="draw"/> with its font and origin, and returns the whole width.</summary>
    public float Set(string text, float x, float baseline, Action<string, SKFont, float, float> draw)
    {
        float start = x;
        foreach ((string run, char? script) in Runs(text))
        {
            using var font = new SKFont(typeface, script is null ? size : 0.72f * size) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };
            draw(run, font, x, baseline + (script is null ? 0 : script == '_' ? 0.2f * size : -0.38f * size));
            x += font.MeasureText(run);
        }

        return x - start;
    }

    /// <summary>Breaks text at spaces and newlines into lines no wider than <paramref name="width"/>.</summary>
    public List<string> Wrap(string? text, float width)
    {
        var lines = new List<string>();
        foreach (string paragraph in (text ?? "").Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))
        {
            string line = "";
            foreach (string word in Breaks().Split(paragraph))
            {
                if (line.Length > 0 && Width($"{line} {word}") > width)
                {
                    lines.Add(line);
                    line = "";
                }

                line = line.Length == 0 ? word : $"{line} {word}";
            }

            lines.Add(line);
        }

        return lines;
    }

    private static SKTypeface Load(string name)
    {
        using Stream file = Resources.Open(name);
        using var data = SKData.Create(file);
        return SKTypeface.FromData(data) ?? throw new InvalidOperationException($"The embedded font {name} does not load.");
    }

    [GeneratedRegex(@"([_^]\{[^{}]*\})")]
    private static partial Regex Scripts();

    // Spaces, but not those inside a script or around "=".
    [GeneratedRegex(@"(?<!=) (?!=|[^{}]*\})")]
    private static partial Regex Breaks();
}
