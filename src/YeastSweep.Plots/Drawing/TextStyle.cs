using System.Text.RegularExpressions;
using SkiaSharp;

namespace YeastSweep.Plots.Drawing;

/// <summary>A weight, size and colour of the embedded typeface. It sets text with <c>_{sub}</c> and <c>^{super}</c> scripts.</summary>
internal sealed partial class TextStyle(SKTypeface typeface, float size, Colour colour)
{
    public const float BaseSize = 9;

    // Large for a script, so that with text of 8 pt nothing falls under the 7 pt that journals ask for.
    private const float ScriptRatio = 0.88f;

    public static readonly SKTypeface Regular = Load("Inter-Regular.ttf"), SemiBold = Load("Inter-SemiBold.ttf");

    public static readonly TextStyle Body = new(Regular, BaseSize, Palette.Ink), Caption = new(Regular, BaseSize, Palette.Muted),
        Title = new(SemiBold, 1.25f * BaseSize, Palette.Ink), Letter = new(SemiBold, 1.125f * BaseSize, Palette.Ink);

    public float Size => size;

    public Colour Colour => colour;

    public bool IsBold => typeface == SemiBold;

    public float LineHeight => 1.4f * size;

    /// <summary>From the baseline up to the middle of a digit.</summary>
    public float Middle => 0.36f * size;

    /// <summary>Cuts text into runs, each plain or marked by its script's sign.</summary>
    public static IEnumerable<(string Text, char? Script)> Runs(string text) => Scripts().Split(text)
        .Select((run, i) => i % 2 == 0 ? (Text: run, null) : (Text: run[2..^1], (char?)run[0]))
        .Where(run => run.Text.Length > 0);

    public float SizeOf(char? script) => script is null ? size : ScriptRatio * size;

    /// <summary>How far below the baseline a script is set.</summary>
    public float DropOf(char? script) => script is null ? 0 : script == '_' ? 0.22f * size : -0.34f * size;

    public SKFont FontOf(char? script) =>
        new(typeface, SizeOf(script)) { Subpixel = true, LinearMetrics = true, Hinting = SKFontHinting.None };

    public float Width(string text) => Runs(text).Sum(run =>
    {
        using SKFont font = FontOf(run.Script);
        return font.MeasureText(run.Text);
    });

    /// <summary>The characters of a text that the typeface lacks.</summary>
    public IEnumerable<string> Missing(string text) =>
        text.EnumerateRunes().Where(rune => typeface.GetGlyph(rune.Value) == 0).Select(rune => rune.ToString());

    /// <summary>The width of the longest stretch of a text that has no good place for a break.</summary>
    public float LongestWord(string? text) => Paragraphs(text).SelectMany(line => Breaks().Split(line)).Select(Width).Append(0).Max();

    /// <summary>Breaks text into lines no wider than a width: at newlines and spaces, and within a word if it must.</summary>
    public List<string> Wrap(string? text, float width)
    {
        var lines = new List<string>();
        foreach (string paragraph in Paragraphs(text))
        {
            string line = "";
            foreach (string word in Breaks().Split(paragraph).SelectMany(word => Chop(word, width)))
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

    // Control characters have no glyph, and XML forbids most of them.
    private static string[] Paragraphs(string? text) =>
        Unprintable().Replace(text ?? "", " ").Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    private List<string> Chop(string word, float width)
    {
        if (Width(word) <= width)
        {
            return [word];
        }

        List<string> pieces = [""];
        foreach ((string run, char? script) in Runs(word))
        {
            foreach (string letter in run.EnumerateRunes().Select(rune => script is null ? $"{rune}" : $"{script}{{{rune}}}"))
            {
                pieces.AddRange(pieces[^1].Length > 0 && Width(pieces[^1] + letter) > width ? [""] : []);
                pieces[^1] += letter;
            }
        }

        return pieces;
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

    [GeneratedRegex(@"[\p{Cc}\uFFFE\uFFFF-[\n]]")]
    private static partial Regex Unprintable();
}
