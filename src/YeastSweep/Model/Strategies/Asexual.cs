using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Strategies;

/// <summary>Mitosis with recombination (Section II).</summary>
internal sealed class Asexual()
    : PaperStrategy("asexual", "asexual", 1, ParameterSet.P | ParameterSet.Alpha | ParameterSet.R12 | ParameterSet.R13)
{
    internal override LifeHistory History => LifeHistory.Asexual;

    private protected override RootKernel CreateRootKernel<T>(Solver solver) => new ClosedFormKernel<T, SteadyState>(DependsOn);

    [MethodImpl(AggressiveInlining)]
    private static Mitosis<T> Rates<T>(in PointLanes<T> point)
        where T : unmanaged, ILanes<T> => new(point.P, point.Alpha, point.R12, point.R13);

    private readonly struct SteadyState : IClosedForm
    {
        public static bool HasMatrix => true;

        [MethodImpl(AggressiveInlining)]
        public static T Fitness<T>(PointLanes<T> point)
            where T : unmanaged, ILanes<T> => Matrix(point).Larger(point.Alpha);

        [MethodImpl(AggressiveInlining)]
        public static GrowthMatrix<T> Matrix<T>(in PointLanes<T> point)
            where T : unmanaged, ILanes<T> => Rates(point).Matrix;

        public static Population<T> Fractions<T>(PointLanes<T> point, T phi)
            where T : unmanaged, ILanes<T> => Rates(point).Fractions(phi);
    }
}
