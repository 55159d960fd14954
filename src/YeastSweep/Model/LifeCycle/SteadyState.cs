using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>
/// The steady state of any life cycle. A linear one has a single steady state with every class present, its leading eigenvector.
/// With outcrossing there can be two that attract, or none, so a result stands only if it is found from opposite ends and is stable.
/// </summary>
internal sealed unsafe class SteadyState<T> : ISteadyState<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Generation<T> generation;
    private readonly FixedPointSolver<T> fromWildType, fromMostDamaged;
    private readonly NyquistTest<T> stability;
    private readonly TriangularMitosis<T> triangular;

    public SteadyState(int pairs)
    {
        (generation, triangular) = (new(pairs), new(pairs));
        var linear = new Linearization<T>(generation);
        (fromWildType, fromMostDamaged, stability) = (new(generation, linear), new(generation, linear), new(linear));
    }

    [MethodImpl(AggressiveOptimization)]
    public SteadyResult<T> Solve(in Life<T> life, bool wantsFractions)
    {
        T isTriangular = T.Equal(life.Sex, 0) & T.Equal(life.R13, 0), isSought = ~isTriangular & (life.P > 0);
        if (wantsFractions || Lanes.Any(isSought))
        {
            generation.Prepare(life);
        }

        T phi = Lanes.Any(isTriangular) ? triangular.Fitness(life) : default;
        Population<T> fractions = wantsFractions && Lanes.Any(isTriangular) ? triangular.Fractions(generation) : default;
        SteadyResult<T> found = Lanes.Any(isSought) ? Search(isSought) : default;
        (phi, fractions) = (T.Select(isSought, found.Phi, phi), Population<T>.Select(isSought, found.Fractions, fractions));

        // At p = 0 no viable chromosome is ever copied.
        T diesOut = (phi <= FixedPointSolver<T>.LeastPhi) | T.Equal(life.P, 0);
        fractions = wantsFractions ? Population<T>.Select(diesOut, ExtinctFractions(), WithoutFloor(fractions)) : default;
        return new(phi & ~diesOut, fractions, found.Oscillates);
    }

    /// <summary>Clears the fractions that exist only because every kind of offspring has a least number.</summary>
    [MethodImpl(AggressiveOptimization)]
    private static Population<T> WithoutFloor(in Population<T> x)
    {
        const double Least = 1e10 * Generation<T>.LeastOffspring;
        return new(x.Vv & (x.Vv > Least), x.Vu & (x.Vu > Least), x.Uu, x.V & (x.V > Least), x.U & (x.U > Least));
    }

    [MethodImpl(AggressiveOptimization)]
    private SteadyResult<T> Search(T wanted)
    {
        T fastestBirth = T.Max(generation.Life.Beta, 1), start = T.Max(generation.Life.P * fastestBirth, 1e-3);
        T isSure = fromWildType.Solve(wanted, 0, start, null).Converged, phi = fromWildType.Phi;
        Population<T> fractions = generation.Fractions(phi);
        T needsChecks = wanted & isSure & generation.Outcrosses, lives = phi > FixedPointSolver<T>.LeastPhi, oscillates = 0;
        if (Lanes.Any(needsChecks))
        {
            (T attracts, oscillates) = stability.Judge(needsChecks & lives, fromWildType.Births, phi, fastestBirth);
            (T converged, T joined) = fromMostDamaged.Solve(needsChecks, generation.Classes - 1, 1e-3 * start, fromWildType);
            T agrees = joined | (converged & (T.Abs(fromMostDamaged.Phi - phi) < Route.ExactTie));
            isSure &= ~needsChecks | (agrees & (attracts | ~lives));
            oscillates &= agrees;
        }

        return new(T.Select(isSure, phi, double.NaN), fractions, oscillates);
    }

    /// <summary>What is left of a population that dies out; NaN where that depends on the path.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Population<T> ExtinctFractions()
    {
        // Without outcrossing and at α = 0, damaged and dead cells stay in the ratio in which the wild type made them.
        T damaged = 0, isLinear = ~generation.Outcrosses;
        for (int l = 1; l < generation.Classes; l++)
        {
            damaged += generation.Daughters[l];
        }

        damaged /= 2 - generation.Daughters[0];
        T isFrozen = isLinear & T.Equal(generation.Life.Alpha, 0);

        // Otherwise all die in the end, unless broken haploids never mate, or some class divides too slowly to tell from none.
        T allDie = (generation.Rates[generation.Classes - 1] > 1e20 * FixedPointSolver<T>.LeastPhi)
            & (isLinear | (generation.Life.Choosiness < 1));
        Population<T> otherwise = Population<T>.Select(allDie, Population<T>.Diploids(0, 0, 1), Population<T>.Unknown);
        return Population<T>.Select(isFrozen, Population<T>.Diploids(0, damaged, 1 - damaged), otherwise);
    }
}
