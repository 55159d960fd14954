using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>
/// The asexual fitness that a mating strategy must reach, with its distances from p, αp and βp. A critical cost is a
/// ratio of such distances, so each comes from Eq. 6 with all its digits and not from subtracting.
/// </summary>
internal readonly struct AsexualFitness<T>
    where T : unmanaged, ILanes<T>
{
    public readonly T Phi;

    /// <summary>p − φ.</summary>
    public readonly T Shortfall;

    /// <summary>φ − αp.</summary>
    public readonly T Excess;

    /// <summary>φ − βp, or zero if that is only rounding error.</summary>
    public readonly T Margin;

    /// <summary>φ − A, what vu cells add to the wild type's own growth.</summary>
    public readonly T GainFromVu;

    [MethodImpl(AggressiveOptimization)]
    public AsexualFitness(PointLanes<T> point)
    {
        T p = point.P, alpha = point.Alpha, beta = point.Beta, error = 1 - p;
        var rates = new Mitosis<T>(p, alpha, point.R12, point.R13);

        // Eq. 6 is (φ − A)(φ − D) = BC. Shifted by αp and by A, it gives φ − αp and φ − A. The lead is A − αp, and D = αp − 2B.
        T wildLead = T.Fnma((1 - point.R12) * error, error, p * (p - alpha)), repair = 2 * rates.VvFromVu;
        Excess = LargerRoot(wildLead - repair, repair * (1 - alpha) * p);
        GainFromVu = LargerRoot(-(wildLead + repair), rates.VvFromVu * rates.VuFromVv);
        Phi = T.Fma(alpha, p, Excess);
        Shortfall = rates.Shortfall(Phi);

        // φ − βp = (φ − αp) − (β − α)p = (1 − β)p − (p − φ).
        T nearerAlpha = beta + beta < 1 + alpha;
        Margin = CriticalCost.Difference(
            T.Select(nearerAlpha, Excess, (1 - beta) * p), T.Select(nearerAlpha, (beta - alpha) * p, Shortfall));
    }

    /// <summary>The larger root of x² = sum·x + product, for a product that is not negative.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static T LargerRoot(T sum, T product)
    {
        T far = 0.5 * (T.Abs(sum) + T.Sqrt(T.Fma(sum, sum, 4 * product)));
        return T.Select(sum >= 0, far, T.Select(product > 0, product / far, 0));
    }
}
