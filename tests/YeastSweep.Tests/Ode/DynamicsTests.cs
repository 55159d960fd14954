using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Ode;

/// <summary>The integrating kernels, against the reference trajectories and the roots.</summary>
public class DynamicsTests
{
    [Theory]
    [InlineData(Solver.Rosenbrock, 1e-6, 1e-10, 1e-5, 0)]
    [InlineData(Solver.Rosenbrock, 1e-10, 1e-13, 1e-8, 0)]
    [InlineData(Solver.Dopri5, 1e-6, 1e-10, 1e-5, 1e-4)]
    [InlineData(Solver.Dopri5, 1e-10, 1e-13, 1e-8, 1e-4)]
    [InlineData(Solver.Rk4, 1e-6, 1e-10, 1e-5, 0.5)]
    public void Trajectories_match_the_reference(Solver solver, double rtol, double atol, double tolerance, double mayFailBelowCost)
    {
        ReferenceRow[] all = ReferenceTable.Read("trajectories.csv");
        var options = new SolverOptions { Solver = solver, RelativeTolerance = rtol, AbsoluteTolerance = atol };

        Assert.Equal(100, all.Length);
        foreach (IGrouping<Strategy, ReferenceRow> group in all.GroupBy(row => Strategy.Parse(row.Text("strategy"))))
        {
            ReferenceRow[] rows = [.. group];
            var results = new IntegratedResults(group.Key, options, [.. rows.Select(row => row.Point)], [.. rows.Select(row => row["t"])]);
            for (int i = 0; i < rows.Length; i++)
            {
                Point point = rows[i].Point;
                bool hasCost = ((PaperStrategy)group.Key).DependsOn.Has(Parameter.Cost);
                bool mayFail = hasCost && point.Cost > 0 && point.Cost < mayFailBelowCost;
                Assert.True(mayFail || results.Status(i) == SolveStatus.Solved, $"{group.Key} at {point}: {results.Status(i)}");
                results.AssertRightOrFailed(i, output => rows[i][output.Name()], tolerance, point);
            }
        }
    }

    [Theory]
    [MemberData(nameof(IntegratedResults.Strategies), MemberType = typeof(IntegratedResults))]
    public void Every_steady_state_of_a_six_axis_grid_is_reached(string name)
    {
        double[] inner = [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95], costs = [0, 1e-8, 1e-3, 1, 100], betas = [0, 0.25, 1, 3];
        (double, double)[] segregations = [(0, 0), (0.5, 0), (1, 0), (0.25, 0.5), (0, 1)];
        Point[] points =
        [
            .. from p in inner
               from alpha in inner
               from r in segregations
               from cost in costs
               from beta in betas
               select new Point(p, alpha, r.Item1, r.Item2, cost, beta),
        ];

        Assert.Equal(points.Length, SolvedAndRight(Strategy.Parse(name), SolverOptions.Ode, points, SolverOptions.Ode.DefaultTie / 2));
    }

    [Theory]
    [InlineData(Solver.Rosenbrock, 16, 3000, 0.95)]
    [InlineData(Solver.Rosenbrock, 300, 2000, 0.85)]
    [InlineData(Solver.Dopri5, 16, 64, 0.3)]
    public void A_corner_is_never_solved_and_wrong(Solver solver, int decades, int count, double leastSolved)
    {
        Point[] points = RandomPoints.Draw(count, seed: 3, decades);

        Assert.All(
            Strategy.All,
            strategy => Assert.InRange(SolvedAndRight(strategy, new() { Solver = solver }, points, 1e-6), leastSolved * count, count));
    }

    [Theory]
    [InlineData(0, 0.5, 0)]
    [InlineData(0, 0.5, 1)]
    [InlineData(0.2, 0, 0)]
    [InlineData(1, 1, 0)]
    [InlineData(1, 1, 1)]
    [InlineData(1, 0, 1e9)]
    [InlineData(0.7, 0.5, 1e-300)]
    [InlineData(0.7, 0.5, 1e-35)]
    [InlineData(0.7, 0.5, 1e9)]
    [InlineData(0.5, 0.25, 0)]
    public void Ordinary_edges_and_thresholds_settle(double p, double alpha, double cost) =>
        Assert.All(
            Strategy.All, strategy => Assert.Equal(1, SolvedAndRight(strategy, SolverOptions.Ode, [new(p, alpha, Cost: cost)], 1e-7)));

