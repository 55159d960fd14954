using YeastSweep.Simd;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>The steady state at finite cost by nested bracketing: slow, but it needs no start and cannot diverge.</summary>
internal static class BracketedPool
{
    // Small enough to count as zero, and large enough that τ ≤ cβ/φ cannot overflow.
    public const double LeastPhi = 1e-290;

    /// <summary>A φ below 1e-290 is returned as 0.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (double Phi, double Q, double Tau) Solve(in Point point)
    {
        (Scalar low, Scalar high) = HaploidPool<Scalar>.Bracket(point.P);
        if (point.P <= LeastPhi || !Lanes.Any(HaploidPool<Scalar>.Grows(point.P, point.Alpha, point.Beta)))
        {
            return (0, high.Value, 0);
        }

        var balance = new PoolEquation(point);
        HaploidPool<Scalar> pool = balance.PoolAt(BracketedRoot.Find(ref balance, low.Value, high.Value));
        return (pool.Phi.Value <= LeastPhi ? 0 : pool.Phi.Value, pool.Q.Value, pool.Tau.Value);
    }

    private readonly struct PoolEquation(Point point) : IScalarFunction
    {
        public double At(double x) => -PoolAt(x).PoolBalance.Value;

        public HaploidPool<Scalar> PoolAt(double q)
        {
            var fitness = new FitnessEquation(point, q);
            return fitness.PoolAt(BracketedRoot.Find(ref fitness, LeastPhi, point.P * Math.Max(1, point.Beta)));
        }
    }

    private readonly struct FitnessEquation(Point point, double q) : IScalarFunction
    {
        public double At(double x) => PoolAt(x).ViableBalance.Value;

        /// <summary>Takes τ from φτ² = c(G + βqτ), with the square roots apart so that no product underflows.</summary>
        [MethodImpl(AggressiveOptimization)]
        public HaploidPool<Scalar> PoolAt(double phi)
        {
            // τ = b + sqrt(b² + d²), where b = cβq/2φ and d² = cG/φ.
            double divisions = new HaploidPool<Scalar>(point.P, point.Alpha, point.Beta, phi, q, 0).Divisions.Value;
            double budding = point.Cost / (2 * phi) * point.Beta * q;
            double dividing = Math.Sqrt(point.Cost) * Math.Sqrt(divisions / phi);
            double larger = Math.Max(budding, dividing), ratio = larger > 0 ? Math.Min(budding, dividing) / larger : 0;
            return new(point.P, point.Alpha, point.Beta, phi, q, budding + (larger * Math.Sqrt(1 + (ratio * ratio))));
        }
    }
}
