using YeastSweep.Model.Dynamics;
using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Strategies;

/// <summary>Mitosis with recombination (Section II).</summary>
internal sealed class Asexual() : PaperStrategy("asexual", "asexual", 1, ParameterSet.P | ParameterSet.Alpha | ParameterSet.R12 | ParameterSet.R13)
{
    internal override LifeHistory History => LifeHistory.Asexual;

    internal override PopulationSystem<T> CreateDynamics<T>(bool freeMating) => new PopulationSystem<T, MitoticDynamics<T>>();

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

/// <summary>Eq. 1.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct MitoticDynamics<T>(Mitosis<T> mitosis, T alpha) : IDynamics<MitoticDynamics<T>, T>
    where T : unmanaged, ILanes<T>
{
    private readonly T vvFromVv = mitosis.VvFromVv, vvFromVu = mitosis.VvFromVu, vuFromVv = mitosis.VuFromVv, vuFromVu = mitosis.VuFromVu;

    public static ReadOnlySpan<Output> Classes => [Output.Vv, Output.Vu, Output.Uu];

    [MethodImpl(AggressiveInlining)]
    public static MitoticDynamics<T> At(in Point point) => new(new Mitosis<T>(point.P, point.Alpha, point.R12, point.R13), point.Alpha);

    [MethodImpl(AggressiveInlining)]
    public T Fitness(Rows<T> x) => T.Fma(alpha, x[1], x[0]);

    [MethodImpl(AggressiveInlining)]
    public void Rates(Rows<T> x, Rows<T> rates)
    {
        T vv = x[0], vu = x[1], phi = Fitness(x);
        rates[0] = T.Fma(vvFromVv - phi, vv, vvFromVu * vu);
        rates[1] = T.Fma(vuFromVu - phi, vu, vuFromVv * vv);
    }

    [MethodImpl(AggressiveInlining)]
    public void Jacobian(Rows<T> x, Rows<T> jacobian)
    {
        var diluted = new Dilution<T>(x, jacobian, Fitness(x));
        diluted.Column(0, 1, vvFromVv, vuFromVv);
        diluted.Column(1, alpha, vvFromVu, vuFromVu);
    }
}
