using YeastSweep.Grids;

namespace YeastSweep.Sweeps;

/// <summary>Takes one thread's finished tiles, stack by stack. Each thread has a sink of its own, so none waits for another.</summary>
internal interface ITileSink : IDisposable
{
    /// <summary>If an earlier run finished this stack and its chunks are sound, fills in its tally and returns true.</summary>
    bool TryRestore(long stack, Tally tally);

    /// <summary>Takes the cells that the current tile owns of an array.</summary>
    /// <param name="array">Its index in <see cref="SweepPlan.Arrays"/>.</param>
    /// <param name="position">The tile's position.</param>
    /// <param name="cells">The cells in memory order, without padding.</param>
    void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells);

    /// <summary>Marks the tile finished, once all its cells are written.</summary>
    void Commit(long tile, Tally tally);

    /// <summary>Marks the stack finished, once all its tiles are.</summary>
    /// <returns>False if it was lost, and must be computed again.</returns>
    bool TryFinishStack();
}
