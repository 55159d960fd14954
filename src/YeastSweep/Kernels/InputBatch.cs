using YeastSweep.Simd;

namespace YeastSweep.Kernels;

/// <summary>
/// The points that a kernel solves in one call: a column for each of <see cref="Route.Inputs"/>. Every value is within its
/// parameter's range, in the slack after the last point too.
/// </summary>
internal sealed class InputBatch(int inputs)
{
    /// <summary>The most points in a batch: few enough that its columns and results stay in cache.</summary>
    public const int Capacity = 4096;

    public int Count { get; set; }

    public Column[] Columns { get; } = new Column[inputs];

    /// <summary>Bit i is set if column i is known to be that of the last batch that the same kernel solved.</summary>
    public uint Repeated { get; set; }

    /// <summary>
    /// Not zero where a point is feasible; null if all are. The caller overwrites the results of the others, so a kernel may skip them.
    /// </summary>
    public Column? Feasible { get; set; }

    /// <summary>Stops a kernel that takes long over one batch.</summary>
    public CancellationToken Cancellation { get; set; }

    [MethodImpl(AggressiveInlining)]
    public bool IsFeasible(int index) => Feasible is not { } feasible || feasible[index] != 0;
}
