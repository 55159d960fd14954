using SkiaSharp;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Plots;

public class ChartTests
{
    private static readonly Colour Blue = Palette.Of(Strategy.Selective, Strategy.All);

    [Fact]
    public void A_line_passes_through_its_points_and_breaks_at_NaN()
    {
        using var folder = new TempFolder();
        var series = new Series("line", [1, 10, 100, 1e3, 1e4], [1, 1, double.NaN, 3, 3]) { Colour = Blue };
        var chart = new Chart(new ChartPanel(new("x", Spacing.Log), new("y") { Minimum = 0, Maximum = 4 }, series));

        using var picture = Picture.Of(chart.ToFigure(), folder["chart.png"]);

        Assert.Equal(Blue, picture.At(0.125, 0.25));
        Assert.Equal(Blue, picture.At(0.875, 0.75));
        Assert.NotEqual(Blue, picture.At(0.5, 0.5));
    }

    [Theory]
    [InlineData("a.png", "PNG")]
    [InlineData("deeper/a.PDF", "%PDF")]
    [InlineData("a.svg", "<?xml")]
    public void The_extension_chooses_the_format_and_no_other_file_is_left(string name, string signature)
    {
        using var folder = new TempFolder();
        var series = new Series("x_{vv}", [0, 1, 2], [1e-9, 0, 1]) { Markers = true, Dash = 1 };

        new Chart(new ChartPanel(new("α"), new("φ", Spacing.Log), series)).Save(new(folder[name]));

        Assert.Contains(signature, File.ReadAllText(folder[name])[..8], StringComparison.Ordinal);
        Assert.Single(Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void An_unknown_extension_is_refused() =>
        Assert.Contains(
            ".png, .pdf or .svg", Assert.Throws<BadInputException>(() => new PictureFile("a.jpg")).Message, StringComparison.Ordinal);

    [Fact]
    public void The_embedded_font_has_every_symbol()
    {
        foreach (SKTypeface typeface in new[] { TextStyle.Regular, TextStyle.SemiBold })
        {
            using var font = new SKFont(typeface);
            Assert.Equal("Inter", typeface.FamilyName[..5]);
            Assert.DoesNotContain((ushort)0, font.GetGlyphs("αβμφκγρτ−×≈≤≥∞√²→…"));
        }
    }

    [Theory]
    [InlineData(0.0031622776, "0.003162")]
    [InlineData(-0.5, "−0.5")]
    [InlineData(1e-7, "10^{−7}")]
    [InlineData(2.5e8, "2.5×10^{8}")]
    [InlineData(1000, "1000")]
    public void Numbers_are_printed_as_in_a_journal(double value, string expected) => Assert.Equal(expected, Notation.Number(value));
}
