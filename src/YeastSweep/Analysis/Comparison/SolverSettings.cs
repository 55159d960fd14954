using YeastSweep.Solvers;

namespace YeastSweep.Analysis.Comparison;

/// <summary>The settings at which each solver is measured.</summary>
internal static class SolverSettings
{
    // On the way to a given time RK4 refuses a step that misses the tolerance. The loosest lets the error of a long step show.
    private const double LoosestTolerance = 1e-2;

    private static readonly (double Relative, double Absolute)[] Tolerances = [(1e-3, 1e-7), (1e-6, 1e-10), (1e-8, 1e-12), (1e-10, 1e-14)];

    private static readonly double[] Steps = [0.1, 0.03, 0.01, 0.003];

    /// <summary>From loose to tight; none if the solver cannot do the job.</summary>
    public static IEnumerable<SolverOptions> Of(Solver solver, Workload workload)
    {
        double? endTime = workload.EndTime;
        var options = new SolverOptions { Solver = solver, EndTime = endTime };
        return (solver, endTime) switch
        {
            (Solver.Rk4, null) => Steps[..^1].Select(step => options with { Step = step }),
            (Solver.Rk4, double time) => Steps.Where(step => time / step <= SolverOptions.MostFixedSteps)
                .Select(step => options with { Step = step, RelativeTolerance = LoosestTolerance }),
            _ when solver.IsOde() => Tolerances.Select(tolerance =>
                options with { RelativeTolerance = tolerance.Relative, AbsoluteTolerance = tolerance.Absolute }),
            _ when workload.HasRoots => [options],
            _ => [],
        };
    }

    /// <summary>Whether this is the solver's default tolerance or step.</summary>
    public static bool IsDefault(SolverOptions options) => options.Solver == Solver.Rk4
        ? options.Step == SolverOptions.Ode.Step
        : options.RelativeTolerance == SolverOptions.Ode.RelativeTolerance;

    public static string Describe(SolverOptions options) =>
        options.Solver == Solver.Rk4 ? $"step {Text.Exact(options.Step)}"
        : options.Solver.IsOde() ? $"rtol {Text.Exact(options.RelativeTolerance)}"
        : "";
}
