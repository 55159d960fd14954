using YeastSweep.Analysis.Boundaries;
using YeastSweep.Model;
using static YeastSweep.Analysis.Paper.Checks;

namespace YeastSweep.Analysis.Paper;

/// <summary>What the paper says of which strategy beats which. The cost is zero unless a claim names it.</summary>
internal static class RankingClaims
{
    private static readonly Quantity Gain = Ratio(Strategy.Random, Strategy.Asexual);

    private static readonly double[] RisingCosts = [1e-5, 1e-4, 1e-3, 3e-3];

    public static Claim[] All =>
    [
        new("selective_wins", "Abstract", "selective mating's lead over the best other strategy is positive", Above(
            Strategy.All.Where(other => other != Strategy.Selective).Select(
                other => Lead(Strategy.Selective, other)).Aggregate((a, b) => Combine(a, b, Math.Min)),
            Over(Inside, Inside, Fifths, Fifths)),
            "For p and α below 1. At α = 1 asexual growth, random mating and random selfing all tie with it."),
        new(
            "random_wins_low_p",
            "Sec. III C",
            "random φ / asexual φ exceeds 1 at low p, for any r12 and r13",
            Above(Gain, Over([1e-6, 1e-3], Inside, Fifths, Fifths), 1)),
        new(
            "root_two",
            "Abstract",
            "random φ / asexual φ tends to √2 as p, then α, tends to 0",
            Equal(Gain, Over([NearZero], [1e-9], Fifths[..^1], Fifths), _ => Math.Sqrt(2), Closely),
            "The abstract says low mutation rates, but means low fidelity. √2 is the limit at p = 0 and no upper bound: "
            + "near p = √2 − 1 the ratio grows without limit as α falls."),
        new(
            "random_wins_r13_0",
            "Sec. III C",
            "random φ − asexual φ is positive at r12 = 1/2, r13 = 0",
            Above(Lead(Strategy.Random, Strategy.Asexual), Over([0.001, .. Inside, 0.999], Inside)),
            "It needs r12 ≤ 1/2: with more, asexual growth wins at high p when α is small."),
        new(
            "crossover",
            "Sec. III C",
            "with r13 > 0, asexual growth overtakes random mating at some p",
            Between(Each(Crossover), Over([0.5], Fifths[1..^1], [0, 0.5], [0.01, 0.1, 0.5]), _ => 0, _ => 1),
            "For α between 0 and 1. The paper shows that there is a crossing; the check also requires that there be only one."),
        new(
            "cost_narrows_window",
            "Sec. III C",
            "at a cost, random mating wins only in a window of p, and each rise in cost moves both its ends inwards",
            Above(Each(LeastNarrowing), Over([0.5], Fifths[1..^1])),
            "Checked with haploids that do not grow (β = 0). If β exceeds α, random mating wins at low p whatever the cost."),
        new("selfing_random_loses", "Sec. IV", "random mating φ / random selfing φ exceeds 1 at low p", Above(
            Ratio(Strategy.Random, Strategy.SelfingRandom), Over([1e-6, 1e-3], Inside), 1)),
        new("selfing_selective_loses", "Sec. IV", "selective mating φ − selective selfing φ is positive", Above(
            Lead(Strategy.Selective, Strategy.SelfingSelective), Over(Inside, [0.5]))),
    ];

    private static Quantity Each(Func<Routes, Point, double> quantity) =>
        (routes, points) => Array.ConvertAll(points, point => quantity(routes, point));

    /// <summary>Where random mating and asexual growth change rank as p alone varies.</summary>
    private static List<Boundary> CrossingsAlongP(Routes routes, Point line)
    {
        (double[], double[], bool[]) Fitness(IReadOnlyList<double> places, bool nudged)
        {
            Point[] points = [.. places.Select(p => line with { P = nudged ? p * (1 - StrategyPair.Nudge) : p })];
            bool[] feasible = Array.ConvertAll(points, point => point.IsFeasible);
            return (routes.Roots(Strategy.Random, points), routes.Roots(Strategy.Asexual, points), feasible);
        }

        return LineSearch.Run(new(Fitness, Strategy.Random, Strategy.Asexual, Least: 0, Most: 1), [0, 1]).Boundaries
            .FindAll(boundary => boundary.Kind == BoundaryKind.Crossing);
    }

    /// <summary>The one p at which the lead passes to asexual growth; NaN if the line looks otherwise.</summary>
    private static double Crossover(Routes routes, Point line) =>
        CrossingsAlongP(routes, line) is [var only] && only.Above == Strategy.Asexual ? only.From : double.NaN;

    /// <summary>The least distance by which an end of the window moves inwards from one cost to the next; NaN with no window.</summary>
    private static double LeastNarrowing(Routes routes, Point line)
    {
        double low = 0, high = 1, least = 1;
        foreach (double cost in RisingCosts)
        {
            if (CrossingsAlongP(routes, line with { Cost = cost }) is not [var opens, var closes] || opens.Above != Strategy.Random)
            {
                return double.NaN;
            }

            least = Math.Min(least, Math.Min(opens.From - low, high - closes.From));
            (low, high) = (opens.From, closes.From);
        }

        return least;
    }
}
