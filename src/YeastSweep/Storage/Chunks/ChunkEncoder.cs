using System.Runtime.InteropServices;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Chunks;

/// <summary>Makes the bytes of a chunk file. Zarr wants every chunk whole, so one at the grid's edge is padded with the fill value.</summary>
internal sealed class ChunkEncoder(SweepPlan plan) : IDisposable
{
    private readonly ChunkCodec codec = new();
    private byte[] padded = [];

    /// <summary>The box that a chunk file covers, padding included.</summary>
    public static Box PaddedBox(SweepPlan plan, ArraySpec array, in GridIndex position) =>
        new Box(plan.Tiling.BoxAt(position).Start, plan.Tiling.TileShape).Project(array.Axes);

    /// <returns>The file's bytes, valid until the next call.</returns>
    public ReadOnlySpan<byte> Encode(ArraySpec array, in GridIndex position, ReadOnlySpan<byte> cells)
    {
        Box filled = plan.Tiling.BoxAt(position).Project(array.Axes), whole = PaddedBox(plan, array, position);
        if (filled.Cells == whole.Cells)
        {
            return codec.Encode(cells, array.IsCode);
        }

        int length = (int)whole.Cells * array.CellBytes;
        padded = padded.Length < length ? new byte[length] : padded;
        Span<byte> chunk = padded.AsSpan(0, length);
        if (array.CellBytes == sizeof(uint))
        {
            Pad(MemoryMarshal.Cast<byte, uint>(cells), filled, MemoryMarshal.Cast<byte, uint>(chunk), whole, array.FillCode);
        }
        else if (array.IsCode)
        {
            Pad(cells, filled, chunk, whole, WinnerCode.NotComputed);
        }
        else
        {
            Pad(MemoryMarshal.Cast<byte, double>(cells), filled, MemoryMarshal.Cast<byte, double>(chunk), whole, double.NaN);
        }

        return codec.Encode(chunk, array.IsCode);
    }

    public void Dispose() => codec.Dispose();

    private static void Pad<T>(ReadOnlySpan<T> cells, in Box filled, Span<T> chunk, in Box whole, T fill)
    {
        chunk.Fill(fill);
        Box.CopyShared(cells, filled, chunk, whole);
    }
}
