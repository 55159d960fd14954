using System.Globalization;
using System.Numerics;
using SkiaSharp;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Charts;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;
using static YeastSweep.Tests.Plots.Runs;

namespace YeastSweep.Tests.Plots;

/// <summary>A default picture shows what was computed, all of it that matters, and nothing else.</summary>
public sealed class HonestyTests : IDisposable
{
    private static readonly Contest Duel = new() { Strategies = [Strategy.Asexual, Strategy.Random] };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_short_list_gets_panels_and_nothing_is_painted_between_its_values()
    {
        RunFolder run = Write(folder.Path, new Grid(mu: "log:1e-4:1:41", alpha: "0.5,0.9,0.99"), new() { Fields = Fields.CriticalCost });
        var request = new PlotRequest { Show = Shown.CriticalCost };

        Figure figure = request.Stage(run).ToFigure();
        using Picture map = (request with { Y = "alpha" }).Draw(run);

        Assert.Equal(["α = 0.5", "α = 0.9", "α = 0.99"], figure.Panels.Cast<CurvePanel>().Select(panel => panel.Title!.Trim()));
        double[] heights = [0.15, 0.325, 0.5, 0.675, 0.85];
        Assert.Equal([false, true, false, true, false], heights.Select(y => map.At(0.5, y) == Colour.White));
    }

    [Fact]
    public void A_stretch_that_an_axis_skips_is_left_blank()
    {
        RunFolder run = Write(folder.Path, new Grid(p: "0:0.2:11,0.8:1:11", alpha: "0:1:11", cost: 0.1), Pair);

        using Picture picture = new PlotRequest().Draw(run);

        double[] places = [0.19, 0.25, 0.75, 0.81];
        Assert.Equal([Orange, Colour.White, Colour.White, Orange], places.Select(x => picture.At(x, 0.95)));
    }

    [Fact]
    public void Differences_that_span_decades_get_a_signed_log_scale_and_a_tie_states_its_width()
    {
        RunFolder run = Write(folder.Path, new Grid(mu: "log:1e-5:1e-2:41", alpha: "0:1:41", cost: "0,1e-9,1e-6"), Duel);
        var request = new PlotRequest { Show = Shown.Difference };

        Figure figure = request.Stage(run).ToFigure();
        using Picture picture = request.Draw(run), linear = (request with { Scale = ValueScale.Linear }).Draw(run);

        Assert.Contains("equal within 10^{−12}", figure.Legend.Select(item => item.Label));
        Assert.True(picture.At(0.5, 0.5).Skia is var sex && sex.Green > sex.Red + 60);
        Assert.InRange(linear.At(0.5, 0.5).Skia.Red, 235, 255);
    }

    [Theory]
    [InlineData(Shown.Winner)]
    [InlineData(Shown.Difference)]
    [InlineData(Shown.Status)]
    internal void One_failed_cell_is_seen_among_more_than_there_are_pixels(Shown show)
    {
        const string Pole = "par k=0, b=0\nx'=1/(abs(k-1234)+abs(b-4))\naux fitness=x\n";
        Strategy[] rivals = [Strategy.FromText("pole", Pole), Strategy.FromText("flat", "x'=1\naux fitness=1\n")];
        var contest = new Contest { Strategies = rivals, Solver = SolverOptions.Ode with { EndTime = 0.01 } };
        RunFolder run = Write(folder.Path, Grid.Empty.With("k", "0:4000:4001").With("b", "0:8:9"), contest);
        var request = new PlotRequest { Show = show };

        using Picture picture = request.Draw(run);

        Fill failed = request.Stage(run).ToFigure().Legend[^1].Fill!.Value;
        bool ShowsFailure(double x, double y) => picture.At(x, y) == failed.Colour || picture.At(x, y) == failed.HatchColour;
        Assert.True(ShowsFailure(0.302, 0.5) && ShowsFailure(0.315, 0.5));
        Assert.False(ShowsFailure(0.33, 0.5) || ShowsFailure(0.308, 0.6));
    }

