using System.Numerics;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Sweeps;

/// <summary>What a tile, or many together, adds to the summary. Arrays have an entry for each of the contest's strategies.</summary>
internal sealed class Tally(IReadOnlyList<Strategy> strategies)
{
    // What rounding has dropped from the sums, so that the means do not depend on the order in which tiles finish.
    private readonly double[] dropped = new double[strategies.Count];

    private readonly uint[] codesInOrder = CodesOf(strategies), counted = CodesOf(strategies);

    /// <summary>The sum of the solved fitnesses, over the chunks that the tile owns.</summary>
    public double[] PhiSums { get; } = new double[strategies.Count];

    /// <summary>How many fitnesses are in each sum.</summary>
    public long[] Solved { get; } = new long[strategies.Count];

    /// <summary>The points that each strategy wins alone.</summary>
    public long[] Wins { get; } = new long[strategies.Count];

    public long Points { get; set; }

    public long Infeasible { get; set; }

    public long Failed { get; set; }

    public long Ties
    {
        get
        {
            long ties = Points - Infeasible - Failed;
            foreach (long wins in Wins)
            {
                ties -= wins;
            }

            return ties;
        }
    }

    public double MeanPhi(int strategy) => (PhiSums[strategy] + dropped[strategy]) / Solved[strategy];

    public void Clear()
    {
        Array.Clear(PhiSums);
        Array.Clear(dropped);
        Array.Clear(Solved);
        Array.Clear(Wins);
        Points = Infeasible = Failed = 0;
    }

    /// <summary>Counts points that all have one winner code.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Count(uint code, int points)
    {
        Points += points;
        Infeasible += code == WinnerCode.Infeasible ? points : 0;
        Failed += code == WinnerCode.Failed ? points : 0;
        for (int s = 0; s < Wins.Length; s++)
        {
            Wins[s] += code == codesInOrder[s] ? points : 0;
        }
    }

    /// <summary>Counts points by their winner codes.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Count<TCode>(ReadOnlySpan<TCode> codes)
        where TCode : IBinaryInteger<TCode>
    {
        int left = codes.Length;
        for (int i = 0; i < counted.Length && left > 0; i++)
        {
            int points = codes.Count(TCode.CreateTruncating(counted[i]));
            Count(counted[i], points);
            left -= points;

            // Neighbouring strips have much the same winners, so those that occur move to the front.
            if (points > 0 && i > 0)
            {
                (counted[i - 1], counted[i]) = (counted[i], counted[i - 1]);
            }
        }

        Points += left;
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

    /// <summary>The winner codes that are no tie: each strategy's own, then the two exceptions.</summary>
    private static uint[] CodesOf(IReadOnlyList<Strategy> strategies) =>
        [.. Contest.BitsOf(strategies), WinnerCode.Infeasible, WinnerCode.Failed];
}
