using SkiaSharp;
using YeastSweep.Analysis.Boundaries;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Charts;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Maps;
using YeastSweep.Plots.Views;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;
using static YeastSweep.Tests.Plots.Runs;

namespace YeastSweep.Tests.Plots;

/// <summary>Several values of an axis in one panel: <c>plot --overlay</c>, <c>boundary --plot</c> and the paper's figures.</summary>
public sealed class OverlayTests : IDisposable
{
    private static readonly double[] Costs = [0.02, 0.1];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Fields.Phi, 1e-3)]
    [InlineData(Fields.Winner, 0.015)]
    public void An_overlaid_map_has_a_tie_curve_for_each_value(Fields stored, double tolerance)
    {
        RunFolder run = Write(folder.Path, new Grid(p: "0.1:0.4:61", alpha: "0:1:101", cost: "0.02,0.1"), Pair with { Fields = stored });

        Figure figure = new PlotRequest { Overlay = "cost" }.Stage(run).ToFigure();

        // Below p = 0.41 asexual fitness is αp.
        var panel = (MapPanel)Assert.Single(figure.Panels);
        Assert.Equal(["cost = 0.02", "cost = 0.1"], figure.Legend.Select(item => item.Label));
        foreach ((double cost, SKPoint[] curve) in Costs.Zip(panel.Curves.Select(curve => Assert.Single(curve.Lines))))
        {
            Assert.All(curve, point => Assert.Equal(Selective(0.1 + (0.3 * point.X), cost) / (0.1 + (0.3 * point.X)), point.Y, tolerance));
        }
    }

    [Fact]
    public void Overlaid_curves_share_one_panel()
    {
        RunFolder run = Write(folder.Path, new Grid(p: "0:1:11", alpha: 0.5, cost: "0.02,0.1"), Pair);

        Figure figure = new PlotRequest { Show = Shown.Difference, Overlay = "cost" }.Stage(run).ToFigure();

        IReadOnlyList<Series> curves = ((CurvePanel)Assert.Single(figure.Panels)).Series;
        Assert.Equal(["cost = 0.02", "cost = 0.1"], curves.Select(curve => curve.Label));
        Assert.All(Costs.Zip(curves), each => Assert.Equal(Selective(0.7, each.First) - Asexual(0.7, 0.5), each.Second.Y[7], 1e-12));
    }

    [Theory]
    [InlineData("p")]
    [InlineData("alpha")]
    public void A_boundary_is_drawn_through_its_crossings_and_shaded_where_the_first_rival_leads(string along)
    {
        Figure figure = Boundaries(new Grid(p: "0.1:0.4:31", alpha: "0:1:41", cost: "0.02,0.1"), along);

        Series[] curves = [.. ((CurvePanel)Assert.Single(figure.Panels)).Series.Where(series => series.X.Count > 0)];
        Assert.Equal(["cost = 0.02", "cost = 0.1"], figure.Legend.Select(item => item.Label));
        foreach ((double cost, Series curve) in Costs.Zip(curves))
        {
            Assert.InRange(curve.X.Count, 4, 32);
            Assert.Equal(curve.X.Count - 1, curve.X.Index().Single(each => double.IsNaN(each.Item)).Index);
            Assert.All(curve.X.Zip(curve.Y).SkipLast(1), at => Assert.Equal(Selective(at.First, cost), at.First * at.Second, 1e-10));
            Assert.All(curve.Areas.SelectMany(patch => patch), at => Assert.True(Selective(at.X, cost) > Asexual(at.X, at.Y) - 1e-10));
            Assert.NotEmpty(curve.Areas);
        }
    }

    [Fact]
    public void Where_a_region_splits_its_outer_curves_go_on_and_a_new_tip_is_closed()
    {
        Strategy[] rivals = [Strategy.Asexual, Strategy.Random];
        BoundaryLine Line(params double[] places) =>
            new([], [.. places.Select((at, i) => new Boundary(BoundaryKind.Crossing, at, at, rivals[i % 2], rivals[1 - (i % 2)]))], null);
        var region = new LeadRegion(Strategy.Random, Axis.Linear(0, 10, 2)) { ClosesTips = true };

        region.Add(Line(2, 8), 0, joins: false);
        region.Add(Line(1, 4, 5, 9), 1, joins: true);

        Assert.Equal([[(2, 0), (1, 1)], [(8, 0), (9, 1)], [(4, 1), (5, 1)]], region.Curves.Where(curve => curve.Count > 1));
    }

    [Fact]
    public void A_lone_line_is_a_strip_of_who_leads()
    {
        double tie = Selective(0.3, 0.1) / 0.3;
        Figure figure = Boundaries(new Grid(p: 0.3, alpha: "0:1:3", cost: 0.1), "alpha");

        using var picture = Picture.Of(figure, folder["strip.png"]);

        Assert.Equal([Blue, Orange], [picture.At(tie - 0.005, 0.5), picture.At(tie + 0.005, 0.5)]);
        Assert.Contains($"α = {Notation.Number(tie, 6)}.", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public void The_boundary_verb_prints_the_same_rows_when_it_draws()
    {
        const string Search = "boundary --along p --p 0:1:3 --alpha 0.2:0.6:3 --cost 0.01,0.02,0.03,0.04";

        Outcome drawn = Command.Run($"{Search} --overlay cost --width 85mm --letters --plot", folder["a.svg"]).Succeeds();

        Assert.Equal(Command.Run(Search).Out, drawn.Out);
        Assert.Subset(TextsIn(folder["a.svg"]), new HashSet<string> { "a", "cost = 0.04" });
    }

    [Theory]
    [InlineData("--alpha 0:1:20 --cost 0:1:13 --plot a.png", "too many values for a curve each")]
    [InlineData("--alpha 0:1:3 --cost 0:1:3 --beta 0:1:3 --r13 0:0.1:2 --plot a.png", "Fix r13")]
    [InlineData("--alpha 0:1:3 --overlay alpha --plot a.png", "cannot be overlaid")]
    [InlineData("--alpha 0:1:3 --overlay alpha", "no --plot FILE")]
    [InlineData("--alpha 0.5 --width 85mm", "no --plot FILE")]
    public void A_boundary_that_cannot_be_drawn_is_refused_before_the_search(string options, string phrase) =>
        Command.Run($"boundary --along p --p 0:1:3 {options}").IsRefused([phrase]);

    [Fact]
    public void The_gain_figure_of_the_paper_marks_the_root_of_two_and_reaches_it()
    {
        (_, var cells, PlotRequest request) = PaperCharts.All().Single(chart => chart.Name == "gain");
        var file = new PictureFile(folder["gain.svg"]);

        Figure figure = new Scene(request, cells, file).ToFigure();

        var panel = (CurvePanel)figure.Panels[0];
        Assert.Equal(Math.Sqrt(2), panel.Series[0].Y[0], 1e-3);
        Assert.InRange(panel.Y.Position(Math.Sqrt(2)) - panel.Y.Position(1), 0.3, 1);
        Assert.Contains(figure.Save(file).Texts, text => text.Text == "√2");
    }

    private static Figure Boundaries(Grid grid, string along)
    {
        var search = new BoundarySearch(grid, [Strategy.Selective, Strategy.Asexual], along);
        var chart = new BoundaryChart(search, overlaid: null);
        search.Lines().ToList().ForEach(chart.Add);
        return chart.ToFigure();
    }
}
