using YeastSweep.Kernels;

namespace YeastSweep.Model;

/// <summary>The costs of sex, above zero, at which a mating strategy beats asexual growth: the codes of <c>cost_regime</c>.</summary>
public enum CostRegime : byte
{
    /// <summary>It wins at no cost above zero.</summary>
    NeverWins,

    /// <summary>It wins at every cost above zero.</summary>
    AlwaysWins,

    /// <summary>It wins above its one critical cost.</summary>
    WinsAbove,

    /// <summary>It wins below its one critical cost.</summary>
    WinsBelow,

    /// <summary>It wins between its two critical costs.</summary>
    WinsBetween,

    /// <summary>It wins below the first critical cost and above the second.</summary>
    WinsOutside,

    /// <summary>The two fitnesses are equal at every cost.</summary>
    AlwaysTies,

    /// <summary>The parameters describe no population.</summary>
    Infeasible,
}

internal static class CostRegimes
{
    public static OutputSpec Spec { get; } = new(OutputKind.CriticalCost, "cost_regime", "costs at which it beats asexual")
    {
        Meanings = ["never_wins", "always_wins", "wins_above", "wins_below", "wins_between", "wins_outside", "always_ties", "infeasible"],
    };
}
