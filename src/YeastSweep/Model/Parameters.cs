using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Solvers;

namespace YeastSweep.Model;

/// <summary>The names, defaults and domain of the built-in strategies' parameters.</summary>
internal static class Parameters
{
    public const int Count = 6;
    public const double DefaultR12 = 0.5;
    public const string Mu = "mu";

    // The slack lets 0.7 + 0.3 pass however it rounds.
    private const double MostRecombination = 1 + 1e-12;

    public static Parameter[] All { get; } = [Parameter.P, Parameter.Alpha, Parameter.R12, Parameter.R13, Parameter.Cost, Parameter.Beta];

    /// <summary>The paper's six, in the order of <see cref="Parameter"/>.</summary>
    public static ParameterSpec[] Paper { get; } =
    [
        new("p", null, 0, 1) { IsDimension = true, Meaning = "the copying fidelity from 0 to 1, or mu, the errors per copy" },
        new("alpha", null, 0, 1) { IsDimension = true, Meaning = "the fitness with one broken chromosome, from 0 to 1" },
        new("r12", DefaultR12, 0, 1) { IsDimension = true, IsCheap = true },
        new("r13", 0, 0, 1) { IsDimension = true, IsCheap = true },
        new("cost", 0, 0, 1e9) { IsDimension = true },
        new("beta", 0, 0, 100) { IsDimension = true },
    ];

    /// <summary>What may be given instead of p.</summary>
    public static ParameterSpec MuSpec { get; } = new(Mu, null, 0);

    public static ParameterSpec Chromosomes { get; } = new("chromosomes", 1, 1, 32) { IsWhole = true };

    public static ParameterSpec Sex { get; } = new("sex", 1, 0, 1);

    public static ParameterSpec Selfing { get; } = new("selfing", 0, 0, 1);

    public static ParameterSpec Choosiness { get; } = new("choosiness", 0, 0, 1);

    /// <summary>Unless it is given, it is the same as <see cref="Sex"/>.</summary>
    public static ParameterSpec StressSex { get; } = new("stress_sex", null, 0, 1);

    /// <summary>Unless it is given, there are no seasons.</summary>
    public static ParameterSpec Period { get; } = new("period", null, double.Epsilon, 1e9);

    public static ParameterSpec StressShare { get; } = new("stress_share", 0.5, 0, 1);

    public static ParameterSpec Slowdown { get; } = new("slowdown", 0.1, double.Epsilon, 1);

    /// <summary>What describes the seasons of any strategy.</summary>
    public static ParameterSpec[] Seasonal { get; } = [Period, StressShare, Slowdown];

    /// <summary>The chances of co-segregation leave r14 = 1 − r12 − r13, which must not be negative.</summary>
    public static Condition Recombination { get; } =
        new(Expr.Parameter("r12") + Expr.Parameter("r13") <= MostRecombination, "r12 + r13 must not exceed 1");

    public static string Name(this Parameter parameter) => Paper[(int)parameter].Name;

    public static double Maximum(this Parameter parameter) => Paper[(int)parameter].Maximum;

    public static bool Has(this ParameterSet set, Parameter parameter) => ((int)set >> (int)parameter & 1) != 0;

    /// <summary>p = exp(−mu).</summary>
    public static double Fidelity(double mu)
    {
        MuSpec.Check(mu);
        return PortableMath.Exp(-mu);
    }

    public static BadInputException BothFidelities() =>
        new("p and mu are both given, but each fixes the other: p = exp(-mu). Give one of them.");

    public static bool IsFeasible(double r12, double r13) => r12 + r13 <= MostRecombination;
}
