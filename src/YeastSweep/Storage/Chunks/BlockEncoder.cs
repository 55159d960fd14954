using System.Runtime.InteropServices;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Chunks;

/// <summary>Makes the frame of a tile's block. Zarr wants every chunk whole, so the grid's edge is padded with the fill value.</summary>
internal sealed class BlockEncoder(SweepPlan plan) : IDisposable
{
    private readonly ChunkCodec codec = new();
    private byte[] padded = [];

    /// <summary>The box that a tile's block covers, padding included.</summary>
    public static Box PaddedBox(SweepPlan plan, ArraySpec array, in GridIndex position) =>
        new Box(plan.Tiling.BoxAt(position).Start, plan.Tiling.TileShape).Project(array.Axes);

    /// <returns>The frame, valid until the next call.</returns>
    public ReadOnlySpan<byte> Encode(ArraySpec array, in GridIndex position, ReadOnlySpan<byte> cells)
    {
        Box filled = plan.Tiling.BoxAt(position).Project(array.Axes), whole = PaddedBox(plan, array, position);
        if (filled.Cells == whole.Cells)
        {
            return codec.Encode(cells, array.IsCode);
        }

        Span<byte> block = Padding(array);
        array.CopyShared(cells, filled, block, whole);
        return codec.Encode(block, array.IsCode);
    }

    /// <summary>The frame of a block that lies wholly outside the grid.</summary>
    public ReadOnlySpan<byte> EncodePadding(ArraySpec array) => codec.Encode(Padding(array), array.IsCode);

    public void Dispose() => codec.Dispose();

    private Span<byte> Padding(ArraySpec array)
    {
        int length = plan.TileCells(array.Axes) * array.CellBytes;
        padded = padded.Length < length ? new byte[length] : padded;
        Span<byte> block = padded.AsSpan(0, length);
        if (array.IsCode)
        {
            block.Fill(byte.MaxValue);
        }
        else
        {
            MemoryMarshal.Cast<byte, double>(block).Fill(double.NaN);
        }

        return block;
    }
}
