using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Storage.Export;

/// <summary>
/// Lays part of an array out in a file, in row-major order. It gathers whole chunks into blocks, so that each chunk is decoded
/// once, and widens the blocks along the last axes first, so that each write is long.
/// </summary>
internal static class RowMajorFile
{
    public const int BlockBytes = 32 << 20;

    /// <returns>How many chunks were decoded.</returns>
    /// <exception cref="DamagedRunException">A chunk is not sound.</exception>
    public static long Write(StoredArray array, Box selection, SafeFileHandle file, long offset, CancellationToken cancellation, int blockBytes = BlockBytes)
    {
        Box own = selection.Project(array.Spec.Axes);
        int cellBytes = array.Spec.CellBytes;
        GridIndex shape = BlockShape(own, array.ChunkShape, blockBytes / cellBytes);
        byte[] buffer = [];
        long decoded = 0;
        using ChunkReader reader = array.OpenReader();
        foreach (Box block in Blocks(own, shape, array.ChunkShape))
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
                if (cellBytes == sizeof(uint))
                {
                    Box.CopyShared(MemoryMarshal.Cast<byte, uint>(reader.Bytes), reader.Box, MemoryMarshal.Cast<byte, uint>(buffer.AsSpan()), block);
                }
                else if (array.Spec.IsCode)
                {
                    Box.CopyShared(reader.Bytes, reader.Box, buffer, block);
                }
                else
                {
                    Box.CopyShared(reader.Values, reader.Box, MemoryMarshal.Cast<byte, double>(buffer.AsSpan()), block);
                }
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

    /// <summary>A multiple of <paramref name="unit"/> that covers at most so many of the box's cells, unless one unit covers more.</summary>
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

    /// <summary>Where a cell lies in a box's row-major layout.</summary>
    public static long OffsetIn(in Box box, GridIndex cell)
    {
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            cell[axis] -= box.Start[axis];
        }

        return box.Extent.OffsetOf(cell);
    }

    private static void WriteRows(ReadOnlySpan<byte> cells, in Box block, in Box whole, SafeFileHandle file, long offset, int cellBytes)
    {
        // The trailing axes that the block holds whole are one row, together with the axis before them.
        int outer = GridIndex.Length - 1, row = block.Extent[outer];
        while (outer > 0 && block.Extent[outer] == whole.Extent[outer])
        {
            row *= block.Extent[--outer];
        }

        long first = OffsetIn(whole, block.Start);
        for (int cell = 0; cell < block.Cells; cell += row)
        {
            Disk.Write(
                file,
                cells.Slice(cell * cellBytes, row * cellBytes),
                offset + ((first + whole.Extent.OffsetOf(block.Extent.PositionOf(cell))) * cellBytes));
        }
    }
}
