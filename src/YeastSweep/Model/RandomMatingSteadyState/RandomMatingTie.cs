using YeastSweep.Simd;

namespace YeastSweep.Model.RandomMatingSteadyState;

/// <summary>
/// With φ given, both haploid lines of Eq. 17 are linear in t = c/x_v. Eliminating it leaves a quadratic in the odds
/// k = x_u/x_v, and each root with k ≥ 0 and t &gt; 0 is a cost. docs/reference/root-finders.md derives it, in the same letters.
/// </summary>
internal readonly struct RandomMatingTie : ICriticalCost
{
    [MethodImpl(AggressiveOptimization)]
    public static (T First, T Second, T Lead) Costs<T>(PointLanes<T> point, in AsexualFitness<T> asexual)
        where T : unmanaged, ILanes<T>
    {
        var lines = new HaploidLines<T>(point, asexual);
        (T oneRoot, T otherRoot) = lines.Odds();
        T one = lines.CostAt(oneRoot), other = lines.CostAt(otherRoot), both = T.Equal(one, one) & T.Equal(other, other);

        // Where the asexual fitness is its least, αp, random mating is ahead unless it too can do no better.
        T aboveLeast = asexual.Shortfall & HaploidPool<T>.Grows(point.P, point.Alpha, point.Beta);
        T lead = T.Select(T.Equal(asexual.Excess, 0), aboveLeast, lines.LeadAtLowCost());
        return (T.Select(T.Equal(other, other), T.Min(one, other), one), T.Select(both, T.Max(one, other), double.NaN), lead);
    }

    /// <summary>The viable line is t·m = σ − hk, and the unviable one t(φk − β(1 − p)) = (1 − p)w1 + nk − k².</summary>
    private readonly struct HaploidLines<T>
        where T : unmanaged, ILanes<T>
    {
        private readonly T p, alpha, beta, phi, w1, m, sigma, h, n, freeLead;

        [MethodImpl(AggressiveOptimization)]
        public HaploidLines(PointLanes<T> point, in AsexualFitness<T> asexual)
        {
            (p, alpha, beta, phi, m) = (point.P, point.Alpha, point.Beta, asexual.Phi, asexual.Margin);
            T vuLife = 1 / (alpha + phi), error = 1 - p;
            w1 = 1 / (1 + phi);
            sigma = asexual.Shortfall * w1;
            h = asexual.Excess * vuLife;
            n = T.Fma(3 - p, alpha * vuLife, -1);

            // Eq. 22 at the asexual φ, which has the sign of random mating's lead at zero cost. φ − E = φ − A + (r12 − ½)(1 − p)².
            T gain = alpha * vuLife * sigma, loss = (1 - alpha) * (phi * vuLife) * w1;
            T aboveThreshold = CriticalCost.Difference(asexual.GainFromVu, (0.5 - point.R12) * error * error);
            freeLead = 2 * CriticalCost.Difference(gain * gain * (1 + phi), loss * loss * aboveThreshold);
        }

        /// <summary>For m = 0. If the two tie at zero cost, a short wait gives a lead with the sign of φσ − hβ(1 − p).</summary>
        [MethodImpl(AggressiveOptimization)]
        public T LeadAtLowCost() => T.Select(T.Equal(freeLead, 0), CriticalCost.Difference(phi * sigma, h * beta * (1 - p)), freeLead);

        [MethodImpl(AggressiveOptimization)]
        public (T One, T Other) Odds()
        {
            // The first is m − hφ, in a form that is exactly zero at α = β = 0.
            T a = T.Fma(h, alpha, (alpha - beta) * p);
            T b = T.Fnma(m, n, T.Fma(sigma, phi, h * beta * (1 - p)));
            T c = (p - 1) * T.Fma(sigma, beta, m * w1);
            T root = T.Sqrt(T.Fnma(4 * a, c, b * b)), half = -0.5 * (b + T.Select(b < 0, -root, root));
            return (half / a, c / half);
        }

        [MethodImpl(AggressiveOptimization)]
        public T CostAt(T k)
        {
            // σ − hk cancels if this tie is near zero cost or m vanishes. The slope of the unviable line, expanded about
            // k = σ/h, cancels if the other tie is near zero cost. Take t from the line that keeps more digits.
            T surplus = T.Fnma(h, k, sigma), budding = beta * (1 - p), mixing = h * (k - n);
            T slope = T.Fma(h * h, T.Fnma(phi, k, budding), m * (sigma + mixing));
            T slopeTerms = T.Fma(h * h, T.Fma(phi, k, budding), T.Abs(m) * (sigma + T.Abs(mixing)));
            T t = T.Select(T.Abs(surplus) * slopeTerms > T.Abs(slope) * sigma, surplus / m, freeLead / slope);
            T q = 1 / (1 + k), cost = new HaploidPool<T>(p, alpha, beta, phi, q, t * q).Cost();
            return T.Select((k >= 0) & (t > 0) & (cost > 0) & (cost < double.PositiveInfinity), cost, double.NaN);
        }
    }
}
