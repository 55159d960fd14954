namespace YeastSweep.Model.Dynamics;

internal static class MatingCost
{
    /// <summary>The zero-cost equations are off by the order of √c, which up to this cost is lost in rounding.</summary>
    private const double Negligible = 1e-36;

    public static bool IsNegligible(double cost) => cost <= Negligible;
}
