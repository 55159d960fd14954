using System.Buffers.Binary;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using CsCheck;
using SkiaSharp;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Plots;

/// <summary>The options that fit a picture to a journal's page.</summary>
public sealed class JournalTests : IDisposable
{
    private const string Trace = "trace --strategy random --p 0.7 --alpha 0.5 --cost 0.1 --t-end 5";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void No_two_texts_meet_and_none_leaves_the_page()
    {
        var figures = Gen.Select(Gen.Int[1, 9], Gen.Double[-12, 6], Gen.Double[-4, 9], Gen.Int[0, 63], Gen.Int[85, 170]);
        foreach ((int count, double size, double spread, int choices, int millimetres) in figures.Cases(60))
        {
            bool Chosen(int bit) => (choices >> bit) % 2 == 1;
            double[] values = [Math.Pow(10, size), Math.Pow(10, size) * (1 + Math.Pow(10, spread))];
            ChartAxis x = new("errors in each copy of the genome, μ", new(Chosen(0))), y = new("φ_{random} − φ_{asexual}", new(Chosen(1)));
            ChartPanel PanelOf(int i) =>
                new(x, y, new Series($"strategy_with_a_long_name_{i}", values, values)) { Title = $"cost = 0.0031{i}" };
            var chart = new Chart([.. Enumerable.Range(0, count).Select(PanelOf)])
            {
                SharesX = Chosen(2),
                SharesY = Chosen(2),
                Title = "A title",
            };
            var bar = new ColourBar(y.Label, Scale.Fit(values, y.Spacing, margin: 0), [Colour.White]);
            var style = new PictureStyle { Width = millimetres * 72 / 25.4, Letters = Chosen(3), FontSize = Chosen(4) ? 10 : null };

            SavedFigure saved = (chart.ToFigure() with { ColourBar = Chosen(5) ? bar : null }).Save(new(folder["a.svg"], style));

            Assert.Empty(Clashes(saved));
        }
    }

    [Theory]
    [InlineData("--mu 0,log:1e-6:1:12 --alpha 1:0:9 --r13 0:0.9:3 --cost 0,1e-9,1 --beta 0.0,1 --fields phi,fractions,critical-cost")]
    [InlineData("--strategies asexual,b=random(cost=p) --p 0:1:9 --alpha 0.5,0.9 --t-end 0:9:9 --fields growth,fractions --judge growth")]
    [InlineData("--strategies MODEL --set k=-1:1:9 --set b=log:1e-9:1e9:10 --set x=0.0,1 --fields phi,winner,fractions")]
    public void Any_view_of_a_run_is_refused_or_fits_a_column(string sweep)
    {
        File.WriteAllText(folder["m.ode"], "par k=1, b=1\nx'=k*b-x\ny'=k*(y-1)\naux fitness=x\n");
        Command.Run(
            [.. $"sweep {sweep} --no-plots --out".Split(' ').Select(word => word == "MODEL" ? folder["m.ode"] : word), folder["run"]]);
        var sampler = new Sampler(RunFolder.Open(folder["run"])) { Threads = 1 };
        (Grid grid, IReadOnlyList<Strategy> all) = (sampler.Plan.Grid, sampler.Plan.Contest.Strategies);
        string[] swept = [.. grid.Names.Where(name => grid[name].Count > 1)];
        int drawn = 0;
        foreach (int[] dice in Gen.Int[0, 9999].Array[14].Cases(30))
        {
            T? Rarely<T>(int die, params T[] choices) => dice[die] % 4 == 0 ? choices[dice[die] / 4 % choices.Length] : default;
            var request = new PlotRequest
            {
                Show = Enum.GetValues<Shown>().ElementAtOrDefault(dice[0] % 13),
                X = Rarely(1, swept),
                Y = Rarely(2, swept),
                Overlay = Rarely(3, swept),
                Panels = Rarely(4, swept) is { } panels ? [panels] : null,
                Project = Rarely(5, swept) is { } projected ? [projected] : [],
                At = swept.Where((_, axis) => (dice[6] & dice[7] & (1 << axis)) != 0).ToDictionary(
                    name => name, name => (Axis)grid[name].Last),
                Strategies = Rarely(8, [.. all]) is { } strategy ? [strategy] : null,
                Scale = Rarely<ValueScale?>(9, ValueScale.Linear, ValueScale.Log, ValueScale.SignedLog),
                LogX = Rarely<bool?>(10, true, false),
                Range = Rarely<(double, double)?>(11, (0.1, 0.2), null),
            };
            var file = new PictureFile(
                folder["a.svg"], new() { Width = ((dice[12] % 2) + 1) * 85 * 72 / 25.4, Letters = dice[13] % 2 == 0, Dpi = 30 });
            try
            {
                Assert.Empty(Clashes(new Scene(request, sampler, file).ToFigure().Save(file)));
                drawn++;
            }
            catch (BadInputException)
            {
                // Many of these requests contradict themselves.
            }
        }

        Assert.InRange(drawn, 4, 30);
    }

