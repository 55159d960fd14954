using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Analysis.Paper;

/// <summary>The two routes by which a claim can be recomputed.</summary>
/// <param name="Roots">The steady-state kernels.</param>
/// <param name="Dynamics">The integrator, for claims that a kernel has built in and so could not contradict.</param>
internal sealed record Routes(FitnessSource Roots, FitnessSource Dynamics)
{
    public static Routes Product(SimdWidth simd = SimdWidth.Auto) => new(
        FitnessSources.Solving(SolverOptions.Roots, simd),
        FitnessSources.Solving(SolverOptions.Ode with { RelativeTolerance = 1e-10, AbsoluteTolerance = 1e-13 }, simd));
}

/// <summary>What a check found, at the point where the claim came nearest to failing.</summary>
/// <param name="Expected">The value or the bounds that the claim gives there.</param>
/// <param name="Computed">The value that the solvers give there.</param>
/// <param name="Holds">Whether the claim held at every point.</param>
/// <param name="Worst">That point.</param>
/// <param name="Points">The number of points checked.</param>
internal sealed record Finding(string Expected, double Computed, bool Holds, Point Worst, int Points)
{
    public string Verdict => Holds ? "pass" : "FAIL";
}

/// <summary>A quantitative statement of the paper, and how to check it.</summary>
/// <param name="Name">A short name that stays the same.</param>
/// <param name="Source">Where the paper makes it.</param>
/// <param name="Statement">What it says.</param>
/// <param name="Check">Recomputes it.</param>
/// <param name="Note">A limit or a slip that the paper does not mention.</param>
internal sealed record Claim(string Name, string Source, string Statement, Func<Routes, Finding> Check, string Note = "")
{
    public static IReadOnlyList<Claim> All { get; } = [.. AsexualClaims.All, .. MatingClaims.All, .. RankingClaims.All];
}
