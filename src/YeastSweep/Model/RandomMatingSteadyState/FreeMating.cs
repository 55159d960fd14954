using YeastSweep.Simd;
using YeastSweep.Solvers.Roots;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>
/// Random mating at zero cost and one fidelity. Eq. 22 loses its degree at α = 1/2 and has a double root at α = 1; in
/// y = (1 + p)/2q − 1 it is a convex cubic with one positive root: (1 − α)y³ + α(1 + p)y² + (1 − α)E·y − α(1 − p²)/2.
/// </summary>
internal readonly struct FreeMating<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>E = (1 + p)²/2 − 1, the growth rate when only vv cells divide.</summary>
    public readonly T WildTypeGrowth;

    private readonly T fidelity, copies, boundSquared, startQuadratic, startLinear;

    [MethodImpl(AggressiveInlining)]
    public FreeMating(T p)
    {
        fidelity = p;
        copies = 1 + p;
        WildTypeGrowth = T.Fma(p, T.Fma(0.5, p, 1), -0.5);
        boundSquared = T.Fnma(0.5, p, 0.5);
        startQuadratic = Lanes.RoughSqrt(1.96 * boundSquared);
        startLinear = T.Fnma(0.225, boundSquared, 0.5 * WildTypeGrowth);
    }

    /// <summary>s = sqrt((1 − p)/2), the root at α = 1, above all others.</summary>
    public T Bound { [MethodImpl(AggressiveInlining)] get => T.Sqrt(boundSquared); }

    [MethodImpl(AggressiveInlining)]
    public Cubic<T> CubicAt(T alpha)
    {
        T c3 = 1 - alpha, c2 = alpha * copies;
        return new(c3, c2, c3 * WildTypeGrowth, c2 * boundSquared);
    }

    /// <summary>Near the root, from the quadratic in which y³ ≈ 1.4·s·y² − 0.45·s²·y, s being <see cref="Bound"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Start(in Cubic<T> cubic) =>
        Quadratic.RoughRoot(T.Fma(cubic.C3, startQuadratic, cubic.C2), cubic.C3 * startLinear, cubic.C0);

    /// <summary>φ = αp/(α + (1 − α)y) at y + numerator/denominator, in one division.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Fitness(T alpha, T y, T numerator, T denominator)
    {
        T weight = alpha * denominator;
        return fidelity * weight / T.Fma(1 - alpha, T.Fma(y, denominator, numerator), weight);
    }

    /// <summary>Where the root is zero, or as good as: φ is then max(E, 0), since no vu cell divides or none arises.</summary>
    [MethodImpl(AggressiveInlining)]
    public T IsPure(T alpha) => T.Equal(fidelity, 1) | T.Equal(alpha, 0) | ((alpha < 1e-100) & (WildTypeGrowth >= 0));

    /// <summary>The viable fraction of the haploid pool, q = (1 + p)/2(1 + y).</summary>
    [MethodImpl(AggressiveInlining)]
    public T ViableFraction(T y) => copies / T.Fma(2, y, 2);
}
