using YeastSweep.Model.Dynamics;
using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Strategies;

/// <summary>The viable haploids of one diploid fuse with each other, and the rest are lost (Section IV).</summary>
internal sealed class SelectiveSelfing() : PaperStrategy("selfing_selective", "selective selfing", 16, ParameterSet.P)
{
    internal override LifeHistory History => LifeHistory.SelectiveSelfing;

    internal override PopulationSystem<T> CreateDynamics<T>(bool freeMating) => new PopulationSystem<T, Equations<T>>();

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

    /// <summary>Eq. 28, in fractions. A vu cell that divides is lost, and leaves a vv with chance p.</summary>
    private readonly struct Equations<T>(Point point) : IDynamics<Equations<T>, T>
        where T : unmanaged, ILanes<T>
    {
        private readonly T alpha = point.Alpha, vvFromVv = point.P * point.P, vvFromVu = point.Alpha * point.P;

        public static ReadOnlySpan<Output> Classes => [Output.Vv, Output.Vu, Output.Uu];

        public static Equations<T> At(in Point point) => new(point);

        [MethodImpl(AggressiveInlining)]
        public T Fitness(Rows<T> x) => T.Fma(vvFromVu - alpha, x[1], vvFromVv * x[0]);

        [MethodImpl(AggressiveInlining)]
        public void Rates(Rows<T> x, Rows<T> rates)
        {
            T vv = x[0], vu = x[1], phi = Fitness(x);
            rates[0] = T.Fma(vvFromVv - phi, vv, vvFromVu * vu);
            rates[1] = -(alpha + phi) * vu;
        }

        [MethodImpl(AggressiveInlining)]
        public void Jacobian(Rows<T> x, Rows<T> jacobian)
        {
            var diluted = new Dilution<T>(x, jacobian, Fitness(x));
            diluted.Column(0, vvFromVv, vvFromVv, 0);
            diluted.Column(1, vvFromVu - alpha, vvFromVu, -alpha);
        }
    }
}
