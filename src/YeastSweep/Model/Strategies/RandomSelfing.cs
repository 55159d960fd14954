using YeastSweep.Model.Dynamics;
using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Strategies;

/// <summary>The four haploids of one diploid pair off at random, which is mitosis with r12 = r13 = 1/3 (Section IV).</summary>
internal sealed class RandomSelfing() : PaperStrategy("selfing_random", "random selfing", 8, ParameterSet.P | ParameterSet.Alpha)
{
    internal override LifeHistory History => LifeHistory.RandomSelfing;

    internal override PopulationSystem<T> CreateDynamics<T>(bool freeMating) => new PopulationSystem<T, Equations<T>>();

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

    private readonly struct Equations<T>(MitoticDynamics<T> mitosis) : IDynamics<Equations<T>, T>
        where T : unmanaged, ILanes<T>
    {
        public static ReadOnlySpan<Output> Classes => MitoticDynamics<T>.Classes;

        [MethodImpl(AggressiveInlining)]
        public static Equations<T> At(in Point point) => new(new(Rates<T>(point.P, point.Alpha), point.Alpha));

        [MethodImpl(AggressiveInlining)]
        public T Fitness(Rows<T> x) => mitosis.Fitness(x);

        [MethodImpl(AggressiveInlining)]
        public void Rates(Rows<T> x, Rows<T> rates) => mitosis.Rates(x, rates);

        [MethodImpl(AggressiveInlining)]
        public void Jacobian(Rows<T> x, Rows<T> jacobian) => mitosis.Jacobian(x, jacobian);
    }
}
