using YeastSweep.Simd;

namespace YeastSweep.Solvers.Ode;

/// <summary>Where one lane started, and the places where it has since been seen to slow down.</summary>
internal sealed class Approach(int size)
{
    /// <summary>The distance that defines the settling time. It is fixed, so that the time does not depend on the solver.</summary>
    private const double Near = 1e-6;

    /// <summary>A change that counts as none, however small the state.</summary>
    private const double Negligible = 1e-10;

    /// <summary>A lane whose steps still move it this far on average, after a whole round of them, is not just creeping.</summary>
    private const double RestlessChange = 1e-5;

    /// <summary>An oscillation is dying away while each round has less than this fraction of the speed of the last.</summary>
    private const double Damping = 0.98;

    /// <summary>A path this many times longer than the distance between its ends has been going round.</summary>
    private const double Detour = 4;

    private const int Capacity = 64, MostRounds = 100;

    // For each visit, the states and then the time.
    private readonly double[] visits = new double[Capacity * (size + 1)], roundStart = new double[size + 1];
    private int count, rounds;
    private double lastSpeed;

    /// <summary>Whether the lane was closing in on a state that repels when it was last examined.</summary>
    public bool WasRepelled { get; set; }

    public void Start(Lane lane)
    {
        (count, rounds, roundStart[size], WasRepelled) = (0, 0, lane.Time, false);
        Write(Visit(count++), lane);
    }

    /// <summary>Takes stock after a round of steps. The first holds the transient, and so decides nothing.</summary>
    /// <param name="lane">The lane.</param>
    /// <param name="path">How far the round's steps moved it in all.</param>
    /// <param name="steps">How many they were.</param>
    /// <returns>Why the lane should stop; null if it deserves another round.</returns>
    public SolveStatus? EndRound(Lane lane, double path, int steps)
    {
        double speed = path / (lane.Time - roundStart[size]);
        bool goesRound = rounds > 0 && path > Detour * Distance(roundStart, lane) && speed >= Damping * lastSpeed;
        lastSpeed = speed;
        Write(roundStart, lane);
        return (++rounds == 2 && path < RestlessChange * steps) || rounds == MostRounds ? SolveStatus.StepLimit
            : goesRound ? SolveStatus.Oscillating
            : null;
    }

    /// <returns>Whether no state has changed by more than this fraction of itself since the last visit.</returns>
    [MethodImpl(AggressiveOptimization)]
    public bool Record(Lane lane, double fraction)
    {
        bool isStill = true;
        Span<double> last = Visit(count - 1);
        for (int i = 0; i < size; i++)
        {
            isStill &= Math.Abs(lane.State(i) - last[i]) <= (fraction * Math.Abs(last[i])) + Negligible;
        }

        if (count == Capacity)
        {
            for (count = 1; count < Capacity / 2; count++)
            {
                Visit(2 * count).CopyTo(Visit(count));
            }
        }

        Write(Visit(count++), lane);
        return isStill;
    }

    /// <summary>
    /// When the lane last came within <see cref="Near"/> of where it is, taking the approach between visits as exponential.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public double SettleTime(Lane lane)
    {
        double near = 0, to = lane.Time;
        for (int k = count - 1; k >= 0; k--)
        {
            double far = Distance(Visit(k), lane), from = Visit(k)[size];
            if (far > Near)
            {
                return from + (Ln(far / Near) / Ln(far / Math.Max(near, 1e-17)) * (to - from));
            }

            (near, to) = (far, from);
        }

        return 0;
    }

    private static double Ln(double x) => Elementary.Ln<Scalar>(x).Value;

    [MethodImpl(AggressiveInlining)]
    private Span<double> Visit(int index) => visits.AsSpan(index * (size + 1), size + 1);

    [MethodImpl(AggressiveInlining)]
    private double Distance(Span<double> visit, Lane lane)
    {
        double distance = 0;
        for (int i = 0; i < size; i++)
        {
            distance = double.MaxNative(distance, Math.Abs(visit[i] - lane.State(i)) / double.MaxNative(Math.Abs(lane.State(i)), 1));
        }

        return distance;
    }

    [MethodImpl(AggressiveInlining)]
    private void Write(Span<double> visit, Lane lane)
    {
        for (int i = 0; i < size; i++)
        {
            visit[i] = lane.State(i);
        }

        visit[size] = lane.Time;
    }
}
