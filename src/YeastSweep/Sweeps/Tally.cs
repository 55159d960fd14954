using YeastSweep.Model;

namespace YeastSweep.Sweeps;

/// <summary>What a tile, or many together, adds to the summary. Arrays have an entry for each of the contest's strategies.</summary>
internal sealed class Tally(IReadOnlyList<Strategy> strategies)
{
    // What rounding has dropped from the sums, so that the means do not depend on the order in which tiles finish.
    private readonly double[] dropped = new double[strategies.Count];

    /// <summary>The sum of the solved fitnesses, over the chunks that the tile owns.</summary>
    public double[] PhiSums { get; } = new double[strategies.Count];

    /// <summary>How many fitnesses are in each sum.</summary>
    public long[] Solved { get; } = new long[strategies.Count];

    /// <summary>The points that each strategy wins alone.</summary>
    public long[] Wins { get; } = new long[strategies.Count];

    public long Points { get; set; }

    public long Infeasible { get; set; }

    public long Failed { get; set; }

    public long Ties => Points - Infeasible - Failed - Wins.Sum();

    public double MeanPhi(int strategy) => (PhiSums[strategy] + dropped[strategy]) / Solved[strategy];

    public void Clear()
    {
        Array.Clear(PhiSums);
        Array.Clear(dropped);
        Array.Clear(Solved);
        Array.Clear(Wins);
        Points = Infeasible = Failed = 0;
    }

    [MethodImpl(AggressiveOptimization)]
    public void CountWinners(ReadOnlySpan<byte> codes)
    {
        Points += codes.Length;

        // Neighbours mostly share a winner, so most strips need only one pass.
        if (!codes.ContainsAnyExcept(codes[0]))
        {
            Add(codes[0], codes.Length);
            return;
        }

        for (int s = 0; s < Wins.Length; s++)
        {
            Wins[s] += codes.Count(strategies[s].WinnerBit);
        }

        Infeasible += codes.Count(WinnerCode.Infeasible);
        Failed += codes.Count(WinnerCode.Failed);
    }

    public void Add(Tally other)
    {
        for (int s = 0; s < Wins.Length; s++)
        {
            // Knuth's two-sum.
            double sum = PhiSums[s] + other.PhiSums[s], added = sum - PhiSums[s];
            dropped[s] += PhiSums[s] - (sum - added) + (other.PhiSums[s] - added) + other.dropped[s];
            PhiSums[s] = sum;
            Solved[s] += other.Solved[s];
            Wins[s] += other.Wins[s];
        }

        Points += other.Points;
        Infeasible += other.Infeasible;
        Failed += other.Failed;
    }

    [MethodImpl(AggressiveInlining)]
    private void Add(byte code, int count)
    {
        Infeasible += code == WinnerCode.Infeasible ? count : 0;
        Failed += code == WinnerCode.Failed ? count : 0;
        for (int s = 0; s < Wins.Length; s++)
        {
            Wins[s] += code == strategies[s].WinnerBit ? count : 0;
        }
    }
}
