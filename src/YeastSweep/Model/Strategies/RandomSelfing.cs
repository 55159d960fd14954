using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Strategies;

/// <summary>The four haploids of one diploid pair off at random, which is mitosis with r12 = r13 = 1/3 (Section IV).</summary>
internal sealed class RandomSelfing() : Strategy("selfing_random", "random selfing", 8, ParameterSet.P | ParameterSet.Alpha)
{
    private protected override Kernel CreateRootKernel<T>(Solver solver) => new ClosedFormKernel<T, SteadyState>();

    [MethodImpl(AggressiveInlining)]
    private static Mitosis<T> Rates<T>(T p, T alpha)
        where T : unmanaged, ILanes<T> => new(p, alpha, 1.0 / 3, 1.0 / 3);

    private readonly struct SteadyState : IClosedForm
    {
        [MethodImpl(AggressiveInlining)]
        public static T Fitness<T>(PointLanes<T> point)
            where T : unmanaged, ILanes<T> => Rates(point.P, point.Alpha).Fitness();

        public static Population<T> Fractions<T>(PointLanes<T> point, T phi)
            where T : unmanaged, ILanes<T> => Rates(point.P, point.Alpha).Fractions(phi);
    }
}
