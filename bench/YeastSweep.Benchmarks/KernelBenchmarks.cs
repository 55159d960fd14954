using BenchmarkDotNet.Attributes;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Benchmarks;

/// <summary>One thread's time and allocations for a point, for each kernel at each vector width.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private const int Points = 32 * 2048;

    private static readonly Grid Plane = new(p: "0.01:0.99:32", alpha: "0.01:0.99:2048", r12: 0.3, r13: 0.2);
    private static readonly Grid Line = new(p: "0.01:0.99:65536", alpha: 0.5, r12: 0.3, r13: 0.2);
    private static readonly Grid Costly = new(p: "0.01:0.99:32", alpha: "0.01:0.99:32", cost: "log:1e-4:1e2:64", beta: 0.25);
    private static readonly Grid Mild = new(p: "0.01:0.99:32", alpha: "0.01:0.99:32", cost: "log:1:10:64", beta: 0.25);
    private static readonly Grid OneAlpha = new(p: "0.01:0.99:1024", alpha: 0.5, cost: "log:1e-4:1e2:64", beta: 0.25);
    private static readonly Grid SixAxes =
        new(p: "0.2:0.8:2", alpha: "0.2:0.8:2", r12: "0:0.5:16", r13: "0:0.5:16", cost: "log:1e-3:1:8", beta: "0:1:8");

    private static readonly Dictionary<string, (Grid Grid, Contest Contest)> Cases = new()
    {
        ["quadratic"] = (Plane, Only(Strategy.Asexual)),
        ["quadratic, one axis"] = (Line, Only(Strategy.Asexual)),
        ["selective"] = (OneAlpha, Only(Strategy.Selective)),
        ["cubic"] = (Plane, Only(Strategy.Random)),
        ["cubic, one axis"] = (Line, Only(Strategy.Random)),
        ["cubic, newton"] = (Plane, Only(Strategy.Random, Solver.Newton)),
        ["cubic, halley"] = (Plane, Only(Strategy.Random, Solver.Halley)),
        ["cubic, closed form"] = (Plane, Only(Strategy.Random, Solver.ClosedForm)),
        ["cubic, brent"] = (Plane, Only(Strategy.Random, Solver.Brent)),
        ["finite cost"] = (Costly, Only(Strategy.Random)),
        ["critical cost"] = (Plane, Only(Strategy.Random) with { Fields = Fields.CriticalCost }),
        ["winners"] = (SixAxes, new Contest()),
        ["rosenbrock"] = (Costly, Only(Strategy.Random, Solver.Rosenbrock)),
        ["dopri5"] = (Mild, Only(Strategy.Random, Solver.Dopri5)),
        ["rk4, 100 steps"] = (Mild, Only(Strategy.Random, Solver.Rk4, endTime: 1)),
    };

    private TileWorker worker = null!;
    private Tally tally = null!;

    public static IEnumerable<string> Kernels => Cases.Keys;

    public static IEnumerable<SimdWidth> Widths => SimdWidths.Supported;

    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    [ParamsSource(nameof(Widths))]
    public SimdWidth Width { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        (Grid grid, Contest contest) = Cases[Kernel];

        // A worker keeps the chunks that it has just solved, so the calls alternate between two tiles.
        Axis p = grid[Parameter.P];
        Grid doubled = grid.With("p", Axis.Linear(p.First, p.Last, 2 * p.Count));
        var plan = new SweepPlan(doubled, contest, stores: false, grid.Shape);
        worker = new TileWorker(plan, SharedSolves.For(plan, threads: 1), Width, default);
        tally = new Tally(contest.Strategies);
        Point();
        if (tally.Failed > 0)
        {
            throw new InvalidOperationException("A solver that gives up is quick, so the time would mean nothing.");
        }
    }

    [Benchmark(OperationsPerInvoke = 2 * Points)]
    public void Point()
    {
        worker.ComputeStack(0, tally, null);
        worker.ComputeStack(1, tally, null);
    }

    private static Contest Only(Strategy strategy, Solver solver = Solver.Householder, double endTime = 20) =>
        new() { Strategies = [strategy], Solver = new() { Solver = solver, EndTime = solver.IsOde() ? endTime : null } };
}
