namespace YeastSweep.Model.LifeCycle;

/// <summary>
/// What a dividing cell leaves when its n pairs of chromosomes segregate independently. A diploid's class k is its number of vu
/// pairs, and a haploid's class j its number of broken chromosomes. One chromosome is copied without error with chance e.
/// </summary>
/// <remarks>Each law is a product of one factor a + bz for each pair, and the coefficient of z^l counts the offspring of class l.</remarks>
/// <param name="present">For each pair that there is room for, 1 if the genome has it and 0 if not. Those that it has come first.</param>
internal sealed class Inheritance<T>(T[] present)
    where T : struct, IAlgebra<T>
{
    private readonly int pairs = present.Length, classes = present.Length + 1;
    private readonly T[] cleanPowers = Table(present.Length + 1), damagedPowers = Table(present.Length + 1);

    public Inheritance(int pairs)
        : this([.. Enumerable.Repeat<T>(1, pairs)])
    {
    }

    /// <summary>The chances that mitosis gives a daughter a vv or a vu pair in place of a vv pair.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (T Clean, T Damaged) CleanPair(T e, T r12)
    {
        T error = 1 - e;
        return (e + (0.5 * r12 * error * error), error * (e + ((1 - r12) * error)));
    }

    /// <summary>The same in place of a vu pair.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (T Clean, T Damaged) DamagedPair(T e, T r13) => (0.5 * r13 * e, 0.5 * (1 + (e * (1 - (2 * r13)))));

    /// <summary>Row k: the living diploids that a cell of class k leaves, by mitosis or by selfing.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Daughters(in Life<T> life, T e, Span<T> table)
    {
        table.Fill(0);
        AddMitosis(1 - life.Sex, e, life.R12, life.R13, table);

        // Four haploids that pair off at random are a mitosis in which each of the three pairings is as likely.
        AddMitosis(life.Sex * life.Selfing, e, 1.0 / 3, 1.0 / 3, table);
    }

    /// <summary>Row k: the haploids that a cell of class k releases, each counted as a half.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Spores(in Life<T> life, T e, Span<T> table)
    {
        table.Fill(0);
        Add(life.Sex * (1 - life.Selfing), (0.5 * (1 + e), 0.5 * (1 - e)), (0.25 * (1 + e), 0.25 * (3 - e)), table);
    }

    /// <summary>The classes of a viable haploid's buds.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Buds(T e, Span<T> row)
    {
        Powers((e, 1 - e), cleanPowers, skipsAbsent: true);
        cleanPowers.AsSpan(pairs * classes, classes).CopyTo(row);
    }

    /// <summary>The diploids, all wild type, that selective selfing makes of a wild-type cell and of one with one vu pair.</summary>
    /// <remarks>
    /// V viable spores make ⌊V/2⌋ diploids. By inclusion and exclusion that is 6·P2 − 8·P3 + 4·P4 on average, where Pi is the chance
    /// that i given spores are all viable. A vu pair has two viable chromatids at most.
    /// </remarks>
    [MethodImpl(AggressiveOptimization)]
    public (T Wild, T Damaged) SelectiveSelfing(T p, T e)
    {
        T two = 1.0 / 6 * (1 + (e * (4 + e))), three = 0.5 * e * (1 + e), twoInTheRest = 1, allThree = three;
        for (int i = 1; i < pairs; i++)
        {
            twoInTheRest *= OrOne(two, present[i]);
            allThree *= OrOne(three, present[i]);
        }

        return ((6 * two * twoInTheRest) - (8 * allThree) + (4 * p * p), e * twoInTheRest);
    }

    private static T[] Table(int side) => new T[side * side];

    [MethodImpl(AggressiveInlining)]
    private static T OrOne(T factor, T isPresent) => (factor * isPresent) + (1 - isPresent);

    private void AddMitosis(T weight, T e, T r12, T r13, Span<T> table) => Add(weight, CleanPair(e, r12), DamagedPair(e, r13), table);

    /// <summary>Adds to row k the coefficients of 2 · weight · clean^(n−k) · damaged^k.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Add(T weight, (T, T) clean, (T, T) damaged, Span<T> table)
    {
        if (weight.IsZero)
        {
            return;
        }

        Powers(clean, cleanPowers, skipsAbsent: true);
        Powers(damaged, damagedPowers, skipsAbsent: false);
        for (int k = 0; k <= pairs; k++)
        {
            ReadOnlySpan<T> first = cleanPowers.AsSpan((pairs - k) * classes), second = damagedPowers.AsSpan(k * classes);
            for (int l = 0; l <= pairs; l++)
            {
                T sum = 0;
                for (int i = Math.Max(0, l - k); i <= Math.Min(l, pairs - k); i++)
                {
                    sum += first[i] * second[l - i];
                }

                table[(k * classes) + l] += 2 * weight * sum;
            }
        }
    }

    /// <summary>Row k gets the coefficients of (a + bz)^k: a factor for each of the last k pairs, or for those that are present.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Powers((T A, T B) factor, T[] powers, bool skipsAbsent)
    {
        powers[0] = 1;
        for (int k = 1; k <= pairs; k++)
        {
            T isPresent = skipsAbsent ? present[pairs - k] : 1, a = OrOne(factor.A, isPresent), b = factor.B * isPresent, carry = 0;
            for (int l = 0; l < k; l++)
            {
                T last = powers[((k - 1) * classes) + l];
                powers[(k * classes) + l] = (a * last) + carry;
                carry = b * last;
            }

            powers[(k * classes) + k] = carry;
        }
    }
}

internal static class Fusion
{
    /// <summary>
    /// Row i, column j: C(n − i, j)/C(n, j), the chance that haploids of classes i and j weight no broken chromosome, so that their
    /// zygote lives. The rows end where i + j is <paramref name="mostPairs"/>.
    /// </summary>
    public static Formula[][] Survival(Formula n, int mostPairs) => [.. Enumerable.Range(0, mostPairs + 1).Select(i =>
    {
        var row = new Formula[mostPairs + 1 - i];
        for (int j = 0; j < row.Length; j++)
        {
            row[j] = i * j == 0 ? 1 : row[j - 1] * (n - (i + j - 1)).AtLeastZero().Over((n - (j - 1)).AtLeastZero());
        }

        return row;
    })];
}
