using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Analysis.Comparison;

/// <summary>Tight answers to a workload. Each solver is judged by another method than its own.</summary>
internal sealed class References(Workload workload)
{
    private readonly Dictionary<Solver, double[]> answers = [];

    /// <summary>
    /// The roots judge the integrators' steady states, and the dynamics judge the roots. At a given time the implicit and
    /// the explicit method judge each other.
    /// </summary>
    public Solver JudgeOf(Solver solver) =>
        solver.IsOde() && workload.EndTime is null ? Solver.Brent : solver == Solver.Rosenbrock ? Solver.Dopri5 : Solver.Rosenbrock;

    /// <summary>A fitness for each point; NaN where the judge itself failed.</summary>
    public double[] For(Solver solver)
    {
        Solver judge = JudgeOf(solver);
        return answers.TryGetValue(judge, out double[]? known) ? known : answers[judge] = Solve(judge);
    }

    private double[] Solve(Solver judge)
    {
        double[] Tightly(Point[] points, double absolute) => FitnessSources.Solving(
            new() { Solver = judge, EndTime = workload.EndTime, RelativeTolerance = 1e-13, AbsoluteTolerance = absolute })(workload.Strategy, points);

        // A slowly settling point cannot be pinned down as tightly as the others, and gets a second try.
        double[] phi = Tightly(workload.Points, 1e-15);
        int[] unsettled = [.. Enumerable.Range(0, phi.Length).Where(i => double.IsNaN(phi[i]) && workload.EndTime is null)];
        foreach ((int index, double value) in unsettled.Zip(Tightly(Array.ConvertAll(unsettled, i => workload.Points[i]), 1e-13)))
        {
            phi[index] = value;
        }

        return phi;
    }
}
