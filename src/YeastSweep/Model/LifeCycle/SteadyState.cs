using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>What is known of the steady states of a vector of points.</summary>
/// <param name="Phi">NaN where there is none, or where it is in doubt.</param>
/// <param name="Fractions">The paper's five fractions.</param>
/// <param name="Oscillates">Set where the only steady state repels.</param>
internal readonly record struct SteadyResult<T>(T Phi, Population<T> Fractions, T Oscillates = default)
    where T : unmanaged, ILanes<T>;

/// <summary>A way to the steady state of a vector of points.</summary>
internal interface ISteadyState<T>
    where T : unmanaged, ILanes<T>
{
    SteadyResult<T> Solve(in Life<T> life, bool wantsFractions);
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
    private readonly T[] cleanPowers, growthRates;

    public SteadyState(int pairs)
    {
        (generation, cleanPowers, growthRates) = (new(pairs), new T[pairs + 1], new T[pairs + 1]);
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

        (T phi, T leader) = Lanes.Any(isTriangular) ? FastestClass(life) : default;
        Population<T> fractions = wantsFractions && Lanes.Any(isTriangular) ? Descendants(phi, leader) : default;
        SteadyResult<T> found = Lanes.Any(isSought) ? Search(isSought) : default;
        (phi, fractions) = (T.Select(isSought, found.Phi, phi), Population<T>.Select(isSought, found.Fractions, fractions));

        // At p = 0 no viable chromosome is ever copied.
        T diesOut = (phi <= FixedPointSolver<T>.LeastPhi) | T.Equal(life.P, 0);
        fractions = wantsFractions ? Population<T>.Select(diesOut, Remains(), WithoutTraces(fractions)) : default;
        return new(phi & ~diesOut, fractions, found.Oscillates);
    }

    [MethodImpl(AggressiveOptimization)]
    private static Population<T> WithoutTraces(in Population<T> x)
    {
        const double Least = 1e10 * Generation<T>.Trace;
        return new(x.Vv & (x.Vv > Least), x.Vu & (x.Vu > Least), x.Uu, x.V & (x.V > Least), x.U & (x.U > Least));
    }

    [MethodImpl(AggressiveOptimization)]
    private SteadyResult<T> Search(T wanted)
    {
        T fastestBirth = T.Max(generation.Life.Beta, 1), start = T.Max(generation.Life.P * fastestBirth, 1e-3);
        T isSure = fromWildType.Solve(wanted, 0, start, null).Converged, phi = fromWildType.Phi;
        Population<T> fractions = generation.Fractions(phi);
        T inDoubt = wanted & isSure & generation.Outcrosses, lives = phi > FixedPointSolver<T>.LeastPhi, oscillates = 0;
        if (Lanes.Any(inDoubt))
        {
            (T attracts, oscillates) = stability.Judge(inDoubt & lives, fromWildType.Births, phi, fastestBirth);
            (T converged, T joined) = fromMostDamaged.Solve(inDoubt, generation.Classes - 1, 1e-3 * start, fromWildType);
            T agrees = joined | (converged & (T.Abs(fromMostDamaged.Phi - phi) < Route.ExactTie));
            isSure &= ~inDoubt | (agrees & (attracts | ~lives));
            oscillates &= agrees;
        }

        return new(T.Select(isSure, phi, double.NaN), fractions, oscillates);
    }

    /// <summary>
    /// Mitosis with r13 = 0 never mends a pair, so the eigenvalues are the classes' own rates of growth. The fastest class, or the last
    /// of several, outgrows those before it.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private (T Phi, T Leader) FastestClass(in Life<T> life)
    {
        // Class k grows at α^k·(2·clean^(n−k)·damaged^k − 1), where clean and damaged are the chances that such a pair stays as it is.
        int pairs = generation.Classes - 1;
        var e = new Wide<T>(Elementary.Pow<T>(life.P, 1.0 / pairs));
        T clean = Inheritance<Wide<T>>.CleanPair(e, new(life.R12)).Clean.Value;
        T damaged = Inheritance<Wide<T>>.DamagedPair(e, 0).Damaged.Value;
        T phi = 0, leader = 0, rate = 1, damagedPower = 2, alpha = life.Alpha & (e.Value < 1);
        cleanPowers[0] = 1;
        for (int k = 1; k <= pairs; k++)
        {
            cleanPowers[k] = cleanPowers[k - 1] * clean;
        }

        for (int k = 0; k <= pairs; k++, rate *= alpha, damagedPower *= damaged)
        {
            T growth = growthRates[k] = rate * T.Fma(cleanPowers[pairs - k], damagedPower, -1);
            leader = T.Select(growth >= phi, k, leader);
            phi = T.Max(growth, phi);
        }

        return (phi, leader);
    }

    /// <summary>The fractions where the fastest class feeds those after it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private Population<T> Descendants(T phi, T leader)
    {
        int classes = generation.Classes;
        T* rates = generation.Rates, daughters = generation.Daughters, dividing = stackalloc T[classes];
        T wild = 0, damaged = 0, births = 0;
        for (int l = 0; l < classes; l++)
        {
            T gain = 0;
            for (int k = 0; k < l; k++)
            {
                gain = T.Fma(dividing[k], daughters[(k * classes) + l], gain);
            }

            T amount = T.Select(leader < l, gain / (phi - growthRates[l]), T.Equal(leader, l) & 1);
            births += dividing[l] = rates[l] * amount;
            (wild, damaged) = l == 0 ? (amount, damaged) : (wild, damaged + amount);
        }

        (wild, damaged) = (wild * (phi / births), damaged * (phi / births));
        return Population<T>.Diploids(wild, damaged, T.Max(1 - wild - damaged, 0));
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
