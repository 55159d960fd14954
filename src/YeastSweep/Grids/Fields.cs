namespace YeastSweep.Grids;

/// <summary>What a sweep stores.</summary>
[Flags]
public enum Fields
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Each strategy's mean fitness.</summary>
    Phi = 1,

    /// <summary>The strategies that win each point.</summary>
    Winner = 2,

    /// <summary>Each strategy's population fractions; for a model file, its states and <c>aux</c> values.</summary>
    Fractions = 4,

    /// <summary>The costs at which each mating strategy ties with asexual growth in the steady state.</summary>
    CriticalCost = 8,

    /// <summary>Each strategy's accumulated growth, ∫φ dt up to the end time.</summary>
    Growth = 16,
}

/// <summary>What names the winner.</summary>
public enum Judge
{
    /// <summary>The mean fitness: in the steady state, or at the instant of the end time.</summary>
    Phi,

    /// <summary>The growth accumulated up to the end time.</summary>
    Growth,
}

internal static class FieldNames
{
    public const Fields Default = Fields.Phi | Fields.Winner;

    public static IReadOnlyList<Fields> Each { get; } = [Fields.Phi, Fields.Winner, Fields.Fractions, Fields.CriticalCost, Fields.Growth];

    public static IEnumerable<string> Names(this Fields fields) => Each.Where(field => fields.HasFlag(field)).Select(NameOf);

    public static Fields Parse(IEnumerable<string> names) =>
        names.Aggregate(Fields.None, (all, name) => all | Text.Choose("field", name, Each, NameOf));

    public static string Name(this Judge judge) => judge == Judge.Growth ? "growth" : "phi";

    public static Judge ParseJudge(string name) => Text.Choose("judge", name, [Judge.Phi, Judge.Growth], Name);

    private static string NameOf(Fields field) => field switch
    {
        Fields.Phi => "phi",
        Fields.Winner => "winner",
        Fields.Fractions => "fractions",
        Fields.Growth => "growth",
        _ => "critical-cost",
    };
}
