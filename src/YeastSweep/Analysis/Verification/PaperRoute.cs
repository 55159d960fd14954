using System.Numerics;
using YeastSweep.Model;

namespace YeastSweep.Analysis.Verification;

/// <summary>The route through the paper's own equations.</summary>
internal sealed class PaperRoute(Func<Point, double> steadyFitness, Growth growth) : IRoute
{
    // Below these costs the waiting haploids, about √c of the population, are too few to matter.
    private const double FreeAtRest = 1e-26, FreeInMotion = 1e-22;

    private static readonly Dictionary<Strategy, PaperRoute> Known = new()
    {
        [Strategy.Asexual] = new(PaperSteadyStates.Asexual, PaperDynamics.Asexual),
        [Strategy.Selective] = new(PaperSteadyStates.Selective, PaperDynamics.Selective),
        [Strategy.Random] = new(PaperSteadyStates.Random, PaperDynamics.Random),
        [Strategy.SelfingRandom] = new(point => PaperSteadyStates.Asexual(Selfed(point)), (point, x) => PaperDynamics.Asexual(Selfed(point), x)),
        [Strategy.SelfingSelective] = new(point => point.P * point.P, PaperDynamics.SelectiveSelfing),
    };

    public double Error => 1e-13;

    /// <returns>Null for a strategy that the paper does not have.</returns>
    public static PaperRoute? For(Strategy strategy) => Known.GetValueOrDefault(strategy);

    public double SteadyFitness(Point point) => steadyFitness(point);

    public double[]? StateAt(Point point, double time)
    {
        point = point.Cost < FreeInMotion ? point with { Cost = 0 } : point;
        double smallest = 1e-6 * (point.Cost is > 0 and < 1 ? Math.Sqrt(point.Cost) : 1);
        return ExtrapolatedEuler.Integrate(x => Rates(point, x), [1, 0, 0, 0, 0], time, smallest) is { } fractions
            ? [growth(point, [.. fractions]).Fitness.Real, .. fractions]
            : null;
    }

    public bool IsSteady(Point point, double[] fractions, double phi, double error)
    {
        // An integrator's error in the few waiting haploids shows in their rates, magnified by how fast they fuse.
        point = point.Cost < FreeAtRest ? point with { Cost = 0 } : point;
        double slack = (1e-10 + error) * (1 + point.Beta), fusing = point.Cost == 0 ? 0 : error * 2 / Math.Sqrt(point.Cost);
        return Array.TrueForAll(fractions, fraction => fraction >= -slack)
            && Math.Abs(fractions.Sum() - 1) <= slack
            && Math.Abs(growth(point, [.. fractions]).Fitness.Real - phi) <= slack
            && Array.TrueForAll(Rates(point, [.. fractions]), rate => Math.Abs(rate.Real) <= slack + fusing);
    }

    /// <summary>Section IV: random selfing is mitosis in which the three pairings are equally likely.</summary>
    private static Point Selfed(Point point) => point with { R12 = 1.0 / 3, R13 = 1.0 / 3 };

    private Complex[] Rates(Point point, Complex[] x)
    {
        (Complex[] gains, Complex fitness) = growth(point, x);
        for (int i = 0; i < gains.Length; i++)
        {
            gains[i] -= fitness * x[i];
        }

        return gains;
    }
}
