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

    /// <summary>Each strategy's population fractions.</summary>
    Fractions = 4,

    /// <summary>The costs at which each mating strategy ties with asexual growth in the steady state.</summary>
    CriticalCost = 8,
}

internal static class FieldNames
{
    public const Fields Default = Fields.Phi | Fields.Winner;

    public static IReadOnlyList<Fields> Each { get; } = [Fields.Phi, Fields.Winner, Fields.Fractions, Fields.CriticalCost];

    public static IEnumerable<string> Names(this Fields fields) => Each.Where(field => fields.HasFlag(field)).Select(NameOf);

    public static Fields Parse(IEnumerable<string> names) => names.Aggregate(Fields.None, (all, name) => all | Text.Choose("field", name, Each, NameOf));

    private static string NameOf(Fields field) => field switch
    {
        Fields.Phi => "phi",
        Fields.Winner => "winner",
        Fields.Fractions => "fractions",
        _ => "critical-cost",
    };
}
