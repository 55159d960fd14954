using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>A way to the steady state of a vector of points.</summary>
internal interface ISteadyState<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>φ and the fractions. φ is NaN where this way cannot vouch for it.</summary>
    (T Phi, Population<T> Fractions) Solve(in Life<T> life);
}

/// <summary>
/// The steady state of any life cycle. A linear one has a single steady state with every share positive, its leading eigenvector.
/// With outcrossing there can be two that attract, or none, so a result stands only if it is found from opposite ends and is stable.
/// </summary>
internal sealed unsafe class SteadyState<T> : ISteadyState<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Generation<T> generation;
    private readonly FixedPointSolver<T> fromWildType, fromMostDamaged;
    private readonly NyquistTest<T> stability;

    public SteadyState(int pairs)
    {
        generation = new(pairs);
        var linear = new Linearization<T>(generation);
        (fromWildType, fromMostDamaged, stability) = (new(generation, linear), new(generation, linear), new(linear));
    }

    [MethodImpl(AggressiveOptimization)]
    public (T Phi, Population<T> Fractions) Solve(in Life<T> life)
    {
        generation.Prepare(life);
        T isTriangular = T.Equal(life.Sex, 0) & T.Equal(life.R13, 0), isSought = ~isTriangular & (life.P > 0);
        (T phi, Population<T> fractions) = Lanes.Any(isTriangular) ? Triangular() : default;
        if (Lanes.Any(isSought))
        {
            (T found, Population<T> itsFractions) = Search(isSought);
            (phi, fractions) = (T.Select(isSought, found, phi), Population<T>.Select(isSought, itsFractions, fractions));
        }

        // At p = 0 no viable chromosome is ever copied.
        T diesOut = (phi <= FixedPointSolver<T>.LeastPhi) | T.Equal(life.P, 0);
        return (phi & ~diesOut, Population<T>.Select(diesOut, Remains(), WithoutTraces(fractions)));
    }

    [MethodImpl(AggressiveOptimization)]
    private static Population<T> WithoutTraces(in Population<T> x)
    {
        const double Least = 1e10 * Generation<T>.Trace;
        return new(x.Vv & (x.Vv > Least), x.Vu & (x.Vu > Least), x.Uu, x.V & (x.V > Least), x.U & (x.U > Least));
    }

    [MethodImpl(AggressiveOptimization)]
    private (T Phi, Population<T> Fractions) Search(T wanted)
    {
        T fastestBirth = T.Max(generation.Life.Beta, 1), start = T.Max(generation.Life.P * fastestBirth, 1e-3);
        T isSure = fromWildType.Solve(wanted, 0, start, null).Converged, phi = fromWildType.Phi;
        Population<T> fractions = generation.Fractions(phi);
        T inDoubt = wanted & isSure & generation.Outcrosses, lives = phi > FixedPointSolver<T>.LeastPhi;
        if (Lanes.Any(inDoubt))
        {
            T isStable = ~lives | stability.Passes(inDoubt & lives, fromWildType.Births, phi, fastestBirth);
            (T converged, T joined) = fromMostDamaged.Solve(inDoubt, generation.Classes - 1, 1e-3 * start, fromWildType);
            T agrees = joined | (converged & (T.Abs(fromMostDamaged.Phi - phi) < Kernels.Route.ExactTie));
            isSure &= ~inDoubt | (isStable & agrees);
        }

        return (T.Select(isSure, phi, double.NaN), fractions);
    }

    /// <summary>
    /// Mitosis with r13 = 0 never mends a pair, so the eigenvalues are the classes' own rates of growth. The fastest class, or the last
    /// of several, outgrows those before it and feeds those after it.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private (T Phi, Population<T> Fractions) Triangular()
    {
        int classes = generation.Classes;
        T* rates = generation.Rates, daughters = generation.Daughters, dividing = stackalloc T[classes];
        T phi = 0, leader = 0, wild = 0, damaged = 0, births = 0;
        for (int k = 0; k < classes; k++)
        {
            T growth = rates[k] * (daughters[k * (classes + 1)] - 1);
            leader = T.Select(growth >= phi, k, leader);
            phi = T.Max(growth, phi);
        }

        for (int l = 0; l < classes; l++)
        {
            T gain = 0;
            for (int k = 0; k < l; k++)
            {
                gain = T.Fma(dividing[k], daughters[(k * classes) + l], gain);
            }

            T amount = T.Select(leader < l, gain / (phi - (rates[l] * (daughters[l * (classes + 1)] - 1))), T.Equal(leader, l) & 1);
            births += dividing[l] = rates[l] * amount;
            (wild, damaged) = l == 0 ? (amount, damaged) : (wild, damaged + amount);
        }

        (wild, damaged) = (wild * (phi / births), damaged * (phi / births));
        return (phi, Population<T>.Diploids(wild, damaged, T.Max(1 - wild - damaged, 0)));
    }

    /// <summary>What is left of a population that dies out; NaN where that depends on the path.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Population<T> Remains()
    {
        // Without outcrossing and at α = 0, damaged and dead cells stay in the ratio in which the wild type made them.
        T damaged = 0, isLinear = ~generation.Outcrosses;
        for (int l = 1; l < generation.Classes; l++)
        {
            damaged += generation.Daughters[l];
        }

        damaged /= 2 - generation.Daughters[0];
        T isFrozen = isLinear & T.Equal(generation.Life.Alpha, 0);
        T allDie = (generation.Rates[generation.Classes - 1] > 1e20 * FixedPointSolver<T>.LeastPhi)
            & (isLinear | (generation.Life.Choosiness < 1));
        Population<T> otherwise = Population<T>.Select(allDie, Population<T>.Diploids(0, 0, 1), Population<T>.Unknown);
        return Population<T>.Select(isFrozen, Population<T>.Diploids(0, damaged, 1 - damaged), otherwise);
    }
}
