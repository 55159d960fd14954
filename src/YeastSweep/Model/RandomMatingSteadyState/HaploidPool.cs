using YeastSweep.Simd;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>
/// Eq. 17 reduced to three unknowns: the fitness φ, the viable fraction q of the haploid pool, and the wait τ for a mate.
/// Here w1 = 1/(1 + φ) and w2 = α/(α + φ). Both balances are zero at the steady state, where also φτ² = c(G + βqτ).
/// </summary>
internal readonly struct HaploidPool<T>
    where T : unmanaged, ILanes<T>
{
    public readonly T Phi, Q, Tau;

    /// <summary>1/(1 + φ) and 1/(α + φ): how long a vv and a vu cell last, against division and dilution.</summary>
    public readonly T VvLife, VuLife;

    /// <summary>q·w1 and (1 − q)·w2: the chances that a viable haploid meets each kind of mate and lives to divide.</summary>
    public readonly T ViaVv, ViaVu;

    private readonly T p, beta, vuDivides;

    [MethodImpl(AggressiveInlining)]
    public HaploidPool(T p, T alpha, T beta, T phi, T q, T tau)
    {
        this.p = p;
        this.beta = beta;
        (Phi, Q, Tau) = (phi, q, tau);
        T vvLoss = 1 + phi, vuLoss = alpha + phi, both = 1 / (vvLoss * vuLoss);
        VvLife = vuLoss * both;
        VuLife = vvLoss * both;
        ViaVv = q * VvLife;
        vuDivides = alpha * VuLife;
        ViaVu = (1 - q) * vuDivides;
    }

    /// <summary>G = q²w1 + 2q(1 − q)w2, the chance that a new diploid lives to divide.</summary>
    public T Divisions { [MethodImpl(AggressiveInlining)] get => Q * T.Fma(2, ViaVu, ViaVv); }

    /// <summary>G + βqτ, the growth that one fusion brings.</summary>
    public T Growth { [MethodImpl(AggressiveInlining)] get => T.Fma(beta * Q, Tau, Divisions); }

    /// <summary>
    /// How fast q would rise: q·w1(1 + p − 2q) + (1 − q)w2(1 + p − 4q) + βτ(p − q). It falls through zero inside <see cref="Bracket"/>.
    /// </summary>
    public T PoolBalance
    {
        [MethodImpl(AggressiveInlining)]
        get => T.Fma(ViaVv, T.Fnma(2, Q, 1 + p), T.Fma(ViaVu, T.Fnma(4, Q, 1 + p), beta * Tau * (p - Q)));
    }

    /// <summary>
    /// Viable chromosomes diluted, less those made: φ[(1 + p)(q·w1 + (1 − q)/(α + φ)) + τ] − p(1 + βτ). Both terms scale with p, so a
    /// tiny φ keeps its digits.
    /// </summary>
    public T ViableBalance
    {
        [MethodImpl(AggressiveInlining)]
        get => T.Fnma(p, T.Fma(beta, Tau, 1), Phi * (((1 + p) * T.Fma(1 - Q, VuLife, ViaVv)) + Tau));
    }

    /// <summary>Whether φ is above zero: some copies are faithful, and vu cells or haploids divide or vv cells suffice.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Grows(T p, T alpha, T beta) =>
        (p > 0) & ((alpha + beta > 0) | (new FreeMating<T>(p).WildTypeGrowth > 0));

    /// <summary>min(p, (1 + p)/4) ≤ q ≤ (1 + p)/2.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (T Low, T High) Bracket(T p) => (T.Min(p, T.Fma(0.25, p, 0.25)), T.Fma(0.5, p, 0.5));

    /// <summary>The cost at which the wait is τ.</summary>
    public T Cost() => Phi * Tau * Tau / Growth;

    /// <summary>The fractions, from the rate of fusion c/τ² = φ/(G + βqτ), which holds at zero cost too.</summary>
    public Population<T> Fractions()
    {
        T perPhi = 1 / Growth, fusions = Phi * perPhi, haploids = Phi * Tau * perPhi, u = 1 - Q;
        return new(fusions * Q * ViaVv, 2 * Q * u * (Phi * VuLife) * perPhi, u * u * perPhi, Q * haploids, u * haploids);
    }
}
