using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>Writes one thread's chunks into a run folder, and then their tile into the ledger.</summary>
internal sealed class TileWriter : ITileSink
{
    private readonly RunLayout layout;
    private readonly SweepPlan plan;
    private readonly Ledger ledger;
    private readonly ChunkFiles existing;
    private readonly ChunkEncoder encoder;

    public TileWriter(RunLayout layout, SweepPlan plan, long fingerprint)
    {
        (this.layout, this.plan) = (layout, plan);
        ledger = new Ledger(layout, plan, fingerprint, writable: true);
        existing = new ChunkFiles(layout, plan, ledger);
        encoder = new ChunkEncoder(plan);
    }

    public bool TryRestore(long tile, Tally tally)
    {
        bool sound = ledger.TryRead(tile);
        GridIndex position = plan.Tiling.PositionOf(tile);
        for (int array = 0; sound && array < plan.Arrays.Length; array++)
        {
            sound = !Tiling.Owns(position, plan.Arrays[array].Axes) || existing.Read(array, position, out _) == ChunkState.Sound;
        }

        if (sound)
        {
            ledger.CopyTo(tally);
        }

        ledger.ChunkHashes.Clear();
        return sound;
    }

    public void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells)
    {
        ReadOnlySpan<byte> frame = encoder.Encode(plan.Arrays[array], position, cells);
        ledger.ChunkHashes[array] = Ledger.Hash(frame);
        PendingFile.Write(layout.Chunk(plan.Arrays[array], position), frame);
    }

    public void Commit(long tile, Tally tally) => ledger.Write(tile, tally);

    public void Dispose()
    {
        ledger.Dispose();
        encoder.Dispose();
    }
}
