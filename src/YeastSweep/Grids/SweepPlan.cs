namespace YeastSweep.Grids;

/// <summary>A checked specification, with its jobs, arrays and tiles worked out.</summary>
internal sealed class SweepPlan
{
    /// <param name="grid">The points.</param>
    /// <param name="contest">What to compute at each.</param>
    /// <param name="stores">False to keep the summary alone.</param>
    /// <param name="tileShape">The shape of a tile, each of which is then a stack; null to choose both.</param>
    public SweepPlan(Grid grid, Contest contest, bool stores, GridIndex? tileShape = null)
        : this(new Binding(grid, contest), stores, tileShape)
    {
    }

    public SweepPlan(Binding binding, bool stores, GridIndex? tileShape = null)
        : this(binding, stores ? binding.Arrays : [], tileShape is { } shape ? (shape, GridIndex.Ones) : TileShaper.Choose(binding, stores))
    {
    }

    /// <summary>The plan of an existing run, which keeps its arrays and its layout.</summary>
    public SweepPlan(Binding binding, ArraySpec[] arrays, (GridIndex TileShape, GridIndex TilesPerStack) layout)
    {
        (Binding, Arrays) = (binding, arrays);
        Tiling = new Tiling(Grid.Shape, layout.TileShape, Binding.CheapAxes);
        Stacks = new Tiling(Tiling.Counts, layout.TilesPerStack, Binding.CheapAxes);
    }

    public Binding Binding { get; }

    public Grid Grid => Binding.Grid;

    public Contest Contest => Binding.Contest;

    public Job[] Jobs => Binding.Jobs;

    /// <summary>The arrays that are stored.</summary>
    public ArraySpec[] Arrays { get; }

    /// <summary>The tiles: what a thread computes at once, in the room of its cache.</summary>
    public Tiling Tiling { get; }

    /// <summary>
    /// The stacks, as a tiling whose cells are the tiles. A stack is what a thread or a shard takes on, and its projection on an
    /// array's axes is one chunk file. In a small run each tile is a stack.
    /// </summary>
    public Tiling Stacks { get; }

    /// <summary>The solves that the grid needs: each job's, over its own axes alone.</summary>
    public long Solves => Jobs.Sum(job => CellsOver(job.DependsOn));

    /// <summary>The size of the stored arrays before compression.</summary>
    public double RawBytes => Arrays.Sum(array => (double)CellsOver(array.Axes) * array.CellBytes);

    public long CellsOver(AxisSet axes) => Grid.Shape.Keep(axes, 1).Volume;

    /// <summary>The part of the grid that a stack covers.</summary>
    public Box CellsOfStack(long stack)
    {
        Box tiles = Stacks.BoxAt(Stacks.PositionOf(stack));
        Box first = Tiling.BoxAt(tiles.Start), last = Tiling.BoxAt(tiles.CellAt(tiles.Cells - 1));
        GridIndex extent = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            extent[axis] = last.Start[axis] + last.Extent[axis] - first.Start[axis];
        }

        return new(first.Start, extent);
    }

    /// <summary>The cells that a whole tile has of an array over these axes.</summary>
    public int TileCells(AxisSet axes) => (int)Tiling.TileShape.Keep(axes, 1).Volume;
}
