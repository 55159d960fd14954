using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Strategies;

/// <summary>The four haploids of one diploid pair off at random, which is mitosis with r12 = r13 = 1/3 (Section IV).</summary>
internal sealed class RandomSelfing() : PaperStrategy("selfing_random", "random selfing", 8, ParameterSet.P | ParameterSet.Alpha)
{
    internal override LifeHistory History => LifeHistory.RandomSelfing;

    private protected override RootKernel CreateRootKernel<T>(Solver solver) => new ClosedFormKernel<T, SteadyState>(DependsOn);

    [MethodImpl(AggressiveInlining)]
    private static Mitosis<T> Rates<T>(T p, T alpha)
        where T : unmanaged, ILanes<T> => new(p, alpha, 1.0 / 3, 1.0 / 3);

    private readonly struct SteadyState : IClosedForm
    {
        public static bool HasMatrix => true;

        [MethodImpl(AggressiveInlining)]
        public static T Fitness<T>(PointLanes<T> point)
            where T : unmanaged, ILanes<T> => Matrix(point).Larger(point.Alpha);

        [MethodImpl(AggressiveInlining)]
        public static GrowthMatrix<T> Matrix<T>(in PointLanes<T> point)
            where T : unmanaged, ILanes<T> => Rates(point.P, point.Alpha).Matrix;

        public static Population<T> Fractions<T>(PointLanes<T> point, T phi)
            where T : unmanaged, ILanes<T> => Rates(point.P, point.Alpha).Fractions(phi);
    }
}
