namespace YeastSweep.Grids;

/// <summary>A checked specification, with its jobs, arrays and tiles worked out.</summary>
internal sealed class SweepPlan
{
    /// <param name="grid">The points.</param>
    /// <param name="contest">What to compute at each.</param>
    /// <param name="stores">False to keep the summary alone.</param>
    /// <param name="tileShape">The shape that an existing run uses; chosen afresh if null.</param>
    public SweepPlan(Grid grid, Contest contest, bool stores, GridIndex? tileShape = null)
        : this(new Binding(grid, contest), stores, tileShape)
    {
    }

    public SweepPlan(Binding binding, bool stores, GridIndex? tileShape = null)
    {
        Binding = binding;
        Arrays = stores ? Binding.Arrays : [];
        Tiling = tileShape is { } shape ? new Tiling(Grid.Shape, shape, Binding.CheapAxes) : TileShaper.Choose(Binding, stores);
    }

    public Binding Binding { get; }

    public Grid Grid => Binding.Grid;

    public Contest Contest => Binding.Contest;

    public Job[] Jobs => Binding.Jobs;

    /// <summary>The arrays that are stored.</summary>
    public ArraySpec[] Arrays { get; }

    public Tiling Tiling { get; }

    /// <summary>The solves that the grid needs: each job's, over its own axes alone.</summary>
    public long Solves => Jobs.Sum(job => CellsOver(job.DependsOn));

    /// <summary>The size of the stored arrays before compression.</summary>
    public double RawBytes => Arrays.Sum(array => (double)CellsOver(array.Axes) * array.CellBytes);

    public long CellsOver(AxisSet axes) => Grid.Shape.Keep(axes, 1).Volume;

    /// <summary>The cells in a whole chunk of an array over these axes.</summary>
    public int ChunkCells(AxisSet axes) => (int)Tiling.TileShape.Keep(axes, 1).Volume;
}
