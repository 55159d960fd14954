using YeastSweep.Model;
using static YeastSweep.Analysis.Paper.Checks;
using static YeastSweep.Analysis.Paper.PrintedForms;

namespace YeastSweep.Analysis.Paper;

/// <summary>What Sections III and IV say of each sexual strategy on its own.</summary>
internal static class MatingClaims
{
    private static readonly Quantity Random = Phi(Strategy.Random);

    public static Claim[] All =>
    [
        new("selective_fitness", "Eq. 15", "selective mating settles on φ = p at zero cost", Equal(
            Integrated(Strategy.Selective), Over(Inside, [0.5]), at => at.P, Closely)),
        new("selective_limit", "Eq. 15", "selective φ tends to p as the cost vanishes", Equal(
            Phi(Strategy.Selective), Over(Whole, [0.5], cost: 1e-20), at => at.P, Closely)),
        new("random_cubic", "Eq. 22", "random mating settles on the root of the cubic at zero cost", Equal(
            Integrated(Strategy.Random), Over(Inside, Fifths[1..^1]), RootOfEq22, Closely)),
        new("random_limit", "Eq. 22", "random φ tends to that root as the cost vanishes", Equal(
            Random, Over(Inside, Inside, cost: 1e-20), RootOfEq22, Closely)),
        new("random_p_0", "Sec. III C", "random φ = 0 at p = 0", Equal(Random, Over([0], Whole), _ => 0)),
        new("random_p_1", "Sec. III C", "random φ = 1 at p = 1", Equal(Random, Over([1], Whole), _ => 1)),
        new(
            "random_alpha_0",
            "Sec. III C",
            "random φ = max((1+p)²/2 − 1, 0) at α = 0",
            Equal(Random, Over(Whole, [0]), at => Math.Max(((1 + at.P) * (1 + at.P) / 2) - 1, 0))),
        new("random_alpha_1", "Sec. III C", "random φ = p at α = 1", Equal(Random, Over(Whole, [1]), at => at.P)),
        new("random_bounds", "Sec. III C", "αp < random φ < p for α and p between 0 and 1", Between(
            Random, Over(Inside, Inside), at => at.Alpha * at.P, at => at.P)),
        new("random_slope_0", "Eq. 26", "random dφ/dp = α(2 + √2) / (α + 1 + √2) at p = 0", Equal(
            Slope(Strategy.Random), Over([0], Whole), Eq26, Roughly)),
        new(
            "random_slope_1",
            "Eq. 27",
            "random dφ/dp = 2 at p = 1",
            Equal(Slope(Strategy.Random), Over([1], Whole[..^1]), _ => 2, Roughly),
            "Only for α < 1. At α = 1, φ = p and the slope is 1."),
        new(
            "selfing_random_fitness",
            "Sec. IV",
            "random selfing settles on the asexual φ for r12 = r13 = 1/3",
            Equal(
                Integrated(Strategy.SelfingRandom),
                Over(Inside, Fifths[1..]),
                at => LargerRootOfEq6(at with { R12 = 1.0 / 3, R13 = 1.0 / 3 }),
                Closely),
            "The paper gives random selfing no equations of its own, so this checks Eq. 6 at those chances and not the equivalence."),
        new("selfing_selective_fitness", "Eq. 28", "selective selfing settles on φ = p²", Equal(
            Integrated(Strategy.SelfingSelective), Over(Inside, Fifths), at => at.P * at.P, Closely)),
    ];
}