    // Left out is p = α = 0 with budding haploids, where dilution fades as 1/t² and no distance can be estimated.
    [Theory]
    [InlineData("0:1:11", "0:1:11", "0")]
    [InlineData("0.1:1:10", "0:1:11", "0.25,1")]
    [InlineData("0", "0.1:1:10", "0.25,1")]
    public void The_edges_of_a_grid_settle(string p, string alpha, string beta)
    {
        var grid = new Grid(p, alpha, r13: "0,0.5", cost: "0,1e-6,0.01,1,100", beta: beta);

        Assert.Equal(0, Sweep.Run(grid, new Contest { Solver = SolverOptions.Ode }).Failed);
    }

    [Fact]
    public void The_settling_time_of_a_strategy_matches_its_exact_solution()
    {
        // Selective mating at zero cost is logistic: x_vv = p/(1 − (1 − p)·exp(−pt)).
        const double P = 0.3;

        var results = new IntegratedResults(Strategy.Selective, SolverOptions.Ode, [new(P, 0.5)]);

        Assert.Equal(1, results[Output.SettleTime, 0] * P / Math.Log((1 - P) * (P + 1e-6) / 1e-6), 0.01);
    }

    [Theory]
    [InlineData(Solver.Dopri5, 1e-12, 0.01, SolveStatus.Stiff)]
    [InlineData(Solver.Dopri5, 1e-30, 0.01, SolveStatus.Stiff)]
    [InlineData(Solver.Rk4, 1e-8, 0.01, SolveStatus.Stiff)]
    [InlineData(Solver.Rk4, 1e-30, 0.01, SolveStatus.Stiff)]
    [InlineData(Solver.Rk4, 1, 0.25, SolveStatus.StepTooLarge)]
    public void An_explicit_solver_says_why_it_cannot_follow(Solver solver, double cost, double step, SolveStatus expected)
    {
        var results = new IntegratedResults(
            Strategy.Random, new() { Solver = solver, Step = step, EndTime = 20 }, [new(0.7, 0.5, Cost: cost)]);

        Assert.Equal(expected, results.Status(0));
        Assert.Equal(double.NaN, results[Output.Phi, 0]);
    }

    [Fact]
    public void Only_the_asexual_strategy_minds_an_infeasible_point() => Assert.All(Strategy.All, strategy => Assert.Equal(
        strategy == Strategy.Asexual ? SolveStatus.Infeasible : SolveStatus.Solved,
        new IntegratedResults(strategy, SolverOptions.Ode, [new(0.7, 0.5, 0.8, 0.8)]).Status(0)));

    [Theory]
    [InlineData(Solver.Rosenbrock, 101)]
    [InlineData(Solver.Dopri5, 37)]
    [InlineData(Solver.Rk4, 37)]
    public void Bits_depend_on_neither_the_width_nor_the_neighbours(Solver solver, int count)
    {
        Point[] points = RandomPoints.Draw(count, seed: 5, decades: 8);
        double[] times = [.. points.Select((_, i) => i % 3 == 0 && solver == Solver.Rosenbrock ? double.PositiveInfinity : i % 5 * 0.7)];
        var options = new SolverOptions { Solver = solver };
        foreach (Strategy strategy in new[] { Strategy.Asexual, Strategy.Selective, Strategy.Random })
        {
            var backwards = new IntegratedResults(strategy, options, [.. points.Reverse()], [.. times.Reverse()]);
            foreach (SimdWidth width in SimdWidths.Supported)
            {
                var results = new IntegratedResults(strategy, options, points, times, width);
                Assert.All(Enumerable.Range(0, count), i => Assert.Equal(backwards.Bits(count - 1 - i), results.Bits(i)));
            }
        }
    }

    [Fact]
    public void Threads_do_not_change_a_sweep()
    {
        SweepSummary Run(int threads) => Sweep.Run(
            new Grid("0.05:0.95:41", "0.05:0.95:23", cost: "0,log:1e-4:10:6", beta: 0.25),
            new Contest { Solver = SolverOptions.Ode },
            new RunOptions { Threads = threads });

        SweepSummary one = Run(1), three = Run(3);

        Assert.Equal(one.MeanPhi, three.MeanPhi);
    }

    private static int SolvedAndRight(Strategy strategy, SolverOptions options, Point[] points, double tolerance)
    {
        IntegratedResults results = new(strategy, options, points), roots = new(strategy, SolverOptions.Roots, points);
        for (int i = 0; i < points.Length; i++)
        {
            results.AssertRightOrFailed(i, output => roots[output, i], tolerance, points[i]);
        }

        return Enumerable.Range(0, points.Length).Count(i => results.Status(i) == SolveStatus.Solved && results[Output.SettleTime, i] >= 0);
    }
}
