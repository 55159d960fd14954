using YeastSweep.Grids;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>How to carry out a sweep. None of this changes a result.</summary>
public sealed record RunOptions
{
    /// <summary>The number of threads; null for one on each processor that the process may use.</summary>
    public int? Threads { get; init; }

    /// <summary>The vector width.</summary>
    public SimdWidth Simd { get; init; }

    /// <summary>The share of the grid to compute; null for all of it.</summary>
    public Shard? Shard { get; init; }

    /// <summary>Whether a run in the folder is replaced. An unfinished run of the same specification is resumed all the same.</summary>
    public bool Overwrite { get; init; }

    /// <summary>Told the share of the work that is done, from 0 to 1, at most a thousand times and from any thread.</summary>
    public IProgress<double>? Progress { get; init; }

    internal int ResolvedThreads => Threads ?? Environment.ProcessorCount;

    internal void Validate()
    {
        Simd.Resolve();
        if (Threads is < 1 or > Limits.Threads)
        {
            throw new BadInputException($"threads must be from 1 to {Limits.Threads}, but is {Text.Count(Threads.Value)}.");
        }
    }
}
