using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Reports;

/// <summary>A point that did not solve.</summary>
/// <param name="Point">Its parameters, in words.</param>
/// <param name="Causes">Each strategy that failed there, with its status if its route gives one.</param>
internal sealed record Failure(string Point, List<FailureCause> Causes);

internal sealed record FailureCause(string Strategy, SolveStatus? Status);

/// <summary>Tells the user which points did not solve, and what to try.</summary>
internal static class Failures
{
    private const int MostNamed = SweepSummary.MostFailedRegions;

    /// <summary>Adds a solver's failed points to a list, until that is long enough.</summary>
    public static void Collect(PointSolver solver, List<Failure> failures)
    {
        for (int point = 0; point < solver.Winners.Length && failures.Count < MostNamed; point++)
        {
            if (solver.Winners[point] == WinnerCode.Failed)
            {
                failures.Add(At(solver, point));
            }
        }
    }

    /// <summary>A sweep keeps no list of its failed points, so the first are found by solving its first faulty regions again.</summary>
    public static List<Failure> Find(Binding binding, SweepSummary summary, SimdWidth simd, CancellationToken cancellation)
    {
        const int Batch = 64;
        var failures = new List<Failure>();
        PointSolver? solver = null;
        foreach (Box region in summary.FailedRegions)
        {
            // If there are slow routes, it is they that fail, and alike along every axis that they ignore.
            AxisSet axes = binding.Jobs.Where(job => job.Route.IsSlow == binding.IsSlow)
                .Aggregate(AxisSet.None, (all, job) => all | job.DependsOn);
            var cells = new Box(region.Start, region.Extent.Keep(axes, 1));
            for (long next = 0; next < cells.Cells && failures.Count < MostNamed; next += Batch)
            {
                cancellation.ThrowIfCancellationRequested();
                solver ??= new(binding, simd, cancellation);
                solver.SolveCells([.. Enumerable.Range(0, (int)Math.Min(Batch, cells.Cells - next)).Select(i => cells.CellAt(next + i))]);
                Collect(solver, failures);
            }
        }

        return failures;
    }

    /// <summary>Counts the failed points, after the results, and names the first.</summary>
    /// <returns>The exit code.</returns>
    public static int Report(long failed, long points, List<Failure> first, Binding binding, Terminal terminal)
    {
        if (failed == 0)
        {
            return ExitCode.Done;
        }

        string which = points == 1 ? "The point" : $"{Text.Count(failed)} of {Text.Count(points)} points";
        string lead = failed > first.Count && first.Count > 0 ? " The first are:" : "";
        List<string> lines = [$"{which} did not solve; the results that failed are NaN.{lead}"];
        foreach (Failure failure in first)
        {
            IEnumerable<string> causes = failure.Causes.Select(cause => $"{cause.Strategy} {cause.Status?.Name() ?? "failed"}");
            lines.Add($"  {string.Join(", ", causes)} at {failure.Point}");
        }

        lines.AddRange(first.SelectMany(failure => failure.Causes).Select(cause => Advice(cause.Status, binding)).Distinct());
        terminal.Out.Flush();
        terminal.Complain(string.Join('\n', lines));
        return ExitCode.Failed;
    }

    /// <summary>What a status means, and what to try.</summary>
    public static string Advice(SolveStatus? status, Binding binding)
    {
        Solver solver = binding.Contest.Solver.Solver;
        bool hasRoots = binding.Contest.Strategies.All(strategy => strategy.ModelText is null) && !Meanings.HasSeasons(binding);
        string cure = solver is Solver.Rk4 or Solver.Dopri5 ? "Try --solver rosenbrock."
            : !binding.IsSteady ? "Try other tolerances or an earlier time."
            : solver.IsOde() && hasRoots ? "Leave out --method and --solver, to solve for the steady state directly."
            : "Follow such a point with 'trace', or give --t-end.";
        return status is not { } known ? "Try --method ode or another --solver, and please report it." : $"{known.Name()}: " + known switch
        {
            SolveStatus.NotConverged => $"the population had not settled when time ran out. {cure}",
            SolveStatus.StepLimit => $"the integrator used up its steps. {cure}",
            SolveStatus.StepTooSmall => $"the steps became too short, as they do where a state blows up. {cure}",
            SolveStatus.NotFinite when solver == Solver.Rk4 => "a value overflowed. Take a smaller --step, or use --solver rosenbrock.",
            SolveStatus.NotFinite => "a value overflowed or is no number. Look for a division by zero, or the root of a negative value.",
            SolveStatus.Stiff => "the equations are too stiff for this solver. Use --solver rosenbrock.",
            SolveStatus.StepTooLarge => "the fixed step is too long to be accurate. Take a smaller --step, or use --solver rosenbrock.",
            SolveStatus.Repelling => "the state that was reached is steady, but any disturbance would grow. Start a little away from it.",
            SolveStatus.Oscillating => "the states keep moving, so there is no steady state. Follow them with 'trace', or give --t-end.",
            SolveStatus.Diverged => "a state grows without bound. Follow it with 'trace', or give an earlier --t-end.",
            _ => cure,
        };
    }

    private static Failure At(PointSolver solver, int point)
    {
        var causes = new List<FailureCause>();
        foreach (Job job in solver.Binding.Jobs)
        {
            if (job.Competes && double.IsNaN(solver.Values(job.Strategy, job.Score)[point]))
            {
                bool hasStatus = job.Computed.Contains(OutputSpec.Status);
                causes.Add(new(job.Strategy.Name, hasStatus ? (SolveStatus)solver.Values(job.Strategy, OutputSpec.Status)[point] : null));
            }
        }

        IEnumerable<string> values = solver.Grid.Names.Select((name, axis) => $"{name} = {Text.Exact(solver.Input(axis)[point])}");
        return new(solver.Grid.Rank == 0 ? "the default parameters" : string.Join(", ", values), causes);
    }
}
