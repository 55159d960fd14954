using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Verification;

/// <summary>The route for a strategy that the paper does not have: its own equations, by a solver that the run did not use. It serves one thread.</summary>
internal sealed class OtherSolverRoute(Strategy strategy, SolverOptions used) : IRoute
{
    private readonly Evaluator evaluator = new(
        new Contest
        {
            Strategies = [strategy],
            Fields = Fields.Phi | Fields.Fractions,
            Solver = new SolverOptions { Solver = Other(used), RelativeTolerance = 1e-10, AbsoluteTolerance = 1e-13 },
        },
        SimdWidth.Scalar);

    public double Error => 1e-7;

    public static Solver Other(SolverOptions used) =>
        used.Solver.IsOde() && used.EndTime is null ? SolverOptions.Roots.Solver : used.Solver == Solver.Rosenbrock ? Solver.Dopri5 : Solver.Rosenbrock;

    public double SteadyFitness(Point point) => point.Cost <= Parameter.Cost.Maximum() ? StateAt(point, double.PositiveInfinity)?[0] ?? double.NaN : double.NaN;

    public double[]? StateAt(Point point, double time)
    {
        evaluator.Evaluate([point], [time]);
        double[] state = [evaluator.Phi(strategy)[0], .. Outputs.Fractions.Select(output => evaluator.Values(strategy, output)[0])];
        return double.IsNaN(state[0]) ? null : state;
    }

    public bool IsSteady(Point point, double[] fractions, double phi, double error) =>
        StateAt(point, double.PositiveInfinity) is not { } state || !fractions.Where((fraction, i) => Math.Abs(fraction - state[i + 1]) > error + Error).Any();
}
