using YeastSweep.Simd;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>
/// With φ given, the viable balance L(q) = (φ − βp)τ and the balance of all haploids 2G(q) − 1 = (φ − βq)τ are linear
/// in τ. Eliminating it leaves a quadratic in q, and each root with τ &gt; 0 is a cost.
/// </summary>
internal readonly struct RandomMatingTie : ICriticalCost
{
    [MethodImpl(AggressiveOptimization)]
    public static (T First, T Second) Costs<T>(PointLanes<T> point, T phi)
        where T : unmanaged, ILanes<T>
    {
        T p = point.P, alpha = point.Alpha, beta = point.Beta;
        T w1 = 1 / (1 + phi), vuLife = 1 / (alpha + phi), w2 = alpha * vuLife, margin = T.Fnma(beta, p, phi);
        T l0 = T.Fnma((1 + p) * phi, vuLife, p), l1 = (1 + p) * phi * (1 - alpha) * w1 * vuLife;

        T a = T.Fma(2 * margin, T.Fnma(2, w2, w1), beta * l1);
        T b = T.Fma(4 * margin, w2, T.Fnma(l1, phi, beta * l0));
        T c = -T.Fma(l0, phi, margin);
        T root = T.Sqrt(T.Fnma(4 * a, c, b * b)), half = -0.5 * (b + T.Select(b < 0, -root, root));

        T one = CostAt(point, phi, half / a), other = CostAt(point, phi, c / half);
        T both = T.Equal(one, one) & T.Equal(other, other);
        return (T.Select(T.Equal(other, other), T.Min(one, other), one), T.Select(both, T.Max(one, other), double.NaN));
    }

    [MethodImpl(AggressiveOptimization)]
    private static T CostAt<T>(PointLanes<T> point, T phi, T q)
        where T : unmanaged, ILanes<T>
    {
        T p = point.P, beta = point.Beta;
        var instant = new HaploidPool<T>(p, point.Alpha, beta, phi, q, 0);

        // Either balance gives τ; take the one that rounding disturbs less.
        T viableRate = T.Fnma(beta, p, phi), totalRate = T.Fnma(beta, q, phi);
        T useViable = T.Abs(viableRate) >= p * T.Abs(totalRate);
        T surplus = T.Select(useViable, -instant.ViableBalance, T.Fma(2, instant.Divisions, -1));
        T rate = T.Select(useViable, viableRate, totalRate), tau = surplus / rate;

        // A surplus or a rate that is only rounding error means a tie at zero or at infinite cost, and no crossing.
        // At α = β = 0 the root lies on the bracket's end, hence the slack.
        (T low, T high) = HaploidPool<T>.ShareBracket(p);
        T crosses = (tau > 0) & (q >= low * (1 - 1e-9)) & (q <= high * (1 + 1e-9))
            & CriticalCost.Exceeds(T.Abs(surplus), T.Select(useViable, p, 1)) & CriticalCost.Exceeds(T.Abs(rate), phi);
        return T.Select(crosses, new HaploidPool<T>(p, point.Alpha, beta, phi, q, tau).Cost(), double.NaN);
    }
}