    [Fact]
    public void An_unfinished_run_is_hatched_down_to_its_lowest_row()
    {
        RunFolder run =
            Write(folder.Path, new Grid(p: "0:1:40", alpha: "0:1:400", cost: 0.1), Pair, [20, 400, 1, 1, 1, 1], new Shard(0, 2));

        using Picture picture = new PlotRequest().Draw(run);

        foreach (int band in Enumerable.Range(0, 50))
        {
            HashSet<Colour> colours = [.. Enumerable.Range(1, 19).Select(i => picture.At(0.75, (band + (i / 20.0)) / 50))];
            Assert.Equal([Categories.Missing.HatchColour, Categories.Missing.Colour], colours.OrderBy(colour => colour.Rgb));
        }
    }

    [Fact]
    public void The_legend_names_only_what_can_be_seen()
    {
        // All five tie along p = 0 and p = 1, which are lost under the frame.
        RunFolder run = Write(folder.Path, new Grid(p: "0:1:601", alpha: "0.1:0.9:9"));

        Assert.Equal("selective mating", Assert.Single(new PlotRequest().Stage(run).ToFigure().Legend).Label);
    }

    [Theory]
    [InlineData(Shown.Phi)]
    [InlineData(Shown.Difference)]
    internal void A_colour_bar_has_no_tick_beyond_the_data(Shown show)
    {
        RunFolder run = Write(folder.Path, new Grid(p: "0.2:0.4:9", alpha: "0.1:0.9:9", cost: 0.1), Pair);

        ColourBar bar = new PlotRequest { Show = show, Y = "alpha", Strategies = [Strategy.Selective] }.Stage(run).ToFigure().ColourBar!;

        double[] values =
        [
            .. from p in run.Grid["p"].Values.ToArray()
               from alpha in run.Grid["alpha"].Values.ToArray()
               select Selective(p, 0.1) - (show == Shown.Phi ? 0 : Asexual(p, alpha)),
        ];
        double[] ticks =
            [.. Ticks.Of(bar.Scale, 200, false).Select(tick => double.Parse(tick.Label!.Replace('−', '-'), CultureInfo.InvariantCulture))];
        Assert.InRange(ticks.Length, 3, 9);
        Assert.All(ticks, tick => Assert.InRange(tick, values.Min(), values.Max()));
    }

