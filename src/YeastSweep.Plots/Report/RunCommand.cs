using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;

namespace YeastSweep.Plots.Report;

/// <summary>The command that reproduces a run, for a POSIX shell.</summary>
internal static class RunCommand
{
    public static string Of(RunFolder run) =>
        Text.ShellWords(["yeastsweep", "sweep", .. Options(run).SelectMany(option => new[] { "--" + option.Name, option.Value })]);

    private static IEnumerable<(string Name, string Value)> Options(RunFolder run)
    {
        (Contest contest, SolverOptions solver, SolverOptions usual) = (run.Contest, run.Contest.Solver, SolverOptions.Roots);
        static string? Unless(double value, double usual) => value == usual ? null : Text.Exact(value);
        (string Name, string? Value)[] options =
        [
            .. Parameters.All.Select(axis => (run.Grid.NameOf(axis), (string?)run.Grid[axis].ToString())),
            ("strategies", string.Join(',', contest.Strategies)),
            ("fields", string.Join(',', contest.Fields.Names())),
            ("solver", solver.Solver == usual.Solver ? null : solver.Solver.Name()),
            ("t-end", solver.EndTime is { } time ? Text.Exact(time) : null),
            ("rtol", solver.Solver.IsOde() ? Unless(solver.RelativeTolerance, usual.RelativeTolerance) : null),
            ("atol", solver.Solver.IsOde() ? Unless(solver.AbsoluteTolerance, usual.AbsoluteTolerance) : null),
            ("step", solver.Solver == Solver.Rk4 ? Text.Exact(solver.Step) : null),
            ("max-step", solver.MaxStep is { } maxStep ? Text.Exact(maxStep) : null),
            ("tie", Unless(contest.ResolvedTie, solver.DefaultTie)),

            // The tool would take a leading dash for an option, and a leading tilde for the home folder.
            ("out", run.Layout.Root is ['-' or '~', ..] ? "./" + run.Layout.Root : run.Layout.Root),
        ];
        return options.Where(option => option.Value is not null).Select(option => (option.Name, option.Value!));
    }
}
