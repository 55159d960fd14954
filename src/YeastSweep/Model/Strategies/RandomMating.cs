using YeastSweep.Model.Dynamics;
using YeastSweep.Model.LifeCycle;
using YeastSweep.Model.RandomMatingSteadyState;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Strategies;

/// <summary>Sex in which any two haploids fuse (Section III C). Its steady state has no closed form, and a folder of its own.</summary>
internal sealed class RandomMating() : PaperStrategy("random", "random mating", 4, ParameterSet.P | ParameterSet.Alpha | ParameterSet.Cost | ParameterSet.Beta)
{
    internal override LifeHistory History => LifeHistory.Random;

    internal override Kernels.OutputSpec[] CriticalCosts => [Output.CriticalCost.Spec(), Output.SecondCriticalCost.Spec()];

    internal override Mates Mates => Mates.All;

    internal override RootKernel CreateCriticalCostKernel<T>() => new CriticalCostKernel<T, RandomMatingTie>();

    internal override PopulationSystem<T> CreateDynamics<T>(bool freeMating) =>
        freeMating ? new PopulationSystem<T, FreeEquations<T>>() : new PopulationSystem<T, Equations<T>>();

    private protected override RootKernel CreateRootKernel<T>(Solver solver) => new RandomMatingKernel<T>(solver);

    /// <summary>Eq. 16.</summary>
    [method: MethodImpl(AggressiveInlining)]
    private readonly struct Equations<T>(Point point) : IDynamics<Equations<T>, T>
        where T : unmanaged, ILanes<T>
    {
        private readonly Meiosis<T> meiosis = new(point);
        private readonly T meeting = 1 / point.Cost;

        public static ReadOnlySpan<Output> Classes => [Output.V, Output.U, Output.Vv, Output.Vu, Output.Uu];

        [MethodImpl(AggressiveInlining)]
        public static Equations<T> At(in Point point) => new(point);

        [MethodImpl(AggressiveInlining)]
        public T Fitness(Rows<T> x) => meiosis.Fitness(x[2], x[3], x[0]);

        [MethodImpl(AggressiveInlining)]
        public void Rates(Rows<T> x, Rows<T> rates)
        {
            T v = x[0], u = x[1], vv = x[2], vu = x[3], phi = meiosis.Fitness(vv, vu, v);
            T meetsV = meeting * v, loss = T.Fma(meeting, v + u, phi);
            rates[0] = T.Fma(meiosis.VFromV - loss, v, meiosis.Viable(vv, vu));
            rates[1] = T.Fnma(loss, u, T.Fma(meiosis.UFromV, v, meiosis.Unviable(vv, vu)));
            rates[2] = T.Fnma(1 + phi, vv, meetsV * v);
            rates[3] = T.Fnma(meiosis.Alpha + phi, vu, meetsV * (u + u));
        }

        [MethodImpl(AggressiveInlining)]
        public void Jacobian(Rows<T> x, Rows<T> jacobian)
        {
            var diluted = new Dilution<T>(x, jacobian, Fitness(x));
            T meetsV = meeting * x[0], meetsU = meeting * x[1], twiceV = meetsV + meetsV, twiceU = meetsU + meetsU;
            diluted.Column(0, meiosis.Beta, meiosis.VFromV - (twiceV + meetsU), meiosis.UFromV - meetsU, twiceV, twiceU);
            diluted.Column(1, 0, -meetsV, -(meetsV + twiceU), 0, twiceV);
            diluted.Column(2, 1, meiosis.VFromVv, meiosis.UFromVv, -1, 0);
            diluted.Column(3, meiosis.Alpha, meiosis.VFromVu, meiosis.UFromVu, 0, -meiosis.Alpha);
        }
    }

    /// <summary>Eq. 16 at zero cost: haploids fuse as they are released, each with a viable mate with chance q = V/(V + U).</summary>
    private readonly struct FreeEquations<T>(Point point) : IDynamics<FreeEquations<T>, T>
        where T : unmanaged, ILanes<T>
    {
        private readonly Meiosis<T> meiosis = new(point);

        public static ReadOnlySpan<Output> Classes => [Output.Vv, Output.Vu, Output.Uu];

        public static FreeEquations<T> At(in Point point) => new(point);

        public static Population<Scalar> Fuse(Population<Scalar> start)
        {
            Scalar q = Share(start.V, start.U);
            return Population<Scalar>.Diploids(start.Vv + (q * start.V), start.Vu + (2 * q * start.U), start.Uu + ((1 - q) * start.U));
        }

        [MethodImpl(AggressiveInlining)]
        public T Fitness(Rows<T> x) => meiosis.Fitness(x[0], x[1]);

        [MethodImpl(AggressiveInlining)]
        public void Rates(Rows<T> x, Rows<T> rates)
        {
            T vv = x[0], vu = x[1], phi = Fitness(x), viable = meiosis.Viable(vv, vu), unviable = meiosis.Unviable(vv, vu);
            T q = Share(viable, unviable);
            rates[0] = T.Fnma(1 + phi, vv, q * viable);
            rates[1] = T.Fnma(meiosis.Alpha + phi, vu, (q + q) * unviable);
        }

        [MethodImpl(AggressiveInlining)]
        public void Jacobian(Rows<T> x, Rows<T> jacobian)
        {
            var diluted = new Dilution<T>(x, jacobian, Fitness(x));
            T q = Share(meiosis.Viable(x[0], x[1]), meiosis.Unviable(x[0], x[1])), both = q * q;

            // The derivatives of V²/(V + U) are q(2 − q) and −q²; those of 2VU/(V + U) are 2(1 − q)² and 2q².
            T vvPerV = q * (2 - q), vuPerV = 2 * (1 - q) * (1 - q), vuPerU = both + both;
            T vvPerVv = T.Fnma(both, meiosis.UFromVv, vvPerV * meiosis.VFromVv), vuPerVv = T.Fma(vuPerU, meiosis.UFromVv, vuPerV * meiosis.VFromVv);
            T vvPerVu = T.Fnma(both, meiosis.UFromVu, vvPerV * meiosis.VFromVu), vuPerVu = T.Fma(vuPerU, meiosis.UFromVu, vuPerV * meiosis.VFromVu);
            diluted.Column(0, 1, vvPerVv - 1, vuPerVv);
            diluted.Column(1, meiosis.Alpha, vvPerVu, vuPerVu - meiosis.Alpha);
        }

        [MethodImpl(AggressiveInlining)]
        private static TLanes Share<TLanes>(TLanes viable, TLanes unviable)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            TLanes all = viable + unviable;
            return (viable / all) & ~TLanes.Equal(all, 0);
        }
    }
}
