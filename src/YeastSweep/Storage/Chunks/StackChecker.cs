using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Chunks;

/// <summary>Checks the chunk files of one stack at a time against the ledger. It serves one thread.</summary>
internal sealed class StackChecker(RunFolder run, Ledger ledger) : IDisposable
{
    private readonly SweepPlan plan = run.Plan;
    private readonly BlockIndex[] indexes = Array.ConvertAll(run.Plan.Arrays, array => new BlockIndex(run.Plan, array));
    private readonly List<long> hashes = [];
    private readonly Tally tileTally = new(run.Contest.Strategies);
    private readonly ChunkFile file = new();
    private readonly ChunkCodec codec = new();
    private byte[] content = [];
    private GridIndex position;
    private Box tiles;

    /// <summary>Makes a stack the current one and sums its tally, if the ledger has all its tiles.</summary>
    public bool TryLoad(long stack, Tally tally)
    {
        position = plan.Stacks.PositionOf(stack);
        tiles = plan.Stacks.BoxAt(position);
        hashes.Clear();
        tally.Clear();
        for (long i = 0; i < tiles.Cells; i++)
        {
            if (!ledger.TryRead(plan.Tiling.TileAt(tiles.CellAt(i))))
            {
                return false;
            }

            hashes.AddRange(ledger.BlockHashes);
            ledger.CopyTo(tileTally);
            tally.Add(tileTally);
        }

        return true;
    }

    /// <summary>The file of an array's chunk; null if another stack owns the chunk.</summary>
    public string? PathOf(int array) =>
        Tiling.Owns(position, plan.Arrays[array].Axes) ? run.Layout.Chunk(plan.Arrays[array], position) : null;

    /// <summary>Reads the whole of a chunk that the stack owns.</summary>
    /// <param name="array">The index in <see cref="SweepPlan.Arrays"/>.</param>
    /// <param name="decodes">Whether to decode even the blocks that the recorded hash vouches for.</param>
    public ChunkState Check(int array, bool decodes)
    {
        BlockIndex index = indexes[array];
        ChunkState state = file.Open(PathOf(array)!, index);
        for (int block = 0; block < index.Count && state == ChunkState.Sound; block++)
        {
            ReadOnlySpan<byte> frame = file.Frame(block);
            GridIndex tile = index.TileOf(tiles, block);
            bool isPadding = new Box(tile, GridIndex.Ones).Intersect(tiles).Cells == 0;
            bool isRecorded =
                isPadding || ledger.HashOf(frame, index.BlockBytes) == hashes[((int)tiles.OffsetOf(tile) * indexes.Length) + array];
            bool mustDecode = decodes || isPadding || !ledger.HashesWhole(frame, index.BlockBytes);
            state = isRecorded && (!mustDecode || Decodes(frame, index.BlockBytes)) ? state : ChunkState.Damaged;
        }

        file.Dispose();
        return state;
    }

    public void Dispose()
    {
        file.Dispose();
        codec.Dispose();
    }

    private bool Decodes(ReadOnlySpan<byte> frame, int length)
    {
        content = content.Length < length ? new byte[length] : content;
        return codec.TryDecode(frame, content.AsSpan(0, length));
    }
}
