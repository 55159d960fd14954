using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli;

/// <summary>
/// The kernels and the engine's loops are compiled on first use, which takes about as long as reading the arguments.
/// Meanwhile a second thread solves a few throwaway points of the kind that the arguments seem to ask for. A wrong guess
/// costs only time.
/// </summary>
internal static class WarmUp
{
    public static void Start(string[] args)
    {
        if (args is ["evaluate" or "sweep", _, _, ..] && Environment.ProcessorCount > 1)
        {
            new Thread(() => Solve(args)) { IsBackground = true }.Start();
        }
    }

    private static void Solve(string[] args)
    {
        string? ValueOf(string option) => Array.IndexOf(args, option) is > 0 and int at && at + 1 < args.Length ? args[at + 1] : null;
        double cost = ValueOf("--cost") is null ? 0 : 1;
        bool integrates = ValueOf("--method") == "ode" || ValueOf("--t-end") is not null;
        SolverOptions solver = integrates ? SolverOptions.Ode with { EndTime = ValueOf("--t-end") is null ? null : 1 } : SolverOptions.Roots;
        string[]? named = ValueOf("--strategies")?.Split(',');

        // From the last strategy down, since the main thread will soon be working up from the first.
        for (int s = Strategy.All.Count - 1; s >= 0; s--)
        {
            if (named is not null && Array.IndexOf(named, Strategy.All[s].Name) < 0)
            {
                continue;
            }

            var contest = new Contest { Strategies = [Strategy.All[s]], Solver = solver };
            if (args[0] == "sweep")
            {
                Sweep.Run(new Grid(0.5, 0.5, cost: cost), contest, new RunOptions { Threads = 1 });
            }
            else
            {
                new Evaluator(contest, SimdWidth.Scalar).Evaluate(new Point(0.5, 0.5, Cost: cost));
            }
        }
    }
}
