using YeastSweep.Kernels;

namespace YeastSweep.Grids;

/// <summary>
/// Chooses the shape of a tile from the specification alone, by halving the grid until a tile fits its budgets. Tiles stay
/// near to cubes, so that any slice of a run touches few of them.
/// </summary>
internal static class TileShaper
{
    /// <summary>The points in a tile, and so the bytes in a chunk of winners.</summary>
    public const int MostPoints = 1 << 20;

    /// <summary>The doubles that a thread holds for a tile: about one level-2 cache.</summary>
    public const int MostValues = 1 << 17;

    /// <summary>The doubles of one job that all threads together keep for later tiles.</summary>
    public const int MostSharedValues = 1 << 22;

    public static Tiling Choose(Binding binding, bool stores)
    {
        // The times of one trajectory are one solve, so they are cut only when nothing else can be.
        (GridIndex grid, Job[] jobs, int time) = (binding.Grid.Shape, binding.Jobs, binding.Grid.IndexOf(Question.Time));
        AxisSet apart = time < 0 ? AxisSet.All : ~AxisSets.Only(time);

        // Integration takes a thousand times as long as a root, so small grids need small tiles to occupy many cores.
        long mostSolves = binding.IsSlow ? Math.Clamp(Solves(grid.Keep(apart, 1), jobs) / 256, 2048, MostValues) : long.MaxValue;
        var tiling = new Tiling(grid, grid, binding.CheapAxes);
        while (Oversized(tiling, jobs, stores, Solves(tiling.TileShape.Keep(apart, 1), jobs) > mostSolves) is var axes and not AxisSet.None)
        {
            GridIndex shape = tiling.TileShape;
            int axis = Longest(tiling, shape.Keep(axes & apart, 1).Volume > 1 ? axes & apart : axes, stores);
            shape[axis] = ((grid[axis] - 1) / (2 * tiling.Counts[axis])) + 1;
            tiling = new Tiling(grid, shape, binding.CheapAxes);
        }

        return tiling;
    }

    /// <summary>Whether a job depends on every swept axis. Its results then serve one point each, and are used as they come.</summary>
    public static bool Streams(Job job, in GridIndex grid) => job.Competes && grid.Keep(job.DependsOn, 1).SameAs(grid);

    private static long Solves(in GridIndex shape, Job[] jobs)
    {
        long solves = 0;
        foreach (Job job in jobs)
        {
            solves += job.Competes ? shape.Keep(job.DependsOn, 1).Volume : 0;
        }

        return solves;
    }

    /// <summary>The axes along which a cut would ease a broken budget; none once the tile fits.</summary>
    private static AxisSet Oversized(Tiling tiling, Job[] jobs, bool stores, bool takesTooLong)
    {
        GridIndex shape = tiling.TileShape;

        // With no chunk of winners to hold, a large grid can have larger tiles and still keep many cores busy.
        long mostPoints = stores ? MostPoints : Math.Clamp(tiling.GridShape.Volume / 2048, MostPoints, 16 * MostPoints);
        long held = 0, largest = 0;
        AxisSet largestAxes = AxisSet.None, overshared = AxisSet.None;
        foreach (Job job in jobs)
        {
            long values = shape.Keep(job.DependsOn, 1).Volume * job.Computed.Length;
            held += !Streams(job, tiling.GridShape) || (stores && job.Kept.Length > 0) ? values : 0;
            (largest, largestAxes) = values > largest ? (values, job.DependsOn) : (largest, largestAxes);
            AxisSet outer = job.DependsOn & tiling.OuterAxes(job.DependsOn);
            if (values * tiling.ChunksInUse(job.DependsOn) > MostSharedValues && shape.Keep(outer, 1).Volume > 1)
            {
                overshared = outer;
            }
        }

        return shape.Volume > mostPoints ? AxisSet.All
            : held > MostValues || takesTooLong ? largestAxes
            : overshared;
    }

    private static int Longest(Tiling tiling, AxisSet axes, bool stores)
    {
        int longest = -1;
        long best = 0, trailing = 1;
        for (int axis = GridIndex.Length - 1; axis >= 0; axis--)
        {
            // Short trailing axes are cut last, so that rows in memory stay long.
            trailing *= tiling.GridShape[axis];

            // Cutting the first axes repeats no costly solve, and a long stretch of the second lets kernels hoist what depends on
            // the first. Only tiles that are stored need stay near to cubes.
            int weight = axis == 0 ? (stores ? 4 : 64) : axis == 1 ? 2 : 1;
            long score = (long)tiling.TileShape[axis] * weight * (trailing <= 1024 ? 1 : 8);
            if (axes.Has(axis) && tiling.TileShape[axis] > 1 && score >= best)
            {
                (longest, best) = (axis, score);
            }
        }

        return longest;
    }
}
