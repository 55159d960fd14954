using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Solvers;

namespace YeastSweep.Cli.Reports;

/// <summary>Points that did not solve.</summary>
internal static class Failures
{
    /// <summary>Counts them for the user, after the results, if there are any.</summary>
    /// <returns>The exit code.</returns>
    public static int Report(long failed, long points, Contest contest, Terminal terminal)
    {
        if (failed == 0)
        {
            return ExitCode.Done;
        }

        string advice = contest.Solver switch
        {
            { Solver: Solver.Rosenbrock, EndTime: null } =>
                "Each status says why. Near a threshold a population settles very slowly; --method roots needs no time.",
            { Solver: Solver.Rosenbrock } => "Each status says why. Try looser tolerances or an earlier time.",
            { Solver: Solver.Rk4 } => "Each status says why. Take a smaller --step, or use --solver rosenbrock.",
            { Solver: Solver solver } when solver.IsOde() => "Each status says why. Low costs make the equations stiff, which --solver rosenbrock copes with.",
            _ => "Try another --solver, and please report it.",
        };
        terminal.Out.Flush();
        string which = points == 1 ? "The point" : $"{Text.Count(failed)} of {Text.Count(points)} points";
        terminal.Complain($"{which} did not solve; the fitnesses that failed are NaN. {advice}");
        return ExitCode.Failed;
    }
}
