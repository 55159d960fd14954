using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Tests.Sweeps;

/// <summary>Puts a sweep's chunks together cell by cell, and refuses a cell that comes twice.</summary>
internal sealed class MemorySink(SweepPlan plan) : ITileSink
{
    private const double Unwritten = -1;

    private readonly double[][] arrays =
        [.. plan.Arrays.Select(array => Enumerable.Repeat(Unwritten, (int)plan.CellsOver(array.Axes)).ToArray())];

    public double[] this[string name] => arrays[Array.FindIndex(plan.Arrays, array => array.Name == name)];

    public bool TryRestore(long stack, Tally tally) => false;

    public void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells)
    {
        ArraySpec spec = plan.Arrays[array];
        Box box = plan.Tiling.BoxAt(position).Project(spec.Axes);
        GridIndex shape = plan.Grid.Shape.Keep(spec.Axes, 1);
        for (int cell = 0; cell < box.Cells; cell++)
        {
            ref double slot = ref arrays[array][shape.OffsetOf(box.Start) + shape.OffsetOf(box.Extent.PositionOf(cell))];
            Assert.True(slot == Unwritten);
            slot = spec.ValueAt(cells, cell);
        }
    }

    public void Commit(long tile, Tally tally)
    {
    }

    public bool TryFinishStack() => true;

    public void Dispose()
    {
    }
}
