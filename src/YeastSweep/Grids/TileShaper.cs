namespace YeastSweep.Grids;

/// <summary>
/// Chooses the shapes of tiles and stacks from the specification alone, by halving the grid until they fit their budgets. What is
/// stored stays near to a cube, so that any slice of a run touches few files.
/// </summary>
internal sealed class TileShaper
{
    /// <summary>The points in a tile that is stored.</summary>
    public const int MostPoints = 1 << 20;

    /// <summary>The doubles that a thread holds for a tile: about one level-2 cache.</summary>
    public const int MostValues = 1 << 17;

    /// <summary>A thread holds the ledger's record of each tile until the stack is finished.</summary>
    public const int MostTilesPerStack = 1 << 12;

    /// <summary>Other programs decode a chunk whole, so it grows past the usual size only to keep an array to about 1e5 files.</summary>
    private const int UsualChunkBytes = 32 << 20, MostChunkBytes = 256 << 20;

    private readonly Binding binding;
    private readonly GridIndex grid;
    private readonly bool stores;
    private readonly AxisSet allButTime;

    private TileShaper(Binding binding, bool stores)
    {
        (this.binding, this.stores, grid, allButTime) = (binding, stores, binding.Grid.Shape, binding.AllButTime);
    }

    public static (GridIndex TileShape, GridIndex TilesPerStack) Choose(Binding binding, bool stores) =>
        new TileShaper(binding, stores).Choose();

    /// <summary>Whether a job depends on every swept axis. Its results then serve one point each, and are used as they come.</summary>
    public static bool Streams(Job job, in GridIndex grid) => job.Competes && grid.Keep(job.DependsOn, 1).SameAs(grid);

    /// <summary>The doubles of one job that all threads together keep for later tiles: 32 MB, and 96 MB for all jobs together.</summary>
    public static long MostSharedValues(Binding binding) =>
        (12 << 20) / Math.Max(3, Array.FindAll(binding.Jobs, job => !Streams(job, binding.Grid.Shape)).Length);

    /// <summary>The length of a piece of an axis when it is cut into twice as many as pieces of this length make.</summary>
    public static int Halved(int length, int whole) => ((whole - 1) / (2 * (((whole - 1) / length) + 1))) + 1;

    private (GridIndex TileShape, GridIndex TilesPerStack) Choose()
    {
        GridIndex tile = Shrink(forStacks: false);
        return stores && TilingOf(tile).Count > 2 * FewestStacks() ? Slice(Widen(Shrink(forStacks: true))) : (tile, GridIndex.Ones);
    }

    private Tiling TilingOf(in GridIndex shape) => new(grid, shape, binding.CheapAxes);

    /// <summary>
    /// One thread computes a whole stack, and an interruption loses it, so a run needs many. Yet each costs a file for every array.
    /// </summary>
    private long FewestStacks()
    {
        const int UsualArrays = 8, SolvesInAnInstant = 1 << 6, SolvesInSeconds = 1 << 20;
        long usual = binding.IsSlow ? Math.Min(1024, Solves(grid) / SolvesInAnInstant) : 128;
        long affordable = usual * UsualArrays / Math.Max(UsualArrays, binding.Arrays.Length);
        return Math.Clamp(Math.Max(affordable, binding.IsSlow ? Solves(grid) / SolvesInSeconds : 0), 32, 1 << 16);
    }

    private GridIndex Shrink(bool forStacks)
    {
        GridIndex shape = grid;
        while (AxesToCut(shape, forStacks) is var axes and not AxisSet.None)
        {
            // The times of one trajectory are one solve, so they are cut only when nothing else can be.
            int axis = Longest(shape, shape.Keep(axes & allButTime, 1).Volume > 1 ? axes & allButTime : axes, forStacks);
            shape[axis] = Halved(shape[axis], grid[axis]);
        }

        return shape;
    }

    /// <summary>Doubles a stack wherever it still fits: a late cut along one axis can leave room along the others.</summary>
    private GridIndex Widen(GridIndex stack)
    {
        GridIndex start = stack;
        for (int axis = 0; axis < binding.Grid.Rank; axis++)
        {
            GridIndex wider = stack;
            wider[axis] = Math.Min(grid[axis], 2 * stack[axis]);
            stack = wider[axis] > stack[axis] && AxesToCut(wider, forStacks: true) == AxisSet.None ? wider : stack;
        }

        return stack.SameAs(start) ? stack : Widen(stack);
    }

