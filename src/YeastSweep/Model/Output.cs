namespace YeastSweep.Model;

/// <summary>A quantity that a kernel can give for each point.</summary>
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
}

internal static class Outputs
{
    public const int Count = (int)Output.SecondCriticalCost + 1;

    public static IReadOnlyList<Output> Fractions { get; } = [Output.Vv, Output.Vu, Output.Uu, Output.V, Output.U];

    /// <summary>The name of the stored array, and of the CSV column.</summary>
    public static string ArrayName(this Output output, Strategy strategy) => output switch
    {
        Output.Phi => "phi_" + strategy.Name,
        Output.Vv => "x_vv_" + strategy.Name,
        Output.Vu => "x_vu_" + strategy.Name,
        Output.Uu => "x_uu_" + strategy.Name,
        Output.V => "x_v_" + strategy.Name,
        Output.U => "x_u_" + strategy.Name,
        Output.Status => "status_" + strategy.Name,
        Output.SettleTime => "settle_time_" + strategy.Name,
        Output.CriticalCost => "critical_cost_" + strategy.Name,
        _ => "critical_cost_" + strategy.Name + "_second",
    };

    public static string Description(this Output output) => output switch
    {
        Output.Phi => "mean fitness",
        Output.Vv => "fraction of diploids with two viable chromosomes",
        Output.Vu => "fraction of diploids with one viable chromosome",
        Output.Uu => "fraction of diploids with no viable chromosome",
        Output.V => "fraction of viable haploids",
        Output.U => "fraction of unviable haploids",
        Output.Status => "solver status",
        Output.SettleTime => "time to settle",
        Output.CriticalCost => "cost of a tie with asexual",
        _ => "second cost of a tie with asexual",
    };
}
