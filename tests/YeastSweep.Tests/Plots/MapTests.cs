using System.Xml.Linq;
using SkiaSharp;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Views;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;
using static YeastSweep.Tests.Plots.Runs;

namespace YeastSweep.Tests.Plots;

public sealed class MapTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Cells_of_uneven_and_descending_axes_reach_halfway_to_their_neighbours_and_stop_at_the_ends(bool transposed)
    {
        double[] ps = [0.1, 0.15, 0.25, 0.3, 0.4, 0.55, 0.6, 0.75, 0.9], alphas = [0.95, 0.8, 0.7, 0.55, 0.5, 0.4, 0.3, 0.25, 0.2];
        var grid = new Grid(p: string.Join(',', ps), alpha: string.Join(',', alphas), cost: 0.1);
        RunFolder run = Write(folder.Path, grid, Pair, tile: [4, 2, 1, 1, 1, 1]);

        using Picture picture = new PlotRequest { X = transposed ? "alpha" : "p" }.Draw(run);

        var seen = new HashSet<Colour>();
        static IEnumerable<(double Value, double Place)> NearEdges(double[] values) =>
            from pair in values.Zip(values[1..])
            from share in (double[])[0.05, 0.42, 0.58, 0.95]
            select (share < 0.5 ? pair.First : pair.Second,
                (double.Lerp(pair.First, pair.Second, share) - values.Min()) / (values.Max() - values.Min()));
        foreach ((double p, double alongP) in NearEdges(ps))
        {
            foreach ((double alpha, double alongAlpha) in NearEdges(alphas))
            {
                Colour expected = Selective(p, 0.1) > Asexual(p, alpha) ? Blue : Orange;
                Assert.Equal(expected, transposed ? picture.At(alongAlpha, alongP) : picture.At(alongP, alongAlpha));
                seen.Add(expected);
            }
        }

        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void Zero_stands_apart_on_a_log_axis_whose_decades_are_evenly_spaced()
    {
        // At p = α = 0.5 selective mating ties with asexual at a cost of 0.2, between the costs 0.1 and 0.32 of this axis.
        RunFolder run = Write(folder.Path, new Grid(mu: "0.69:0.7:9", alpha: 0.5, cost: "log:10:1e-3:9,0"), Pair);

        using Picture picture = new PlotRequest { X = "cost" }.Draw(run);

        const double slot = 0.975 / 10;
        static double Decade(double decades) => double.Lerp(slot + 0.025, 1, decades / 4);
        double[] places = [slot / 2, slot + 0.0125, Decade(0.1), Decade(2.2), Decade(2.3), Decade(3.9)];
        Assert.Equal([Blue, Colour.White, Blue, Blue, Orange, Orange], places.Select(x => picture.At(x, 0.5)));
    }

    [Theory]
    [InlineData(9, 200)]
    [InlineData(97, 31)]
    [InlineData(331, 77)]
    [InlineData(331, 200)]
    public void A_map_of_two_winners_shows_no_third_colour(int count, int dpi)
    {
        RunFolder run =
            Write(folder.Path, new Grid(p: Axis.Linear(0.011, 0.97, count), alpha: Axis.Linear(0.013, 0.98, count + 2), cost: 0.05), Pair);

        using Picture picture = new PlotRequest().Draw(run, dpi);

        Assert.Equal([Blue, Orange], picture.Colours().OrderBy(colour => colour.Rgb));
    }

    [Fact]
    public void Vector_files_hold_winners_as_shapes()
    {
        RunFolder run = Write(folder.Path, new Grid(p: "0.011:0.97:40", alpha: "0.013:0.98:30", cost: 0.05), Pair);

        new PlotRequest().Save(new(run), new(folder["map.svg"]));
        new PlotRequest().Save(new(run), new(folder["map.pdf"]));

        XElement[] elements = [.. XDocument.Load(folder["map.svg"]).Descendants()];
        Assert.DoesNotContain(elements, element => element.Name.LocalName is "image");
        IEnumerable<string?> crisp = elements.Where(
            element => (string?)element.Attribute("shape-rendering") == "crispEdges").Select(element => (string?)element.Attribute("fill"));
        Assert.Equal(["#0072B2", "#E69F00", "white"], crisp.Distinct().Order(StringComparer.Ordinal));
        string pdf = File.ReadAllText(folder["map.pdf"]);
        Assert.DoesNotContain("/Subtype /Image", pdf, StringComparison.Ordinal);
        Assert.Contains("/FontFile2", pdf, StringComparison.Ordinal);
    }

    [Fact]
    public void Ties_and_infeasible_failed_and_missing_cells_each_look_distinct()
    {
        // An explicit solver fails at a tiny cost; at p = 1 and no cost all tie; the second shard, r13 = 0, never runs.
        var grid = new Grid(p: 1.0, alpha: 0.5, r12: 0.5, r13: "0.9,0.6,0.3,0", cost: "0,1e-9");
        Contest contest = Pair with { Solver = new() { Solver = Solver.Rk4, EndTime = 5, Step = 0.1 } };
        RunFolder run = Write(folder.Path, grid, contest, tile: [1, 1, 1, 3, 2, 1], new Shard(0, 2));
        var request = new PlotRequest { X = "cost", Y = "r13" };

        using Picture picture = request.Draw(run);

        Colour FillAround(double x, double y) =>
            Enumerable.Range(0, 40).Select(i => picture.At(x + (i * 0.001), y + (i * 0.003))).CountBy(colour => colour)
                .MaxBy(pair => pair.Value).Key;
        Colour[] fills = [FillAround(0.2, 0.3), FillAround(0.7, 0.3), FillAround(0.2, 0.6), FillAround(0.2, 0.05)];
        Assert.Equal([Categories.TieColour, Categories.Failed.Colour, Categories.Infeasible.Colour, Categories.Missing.Colour], fills);
        Assert.Equal(
            4 + Strategy.All.Count, fills.Concat(Strategy.All.Select(strategy => Palette.Of(strategy, Strategy.All))).Distinct().Count());
        Assert.Equal(
            [Categories.Equal(run.Contest), "infeasible (r_{12} + r_{13} > 1)", "unsolved", "not computed"],
            request.Stage(run).ToFigure().Legend.Select(item => item.Label));
    }

    [Fact]
    public void An_advantage_map_is_white_at_zero_and_its_curve_follows_the_tie()
    {
        RunFolder run = Write(folder.Path, new Grid(p: "0.1:0.4:31", alpha: "0.9:0.05:86", cost: 0.1), Pair);
        var request = new PlotRequest { Show = Shown.Difference };
        Scene scene = request.Stage(run);

        using Picture picture = request.Draw(run);
        SKPoint[] curve = Assert.Single(((MapPanel)scene.ToFigure().Panels[0]).Curves[0].Lines);

        // Below p = 0.41 asexual fitness is αp.
        Assert.All(
            curve, point => Assert.Equal(Selective(0.1 + (0.3 * point.X), 0.1) / (0.1 + (0.3 * point.X)), 0.05 + (0.85 * point.Y), 1e-3));
        Assert.Equal(1, curve.Max(point => point.X) - curve.Min(point => point.X), 1e-6);
        ColourBar bar = scene.ToFigure().ColourBar!;
        Assert.InRange(bar.Colours[(int)(bar.Scale.Position(0) * bar.Colours.Count)].Skia.Blue, 240, 255);
        Assert.True(picture.At(0.9, 0.05).Skia is var ahead && ahead.Blue > ahead.Red + 50);
        Assert.True(picture.At(0.9, 0.95).Skia is var behind && behind.Red > behind.Blue + 50);
    }

    [Fact]
    public void With_only_the_winner_stored_a_subset_shows_where_another_strategy_wins()
    {
        RunFolder run = Write(folder.Path, new Grid(p: "0.3,0.4", alpha: "0.2,0.9", cost: 0.1), Pair with { Fields = Fields.Winner });
        var request = new PlotRequest { Strategies = [Strategy.Selective], X = "p", Y = "alpha" };

        using Picture picture = request.Draw(run);

        Assert.Equal([Blue, Categories.Unknown.Colour], [picture.At(0.3, 0.2), picture.At(0.3, 0.8)]);
        Assert.Contains("only its overall winner", Assert.Single(request.Stage(run).Remarks), StringComparison.Ordinal);
    }

    [Fact]
    public void One_swept_axis_gives_curves_under_a_strip_of_winners()
    {
        RunFolder run = Write(folder.Path, new Grid(p: 0.3, alpha: "1:0:101", cost: 0.1), Pair);
        double tie = Selective(0.3, 0.1) / 0.3;

        using Picture picture = new PlotRequest { Range = (0, 0.4) }.Draw(run);

        Assert.Equal([Blue, Orange], [picture.At(tie - 0.015, 0.99), picture.At(tie + 0.015, 0.99)]);
        Assert.Equal([Blue, Orange], [picture.At(0.1, Selective(0.3, 0.1) / 0.4), picture.At(0.9, 0.27 / 0.4)]);
    }
}
