using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli;

/// <summary>
/// The engine's loops and the kernels are compiled on first use. A second thread has that done early, by solving throwaway points:
/// for the loops while the arguments are read, and for the kernels while the main thread prepares the run.
/// </summary>
internal static class WarmUp
{
    private static readonly TaskCompletionSource<Action> Kernels = new();

    public static void Start(string? verb)
    {
        if (verb is "evaluate" or "sweep" && Environment.ProcessorCount > 1)
        {
            InBackground(() =>
            {
                Solve(new Contest { Strategies = [Strategy.Asexual] }, 0, verb == "sweep");
                Kernels.Task.Result();
            });
        }
    }

    /// <summary>Says what is about to be solved.</summary>
    public static void Expect(Binding binding, bool sweeps) => Kernels.TrySetResult(() =>
    {
        SolverOptions solver = binding.Contest.Solver with { EndTime = binding.IsSteady ? null : 1 };
        double cost = binding.Grid.IndexOf(Parameter.Cost.Name()) is >= 0 and int axis ? Math.Sign(binding.Grid[axis].Maximum) : 1;

        // From the last strategy down, since the main thread will soon be working up from the first.
        for (int s = binding.Contest.Strategies.Count - 1; s >= 0; s--)
        {
            if (binding.Contest.Strategies[s].Base is PaperStrategy strategy && binding.Jobs[s].Route.IsSlow == solver.Solver.IsOde())
            {
                Solve(new Contest { Strategies = [strategy], Solver = solver }, cost, sweeps);
            }
        }
    });

    /// <summary>Starts work whose failure is harmless: whatever matters to the result, the main thread meets too, and reports.</summary>
    public static Thread InBackground(Action work)
    {
        void Attempt()
        {
            try
            {
                work();
            }
            catch (Exception)
            {
                // Left unhandled, it would end the process.
            }
        }

        var thread = new Thread(Attempt) { IsBackground = true };
        thread.Start();
        return thread;
    }

    private static void Solve(Contest contest, double cost, bool sweeps)
    {
        if (sweeps)
        {
            Sweep.Run(new Grid(0.5, 0.5, cost: cost), contest, new RunOptions { Threads = 1 });
        }
        else
        {
            new Evaluator(contest, SimdWidth.Scalar).Evaluate(new Point(0.5, 0.5, Cost: cost));
        }
    }
}
