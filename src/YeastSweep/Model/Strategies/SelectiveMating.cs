using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Strategies;

/// <summary>Sex in which only viable haploids fuse (Section III B).</summary>
internal sealed class SelectiveMating() : Strategy("selective", "selective mating", 2, ParameterSet.P | ParameterSet.Cost | ParameterSet.Beta)
{
    internal override IReadOnlyList<Output> CriticalCosts => [Output.CriticalCost];

    internal override Kernel CreateCriticalCostKernel<T>() => new CriticalCostKernel<T, Tie>();

    private protected override Kernel CreateRootKernel<T>(Solver solver) => new ClosedFormKernel<T, SteadyState>();

    /// <summary>Eq. 14. The viable cells, x_vv + x_v = p, divide as the positive root of c(1 + φ)x_vv = x_v².</summary>
    private readonly struct SteadyState : IClosedForm
    {
        [MethodImpl(AggressiveInlining)]
        public static T Fitness<T>(PointLanes<T> point)
            where T : unmanaged, ILanes<T>
        {
            (T diploid, T haploid) = Viable(point);
            return T.Fma(point.Beta, haploid, diploid);
        }

        public static Population<T> Fractions<T>(PointLanes<T> point, T phi)
            where T : unmanaged, ILanes<T>
        {
            (T diploid, T haploid) = Viable(point);
            return new(diploid, 0, 0, haploid, 1 - point.P);
        }

        [MethodImpl(AggressiveInlining)]
        private static (T Diploid, T Haploid) Viable<T>(PointLanes<T> point)
            where T : unmanaged, ILanes<T>
        {
            T p = point.P, cost = point.Cost, twice = T.Fma(2, p, 2), growth = T.Fma(point.Beta, p, 1);

            // The cap keeps a vanishing cost from overflowing. No term below is a difference, so none cancels.
            T mating = T.Min((p + p) * twice / cost, 1e200);
            T waiting = twice * (T.Sqrt(T.Fma(growth, growth, mating)) + growth);
            T scale = p / (mating + waiting), free = T.Equal(cost, 0);
            return (T.Select(free, p, mating * scale), T.Select(free, 0, waiting * scale));
        }
    }

    private readonly struct Tie : ICriticalCost
    {
        [MethodImpl(AggressiveInlining)]
        public static (T First, T Second) Costs<T>(PointLanes<T> point, T phi)
            where T : unmanaged, ILanes<T>
        {
            T p = point.P, beta = point.Beta;
            T lead = new Mitosis<T>(p, point.Alpha, point.R12, point.R13).Shortfall(phi), margin = T.Fnma(beta, p, phi);
            T cost = lead * lead / ((1 + phi) * margin * (1 - beta));
            return (T.Select((beta < 1) & CriticalCost.Exceeds(margin, phi), cost, double.NaN), double.NaN);
        }
    }
}
