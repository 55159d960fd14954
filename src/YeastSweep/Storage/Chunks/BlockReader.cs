using YeastSweep.Grids;

namespace YeastSweep.Storage.Chunks;

/// <summary>Reads single blocks of any of a run's arrays, and checks them against the ledger. It serves one thread.</summary>
internal sealed class BlockReader(RunFolder run) : IDisposable
{
    private readonly Ledger ledger = File.Exists(run.Layout.Ledger) ? run.OpenLedger() : throw Ledger.Lost(run.Layout);
    private readonly ChunkFile file = new();
    private readonly ChunkCodec codec = new();

    /// <param name="array">The index in <see cref="SweepPlan.Arrays"/>.</param>
    /// <param name="tile">The position of a tile that projects on the block.</param>
    /// <param name="content">Room for the whole block. It holds values only if the block is sound.</param>
    public ChunkState Read(int array, in GridIndex tile, Span<byte> content)
    {
        var index = new BlockIndex(run.Plan, run.Plan.Arrays[array]);
        if (!ledger.TryRead(run.Plan.Tiling.TileAt(tile.Keep(index.Array.Axes, 0))))
        {
            return ChunkState.NotComputed;
        }

        if (file.Open(PathOf(array, tile), index) is not ChunkState.Sound and ChunkState fault)
        {
            return fault;
        }

        ReadOnlySpan<byte> frame = file.Frame(index.BlockOf(tile));
        bool isSound = ledger.HashOf(frame, content.Length) == ledger.BlockHashes[array] && codec.TryDecode(frame, content);
        return isSound ? ChunkState.Sound : ChunkState.Damaged;
    }

    /// <summary>The file that holds a tile's block.</summary>
    public string PathOf(int array, in GridIndex tile) => run.Layout.Chunk(run.Plan.Arrays[array], run.Plan.Stacks.PositionHolding(tile));

    public void Dispose()
    {
        ledger.Dispose();
        file.Dispose();
        codec.Dispose();
    }
}
