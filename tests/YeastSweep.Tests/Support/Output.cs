using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Tests.Support;

/// <summary>The results of a built-in strategy.</summary>
internal enum Output
{
    Phi,
    Vv,
    Vu,
    Uu,
    V,
    U,
    Status,
    SettleTime,
}

internal static class OutputColumns
{
    private static readonly string[] Names = ["phi", "x_vv", "x_vu", "x_uu", "x_v", "x_u", "status", "settle_time"];

    public static IReadOnlyList<Output> Fractions { get; } = [Output.Vv, Output.Vu, Output.Uu, Output.V, Output.U];

    public static string Name(this Output output) => Names[(int)output];

    public static ReadOnlySpan<double> Values(this Evaluator evaluator, Strategy strategy, Output output) =>
        output == Output.Phi ? evaluator.Phi(strategy) : evaluator[$"{output.Name()}_{strategy}"];
}
