using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Sweeps;

/// <summary>
/// Who wins how much of a grid, or of one shard of it. The sole wins, ties, infeasible and failed points add up to
/// <see cref="Points"/>, unless a model has no fitness: then nobody wins or ties.
/// </summary>
public sealed class SweepSummary
{
    internal const int MostFailedRegions = 3;

    internal SweepSummary(Contest contest, Tally tally)
    {
        var means = new Dictionary<Strategy, double>();
        var wins = new Dictionary<Strategy, long>();
        for (int s = 0; s < contest.Strategies.Count; s++)
        {
            means[contest.Strategies[s]] = contest.Strategies[s].HasFitness ? tally.MeanPhi(s) : double.NaN;
            wins[contest.Strategies[s]] = contest.HasWinner ? tally.Wins[s] : 0;
        }

        (MeanPhi, Wins) = (means, wins);
        (Points, Ties, Infeasible, Failed) = (tally.Points, contest.HasWinner ? tally.Ties : 0, tally.Infeasible, tally.Failed);
    }

    /// <summary>The grid points covered.</summary>
    public long Points { get; }

    /// <summary>Each strategy's fitness, averaged over the solved, feasible cells of its own array; NaN if there are none.</summary>
    public IReadOnlyDictionary<Strategy, double> MeanPhi { get; }

    /// <summary>The points that each strategy wins alone.</summary>
    public IReadOnlyDictionary<Strategy, long> Wins { get; }

    /// <summary>The points where several strategies share the win.</summary>
    public long Ties { get; }

    /// <summary>The points where r12 + r13 exceeds 1.</summary>
    public long Infeasible { get; }

    /// <summary>The points where a solver failed.</summary>
    public long Failed { get; }

    /// <summary>The solves that this call made. One solve serves every point that differs only on axes that its strategy ignores.</summary>
    public long Solves { get; internal init; }

    /// <summary>The points that an earlier call had finished, and that this one kept.</summary>
    public long Resumed { get; internal init; }

    /// <summary>The wall time of this call.</summary>
    public double Seconds { get; internal init; }

    /// <summary>The first few parts of the grid that hold a failed point.</summary>
    internal Box[] FailedRegions { get; init; } = [];
}
