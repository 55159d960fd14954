using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>Writes one thread's tiles into the chunk files of their stack, and once those are in place, into the ledger.</summary>
internal sealed class TileWriter : ITileSink
{
    /// <summary>Some systems allow a process only a few thousand open files, and all threads share them.</summary>
    private const int MostOpenFiles = 16;

    private readonly RunFolder run;
    private readonly SweepPlan plan;
    private readonly Action? onUnfinished;
    private readonly Ledger ledger;
    private readonly StackChecker existing;
    private readonly BlockEncoder encoder;
    private readonly ChunkWriter[] chunks;

    /// <param name="run">The run.</param>
    /// <param name="onUnfinished">Called before each stack that must be computed.</param>
    public TileWriter(RunFolder run, Action? onUnfinished = null)
    {
        (this.run, plan, this.onUnfinished) = (run, run.Plan, onUnfinished);
        ledger = new Ledger(run.Layout, run.Attributes, writable: true);
        existing = new StackChecker(run, ledger);
        encoder = new BlockEncoder(plan);
        chunks = Array.ConvertAll(plan.Arrays, array => new ChunkWriter(new BlockIndex(plan, array)));
    }

    public bool TryRestore(long stack, Tally tally)
    {
        bool isSound = existing.TryLoad(stack, tally);
        for (int array = 0; isSound && array < chunks.Length; array++)
        {
            isSound = existing.PathOf(array) is null || existing.Check(array, decodes: false) == ChunkState.Sound;
        }

        ledger.BlockHashes.Clear();
        if (!isSound)
        {
            onUnfinished?.Invoke();
        }

        return isSound;
    }

    public void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells)
    {
        ChunkWriter chunk = chunks[array];
        if (chunk.File is null)
        {
            chunk.Begin(run.Layout.Chunk(plan.Arrays[array], plan.Stacks.PositionHolding(position)));
        }

        ReadOnlySpan<byte> frame = encoder.Encode(plan.Arrays[array], position, cells);
        ledger.BlockHashes[array] = ledger.HashOf(frame, chunk.Index.BlockBytes);
        chunk.Write(chunk.Index.BlockOf(position), frame);
        if (array >= MostOpenFiles)
        {
            chunk.File!.Close();
        }
    }

    public void Commit(long tile, Tally tally) => ledger.Hold(tile, tally);

    public bool TryFinishStack()
    {
        bool isWhole = true;
        foreach (ChunkWriter chunk in chunks)
        {
            if (chunk.File is not null)
            {
                chunk.FillGaps(chunk.HasGaps ? encoder.EncodePadding(chunk.Index.Array) : []);
                isWhole &= chunk.TryCommit();
            }
        }

        ledger.Release(writes: isWhole);
        return isWhole;
    }

    public void Dispose()
    {
        Array.ForEach(chunks, chunk => chunk.Dispose());
        existing.Dispose();
        encoder.Dispose();
        ledger.Dispose();
    }
}
