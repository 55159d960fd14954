using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Charts;
using YeastSweep.Plots.Drawing;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;
using static YeastSweep.Tests.Plots.Runs;

namespace YeastSweep.Tests.Plots;

/// <summary>Pictures of runs beyond the paper's five strategies and six axes.</summary>
public sealed class GeneralRunTests : IDisposable
{
    // x = exp(−kt), y = size·(1 − x), and no fitness.
    private const string Decay = "par k=1, size=1e-6\ninit x=1\nx'=-k*x\ny'=size*k*x\naux total=x+y/size\n";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_of_fourteen_strategies_has_its_own_colour_where_it_wins()
    {
        // Free selective mating gives φ = p, so the i-th wins where α is nearest to i / 13.
        Strategy[] rivals = [.. Enumerable.Range(0, 14).Select(i => Strategy.Selective.Variant($"v{i}", $"p=p*(1-(alpha-{i}/13)^2)"))];
        RunFolder run = Write(folder.Path, new Grid(p: "0.1:0.9:9", alpha: "0:1:14"), new() { Strategies = rivals });

        foreach (Strategy[] shown in new[] { rivals, rivals[7..] })
        {
            var request = new PlotRequest { Strategies = shown };
            using Picture picture = request.Draw(run);

            IReadOnlyList<LegendItem> legend = request.Stage(run).ToFigure().Legend;
            Assert.Equal(shown.Select(strategy => strategy.Name), legend.Select(item => item.Label));
            Assert.Distinct(legend.Select(item => item.Fill));
            Assert.All(legend, item =>
            {
                double alpha = Math.Clamp(Array.FindIndex(rivals, rival => rival.Name == item.Label) / 13.0, 0.01, 0.99);
                IEnumerable<Colour> row = Enumerable.Range(1, 98).Select(x => picture.At(x / 100.0, alpha));
                Assert.Equal(item.Fill!.Value.Colour, row.CountBy(colour => colour).MaxBy(count => count.Value).Key);
            });
        }
    }

    [Fact]
    public void Cells_without_a_steady_state_are_called_unsolved_and_the_caption_says_why()
    {
        // The Brusselator has a limit cycle for b > 2.
        const string Brusselator = "par b=1\ninit x=0.5, y=1\nx'=1-(b+1)*x+x^2*y\ny'=b*x-x^2*y\naux fitness=x\n";
        var contest = new Contest { Strategies = [Strategy.FromText("clock", Brusselator)] };
        RunFolder run = Write(folder.Path, Grid.Empty.With("b", "1.0,1.5,3"), contest);

        Figure figure = new PlotRequest { Show = Shown.Phi }.Stage(run).ToFigure();

        Assert.Contains("unsolved", figure.Legend.Select(item => item.Label));
        Assert.Contains("Unsolved: clock (oscillating).", figure.Caption, StringComparison.Ordinal);
    }

    [Fact]
    public void The_states_of_a_model_each_have_their_own_scale()
    {
        var contest = new Contest { Strategies = [Strategy.FromText("decay", Decay)] };
        RunFolder run = Write(folder.Path, Grid.Empty.With("k", "1:2:9").With("t", "0:1:11"), contest);
        var request = new PlotRequest { Show = DefaultPictures.FirstShown(run.Plan) };

        Figure maps = request.Stage(run).ToFigure(), curves = (request with { At = new() { ["k"] = 2.0 } }).Stage(run).ToFigure();

        Assert.Equal(["x\n0.135 to 1", "y\n0 to 8.65×10^{−7}"], maps.Panels.Select(panel => panel.Title!.Trim()));
        Assert.Equal(["x", "y"], curves.Panels.Select(panel => panel.YLabel));
        Assert.Equal(Math.Exp(-1), ((CurvePanel)curves.Panels[0]).Series[0].Y[5], 1e-6);
        Assert.Equal(
            "Fixed at k = 2. Left out, as 1 throughout: total. By default, size = 10^{−6}. "
            + "Values are those at the instant t, not steady states.",
            curves.Caption);
    }

    [Fact]
    public void Growth_can_name_the_winner_over_time()
    {
        // ∫φ dt is t for one and t²/2 for the other, which is ahead in φ from t = 1 but in growth only from t = 2.
        Strategy steady = Strategy.FromText("steady", "x'=1\naux fitness=1\n");
        Strategy rising = Strategy.FromText("rising", "x'=1\naux fitness=x\n");
        var contest = new Contest { Strategies = [steady, rising], Fields = Fields.Phi | Fields.Growth, Judge = Judge.Growth };
        RunFolder run = Write(folder.Path, Grid.Empty.With("t", "0:4:81"), contest);

        using Picture picture = new PlotRequest().Draw(run);

        Assert.Equal(
            contest.Strategies.Select(each => Palette.Of(each, contest.Strategies)), [picture.At(0.45, 0.99), picture.At(0.55, 0.99)]);
        Assert.Equal("Which has grown more: steady or rising?", new PlotRequest().Stage(run).ToFigure().Title);
    }

    [Fact]
    public void A_run_of_thirteen_axes_is_sliced_by_any_of_them_once_its_model_is_gone()
    {
        char[] names = [.. "abcdfghijklmn"];
        File.WriteAllText(folder["my model.ode"],
            $"par {string.Join(',', names.Select(name => $"{name}=0"))}\nx'={string.Join('+', names)}-x\naux fitness=x\n");
        string axes = string.Join(' ', names.Select(name => $"--set {name}=0:1:2"));
        Command.Run($"sweep {axes} --no-plots --strategies", folder["my model.ode"], "--out", folder["run"]).Succeeds();
        File.Delete(folder["my model.ode"]);

        string slice = string.Join(' ', names.Select((name, i) => $"--set {name}={(i < 11 ? 1 : 0)}"));
        Command.Run($"plot {slice} --show phi --out", folder["a.svg"], folder["run"], "--strategies", "my model.ode").Succeeds();

        Assert.Contains("my_model:  11", TextsIn(folder["a.svg"]));
    }

    [Fact]
    public void Ties_and_variants_are_stated_and_a_tied_parameter_is_no_axis()
    {
        Command.Run("sweep --strategies random,repair=asexual(r13=r12/2) --p 0:1:3 --alpha 0.5 --beta alpha/2 --no-plots --out",
            folder.Path).Succeeds();

        string caption = new PlotRequest().Stage(RunFolder.Open(folder.Path)).ToFigure().Caption!;

        Assert.Contains("Tied: β = α/2. Variant of asexual: repair (r_{13} = r_{12}/2).", caption, StringComparison.Ordinal);
        Command.Run("plot --x beta", folder.Path).IsRefused("tied, as beta=alpha/2");
        Command.Run("plot --strategies repare", folder.Path).IsRefused("Did you mean 'repair'");
    }
}
