using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Strategies;

/// <summary>Sex in which only viable haploids fuse (Section III B).</summary>
internal sealed class SelectiveMating()
    : PaperStrategy("selective", "selective mating", 2, ParameterSet.P | ParameterSet.Cost | ParameterSet.Beta)
{
    internal override LifeHistory History => LifeHistory.Selective;

    internal override Kernels.OutputSpec[] CriticalCosts => [Outputs.CriticalCost];

    internal override Mates Mates => Mates.Viable;

    internal override RootKernel CreateCriticalCostKernel<T>() => new CriticalCostKernel<T, Tie>();

    private protected override RootKernel CreateRootKernel<T>(Solver solver) => new ClosedFormKernel<T, SteadyState>(DependsOn);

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
            // x_vv : x_v = M : W, where M = 4p(1 + p)/c and W = 2(1 + p)[1 + βp + sqrt((1 + βp)² + M)].
            T p = point.P, cost = point.Cost, twice = T.Fma(2, p, 2), growth = T.Fma(point.Beta, p, 1);

            // The cap keeps a vanishing cost from overflowing. No term below is a difference, so none cancels.
            T mating = T.Min((p + p) * twice / cost, 1e200);
            T waiting = twice * (T.Sqrt(T.Fma(growth, growth, mating)) + growth);
            T scale = p / (mating + waiting), free = T.Equal(cost, 0);
            return (T.Select(free, p, mating * scale), T.Select(free, 0, waiting * scale));
        }
    }

    /// <summary>c = (p − φ)² / [(1 + φ)(1 − β)(φ − βp)] at the asexual φ, if β &lt; 1 and φ &gt; βp.</summary>
    private readonly struct Tie : ICriticalCost
    {
        [MethodImpl(AggressiveInlining)]
        public static (T First, T Second, T Lead) Costs<T>(PointLanes<T> point, in AsexualFitness<T> asexual)
            where T : unmanaged, ILanes<T>
        {
            T lead = asexual.Shortfall, cost = lead / asexual.Margin * lead / ((1 + asexual.Phi) * (1 - point.Beta));
            return (T.Select((point.Beta < 1) & (asexual.Margin > 0), cost, double.NaN), double.NaN, lead);
        }
    }
}