    /// <summary>The axes along which a cut would ease a broken budget; none once the shape fits.</summary>
    private AxisSet AxesToCut(in GridIndex shape, bool forStacks)
    {
        Tiling tiling = TilingOf(shape);
        AxisSet axes = !forStacks ? OversizedTile(shape) : tiling.Count < FewestStacks() ? AxisSet.All : OversizedStack(shape);
        return axes == AxisSet.None ? Overshared(tiling) : axes;
    }

    /// <summary>Cuts a stack along its first axes alone, so that each tile is one stretch of every chunk.</summary>
    private (GridIndex TileShape, GridIndex TilesPerStack) Slice(in GridIndex stack)
    {
        GridIndex tile = stack, counts = GridIndex.Ones;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            while (tile[axis] > 1 && OversizedTile(tile) != AxisSet.None)
            {
                tile[axis] = Halved(tile[axis], stack[axis]);
            }

            counts[axis] = ((stack[axis] - 1) / tile[axis]) + 1;
        }

        return (tile, counts);
    }

    private long Solves(in GridIndex shape)
    {
        long solves = 0;
        foreach (Job job in binding.Jobs)
        {
            solves += job.Competes ? shape.Keep(job.DependsOn & allButTime, 1).Volume : 0;
        }

        return solves;
    }

    private AxisSet OversizedTile(in GridIndex shape)
    {
        // With no winners to hold, a large grid can have larger tiles and still keep many cores busy.
        long mostPoints = stores ? MostPoints : Math.Clamp(grid.Volume / 2048, MostPoints, 16 * MostPoints);

        // Integration takes a thousand times as long as a root, so small grids need small tiles to occupy many cores.
        long mostSolves = binding.IsSlow ? Math.Clamp(Solves(grid) / 256, 2048, MostValues) : long.MaxValue;
        long held = 0, largest = 0;
        AxisSet largestAxes = AxisSet.None;
        foreach (Job job in binding.Jobs)
        {
            long values = shape.Keep(job.DependsOn, 1).Volume * job.Computed.Length;
            held += !Streams(job, grid) || (stores && job.Kept.Length > 0) ? values : 0;
            (largest, largestAxes) = values > largest ? (values, job.DependsOn) : (largest, largestAxes);
        }

        return shape.Volume > mostPoints ? AxisSet.All : held > MostValues || Solves(shape) > mostSolves ? largestAxes : AxisSet.None;
    }

    private AxisSet OversizedStack(in GridIndex shape)
    {
        foreach (ArraySpec array in binding.Arrays)
        {
            long mostBytes = Math.Clamp(grid.Keep(array.Axes, 1).Volume * array.CellBytes >> 16, UsualChunkBytes, MostChunkBytes);
            if (shape.Keep(array.Axes, 1).Volume * array.CellBytes > mostBytes)
            {
                return array.Axes;
            }
        }

        return Slice(shape).TilesPerStack.Volume > MostTilesPerStack ? AxisSet.All : AxisSet.None;
    }

    /// <summary>The axes to cut if a job would have to keep too many of its solves for later tiles.</summary>
    private AxisSet Overshared(Tiling tiling)
    {
        AxisSet axes = AxisSet.None;
        foreach (Job job in binding.Jobs)
        {
            long values = tiling.TileShape.Keep(job.DependsOn, 1).Volume * job.Computed.Length * tiling.ChunksInUse(job.DependsOn);
            AxisSet outer = job.DependsOn & tiling.OuterAxes(job.DependsOn);

            // Within a stack, the tiles that share a solve follow each other unless they differ along the first axis.
            bool isKept = tiling.ChunksOver(job.DependsOn) < tiling.Count || (!job.DependsOn.Has(0) && grid[0] > 1);
            if (isKept && values > MostSharedValues(binding) && tiling.TileShape.Keep(outer, 1).Volume > 1)
            {
                axes = outer;
            }
        }

        return axes;
    }

    private int Longest(in GridIndex shape, AxisSet axes, bool forStacks)
    {
        int longest = -1;
        long best = 0, trailing = 1;
        for (int axis = GridIndex.Length - 1; axis >= 0; axis--)
        {
            // In a tile, short trailing axes are cut last, so that rows in memory stay long. Cutting the first axes repeats no costly
            // solve, and a long stretch of the second lets kernels hoist what depends on the first.
            trailing *= grid[axis];
            int tileWeight = (axis == 0 ? (stores ? 4 : 64) : axis == 1 ? 2 : 1) * (trailing <= 1024 ? 1 : 8);

            // A stack is widest over the first two axes, which pictures show.
            long score = (long)shape[axis] * (!forStacks ? tileWeight : axis < 2 ? 1 : 2);
            if (axes.Has(axis) && shape[axis] > 1 && score >= best)
            {
                (longest, best) = (axis, score);
            }
        }

        return longest;
    }
}
