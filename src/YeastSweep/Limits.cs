namespace YeastSweep;

/// <summary>What is refused as too large, before anything is allocated for it.</summary>
internal static class Limits
{
    public const int AxisValues = 10_000_000;
    public const long Points = 100_000_000_000_000;

    /// <summary>The size of a specification file, and so of an axis written out in one.</summary>
    public const int SpecificationBytes = 1 << 20;

    public const int TableColumns = 16_384;
    public const int Threads = 4096;
    public const int Shards = 1_000_000;
}
