using System.Text.RegularExpressions;
using SkiaSharp;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Plots;

public sealed class PlotVerbTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(
        "--p 0:1:5 --alpha 0:1:4",
        "phase runner-up advantage-selective advantage-random advantage-selfing_random advantage-selfing_selective")]
    [InlineData("--p 0.5 --alpha 0.5 --strategies asexual,random --fields phi,critical-cost", "phase advantage-random critical-cost")]
    [InlineData(
        "--p 0:1:9 --alpha 0:1:9 --strategies asexual,selective,random", "phase runner-up advantage-selective advantage-random")]
    [InlineData("--p 0 --alpha 0 --fields winner", "phase")]
    [InlineData("--mu log:1e-9:1e3:30 --alpha 1 --fields winner", "phase")]
    [InlineData("--p 0:1:3 --alpha 0 --r13 1:0:3 --strategies random --fields fractions", "fractions")]
    [InlineData("--p 0.5 --alpha 0.5 --cost 0,1e-300,1e9 --strategies selfing_selective", "phase phi")]
    [InlineData("--p 0.999999999999999:1:3 --alpha 0,1e-300 --beta 0:100:30 --strategies selective,random", "phase advantage-random")]
    [InlineData("--mu 0,1e300 --alpha 0:1:2 --r12 0.4,1 --r13 0.6,1 --strategies selective --fields critical-cost", "critical-cost")]
    public void A_sweep_draws_what_suits_its_grid_and_an_overwrite_removes_it(string options, string pictures)
    {
        Command.Run($"sweep {options} --out", folder.Path).Succeeds();

        Assert.Equal(
            pictures.Split(' ').Order(), Directory.GetFiles(folder.Path, "*.png").Select(Path.GetFileNameWithoutExtension).Order());
        Assert.True(File.Exists(folder["report.html"]));
        Command.Run("sweep --p 0.1 --alpha 0.1 --no-plots --overwrite --out", folder.Path).Succeeds();
        Assert.DoesNotContain(Directory.GetFiles(folder.Path), file => Path.GetExtension(file) is ".png" or ".html");
    }

    [Fact]
    public void The_first_command_of_the_readme_draws_its_picture_with_both_rivals_in_every_panel()
    {
        string command = Regex.Match(Repository.Read("README.md"), "^yeastsweep (sweep .* --out) ", RegexOptions.Multiline).Groups[1].Value;

        Command.Run(command, folder.Path).Succeeds();

        using var drawn = SKBitmap.Decode(folder["phase.png"]);
        using var shown = SKBitmap.Decode(Path.Combine(Repository.Root, "docs/images/phase.png"));
        Assert.True(drawn.Pixels.Zip(shown.Pixels).Count(pair => pair.First == pair.Second) > 0.99 * shown.Width * shown.Height);
        using Picture picture = new PlotRequest().Draw(RunFolder.Open(folder.Path));
        (Colour, Colour) rivals = (Runs.Orange, Palette.Of(Strategy.Random, Strategy.All));
        Assert.All([0, 1, 2], panel => Assert.Equal(rivals, (picture.At(0.97, 0.5, panel), picture.At(0.4, 0.2, panel))));
    }

    [Fact]
    public void A_failure_to_draw_leaves_the_run_whole_and_the_pictures_can_follow()
    {
        const string Sweep = "sweep --p 0:1:3 --alpha 0:1:3 --fields winner --out";
        Command.Run(Sweep, folder.Path, "--no-plots").Succeeds();
        Directory.CreateDirectory(folder["phase.png"]);

        Outcome outcome = Command.Run(Sweep, folder.Path);

        Assert.Equal(1, outcome.Code);
        Assert.Contains("is complete, but its pictures", outcome.Error, StringComparison.Ordinal);
        Directory.Delete(folder["phase.png"]);
        Assert.Equal($"{folder["phase.png"]}\n{folder["report.html"]}\n", Command.Run("plot --defaults", folder.Path).Succeeds().Out);
    }

    [Fact]
    public void A_list_overrules_panels_none_with_a_note()
    {
        Runs.Write(folder.Path, new Grid(p: "0:1:4", alpha: "0:1:3", cost: "0:1:8"));

        Outcome outcome = Command.Run("plot --cost 0.0,1.0 --panels none --dpi 50", folder.Path).Succeeds();

        Assert.Contains("in spite of --panels none", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_scale_for_y_asks_for_a_map_even_of_short_lists()
    {
        RunFolder run = Runs.Write(folder.Path, new Grid(p: "0:1:5", alpha: "0:1:4"));

        Assert.Null(new PlotRequest().Stage(run).View.Y);
        Assert.Equal("alpha", new PlotRequest { LogY = true }.Stage(run).View.Y?.Name);
    }

    [Fact]
    public void A_slice_reads_only_its_chunks_and_never_draws_a_damaged_one()
    {
        var grid = new Grid(p: "0:1:4", alpha: "0:1:3", cost: "0,0.5,1");
        Runs.Write(folder.Path, grid, new() { Fields = Fields.Winner }, tile: [2, 3, 1, 1, 1, 1]);
        File.Delete(folder["data.zarr/winner/1.0.0.0.1.0"]);
        File.WriteAllText(folder["data.zarr/winner/0.0.0.0.2.0"], "not a chunk");

        Command.Run("plot --cost 0 --dpi 50", folder.Path).Succeeds();

        File.Delete(folder["plot.png"]);
        foreach (string options in new[] { "--cost 0.5", "--cost 1", "--project cost", "--defaults" })
        {
            Outcome outcome = Command.Run($"plot {options}", folder.Path);
            Assert.Equal(1, outcome.Code);
            Assert.Contains("Run the same sweep again", outcome.Error, StringComparison.Ordinal);
        }

        Assert.False(File.Exists(folder["plot.png"]) || File.Exists(folder["phase.png"]) || File.Exists(folder["report.html"]));
    }

    [Theory]
    [InlineData("0,0.5,1", true, true)]
    [InlineData("0,0.5,1", false, false)]
    [InlineData("0.1,0.5,1", true, false)]
    public void The_caption_says_when_a_log_colour_bar_stands_in_for_zero(string p, bool log, bool says)
    {
        RunFolder run = Runs.Write(folder.Path, new Grid(p: p, alpha: "0.2:0.8:3"));

        string caption = new PlotRequest { Show = Shown.Phi, Y = "alpha", Scale = log ? ValueScale.Log : ValueScale.Linear }.Stage(run)
            .ToFigure().Caption!;

        Assert.Equal(says, caption.Contains("Zero takes the lowest colour", StringComparison.Ordinal));
    }

    [Fact]
    public void All_stands_for_the_strategies_of_the_run()
    {
        Command.Run("sweep --p 0:1:4 --alpha 0.5 --strategies selective,random --no-plots --out", folder.Path).Succeeds();

        Command.Run("plot --dpi 50 --strategies selective,random --out", folder["named.png"], folder.Path).Succeeds();
        Command.Run("plot --dpi 50 --strategies all --out", folder["all.png"], folder.Path).Succeeds();

        Assert.Equal(File.ReadAllBytes(folder["named.png"]), File.ReadAllBytes(folder["all.png"]));
    }

    [Fact]
    public void A_value_between_two_of_the_run_goes_to_the_nearer_and_says_so()
    {
        Runs.Write(folder.Path, new Grid(p: "0:1:4", alpha: "0:1:3", cost: "log:0.01:1:3"));

        Assert.Equal("cost = 0.04 is not in the run; using the nearest value, 0.1.\n",
            Command.Run("plot --cost 0.04 --dpi 50", folder.Path).Succeeds().Error);
        Assert.Empty(Command.Run("plot --p 1/3 --dpi 50", folder.Path).Succeeds().Error);
    }

    [Theory]
    [InlineData("--cost 2", "outside the run", "from 0 to 1")]
    [InlineData("--beta 1", "beta = 0 only")]
    [InlineData("--x beta", "only one value", "p, alpha and cost")]
    [InlineData("--x alpah", "Did you mean 'alpha'")]
    [InlineData("--x mu", "over p, not mu")]
    [InlineData("--x p --y p", "both the x axis and the y axis")]
    [InlineData("--x p --p 0.5", "FROM:TO")]
    [InlineData("--p 0.4:0.5", "Fewer than two")]
    [InlineData("--cost 0,5", "decimal comma")]
    [InlineData("--panels p,alpha,cost", "two axes")]
    [InlineData("--show phi --project cost", "cannot be projected")]
    [InlineData("--share-of random", "--project")]
    [InlineData("--show fractions", "x_vv_asexual", "fractions among the --fields")]
    [InlineData("--show status", "--method ode")]
    [InlineData("--show critical-cost --strategies asexual", "no critical cost")]
    [InlineData("--show difference --strategies asexual", "two strategies")]
    [InlineData("--show ratio --scale signed-log", "Show the difference")]
    [InlineData("--show phi --range 1:0", "must rise")]
    [InlineData("--overlay cost --y alpha --show phi", "no curves to overlay")]
    [InlineData("--t-end 1", "no axis of time")]
    [InlineData("--y alpha --range 0:1", "category")]
    [InlineData("--out plot.jpg", ".png, .pdf or .svg")]
    [InlineData("--dpi 1200", "Use at most")]
    [InlineData("--defaults --x p", "--x would have no effect")]
    public void What_cannot_be_drawn_is_refused_with_the_cure(string options, params string[] phrases)
    {
        Runs.Write(folder.Path, new Grid(p: "0:1:4", alpha: "0:1:3", cost: "0:1:8"));

        Command.Run($"plot {options}", folder.Path).IsRefused(phrases);

        Assert.Empty(Directory.GetFiles(folder.Path, "*.png"));
    }
}
