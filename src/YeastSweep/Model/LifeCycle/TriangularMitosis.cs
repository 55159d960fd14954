using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>
/// Mitosis with r13 = 0 never mends a pair, so its matrix is triangular and the eigenvalues are the classes' own rates of growth.
/// The fastest class, or the last of several, outgrows those before it and feeds those after it.
/// </summary>
internal sealed unsafe class TriangularMitosis<T>(int pairs)
    where T : unmanaged, ILanes<T>
{
    private readonly T[] cleanPowers = new T[pairs + 1], growthRates = new T[pairs + 1], dividing = new T[pairs + 1];
    private T fastestClass, phi;

    /// <summary>
    /// The largest of 0 and α^k·(2·clean^(n−k)·damaged^k − 1), where clean and damaged are the chances that such a pair stays as it is.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public T Fitness(in Life<T> life)
    {
        var e = new Wide<T>(Elementary.Pow<T>(life.P, 1.0 / pairs));
        T clean = Inheritance<Wide<T>>.CleanPair(e, new(life.R12)).Clean.Value;
        T damaged = Inheritance<Wide<T>>.DamagedPair(e, 0).Damaged.Value;
        cleanPowers[0] = 1;
        for (int k = 1; k <= pairs; k++)
        {
            cleanPowers[k] = cleanPowers[k - 1] * clean;
        }

        // Without errors no damaged class ever arises, however fast it would grow.
        T rate = 1, damagedPower = 2, alpha = life.Alpha & (e.Value < 1);
        (fastestClass, phi) = (0, 0);
        for (int k = 0; k <= pairs; k++, rate *= alpha, damagedPower *= damaged)
        {
            T growth = growthRates[k] = rate * T.Fma(cleanPowers[pairs - k], damagedPower, -1);
            fastestClass = T.Select(growth >= phi, k, fastestClass);
            phi = T.Max(growth, phi);
        }

        return phi;
    }

    /// <summary>The eigenvector that goes with the last <see cref="Fitness"/>.</summary>
    /// <param name="generation">A generation that is prepared for the same points.</param>
    [MethodImpl(AggressiveOptimization)]
    public Population<T> Fractions(Generation<T> generation)
    {
        T wild = 0, damaged = 0, births = 0;
        for (int l = 0; l <= pairs; l++)
        {
            T gain = 0;
            for (int k = 0; k < l; k++)
            {
                gain = T.Fma(dividing[k], generation.Daughters[(k * generation.Classes) + l], gain);
            }

            T amount = T.Select(fastestClass < l, gain / (phi - growthRates[l]), T.Equal(fastestClass, l) & 1);
            births += dividing[l] = generation.Rates[l] * amount;
            (wild, damaged) = l == 0 ? (amount, damaged) : (wild, damaged + amount);
        }

        (wild, damaged) = (wild * (phi / births), damaged * (phi / births));
        return Population<T>.Diploids(wild, damaged, T.Max(1 - wild - damaged, 0));
    }
}
