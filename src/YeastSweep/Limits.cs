namespace YeastSweep;

/// <summary>What is refused as too large, before anything is allocated for it.</summary>
internal static class Limits
{
    public const int AxisValues = 10_000_000;
    public const long Points = 100_000_000_000_000;

    /// <summary>The size of a specification file, and so of an axis written out in one.</summary>
    public const int SpecificationBytes = 1 << 20;

    public const int TableColumns = 16_384;
    /// <summary>The axes of a grid, swept or not. NumPy 1 allows no more dimensions.</summary>
    public const int Axes = 32;

    public const int Strategies = 24;

    public const int Threads = 4096;
    public const int Shards = 1_000_000;
}
