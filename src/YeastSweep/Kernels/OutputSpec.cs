using YeastSweep.Solvers;

namespace YeastSweep.Kernels;

internal enum OutputKind
{
    Phi,

    /// <summary>Takes the place of φ in a model that has none: 0 where a point solved, and NaN elsewhere. It is never stored.</summary>
    Solved,

    /// <summary>A state or another value that describes the population.</summary>
    State,

    Status,
    SettleTime,
    Growth,

    /// <summary>A critical cost, or what goes with one.</summary>
    CriticalCost,
}

/// <summary>A quantity that a kernel can give for each point.</summary>
/// <param name="Kind">What it is, which decides the field that stores it.</param>
/// <param name="Name">What precedes the strategy's name in the name of its array, such as <c>x_vv</c>.</param>
/// <param name="Description">A few words for the array's attributes.</param>
/// <param name="Suffix">What follows the strategy's name.</param>
internal sealed record OutputSpec(OutputKind Kind, string Name, string Description, string Suffix = "")
{
    public static OutputSpec Phi { get; } = new(OutputKind.Phi, "phi", "mean fitness");

    public static OutputSpec Solved { get; } = new(OutputKind.Solved, "solved", "solved");

    /// <summary>A <see cref="SolveStatus"/>, as a double.</summary>
    public static OutputSpec Status { get; } = new(OutputKind.Status, "status", "solver status");

    public static OutputSpec SettleTime { get; } = new(OutputKind.SettleTime, "settle_time", "time to settle");

    /// <summary>∫φ dt from time zero.</summary>
    public static OutputSpec Growth { get; } = new(OutputKind.Growth, "growth", "accumulated growth");

    /// <summary>For an output of codes other than a status, what 0, 1, 2 and so on mean.</summary>
    public string[]? Meanings { get; init; }

    /// <summary>What stands at an infeasible point.</summary>
    public double Infeasible => Kind == OutputKind.Status ? (double)SolveStatus.Infeasible
        : Meanings is null ? double.NaN
        : Array.IndexOf(Meanings, "infeasible");

    /// <summary>Whether the values are whole numbers below 255, stored as bytes.</summary>
    public bool IsCode => Kind == OutputKind.Status || Meanings is not null;

    public static OutputSpec State(string name, string description) => new(OutputKind.State, "x_" + name, description);

    /// <summary>Outputs of one name are the same output, whichever strategy describes them.</summary>
    public bool Equals(OutputSpec? other) => Name == other?.Name && Suffix == other.Suffix;

    public override int GetHashCode() => HashCode.Combine(Name, Suffix);

    /// <summary>The name of the stored array, and of the CSV column.</summary>
    public string ArrayName(string strategy) => Name + "_" + strategy + Suffix;
}
