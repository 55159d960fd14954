using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Sweeps;

public class SweepTests
{
    private const Fields Everything = Fields.Phi | Fields.Winner | Fields.Fractions | Fields.CriticalCost;

    private static readonly Grid SixAxes =
        new(p: "0:1:13", alpha: "1:0:11", r12: "0:1:23", r13: "0:1:21", cost: "0,log:1e-3:10:6", beta: "0:1.5:3");

    [Fact]
    public void Every_cell_of_any_grid_in_any_tiles_is_that_of_its_own_point()
    {
        Gen<int> length = Gen.OneOf(1, 1, 1, 2, 3, 5, 8, 37, 700, 4500);
        var cases = Gen.Select(
            length.Array[6].Where(shape => shape.Aggregate(1.0, (all, n) => all * n) <= 30_000),
            Gen.Int[1, 3].Array[6],
            Gen.Int[1, 31],
            Gen.Int[1, 3]);
        foreach (var (shape, cuts, bits, threads) in cases.Cases(150))
        {
            Axis Along(int axis, double from, double to) => shape[axis] == 1 ? (from + to) / 2 : Axis.Linear(from, to, shape[axis]);
            var grid = new Grid(Along(0, 0, 1), Along(1, 1, 0), Along(2, 0, 0.9), Along(3, 0.8, 0), Along(4, 0, 3), Along(5, 0, 2));
            var contest = new Contest { Strategies = [.. Strategy.All.Where(strategy => (bits & strategy.WinnerBit) != 0)] };
            var plan = new SweepPlan(
                grid, contest, stores: true, GridIndex.Of([.. shape.Zip(cuts, (n, pieces) => (n + pieces - 1) / pieces)]));
            var sink = new MemorySink(plan);

            SweepSummary summary = Sweep.Run(plan, new RunOptions { Threads = threads }, () => sink, default);

            AssertMatchesPointByPoint(plan, sink, summary);
        }
    }