    [Fact]
    public void Constant_panels_are_left_out_and_named_in_the_caption()
    {
        var contest = new Contest { Strategies = [Strategy.Asexual], Fields = Fields.Fractions, Solver = SolverOptions.Ode };
        RunFolder run = Write(folder.Path, new Grid(p: "0.5:0.9:9", alpha: "0.1:0.9:9"), contest);

        Figure figure = new PlotRequest { Show = Shown.Fractions }.Stage(run).ToFigure();

        Assert.Equal(["x_{vv}", "x_{vu}", "x_{uu}"], figure.Panels.Select(panel => panel.Title!.Trim()));
        Assert.Contains("Left out, as 0 throughout: x_{v} and x_{u}.", figure.Caption, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(1, 0, "sex always wins")]
    [InlineData(0, 0.1, "sex never wins")]
    public void A_missing_critical_cost_says_who_wins(double beta, double r13, string label)
    {
        var grid = new Grid(mu: "0.001:0.003:9", alpha: "0.8:0.9:9", r13: r13, beta: beta);
        RunFolder run = Write(folder.Path, grid, Duel with { Fields = Fields.CriticalCost });

        foreach (PlotRequest request in new PlotRequest[] { new() { Show = Shown.CriticalCost }, new() { Show = Shown.CostRegime } })
        {
            Assert.Equal(label, Assert.Single(request.Stage(run).ToFigure().Legend).Label);
            Assert.Equal(label, Assert.Single((request with { Curves = true, Panels = [] }).Stage(run).ToFigure().Legend).Label);
        }
    }

    [Fact]
    public void Values_at_an_instant_are_not_passed_off_as_steady_states()
    {
        RunFolder run = Write(folder.Path, new Grid(p: "0:1:3", alpha: 0.5), Pair with { Solver = SolverOptions.Ode with { EndTime = 2 } });

        Assert.Contains("at the instant t = 2, not steady", new PlotRequest().Stage(run).ToFigure().Caption, StringComparison.Ordinal);
    }

    [Fact]
    public void Lone_markers_at_one_place_do_not_hide_each_other()
    {
        Series[] alike = [.. Enumerable.Range(0, 4).Select(i => new Series($"solver {i}", [1], [1]) { Line = false, Markers = true })];

        using var picture = Picture.Of(new Chart(new ChartPanel(new("x"), new("y"), alike)).ToFigure(), folder["markers.png"]);

        Assert.Subset(picture.Colours(), Enumerable.Range(0, 4).Select(Palette.At).ToHashSet());
    }

    [Fact]
    public void Twelve_strategies_differ_as_much_as_the_five_of_Okabe_and_Ito_under_each_dichromacy()
    {
        // Machado, Oliveira and Fernandes (2009), on linear RGB: normal sight, protanopia, deuteranopia and tritanopia.
        float[][] sights =
        [
            [1, 0, 0, 0, 1, 0, 0, 0, 1],
            [0.152286f, 1.052583f, -0.204868f, 0.114503f, 0.786281f, 0.099216f, -0.003882f, -0.048116f, 1.051998f],
            [0.367322f, 0.860646f, -0.227968f, 0.280085f, 0.672501f, 0.047413f, -0.011820f, 0.042940f, 0.968881f],
            [1.255528f, -0.076749f, -0.178779f, -0.078411f, 0.930809f, 0.147602f, 0.004733f, 0.691367f, 0.303900f],
        ];
        Strategy[] all = [.. Strategy.All, .. Enumerable.Range(0, 19).Select(i => Strategy.Asexual.Variant($"v{i}", "r13=0.1"))];
        float Nearest(int count) => (
            from sight in sights
            let seen = all.Take(count).Select(strategy => Oklab(Palette.Of(strategy, all).Skia, sight)).ToArray()
            from i in Enumerable.Range(0, count)
            from j in Enumerable.Range(0, i)
            select Vector3.Distance(seen[i], seen[j])).Min();

        Assert.InRange(Nearest(12), Math.Max(0.06, Nearest(5)), 1);
        Assert.Distinct(all.Select(strategy => Palette.FillOf(strategy, all)));
    }

    /// <summary>Ottosson's perceptual coordinates, in which 0.02 is just noticeable.</summary>
    private static Vector3 Oklab(SKColor colour, float[] sight)
    {
        static Vector3 Times(float[] matrix, Vector3 by) =>
            new(Vector3.Dot(new(matrix), by), Vector3.Dot(new(matrix.AsSpan(3)), by), Vector3.Dot(new(matrix.AsSpan(6)), by));
        static float Linear(byte value) => value <= 10 ? value / 3294.6f : MathF.Pow(((value / 255f) + 0.055f) / 1.055f, 2.4f);
        Vector3 seen =
            Vector3.Clamp(Times(sight, new(Linear(colour.Red), Linear(colour.Green), Linear(colour.Blue))), Vector3.Zero, Vector3.One);
        Vector3 cones = Times([0.412221f, 0.536333f, 0.051446f, 0.211903f, 0.680700f, 0.107397f, 0.088302f, 0.281719f, 0.629979f], seen);
        return Times(
            [0.210454f, 0.793618f, -0.004072f, 1.977998f, -2.428592f, 0.450594f, 0.025904f, 0.782772f, -0.808676f],
            new(MathF.Cbrt(cones.X), MathF.Cbrt(cones.Y), MathF.Cbrt(cones.Z)));
    }
}
