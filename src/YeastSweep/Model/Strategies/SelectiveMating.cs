using YeastSweep.Model.Dynamics;
using YeastSweep.Model.LifeCycle;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Strategies;

/// <summary>Sex in which only viable haploids fuse (Section III B).</summary>
internal sealed class SelectiveMating() : PaperStrategy("selective", "selective mating", 2, ParameterSet.P | ParameterSet.Cost | ParameterSet.Beta)
{
    internal override LifeHistory History => LifeHistory.Selective;

    internal override Kernels.OutputSpec[] CriticalCosts => [Output.CriticalCost.Spec()];

    internal override Mates Mates => Mates.Viable;

    internal override RootKernel CreateCriticalCostKernel<T>() => new CriticalCostKernel<T, Tie>();

    internal override PopulationSystem<T> CreateDynamics<T>(bool freeMating) =>
        freeMating ? new PopulationSystem<T, FreeEquations<T>>() : new PopulationSystem<T, Equations<T>>();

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
        public static (T First, T Second, T Lead) Costs<T>(PointLanes<T> point, in AsexualFitness<T> asexual)
            where T : unmanaged, ILanes<T>
        {
            T lead = asexual.Shortfall, cost = lead / asexual.Margin * lead / ((1 + asexual.Phi) * (1 - point.Beta));
            return (T.Select((point.Beta < 1) & (asexual.Margin > 0), cost, double.NaN), double.NaN, lead);
        }
    }

    /// <summary>Eq. 13.</summary>
    private readonly struct Equations<T>(Point point) : IDynamics<Equations<T>, T>
        where T : unmanaged, ILanes<T>
    {
        private readonly Meiosis<T> meiosis = new(point);
        private readonly T meeting = 1 / point.Cost;

        public static ReadOnlySpan<Output> Classes => [Output.V, Output.Vv, Output.Vu, Output.Uu, Output.U];

        public static int Reachable => 2;

        public static Equations<T> At(in Point point) => new(point);

        [MethodImpl(AggressiveInlining)]
        public T Fitness(Rows<T> x) => meiosis.Fitness(x[1], x[2], x[0]);

        [MethodImpl(AggressiveInlining)]
        public void Rates(Rows<T> x, Rows<T> rates)
        {
            T v = x[0], vv = x[1], vu = x[2], phi = Fitness(x), fusions = meeting * v * v;
            rates[0] = T.Fma(meiosis.VFromV - phi, v, meiosis.Viable(vv, vu) - fusions);
            rates[1] = T.Fnma(1 + phi, vv, fusions);
            rates[2] = -(meiosis.Alpha + phi) * vu;
            rates[3] = -phi * x[3];
        }

        [MethodImpl(AggressiveInlining)]
        public void Jacobian(Rows<T> x, Rows<T> jacobian)
        {
            var diluted = new Dilution<T>(x, jacobian, Fitness(x));
            T fusing = 2 * meeting * x[0];
            diluted.Column(0, meiosis.Beta, meiosis.VFromV - fusing, fusing, 0, 0);
            diluted.Column(1, 1, meiosis.VFromVv, -1, 0, 0);
            diluted.Column(2, meiosis.Alpha, meiosis.VFromVu, 0, -meiosis.Alpha, 0);
            diluted.Column(3, 0, 0, 0, 0, 0);
        }
    }

    /// <summary>Eq. 13 at zero cost: viable haploids fuse as they are released.</summary>
    private readonly struct FreeEquations<T>(Point point) : IDynamics<FreeEquations<T>, T>
        where T : unmanaged, ILanes<T>
    {
        private readonly Meiosis<T> meiosis = new(point);

        // A vv cell's net yield is (1 + p) − 1, kept whole because the sum would round a small p away.
        private readonly T p = point.P;

        public static ReadOnlySpan<Output> Classes => [Output.Vv, Output.Vu, Output.Uu, Output.U];

        public static int Reachable => 1;

        public static FreeEquations<T> At(in Point point) => new(point);

        public static Population<Scalar> Fuse(Population<Scalar> start) => start with { Vv = start.Vv + start.V, V = 0 };

        [MethodImpl(AggressiveInlining)]
        public T Fitness(Rows<T> x) => meiosis.Fitness(x[0], x[1]);

        [MethodImpl(AggressiveInlining)]
        public void Rates(Rows<T> x, Rows<T> rates)
        {
            T vv = x[0], vu = x[1], phi = Fitness(x);
            rates[0] = T.Fma(p - phi, vv, meiosis.VFromVu * vu);
            rates[1] = -(meiosis.Alpha + phi) * vu;
            rates[2] = -phi * x[2];
        }

        [MethodImpl(AggressiveInlining)]
        public void Jacobian(Rows<T> x, Rows<T> jacobian)
        {
            var diluted = new Dilution<T>(x, jacobian, Fitness(x));
            diluted.Column(0, 1, p, 0);
            diluted.Column(1, meiosis.Alpha, meiosis.VFromVu, -meiosis.Alpha);
            diluted.Entry(2, 0, 1, 0);
            diluted.Entry(2, 1, meiosis.Alpha, 0);
            diluted.Entry(2, 2, 0, 0);
        }
    }
}
