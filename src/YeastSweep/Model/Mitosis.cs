using YeastSweep.Simd;

namespace YeastSweep.Model;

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
    public GrowthMatrix<T> Matrix { [MethodImpl(AggressiveInlining)] get => new(0.5 * VvFromVv, (0.5 * p) - repair, repair * VuFromVv); }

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
        T halfGap = Matrix.HalfGap(alpha), lead = Matrix.Radius(alpha) + T.Abs(halfGap), vvLeads = halfGap >= 0;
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
