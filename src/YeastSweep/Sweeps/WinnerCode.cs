using YeastSweep.Model;

namespace YeastSweep.Sweeps;

/// <summary>The winner of a point is the sum of <see cref="Strategy.WinnerBit"/> over those that share the win, or one of these codes.</summary>
public static class WinnerCode
{
    /// <summary>r12 + r13 exceeds 1.</summary>
    public const byte Infeasible = 32;

    /// <summary>A solver failed, so the winner is unknown.</summary>
    public const byte Failed = 64;

    /// <summary>The point has not been computed yet.</summary>
    public const byte NotComputed = 255;
}
