namespace YeastSweep.Model.Seasons;

/// <summary>What many periods do under a <see cref="LinearMap"/>.</summary>
internal enum Fate
{
    /// <summary>The state comes to rest, and every disturbance dies away.</summary>
    Attracts,

    /// <summary>It comes to rest, and some disturbance neither dies nor grows, as when a sum is conserved.</summary>
    Neutral,

    /// <summary>It comes to rest, but some disturbance grows.</summary>
    Repels,

    /// <summary>It moves far away.</summary>
    Leaves,

    /// <summary>It goes round many times without coming to rest.</summary>
    Circles,
}

/// <summary>
/// The period map near a state x: x + v goes to x + r + Mv. After N periods x has moved by S_N·r, with S_N = I + M + … + M^(N−1).
/// Since S_2N = S_N + M^N·S_N, a few dozen squarings of M follow it to its limit. That limit is Newton's step, but no matrix is inverted:
/// a conserved sum is kept, and the powers of M show whether the limit attracts. Each state is measured in units of its own size.
/// </summary>
internal sealed class LinearMap(int n)
{
    /// <summary>The rounding error of a change, and the error of a slope found by differences.</summary>
    private const double ChangeNoise = 2e-14, SlopeNoise = 4e-9;

    /// <summary>Within this many periods, noise in the slopes cannot make a neutral disturbance grow.</summary>
    private const double TrustedPeriods = 1 << 24;

    /// <summary>A state circles once its path is this many times longer than its greatest distance from x.</summary>
    private const double Winding = 200;

    private const double Halved = 0.5, Vanished = 1e-6, Far = 100, Huge = 1e30;
    private const int MostDoublings = 1000;

    private readonly double[] moved = new double[n], product = new double[n];

    // M^N − I, and room for its square. Without the I, slow modes keep their digits.
    private double[] power = new double[n * n], square = new double[n * n];

    /// <summary>M − I, line by line.</summary>
    public double[] Slopes { get; } = new double[n * n];

    /// <summary>The states that cannot be disturbed, and whose columns are zero.</summary>
    public bool[] IsAbsent { get; } = new bool[n];

    /// <summary>Where the state comes to rest, less x.</summary>
    public double[] Limit { get; } = new double[n];

    /// <summary>The longest move within the bounds of <see cref="Follow"/>. It takes 2^<see cref="LeapDoublings"/> periods.</summary>
    public double[] Leap { get; } = new double[n];

    public int LeapDoublings { get; private set; }

    /// <summary>The doublings that <see cref="Follow"/> needed to tell the fate.</summary>
    public int Doublings { get; private set; }

    [MethodImpl(AggressiveOptimization)]
    public static double Norm(double[] vector)
    {
        double norm = 0;
        foreach (double value in vector)
        {
            norm = Math.Max(norm, Math.Abs(value));
        }

        return norm;
    }

    /// <summary>Follows x through ever more periods.</summary>
    /// <param name="change">r.</param>
    /// <param name="noiseScale">The size of the terms that r and M were found from.</param>
    /// <param name="radius">The longest leap.</param>
    /// <param name="lowest">The furthest that a leap may lower each state.</param>
    [MethodImpl(AggressiveOptimization)]
    public Fate Follow(double[] change, double noiseScale, double radius, double[] lowest)
    {
        Slopes.CopyTo(power, 0);
        change.CopyTo(moved, 0);
        (bool rests, bool mayLeap) = (false, true);
        double periods = 1, farthest = 0, lastSize = double.PositiveInfinity;
        for (Doublings = 0; ; Doublings++, periods *= 2)
        {
            double size = SizeOfPower();
            if (!rests)
            {
                double distance = Norm(moved), speed = Norm(PowerTimes(change));
                if ((mayLeap &= distance <= radius && IsAbove(moved, lowest)) || Doublings == 0)
                {
                    LeapDoublings = Doublings;
                    moved.CopyTo(Leap, 0);
                }

                farthest = Math.Max(farthest, distance);
                rests = size < Vanished || speed <= noiseScale * (ChangeNoise + (SlopeNoise * distance));
                moved.CopyTo(Limit, 0);
                if (!(distance < Far) || (!rests && Doublings == MostDoublings))
                {
                    return Fate.Leaves;
                }

                if (!rests && periods * speed > Winding * farthest)
                {
                    return Fate.Circles;
                }

                Double(moved);
            }

            // A power whose norm is below 1 proves that every eigenvalue of M lies within the unit circle.
            if (rests && (size < Halved || !(size < Huge) || periods * noiseScale >= TrustedPeriods || Doublings == MostDoublings))
            {
                return size < Halved ? Fate.Attracts : size < Math.Min(1.5 * lastSize, Huge) ? Fate.Neutral : Fate.Repels;
            }

            Square();
            lastSize = size;
        }
    }

    /// <summary>Replaces a vector with S_N times it, for N = 2^<paramref name="doublings"/>.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Accumulate(double[] vector, int doublings)
    {
        Slopes.CopyTo(power, 0);
        for (int k = 0; k < doublings; k++)
        {
            Double(vector);
            Square();
        }
    }

    /// <summary>M^N times a vector, for the N that was last reached. The result lasts until the next call.</summary>
    [MethodImpl(AggressiveOptimization)]
    public double[] PowerTimes(double[] vector)
    {
        Multiply(power, vector);
        for (int i = 0; i < n; i++)
        {
            product[i] += vector[i];
        }

        return product;
    }

    /// <summary>(M − I) times a vector. The result lasts until the next call.</summary>
    public double[] SlopesTimes(double[] vector)
    {
        Multiply(Slopes, vector);
        return product;
    }

    [MethodImpl(AggressiveInlining)]
    private static bool IsAbove(double[] vector, double[] lowest)
    {
        bool isAbove = true;
        for (int i = 0; i < vector.Length; i++)
        {
            isAbove &= vector[i] >= lowest[i];
        }

        return isAbove;
    }

    [MethodImpl(AggressiveOptimization)]
    private double SizeOfPower()
    {
        double size = 0;
        for (int i = 0; i < n; i++)
        {
            double line = 0;
            for (int j = 0; j < n; j++)
            {
                line += Math.Abs(power[(i * n) + j] + (i == j && !IsAbsent[i] ? 1 : 0));
            }

            size = Math.Max(size, line);
        }

        return size;
    }

    /// <summary>From S_N·r to S_2N·r.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Double(double[] sum)
    {
        Multiply(power, sum);
        for (int i = 0; i < n; i++)
        {
            sum[i] += sum[i] + product[i];
        }
    }

    /// <summary>With B = M^N − I, the next is 2B + B².</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Square()
    {
        for (int i = 0; i < n; i++)
        {
            ReadOnlySpan<double> line = power.AsSpan(i * n, n);
            for (int j = 0; j < n; j++)
            {
                double sum = 2 * line[j];
                for (int k = 0; k < line.Length; k++)
                {
                    sum += line[k] * power[(k * n) + j];
                }

                square[(i * n) + j] = sum;
            }
        }

        (power, square) = (square, power);
    }

    [MethodImpl(AggressiveOptimization)]
    private void Multiply(double[] matrix, double[] vector)
    {
        for (int i = 0; i < n; i++)
        {
            double sum = 0;
            for (int j = 0; j < vector.Length; j++)
            {
                sum += matrix[(i * n) + j] * vector[j];
            }

            product[i] = sum;
        }
    }
}
