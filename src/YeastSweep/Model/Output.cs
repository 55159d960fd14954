using YeastSweep.Kernels;

namespace YeastSweep.Model;

/// <summary>A quantity that a <see cref="RootKernel"/> can give for each point.</summary>
internal enum Output
{
    Phi,
    Vv,
    Vu,
    Uu,
    V,
    U,

    /// <summary>A <see cref="Solvers.SolveStatus"/>, as a double. Integrators only.</summary>
    Status,

    /// <summary>The time taken to reach the steady state. Integrators only.</summary>
    SettleTime,

    CriticalCost,
    SecondCriticalCost,
    CostRegime,
}

internal static class Outputs
{
    public const int Count = (int)Output.CostRegime + 1;

    public static IReadOnlyList<Output> Fractions { get; } = [Output.Vv, Output.Vu, Output.Uu, Output.V, Output.U];

    /// <summary>How the engine knows each output, in the order of <see cref="Output"/>.</summary>
    public static OutputSpec[] Specs { get; } =
    [
        OutputSpec.Phi,
        OutputSpec.State("vv", "fraction of diploids with two viable chromosomes"),
        OutputSpec.State("vu", "fraction of diploids with one viable chromosome"),
        OutputSpec.State("uu", "fraction of diploids with no viable chromosome"),
        OutputSpec.State("v", "fraction of viable haploids"),
        OutputSpec.State("u", "fraction of unviable haploids"),
        OutputSpec.Status,
        OutputSpec.SettleTime,
        new(OutputKind.CriticalCost, "critical_cost", "cost of a tie with asexual"),
        new(OutputKind.CriticalCost, "critical_cost", "second cost of a tie with asexual", "_second"),
        CostRegimes.Spec,
    ];

    /// <summary>The five fractions that every built-in strategy gives.</summary>
    public static OutputSpec[] FractionSpecs { get; } = Specs[(int)Output.Vv..((int)Output.U + 1)];

    public static OutputSpec Spec(this Output output) => Specs[(int)output];
}
