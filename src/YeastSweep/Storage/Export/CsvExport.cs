using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Storage.Export;

/// <summary>
/// Writes tidy CSV: a row for each point, a column for each dimension and each array, the last dimension varying fastest. Rows
/// cut across chunks, so the arrays are first laid out in a scratch file. That also finds any damage before the first row.
/// </summary>
internal static class CsvExport
{
    private const int SlabRows = 1 << 15;

    /// <summary>The dimensions that any of the arrays has.</summary>
    public static ParameterSet Axes(IEnumerable<StoredArray> arrays) => arrays.Aggregate(ParameterSet.None, (axes, array) => axes | array.Spec.Axes);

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
        ParameterSet axes = Axes(arrays);
        Parameter[] dimensions = [.. Parameters.All.Where(axis => axes.Has(axis))];
        var csv = new CsvWriter(output);
        csv.Row([.. dimensions.Select(grid.NameOf), .. arrays.Select(array => array.Name)]);
        byte[][] cells = Array.ConvertAll(arrays, array => new byte[slabRows * array.Spec.CellBytes]);
        Box rows = selection.Project(axes);
        foreach (Box slab in RowMajorFile.Blocks(rows, RowMajorFile.BlockShape(rows, Index6.Ones, slabRows), Index6.Ones))
        {
            cancellation.ThrowIfCancellationRequested();
            for (int a = 0; a < arrays.Length; a++)
            {
                // A slab is one stretch of rows, and so one stretch of each array's cells.
                ArraySpec spec = arrays[a].Spec;
                Box part = slab.Project(spec.Axes);
                long offset = starts[a] + (RowMajorFile.OffsetIn(selection.Project(spec.Axes), part.Start) * spec.CellBytes);
                ReadExactly(scratch, cells[a].AsSpan(0, (int)part.Cells * spec.CellBytes), offset);
            }

            WriteSlab(csv, grid, dimensions, arrays, cells, slab);
        }
    }

    private static void WriteSlab(CsvWriter csv, Grid grid, Parameter[] dimensions, StoredArray[] arrays, byte[][] cells, Box slab)
    {
        ArraySpec[] specs = Array.ConvertAll(arrays, array => array.Spec);
        Index6[] strides = Array.ConvertAll(specs, spec => slab.Project(spec.Axes).Extent.Strides().Keep(spec.Axes, 0));
        for (int row = 0; row < slab.Cells; row++)
        {
            Index6 within = slab.Extent.PositionOf(row);
            foreach (Parameter axis in dimensions)
            {
                csv.Number(grid[axis].Values[slab.Start[(int)axis] + within[(int)axis]]);
            }

            for (int a = 0; a < specs.Length; a++)
            {
                int cell = within.Dot(strides[a]);
                csv.Number(specs[a].IsCode ? cells[a][cell] : MemoryMarshal.Read<double>(cells[a].AsSpan(cell * sizeof(double))));
            }

            csv.EndRow();
        }
    }

    private static void ReadExactly(SafeFileHandle file, Span<byte> bytes, long offset)
    {
        for (int filled = 0; filled < bytes.Length;)
        {
            filled += RandomAccess.Read(file, bytes[filled..], offset + filled) is > 0 and int read ? read : throw new EndOfStreamException();
        }
    }
}
