using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Strategies;

/// <summary>The viable haploids of one diploid fuse with each other, and the rest are lost (Section IV).</summary>
internal sealed class SelectiveSelfing() : PaperStrategy("selfing_selective", "selective selfing", 16, ParameterSet.P)
{
    internal override LifeHistory History => LifeHistory.SelectiveSelfing;

    private protected override RootKernel CreateRootKernel<T>(Solver solver) => new ClosedFormKernel<T, SteadyState>(DependsOn);

    /// <summary>Eq. 28 never makes a vu or a uu, so the wild type stays pure.</summary>
    private readonly struct SteadyState : IClosedForm
    {
        [MethodImpl(AggressiveInlining)]
        public static T Fitness<T>(PointLanes<T> point)
            where T : unmanaged, ILanes<T> => point.P * point.P;

        public static Population<T> Fractions<T>(PointLanes<T> point, T phi)
            where T : unmanaged, ILanes<T> => Population<T>.Diploids(1, 0, 0);
    }
}