    [Fact]
    public void A_folder_has_the_same_bytes_for_any_threads_and_width()
    {
        using var folder = new TempFolder();
        var contest = new Contest { Fields = Everything };
        RunFolder.Write(folder["scalar"], SixAxes, contest, new RunOptions { Threads = 1, Simd = SimdWidth.Scalar });
        string[] files =
        [
            .. Directory.GetFiles(folder["scalar"], "*", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(folder["scalar"], path)),
        ];
        Assert.True(RunFolder.Open(folder["scalar"]).Plan.Tiling.Count > 3);

        foreach (SimdWidth width in SimdWidths.Supported)
        {
            RunFolder.Write(folder[$"{width}"], SixAxes, contest, new RunOptions { Threads = 1 + (int)width, Simd = width });
            Assert.All(
                files.Where(file => file != "summary.json"),
                file => Assert.True(
                    File.ReadAllBytes(Path.Combine(folder["scalar"], file))
                        .SequenceEqual(File.ReadAllBytes(Path.Combine(folder[$"{width}"], file))),
                    file));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Each_strategy_is_solved_only_over_its_own_axes(int threads)
    {
        var plan = new SweepPlan(SixAxes, new Contest(), stores: false, GridIndex.Of(4, 3, 8, 7, 3, 2));

        SweepSummary summary = Sweep.Run(plan, new RunOptions { Threads = threads }, null, default);

        Assert.Equal((13 * 11 * 23 * 21) + (13 * 7 * 3) + (13 * 11 * 7 * 3) + (13 * 11) + 13, summary.Solves);
    }

    [Fact]
    public void The_last_tile_of_a_grid_past_32_bits_has_its_own_points()
    {
        var grid = new Grid(p: "0:0.9:1000", alpha: "0:0.4:1000", r12: "0:0.5:100", r13: "0:0.25:100", cost: "0:2:100", beta: "0:0.5:100");
        var plan = new SweepPlan(grid, new Contest { Strategies = [Strategy.SelfingSelective, Strategy.Selective] }, stores: false);

        SweepSummary summary = Sweep.Run(plan, new(), null, default, [plan.Tiling.Count - 1]);

        // Near p = 0.9 and a cost of 2, selective mating falls well below p².
        Box last = plan.Tiling.BoxAt(plan.Tiling.PositionOf(plan.Tiling.Count - 1));
        Assert.Equal(100_000_000_000_000, grid.Points);
        Assert.Equal(grid.Points - 1, grid.Shape.OffsetOf(last.Start) + grid.Shape.OffsetOf(last.Extent.PositionOf(last.Cells - 1)));
        Assert.Equal(last.Cells, summary.Wins[Strategy.SelfingSelective]);
    }

    [Fact]
    public void A_lone_strategy_has_the_same_summary_when_nothing_is_stored()
    {
        var grid = new Grid(p: "0:1:9", alpha: "0:1:7", r12: "0:0.5:31", r13: "0:0.5:21");
        var contest = new Contest { Strategies = [Strategy.Asexual] };
        var plan = new SweepPlan(grid, contest, stores: true);
        var sink = new MemorySink(plan);
        Sweep.Run(plan, new(), () => sink, default);

        AssertMatchesPointByPoint(plan, sink, Sweep.Run(grid, contest));
    }

    [Fact]
    public void A_lone_strategy_does_not_win_where_it_fails()
    {
        // An explicit solver cannot follow the second cost, which is stiff.
        var contest = new Contest { Strategies = [Strategy.Random], Solver = new() { Solver = Solver.Dopri5, EndTime = 20 } };

        SweepSummary summary = Sweep.Run(new Grid(p: 0.5, alpha: 0.5, cost: "1.0,1e-20"), contest);

        Assert.Equal((2, 1, 1), (summary.Points, summary.Wins[Strategy.Random], summary.Failed));
    }

    [Fact]
    public void Mu_gives_the_fitness_of_its_fidelity()
    {
        SweepSummary summary = Sweep.Run(new Grid(mu: "0,0.5,2", alpha: 0.5));

        Assert.Equal((1 + Math.Exp(-0.5) + Math.Exp(-2)) / 3, summary.MeanPhi[Strategy.Selective], 1e-15);
        Assert.Equal((1 + Math.Exp(-1) + Math.Exp(-4)) / 3, summary.MeanPhi[Strategy.SelfingSelective], 1e-15);
    }

    [Fact]
    public void A_failing_sink_stops_the_sweep_with_its_own_error() =>
        Assert.Equal(
            "full",
            Assert.Throws<IOException>(
                () => Sweep.Run(new SweepPlan(SixAxes, new(), true), new(), () => throw new IOException("full"), default)).Message);

    [Fact]
    public void A_cancelled_sweep_says_so() =>
        Assert.Throws<OperationCanceledException>(() => Sweep.Run(SixAxes, cancellation: new CancellationToken(true)));

    /// <summary>Works out every array and the summary from single points, with no tiles, strips or referee.</summary>
    private static void AssertMatchesPointByPoint(SweepPlan plan, MemorySink sink, SweepSummary summary)
    {
        GridIndex shape = plan.Grid.Shape;
        Point[] points = [.. Enumerable.Range(0, (int)plan.Grid.Points).Select(cell => plan.Grid.PointAt(shape.PositionOf(cell)))];
        var evaluator = new Evaluator(plan.Contest);
        evaluator.Evaluate(points);
        double[] winners = new double[points.Length];
        for (int cell = 0; cell < points.Length; cell++)
        {
            double best = plan.Contest.Strategies.Max(strategy => evaluator.Phi(strategy)[cell]);
            winners[cell] = points[cell].R12 + points[cell].R13 > 1 + 1e-12 ? 32
                : plan.Contest.Strategies.Where(strategy => evaluator.Phi(strategy)[cell] >= best - 1e-12)
                    .Sum(strategy => strategy.WinnerBit);
        }

        Assert.True(winners.SequenceEqual(sink["winner"]));
        Assert.Equal(points.Length, summary.Points);
        Assert.Equal(winners.Count(code => code == 32), summary.Infeasible);
        Assert.Equal(winners.Count(code => !int.IsPow2((int)code)), summary.Ties);
        foreach (Strategy strategy in plan.Contest.Strategies)
        {
            GridIndex own = shape.Keep((AxisSet)((PaperStrategy)strategy).DependsOn, 1);
            int InWhole(int cell) => (int)shape.OffsetOf(own.PositionOf(cell));
            double[] phi = [.. Enumerable.Range(0, (int)own.Volume).Select(cell => evaluator.Phi(strategy)[InWhole(cell)])];
            Assert.True(phi.SequenceEqual(sink["phi_" + strategy.Name]));
            Assert.Equal(phi.Where(double.IsFinite).Average(), summary.MeanPhi[strategy], 1e-12);
            Assert.Equal(winners.Count(code => code == strategy.WinnerBit), summary.Wins[strategy]);
        }
    }
}
