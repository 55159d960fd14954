using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Sweeps;

/// <summary>These run alone, since a collection that another thread sets off can raise this thread's count of allocated bytes.</summary>
[Collection(nameof(Alone))]
public class AllocationTests
{
    [Theory]
    [MemberData(nameof(Widths.All), MemberType = typeof(Widths))]
    public void Kernels_allocate_nothing(SimdWidth width)
    {
        Point[] points = RandomPoints.Draw(500, 11);
        var evaluator = new Evaluator(new Contest { Fields = Fields.Phi | Fields.Fractions | Fields.CriticalCost }, width);
        evaluator.Evaluate(points);

        AssertAllocatesNothing(() => evaluator.Evaluate(points));
    }

    [Theory]
    [InlineData(Solver.Rosenbrock)]
    [InlineData(Solver.Dopri5)]
    [InlineData(Solver.Rk4)]
    public void Integration_allocates_nothing(Solver solver)
    {
        var evaluator = new Evaluator(new Contest { Solver = new() { Solver = solver }, Fields = Fields.Phi | Fields.Fractions });
        Point[] points = [.. Enumerable.Range(0, 50).Select(i => new Point(0.6 + (0.005 * i), 0.5, Cost: i % 3))];
        evaluator.Evaluate(points);

        AssertAllocatesNothing(() => evaluator.Evaluate(points));
    }

    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(25)]
    public void Seasons_allocate_nothing(double time)
    {
        var evaluator = new Evaluator(new Contest { Strategies = [Strategy.Random], Fields = Fields.Phi | Fields.Fractions });
        evaluator.EvaluateColumns(new Dictionary<string, double[]>
        {
            ["p"] = [0.6, 0.3, 0.9],
            ["alpha"] = [0.5, 0.5, 0.5],
            ["cost"] = [0.01, 0.1, 1],
            ["period"] = [10, 1e-3, 10],
            ["t"] = [time, time, time],
        });

        AssertAllocatesNothing(evaluator.Solver.SolveAgain);
    }

    [Fact]
    public void A_tile_allocates_nothing_once_its_worker_is_warm()
    {
        var grid = new Grid(p: "0:1:13", alpha: "1:0:11", r12: "0:1:23", r13: "0:1:21", cost: "0,log:1e-3:10:6", beta: "0:1.5:3");
        var contest = new Contest { Fields = Fields.Phi | Fields.Winner | Fields.Fractions | Fields.CriticalCost };
        var plan = new SweepPlan(grid, contest, stores: false, GridIndex.Of(4, 11, 23, 21, 7, 3));
        var worker = new TileWorker(plan, SharedSolves.For(plan, threads: 1), SimdWidth.Auto, default);
        var tally = new Tally(plan.Contest.Strategies);
        worker.ComputeStack(1, tally, null);
        worker.ComputeStack(0, tally, null);

        AssertAllocatesNothing(() => worker.ComputeStack(1, tally, null));
    }

    private static void AssertAllocatesNothing(Action work)
    {
        // No collection that an earlier test began may still be going on.
        GC.Collect();
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
