using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>Selective mating makes only wild-type diploids, so its steady state is one equation for any number of pairs.</summary>
/// <remarks>
/// A division leaves s = 2((1 + e)/2)^n viable spores. With ρ = h_0/d_0, the viable cells grow at φ = (s − 1 + βpρ)/(1 + ρ), and the
/// diploids are steady if c(1 + φ)(1 + βρ) = ρ²φ. That is a cubic in ρ with one positive root, and a quadratic if β = 0.
/// </remarks>
internal sealed class SelectiveMatingState<T>(int pairs) : ISteadyState<T>
    where T : unmanaged, ILanes<T>
{
    private const int NewtonSteps = 9;

    [MethodImpl(AggressiveOptimization)]
    public SteadyResult<T> Solve(in Life<T> life, bool wantsFractions)
    {
        T spores = 2 * Elementary.Pow<T>(0.5 * (1 + Elementary.Pow<T>(life.P, 1.0 / pairs)), pairs), gain = spores - 1;
        T cost = life.Cost, beta = life.Beta, buds = beta * life.P & (cost > 0);
        T ratio = Root(buds, gain - (cost * beta * (1 + buds)), cost * T.Fma(beta, spores, 1 + buds), cost * spores) & (cost > 0);

        // Each form of φ is free of cancellation where it is used.
        T load = cost * T.Fma(beta, ratio, 1), phi = T.Fma(buds, ratio, gain) / (1 + ratio);
        phi = T.Select((gain < 0) & (phi < 0.5), load / T.Fma(ratio, ratio, -load), phi);
        T lives = phi > FixedPointSolver<T>.LeastPhi, vv = phi / T.Fma(beta, ratio, 1) & lives, v = ratio * vv & lives;
        return new(phi & lives, new(vv, 0, 0, v, T.Max(1 - vv - v, 0)));
    }

    /// <summary>The positive root of aρ + b − c/ρ − d/ρ², which rises and is concave, so that Newton's method climbs to it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T Root(T a, T b, T c, T d)
    {
        // Two lower bounds: the root without d, and where neither a nor b outweighs half of d.
        T spread = T.Sqrt(T.Fma(b, b, 4 * a * c)), withoutD = T.Select(b > 0, 2 * c / (spread + b), (spread - b) / (2 * a));
        T root = T.Max(withoutD, T.Min(T.Sqrt(d / (2 * T.Abs(b))), Elementary.Pow<T>(d / (2 * a), 1.0 / 3)));
        for (int step = 0; step < NewtonSteps; step++)
        {
            T first = a * root, third = c / root, fourth = d / root / root;
            root = T.Fnma(root, (first + b - third - fourth) / (first + third + (2 * fourth)), root);
        }

        return root;
    }
}

/// <summary>Under selective selfing every living cell is wild type.</summary>
internal sealed class SelectiveSelfingState<T>(int pairs) : ISteadyState<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Inheritance<Wide<T>> inheritance = new(pairs);

    [MethodImpl(AggressiveOptimization)]
    public SteadyResult<T> Solve(in Life<T> life, bool wantsFractions)
    {
        T gain = inheritance.SelectiveSelfing(new(life.P), new(Elementary.Pow<T>(life.P, 1.0 / pairs))).Wild.Value - 1;
        T wild = (gain >= 0) & 1;
        return new(T.Max(gain, 0), Population<T>.Diploids(wild, 0, 1 - wild));
    }
}
