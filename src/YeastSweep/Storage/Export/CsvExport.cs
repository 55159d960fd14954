using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Export;

/// <summary>
/// Writes tidy CSV: a row for each point, a column for each dimension and each array, the last dimension varying fastest. Rows
/// cut across chunks, so the arrays are first laid out in a scratch file. That also finds any damage before the first row.
/// </summary>
internal static class CsvExport
{
    private const int SlabRows = 1 << 15, SlabCells = 1 << 20;

    /// <summary>The dimensions that any of the arrays has.</summary>
    public static AxisSet Axes(IEnumerable<StoredArray> arrays) => arrays.Aggregate(AxisSet.None, (axes, array) => axes | array.Spec.Axes);

    public static void Write(
        Grid grid,
        StoredArray[] arrays,
        Box selection,
        TextWriter output,
        string scratchFolder,
        CancellationToken cancellation,
        int slabRows = SlabRows)
    {
        // The scratch file has no name once it is open, so it goes even if the process is killed.
        string path = PendingFile.ScratchIn(scratchFolder);
        using SafeFileHandle written = Disk.CreateNew(path), scratch = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        File.Delete(path);
        long[] starts = new long[arrays.Length + 1];
        for (int a = 0; a < arrays.Length; a++)
        {
            RowMajorFile.Write(arrays[a], selection, written, starts[a], cancellation);
            starts[a + 1] = starts[a] + (selection.Project(arrays[a].Spec.Axes).Cells * arrays[a].Spec.CellBytes);
        }

        Disk.Close(written);
        AxisSet axes = Axes(arrays);
        int[] dimensions = axes.Members();
        var csv = new CsvWriter(output);
        csv.Row([.. dimensions.Select(grid.NameOf), .. arrays.Select(array => array.Name)]);
        slabRows = Math.Clamp(SlabCells / arrays.Length, 1, slabRows);
        byte[][] cells = Array.ConvertAll(arrays, array => new byte[slabRows * array.Spec.CellBytes]);
        Box rows = selection.Project(axes);
        foreach (Box slab in RowMajorFile.Blocks(rows, RowMajorFile.BlockShape(rows, GridIndex.Ones, slabRows), GridIndex.Ones))
        {
            cancellation.ThrowIfCancellationRequested();
            for (int a = 0; a < arrays.Length; a++)
            {
                // A slab is one stretch of rows, and so one stretch of each array's cells.
                ArraySpec spec = arrays[a].Spec;
                Box part = slab.Project(spec.Axes);
                long offset = starts[a] + (selection.Project(spec.Axes).OffsetOf(part.Start) * spec.CellBytes);
                if (!Disk.TryRead(scratch, cells[a].AsSpan(0, (int)part.Cells * spec.CellBytes), offset))
                {
                    throw new EndOfStreamException();
                }
            }

            WriteSlab(csv, grid, dimensions, arrays, cells, slab);
        }
    }

    private static void WriteSlab(CsvWriter csv, Grid grid, int[] dimensions, StoredArray[] arrays, byte[][] cells, Box slab)
    {
        ArraySpec[] specs = Array.ConvertAll(arrays, array => array.Spec);
        GridIndex[] strides = Array.ConvertAll(specs, spec => slab.Project(spec.Axes).Extent.Strides().Keep(spec.Axes, 0));
        for (int row = 0; row < slab.Cells; row++)
        {
            GridIndex within = slab.Extent.PositionOf(row);
            foreach (int axis in dimensions)
            {
                csv.Number(grid[axis].Values[slab.Start[axis] + within[axis]]);
            }

            for (int a = 0; a < specs.Length; a++)
            {
                int cell = within.Dot(strides[a], grid.Rank);
                csv.Number(specs[a].ValueAt(cells[a], cell));
            }

            csv.EndRow();
        }
    }
}
