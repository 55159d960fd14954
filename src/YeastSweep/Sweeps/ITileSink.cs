using YeastSweep.Grids;

namespace YeastSweep.Sweeps;

/// <summary>Takes one thread's finished chunks. Each thread has a sink of its own, so none waits for another.</summary>
internal interface ITileSink : IDisposable
{
    /// <summary>If an earlier run finished this tile and its chunks are sound, fills in its tally and returns true.</summary>
    bool TryRestore(long tile, Tally tally);

    /// <summary>Takes a chunk that the current tile owns.</summary>
    /// <param name="array">Its index in <see cref="SweepPlan.Arrays"/>.</param>
    /// <param name="position">The tile's position.</param>
    /// <param name="cells">The chunk's cells in memory order, without padding.</param>
    void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells);

    /// <summary>Marks the tile finished, once all its chunks are written.</summary>
    void Commit(long tile, Tally tally);
}
