using System.Buffers.Binary;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Chunks;

/// <summary>
/// How an array's chunk files are divided. Each tile of a stack is one block, a Zstandard frame, which can be written and read without
/// the others. A file of one block is the bare frame. Any other is a Blosc buffer: a header, the offset of each block, and the blocks,
/// each after its length.
/// </summary>
internal sealed class BlockIndex(SweepPlan plan, ArraySpec array)
{
    public const int HeaderBytes = 16;

    private readonly GridIndex counts = plan.Stacks.TileShape.Keep(array.Axes, 1);

    public ArraySpec Array => array;

    /// <summary>The blocks in a file.</summary>
    public int Count => (int)counts.Volume;

    /// <summary>The size of a block before it is encoded.</summary>
    public int BlockBytes { get; } = plan.TileCells(array.Axes) * array.CellBytes;

    public bool IsBareFrame => Count == 1;

    /// <summary>Where the first block's length lies.</summary>
    public int DataOffset => HeaderBytes + (Count * sizeof(int));

    /// <summary>The number, within its file, of the block of the tile at a position.</summary>
    public int BlockOf(GridIndex tile)
    {
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            tile[axis] %= counts[axis];
        }

        return (int)counts.OffsetOf(tile);
    }

    /// <summary>The position of a block's tile. At the grid's edge it may lie outside the grid, and the block is then padding.</summary>
    public GridIndex TileOf(in Box stack, int block) => new Box(stack.Start, counts).CellAt(block);

    public void WriteHeader(Span<byte> header, int fileBytes)
    {
        // Blosc's format 2 and its codec's format 1. The flags say Zstandard, no shuffle, and blocks that are not split.
        (header[0], header[1], header[2], header[3]) = (2, 1, 0b1001_0000, (byte)array.CellBytes);
        BinaryPrimitives.WriteInt32LittleEndian(header[4..], Count * BlockBytes);
        BinaryPrimitives.WriteInt32LittleEndian(header[8..], BlockBytes);
        BinaryPrimitives.WriteInt32LittleEndian(header[12..], fileBytes);
    }
}
