namespace YeastSweep.Solvers.Ode;

/// <summary>
/// Solves −J·step = f in one lane, by elimination with complete pivoting. Beside each entry it keeps the size of the terms that went
/// into it, and an entry that cancels to their rounding is zero. So it finds the rank of J whatever the scales of the states and
/// rates: a conserved quantity leaves a line of zeros, and a state that is then undetermined stays where it is.
/// </summary>
internal sealed class NewtonStep(int n)
{
    /// <summary>A slope below this could not act within the time that a search for a steady state covers, and counts as zero.</summary>
    public const double SlowestRate = 1e-55;

    /// <summary>The rounding error of a rate, as a fraction of its terms.</summary>
    private const double Rounding = 4e-16;

    /// <summary>What is left of an entry, as a fraction of its terms, is zero below this. Each elimination adds its rounding.</summary>
    private readonly double cancelled = 1e-15 * Math.Max(n, 4);

    // Each line of the matrix ends with its rate.
    private readonly double[] matrix = new double[n * (n + 1)], sizes = new double[n * (n + 1)];
    private readonly int[] lines = new int[n], columns = new int[n];

    public double[] Step { get; } = new double[n];

    /// <summary>How far rounding in the rates may have moved each part of the step.</summary>
    public double[] Noise { get; } = new double[n];

    /// <summary>The number of directions in which the rates do not change.</summary>
    public int Nullity { get; private set; }

    /// <summary>The largest rate that no step can cancel.</summary>
    public double Drift { get; private set; }

    /// <summary>Whether the determinant shows an odd number of positive eigenvalues.</summary>
    public bool HasGrowingMode { get; private set; }

    /// <param name="lane">A lane that has just been linearised.</param>
    /// <param name="rows">Where its rates and Jacobian are.</param>
    /// <param name="scales">How large a step in each state would matter.</param>
    /// <returns>False if a rate or a derivative is not finite.</returns>
    [MethodImpl(AggressiveOptimization)]
    public bool Solve(Lane lane, Linearisation rows, double[] scales)
    {
        if (!Read(lane, rows))
        {
            return false;
        }

        int rank = 0;
        bool isNegative = false;
        for (; rank < n && ChoosePivot(rank, scales, ref isNegative); rank++)
        {
            Eliminate(rank);
        }

        (Nullity, Drift, HasGrowingMode) = (n - rank, 0, isNegative && rank == n);
        for (int k = n - 1; k >= 0; k--)
        {
            int line = lines[k];
            double sum = matrix[line + n], size = sizes[line + n];
            if (k >= rank)
            {
                Drift = Math.Abs(sum) > cancelled * size ? Math.Max(Drift, Math.Abs(sum)) : Drift;
                Step[columns[k]] = Noise[columns[k]] = 0;
                continue;
            }

            double noise = Rounding * size, reciprocal = 1 / matrix[line + columns[k]];
            for (int c = k + 1; c < rank; c++)
            {
                int j = columns[c];
                sum -= matrix[line + j] * Step[j];
                noise = Larger(noise, Math.Abs(matrix[line + j]) * Noise[j]);
            }

            (Step[columns[k]], Noise[columns[k]]) = (sum * reciprocal, noise * Math.Abs(reciprocal));
        }

        return true;
    }

    [MethodImpl(AggressiveInlining)]
    private static double Larger(double a, double b) => double.MaxNative(a, b);

    [MethodImpl(AggressiveOptimization)]
    private bool Read(Lane lane, Linearisation rows)
    {
        double total = 0;
        for (int i = 0; i < n; i++)
        {
            int line = lines[i] = i * (n + 1);
            double turnover = lane[rows.RateSizes[i]];
            for (int j = 0; j < n; j++)
            {
                double entry = -lane[rows.Jacobian[(i * n) + j]], size = i == j ? lane[rows.DiagonalSizes[i]] : Math.Abs(entry);
                (matrix[line + j], sizes[line + j]) = (Math.Abs(entry) > (cancelled * size) + SlowestRate ? entry : 0, size);
                turnover = Larger(turnover, Math.Abs(entry * lane.State(j)));
                total += size;
            }

            (matrix[line + n], sizes[line + n], columns[i]) = (lane[rows.Rates[i]], turnover, i);
            total += Math.Abs(matrix[line + n]);
        }

        return double.IsFinite(total);
    }

    /// <summary>
    /// Brings to place k the entry that pins its state down best against the rounding of its rate. False if all are zero.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private bool ChoosePivot(int k, double[] scales, ref bool isNegative)
    {
        (int bestLine, int bestColumn, double best) = (-1, -1, -1);
        for (int r = k; r < n; r++)
        {
            double weight = 1 / (sizes[lines[r] + n] + 1e-280);
            for (int c = k; c < n; c++)
            {
                double entry = matrix[lines[r] + columns[c]], merit = Math.Abs(entry) * weight * scales[columns[c]];
                if (merit > best && entry != 0)
                {
                    (bestLine, bestColumn, best) = (r, c, merit);
                }
            }
        }

        if (bestLine < 0)
        {
            return false;
        }

        (lines[k], lines[bestLine], columns[k], columns[bestColumn]) = (lines[bestLine], lines[k], columns[bestColumn], columns[k]);
        isNegative ^= (bestLine != k) ^ (bestColumn != k) ^ (matrix[lines[k] + columns[k]] < 0);
        return true;
    }

    [MethodImpl(AggressiveOptimization)]
    private void Eliminate(int k)
    {
        int top = lines[k], pivot = columns[k];
        double reciprocal = 1 / matrix[top + pivot];
        for (int r = k + 1; r < n; r++)
        {
            int line = lines[r];
            double factor = matrix[line + pivot] * reciprocal, magnitude = Math.Abs(factor);
            if (factor == 0)
            {
                continue;
            }

            double factorSize = Larger(sizes[line + pivot], magnitude * sizes[top + pivot]) * Math.Abs(reciprocal);
            for (int c = k + 1; c < n; c++)
            {
                int j = columns[c];
                double entry = matrix[line + j] - (factor * matrix[top + j]);
                double size = Larger(sizes[line + j], Larger(magnitude * sizes[top + j], factorSize * Math.Abs(matrix[top + j])));
                (matrix[line + j], sizes[line + j]) = (Math.Abs(entry) > (cancelled * size) + SlowestRate ? entry : 0, size);
            }

            matrix[line + n] -= factor * matrix[top + n];
            sizes[line + n] = Larger(sizes[line + n], Larger(magnitude * sizes[top + n], factorSize * Math.Abs(matrix[top + n])));
        }
    }
}
