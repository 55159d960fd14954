namespace YeastSweep.Model;

/// <summary>Which haploids find a mate.</summary>
internal enum Mates
{
    /// <summary>The strategy has no pool of haploids.</summary>
    None,
    Viable,
    All,
}