    [Theory]
    [InlineData("85mm", 85)]
    [InlineData("17cm", 170)]
    [InlineData("3.5in", 88.9)]
    public void A_picture_has_the_width_asked_for_in_every_format(string width, double millimetres)
    {
        foreach (string name in new[] { "a.svg", "a.pdf", "a.png" })
        {
            Command.Run($"{Trace} --width {width} --dpi 254 --plot", folder[name]).Succeeds();
        }

        XElement svg = XElement.Load(folder["a.svg"]);
        string pdfWidth = Regex.Match(File.ReadAllText(folder["a.pdf"]), @"/MediaBox \[0 0 ([\d.]+)").Groups[1].Value;
        Assert.Equal(millimetres, Number(((string)svg.Attribute("width")!)[..^"pt".Length]) / 72 * 25.4, 0.01);
        Assert.Equal(millimetres, Number(pdfWidth) / 72 * 25.4, 0.02);
        Assert.Equal(millimetres * 10, BinaryPrimitives.ReadInt32BigEndian(File.ReadAllBytes(folder["a.png"]).AsSpan(16)), 0.5);
        Assert.InRange(svg.Descendants().Attributes("font-size").Min(size => Number(size.Value)), 7, 8);
    }

    [Theory]
    [InlineData(Trace + " --plot", "a.svg", "a.svg")]
    [InlineData("sweep --p 0:1:9 --alpha 0:1:9 --cost 0.01,0.1 --fields winner --format svg --out", "run", "run/phase.svg")]
    public void Labels_and_letters_are_text_in_an_svg(string command, string target, string picture)
    {
        Command.Run(command, folder[target], "--letters", "--font-size", "11", "--x-label", "<b> & x_{1}", "--y-label", "up").Succeeds();

        XElement[] texts = [.. XElement.Load(folder[picture]).Descendants().Where(element => element.Name.LocalName == "text")];
        Assert.Subset(texts.Select(text => text.Value).ToHashSet(), new HashSet<string> { "a", "b", "<b> & x1", "up" });
        Assert.Equal("11", (string?)texts.First(text => text.Value == "up").Attribute("font-size"));
    }

    [Fact]
    public void Seven_panels_with_axes_of_their_own_fit_one_column_of_a_page()
    {
        ChartPanel[] panels = [.. Enumerable.Repeat(new ChartPanel(new("t"), new("x"), new Series("", [0, 20], [0, 0.25])), 7)];
        var style = new PictureStyle { Width = 85 * PictureStyle.PointsPerMillimetre };

        SavedFigure saved = new Chart(panels) { SharesX = true }.ToFigure().Save(new(folder["a.svg"], style));

        Assert.InRange(85 * saved.Size.Height / saved.Size.Width, 50, 230);
    }

    [Fact]
    public void A_missing_glyph_gets_a_note() => Assert.Contains(
        "no glyph for 酵 (U+9175).",
        Command.Run(Trace, "--title", "酵 α", "--plot", folder["a.pdf"]).Succeeds().Error,
        StringComparison.Ordinal);

    [Theory]
    [InlineData(Trace + " --width 85mm", "no --plot FILE")]
    [InlineData(Trace + " --width 85", "needs a unit")]
    [InlineData(Trace + " --width 5mm", "from 30mm")]
    [InlineData(Trace + " --font-size 0", "from 4 to 72")]
    [InlineData("compare --letters", "no --out DIR")]
    [InlineData("sweep --p 0.5 --alpha 0.5 --summary-only --format pdf", "--summary-only is given")]
    public void An_option_that_cannot_take_effect_is_refused(string command, string phrase) => Command.Run(command).IsRefused([phrase]);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string> Clashes(SavedFigure saved)
    {
        SKRect[] boxes = [.. saved.Texts.Select(Box)];
        return from i in Enumerable.Range(0, boxes.Length)
               let other = Array.FindIndex(boxes, 0, i, boxes[i].IntersectsWith)
               where other >= 0 || !SKRect.Create(saved.Size).Contains(boxes[i])
               select $"'{saved.Texts[i].Text}' meets {(other < 0 ? "the edge of the page" : $"'{saved.Texts[other].Text}'")}";
    }

    /// <summary>From the tops of capitals to the ends of descenders.</summary>
    private static SKRect Box(PlacedText text)
    {
        float length = text.Style.Width(text.Text), above = 0.75f * text.Style.Size, below = 0.22f * text.Style.Size;
        return text.Upwards
            ? SKRect.Create(text.X - above, text.Y - ((1 - text.Anchor) * length), above + below, length)
            : SKRect.Create(text.X - (text.Anchor * length), text.Y - above, length, above + below);
    }
}
