using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model;

/// <summary>The model's parameters, in the order of a grid's dimensions.</summary>
public enum Parameter
{
    /// <summary>The chance that a chromosome is copied without error.</summary>
    P,

    /// <summary>The fitness with one broken chromosome, κ_vu/κ_vv.</summary>
    Alpha,

    /// <summary>The chance that the two parent chromosomes go to the same cell.</summary>
    R12,

    /// <summary>The chance that a parent chromosome goes to the same cell as its own copy.</summary>
    R13,

    /// <summary>The cost of sex, κ_vv/(γρ).</summary>
    Cost,

    /// <summary>The growth rate of viable haploids, κ_v/κ_vv.</summary>
    Beta,
}

/// <summary>A set of parameters: bit n stands for the <see cref="Parameter"/> numbered n.</summary>
[Flags]
internal enum ParameterSet
{
    None = 0,
    P = 1,
    Alpha = 2,
    R12 = 4,
    R13 = 8,
    Cost = 16,
    Beta = 32,
    All = 63,
}

/// <summary>The parameters' names, defaults and domain.</summary>
internal static class Parameters
{
    public const int Count = 6;
    public const double DefaultR12 = 0.5;
    public const string Mu = "mu";

    // The slack lets 0.7 + 0.3 pass however it rounds.
    private const double MostRecombination = 1 + 1e-12;

    private static readonly string[] Names = ["p", "alpha", "r12", "r13", "cost", "beta"];

    public static Parameter[] All { get; } =
        [Parameter.P, Parameter.Alpha, Parameter.R12, Parameter.R13, Parameter.Cost, Parameter.Beta];

    public static string Name(this Parameter parameter) => Names[(int)parameter];

    public static double Maximum(this Parameter parameter) => parameter switch
    {
        Parameter.Cost => 1e9,
        Parameter.Beta => 100,
        _ => 1,
    };

    public static bool Has(this ParameterSet set, int axis) => ((int)set >> axis & 1) != 0;

    public static bool Has(this ParameterSet set, Parameter parameter) => set.Has((int)parameter);

    public static void Check(this Parameter parameter, double value)
    {
        if (!(value >= 0 && value <= parameter.Maximum()))
        {
            throw new BadInputException($"{parameter.Name()} must be from 0 to {Text.Exact(parameter.Maximum())}, but is {Text.Exact(value)}.");
        }
    }

    /// <summary>p = exp(−mu).</summary>
    public static double Fidelity(double mu) =>
        mu >= 0 && double.IsFinite(mu)
            ? PortableMath.Exp(-mu)
            : throw new BadInputException($"mu must be a finite number, 0 or more, but is {Text.Exact(mu)}.");

    [MethodImpl(AggressiveInlining)]
    public static T Feasible<T>(T r12, T r13)
        where T : unmanaged, ILanes<T> => r12 + r13 <= MostRecombination;

    public static bool IsFeasible(double r12, double r13) => Lanes.Any(Feasible<Scalar>(r12, r13));
}
