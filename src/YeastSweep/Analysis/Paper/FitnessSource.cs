using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Paper;

/// <summary>A strategy's steady mean fitness at each point; NaN where the point is infeasible or did not solve.</summary>
internal delegate double[] FitnessSource(Strategy strategy, Point[] points);

internal static class FitnessSources
{
    /// <summary>The kernels of a sweep. The source serves one thread.</summary>
    public static FitnessSource Solving(SolverOptions solver, SimdWidth simd = SimdWidth.Auto)
    {
        var evaluators = new Dictionary<Strategy, Evaluator>();
        return (strategy, points) =>
        {
            if (!evaluators.TryGetValue(strategy, out Evaluator? evaluator))
            {
                evaluators[strategy] = evaluator = new(new Contest { Strategies = [strategy], Fields = Fields.Phi, Solver = solver }, simd);
            }

            evaluator.Evaluate(points);
            return evaluator.Phi(strategy).ToArray();
        };
    }
}
