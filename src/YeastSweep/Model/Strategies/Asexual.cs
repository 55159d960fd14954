using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Strategies;

/// <summary>Mitosis with recombination (Section II).</summary>
internal sealed class Asexual() : Strategy("asexual", "asexual", 1, ParameterSet.P | ParameterSet.Alpha | ParameterSet.R12 | ParameterSet.R13)
{
    internal override PopulationSystem<T> CreateDynamics<T>(bool freeMating) => new PopulationSystem<T, MitoticDynamics<T>>();

    private protected override Kernel CreateRootKernel<T>(Solver solver) => new ClosedFormKernel<T, SteadyState>(DependsOn);

    [MethodImpl(AggressiveInlining)]
    private static Mitosis<T> Rates<T>(in PointLanes<T> point)
        where T : unmanaged, ILanes<T> => new(point.P, point.Alpha, point.R12, point.R13);

    private readonly struct SteadyState : IClosedForm
    {
        public static bool HasPencil => true;

        [MethodImpl(AggressiveInlining)]
        public static T Fitness<T>(PointLanes<T> point)
            where T : unmanaged, ILanes<T> => Pencil(point).Larger(point.Alpha);

        [MethodImpl(AggressiveInlining)]
        public static AlphaPencil<T> Pencil<T>(in PointLanes<T> point)
            where T : unmanaged, ILanes<T> => Rates(point).Pencil;

        public static Population<T> Fractions<T>(PointLanes<T> point, T phi)
            where T : unmanaged, ILanes<T> => Rates(point).Fractions(phi);
    }
}

/// <summary>The rates of Eq. 1, at which each class of diploid feeds each other, and their steady state.</summary>
internal readonly struct Mitosis<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A and D: the net growth of vv from vv, and of vu from vu.</summary>
    public readonly T VvFromVv, VuFromVu;

    public readonly T VvFromVu, VuFromVv, UuFromVv;

    private readonly T p, alpha, repair;

    [MethodImpl(AggressiveInlining)]
    public Mitosis(T p, T alpha, T r12, T r13)
    {
        this.p = p;
        this.alpha = alpha;
        repair = r13 * p;
        T error = 1 - p, twoErrors = error + error;

        // Both keep their digits as p → 0 with r12 → 1, where the rates vanish.
        T split = (1 - r12) * error;
        VvFromVv = T.Fnma(split, error, p * p);
        VuFromVv = twoErrors * (p + split);
        VvFromVu = alpha * repair;
        VuFromVu = alpha * T.Fnma(2, repair, p);
        UuFromVv = r12 * error * error;
    }

    public T UuFromVu { [MethodImpl(AggressiveInlining)] get => alpha * (repair + (1 - p)); }

    /// <summary>The vv and vu rates. Eq. 6 is their characteristic polynomial, and φ its larger root.</summary>
    public AlphaPencil<T> Pencil { [MethodImpl(AggressiveInlining)] get => new(0.5 * VvFromVv, (0.5 * p) - repair, repair * VuFromVv); }

    /// <summary>p − φ with all its digits: the polynomial of Eq. 6 at p, divided by the distance from p to the other root.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Shortfall(T phi)
    {
        T atP = 0.5 * p * (1 - alpha) * VuFromVv;
        T toOtherRoot = T.Fma(0.5, VuFromVv, T.Fma(2, VvFromVu, T.Fnma(alpha, p, phi)));
        return T.Select(T.Equal(atP, 0), 0, atP / toOtherRoot);
    }

    /// <summary>Eq. 2: the leading eigenvector of the vv and vu rates, and the uu that it sheds.</summary>
    public Population<T> Fractions(T phi)
    {
        T halfGap = Pencil.HalfGap(alpha), lead = Pencil.Radius(alpha) + T.Abs(halfGap), vvLeads = halfGap >= 0;
        T vv = T.Select(vvLeads, lead, VvFromVu), vu = T.Select(vvLeads, VuFromVv, lead);

        // A wild type that makes no vu stays pure, even if vu would grow as fast.
        vv = T.Select(T.Equal(VuFromVv, 0), 1, vv);
        T viable = vv + vu;
        vv /= viable;
        vu /= viable;
        T shed = T.Fma(UuFromVv, vv, UuFromVu * vu), total = phi + shed;
        Population<T> growing = Population<T>.Diploids(vv * (phi / total), vu * (phi / total), shed / total);

        // With α = 0 and φ = 0 nothing divides once vv is gone, so vu and uu stay in the ratio in which vv made them.
        T made = VuFromVv + UuFromVv;
        return Population<T>.Select(T.Equal(total, 0), Population<T>.Diploids(0, VuFromVv / made, UuFromVv / made), growing);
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
