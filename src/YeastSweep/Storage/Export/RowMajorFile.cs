using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Storage.Export;

/// <summary>
/// Lays part of an array out in a file, in row-major order. It gathers whole tiles into blocks, so that each tile is decoded
/// once, and widens the blocks along the last axes first, so that each write is long.
/// </summary>
internal static class RowMajorFile
{
    public const int BlockBytes = 32 << 20;

    /// <returns>How many tiles were decoded.</returns>
    /// <exception cref="DamagedRunException">A chunk is not sound.</exception>
    public static long Write(
        StoredArray array, Box selection, SafeFileHandle file, long offset, CancellationToken cancellation, int blockBytes = BlockBytes)
    {
        Box own = selection.Project(array.Spec.Axes);
        int cellBytes = array.Spec.CellBytes;
        GridIndex shape = BlockShape(own, array.TileShape, blockBytes / cellBytes);
        byte[] buffer = [];
        long decoded = 0;
        using ChunkReader reader = array.OpenReader();
        foreach (Box block in Blocks(own, shape, array.TileShape))
        {
            int length = (int)block.Cells * cellBytes;
            buffer = buffer.Length < length ? new byte[length] : buffer;
            foreach (GridIndex position in reader.PositionsIn(block))
            {
                cancellation.ThrowIfCancellationRequested();
                if (reader.Load(position) is not ChunkState.Sound and ChunkState state)
                {
                    throw reader.Explain(state, position);
                }

                decoded++;
                array.Spec.CopyShared(reader.Bytes, reader.Box, buffer, block);
            }

            WriteRows(buffer.AsSpan(0, length), block, own, file, offset, cellBytes);
        }

        return decoded;
    }

    /// <summary>Cuts a box into blocks of a shape, in row-major order. The cuts lie on multiples of <paramref name="unit"/>.</summary>
    public static IEnumerable<Box> Blocks(Box box, GridIndex shape, GridIndex unit)
    {
        GridIndex origin = default, counts = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            origin[axis] = box.Start[axis] / unit[axis] * unit[axis];
            counts[axis] = ((box.Start[axis] + box.Extent[axis] - origin[axis] - 1) / shape[axis]) + 1;
        }

        for (long i = 0; i < counts.Volume; i++)
        {
            GridIndex start = counts.PositionOf(i);
            for (int axis = 0; axis < GridIndex.Length; axis++)
            {
                start[axis] = origin[axis] + (start[axis] * shape[axis]);
            }

            yield return new Box(start, shape).Intersect(box);
        }
    }

    /// <summary>
    /// A multiple of <paramref name="unit"/> that covers at most so many of the box's cells, unless one unit covers more.
    /// </summary>
    public static GridIndex BlockShape(in Box box, in GridIndex unit, long mostCells)
    {
        GridIndex shape = unit, covered = new Box(box.Start, unit).Intersect(box).Extent;
        for (int axis = GridIndex.Length - 1; axis >= 0; axis--)
        {
            long fits = mostCells / (covered.Volume / covered[axis]);
            if (fits < box.Extent[axis])
            {
                shape[axis] = (int)Math.Max(1, fits / unit[axis]) * unit[axis];
                break;
            }

            (shape[axis], covered[axis]) = (((box.Extent[axis] / unit[axis]) + 2) * unit[axis], box.Extent[axis]);
        }

        return shape;
    }

    private static void WriteRows(ReadOnlySpan<byte> cells, in Box block, in Box whole, SafeFileHandle file, long offset, int cellBytes)
    {
        // The trailing axes that the block holds whole are one row, together with the axis before them.
        int outer = GridIndex.Length - 1, row = block.Extent[outer];
        while (outer > 0 && block.Extent[outer] == whole.Extent[outer])
        {
            row *= block.Extent[--outer];
        }

        long first = whole.OffsetOf(block.Start);
        for (int cell = 0; cell < block.Cells; cell += row)
        {
            Disk.Write(
                file,
                cells.Slice(cell * cellBytes, row * cellBytes),
                offset + ((first + whole.Extent.OffsetOf(block.Extent.PositionOf(cell))) * cellBytes));
        }
    }
}
