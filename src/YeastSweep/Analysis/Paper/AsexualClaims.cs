using YeastSweep.Model;
using static YeastSweep.Analysis.Paper.Checks;
using static YeastSweep.Analysis.Paper.PrintedForms;

namespace YeastSweep.Analysis.Paper;

/// <summary>Section II.</summary>
internal static class AsexualClaims
{
    private static readonly Quantity Fitness = Phi(Strategy.Asexual);

    public static Claim[] All =>
    [
        new("asexual_quadratic", "Eq. 6", "asexual dynamics settle on the larger root", Equal(
            Integrated(Strategy.Asexual), Over(Inside, Fifths[1..], [0, 0.5], [0.1, 0.5]), LargerRootOfEq6, Closely)),
        new("asexual_p_0", "Eq. 7", "asexual φ = 0 at p = 0", Equal(Fitness, Over([0], Whole, Fifths, Fifths), _ => 0)),
        new("asexual_p_1", "Eq. 8", "asexual φ = 1 at p = 1", Equal(Fitness, Over([1], Whole, Fifths, Fifths), _ => 1)),
        new("asexual_alpha_0", "Sec. II C", "asexual φ = max(2p + r12(1−p)² − 1, 0) at α = 0", Equal(
            Fitness, Over(Whole, [0], Fifths, Fifths), at => Math.Max(WildTypeGrowth(at), 0))),
        new("asexual_alpha_1", "Eq. 9", "asexual φ = p at α = 1", Equal(Fitness, Over(Whole, [1], Fifths, Fifths), at => at.P)),
        new("asexual_r13_0", "Eq. 10", "asexual φ = max(2p + r12(1−p)² − 1, αp) at r13 = 0", Equal(
            Fitness, Over(Whole, Whole, Fifths), at => Math.Max(WildTypeGrowth(at), at.Alpha * at.P))),
        new(
            "asexual_bounds",
            "Sec. II C",
            "αp < asexual φ < p for α, p and r13 between 0 and 1",
            Between(Fitness, Over(Inside, Inside, Fifths, Fifths[1..^1]), at => at.Alpha * at.P, at => at.P),
            "The proof misprints Eq. 6 at φ = p, which is p(1−p)(1−α)[1 − r12(1−p)]. That is still positive, so the bound stands."),
        new(
            "asexual_slope_0",
            "Eq. 11",
            "asexual dφ/dp = α at p = 0",
            Equal(Slope(Strategy.Asexual), Over([0], Whole, Fifths, Fifths), at => at.Alpha, Roughly),
            "At r12 = 1 the derivation is 0/0, but the result holds and is checked: there φ = max(αp, p²)."),
        new(
            "asexual_slope_1",
            "Eq. 12",
            "asexual dφ/dp = 2[1 − α(1−r13)] / [1 − α(1−2·r13)] at p = 1",
            Equal(Slope(Strategy.Asexual), [.. Over([1], Whole, Fifths, Fifths).Where(at => at.Alpha < 1 || at.R13 > 0)], Eq12, Roughly),
            "At α = 1 with r13 = 0 the formula is 0/0. The slope there is 1, though it is 2 for every smaller α."),
    ];
}
