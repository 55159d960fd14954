using YeastSweep.Grids;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Comparison;

/// <summary>Tight answers to a workload. Each solver is judged by another method than its own.</summary>
internal sealed class References(Workload workload, CancellationToken cancellation)
{
    private readonly Dictionary<Solver, double[][]> answers = [];

    /// <summary>
    /// The roots judge the integrators' steady states, and the dynamics judge the roots. Where there are no roots, the
    /// implicit and the explicit method judge each other.
    /// </summary>
    public Solver JudgeOf(Solver solver) =>
        solver.IsOde() && workload.HasRoots ? Solver.Brent
        : solver == Solver.Rosenbrock ? Solver.Dopri5
        : Solver.Rosenbrock;

    /// <summary>The <see cref="Workload.Results"/> at each point; NaN where the judge itself failed.</summary>
    public double[][] For(Solver solver)
    {
        Solver judge = JudgeOf(solver);
        return answers.TryGetValue(judge, out double[][]? known) ? known : answers[judge] = Solve(judge);
    }

    private double[][] Solve(Solver judge)
    {
        double[][] Tightly(GridIndex[] points, double absolute)
        {
            SolverOptions options =
                workload.Binding.Contest.Solver with { Solver = judge, RelativeTolerance = 1e-13, AbsoluteTolerance = absolute };
            PointSolver solver = workload.SolverFor(options, SimdWidth.Auto, cancellation);
            solver.SolveCells(points);
            return Workload.Results(solver, points.Length);
        }

        // A slowly settling point cannot be pinned down as tightly as the others, and gets a second try.
        double[][] results = Tightly(workload.Points, 1e-15);
        int[] unsettled = [.. Enumerable.Range(0, results.Length).Where(i => double.IsNaN(results[i][0]) && workload.EndTime is null)];
        foreach ((int index, double[] values) in unsettled.Zip(Tightly(Array.ConvertAll(unsettled, i => workload.Points[i]), 1e-13)))
        {
            results[index] = values;
        }

        return results;
    }
}
