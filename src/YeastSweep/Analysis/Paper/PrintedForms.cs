using YeastSweep.Model;

namespace YeastSweep.Analysis.Paper;

/// <summary>The paper's formulas as it prints them. The kernels use other forms, which is what makes these a check.</summary>
internal static class PrintedForms
{
    /// <summary>2p + r12(1 − p)² − 1.</summary>
    public static double WildTypeGrowth(Point at) => (2 * at.P) + (at.R12 * (1 - at.P) * (1 - at.P)) - 1;

    public static double LargerRootOfEq6(Point at)
    {
        double sum = WildTypeGrowth(at) + (at.Alpha * at.P * (1 - (2 * at.R13)));
        double product = at.Alpha * at.P * (WildTypeGrowth(at) - (2 * at.R13 * at.P));
        return (sum + Math.Sqrt((sum * sum) - (4 * product))) / 2;
    }

    public static double Eq12(Point at) => 2 * (1 - (at.Alpha * (1 - at.R13))) / (1 - (at.Alpha * (1 - (2 * at.R13))));

    /// <summary>The root between αp and p.</summary>
    public static double RootOfEq22(Point at)
    {
        double p = at.P, alpha = at.Alpha;
        return MathNet.Numerics.RootFinding.Bisection.FindRoot(
            phi => ((phi + 1) * (phi - (alpha * p)) * ((phi * (1 - (2 * alpha))) + (alpha * p)))
                - (Math.Pow((1 + p) * (1 - alpha) * phi, 2) / 2),
            alpha * p,
            p,
            accuracy: 1e-15);
    }

    public static double Eq26(Point at) => at.Alpha * (2 + Math.Sqrt(2)) / (at.Alpha + 1 + Math.Sqrt(2));
}
