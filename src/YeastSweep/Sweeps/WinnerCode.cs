using YeastSweep.Grids;

namespace YeastSweep.Sweeps;

/// <summary>The winner of a point is the sum of <see cref="Contest.BitOf"/> over those that share the win, or one of these codes.</summary>
public static class WinnerCode
{
    /// <summary>The parameters describe no population: r12 + r13 exceeds 1, or a tied parameter is out of its range.</summary>
    public const byte Infeasible = 32;

    /// <summary>A solver failed, so the winner is unknown.</summary>
    public const byte Failed = 64;

    /// <summary>The point has not been computed yet. In codes of 32 bits, all 32 are set.</summary>
    public const byte NotComputed = 255;
}
