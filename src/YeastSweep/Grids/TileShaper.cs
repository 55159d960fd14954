using YeastSweep.Model;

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

    // Cutting p or α repeats no costly solve, and a long stretch of α at one p lets kernels hoist what depends on p.
    // Only tiles that are stored need stay near to cubes.
    private static ReadOnlySpan<int> Eagerness(bool stores) => stores ? [32, 16, 8, 8, 8, 8] : [512, 16, 8, 8, 8, 8];

    public static Tiling Choose(Index6 grid, Job[] jobs, bool integrates, bool stores)
    {
        // Integration takes a thousand times as long as a root, so small grids need small tiles to occupy many cores.
        long mostSolves = integrates ? Math.Clamp(Solves(grid, jobs) / 256, 2048, MostValues) : long.MaxValue;
        var tiling = new Tiling(grid, grid);
        while (Oversized(tiling, jobs, stores, mostSolves) is var axes and not ParameterSet.None)
        {
            Index6 shape = tiling.TileShape;
            int axis = Longest(tiling, axes, Eagerness(stores));
            shape[axis] = ((grid[axis] - 1) / (2 * tiling.Counts[axis])) + 1;
            tiling = new Tiling(grid, shape);
        }

        return tiling;
    }

    /// <summary>Whether a job depends on every swept axis. Its results then serve one point each, and are used as they come.</summary>
    public static bool Streams(Job job, in Index6 grid) => job.Competes && grid.Keep(job.DependsOn, 1).SameAs(grid);

    private static long Solves(in Index6 shape, Job[] jobs)
    {
        long solves = 0;
        foreach (Job job in jobs)
        {
            solves += job.Competes ? shape.Keep(job.DependsOn, 1).Volume : 0;
        }

        return solves;
    }

    /// <summary>The axes along which a cut would ease a broken budget; none once the tile fits.</summary>
    private static ParameterSet Oversized(Tiling tiling, Job[] jobs, bool stores, long mostSolves)
    {
        Index6 shape = tiling.TileShape;

        // With no chunk of winners to hold, a large grid can have larger tiles and still keep many cores busy.
        long mostPoints = stores ? MostPoints : Math.Clamp(tiling.GridShape.Volume / 2048, MostPoints, 16 * MostPoints);
        long held = 0, largest = 0;
        ParameterSet largestAxes = ParameterSet.None, overshared = ParameterSet.None;
        foreach (Job job in jobs)
        {
            long values = shape.Keep(job.DependsOn, 1).Volume * job.Computed.Length;
            held += !Streams(job, tiling.GridShape) || (stores && job.Kept.Length > 0) ? values : 0;
            (largest, largestAxes) = values > largest ? (values, job.DependsOn) : (largest, largestAxes);
            ParameterSet outer = job.DependsOn & tiling.OuterAxes(job.DependsOn);
            if (values * tiling.ChunksInUse(job.DependsOn) > MostSharedValues && shape.Keep(outer, 1).Volume > 1)
            {
                overshared = outer;
            }
        }

        return shape.Volume > mostPoints ? ParameterSet.All
            : held > MostValues || Solves(shape, jobs) > mostSolves ? largestAxes
            : overshared;
    }

    private static int Longest(Tiling tiling, ParameterSet axes, ReadOnlySpan<int> eagerness)
    {
        int longest = -1;
        long best = 0, trailing = 1;
        for (int axis = Parameters.Count - 1; axis >= 0; axis--)
        {
            // Short trailing axes are cut last, so that rows in memory stay long.
            trailing *= tiling.GridShape[axis];
            long score = (long)tiling.TileShape[axis] * (trailing <= 1024 ? eagerness[axis] / 8 : eagerness[axis]);
            if (axes.Has(axis) && tiling.TileShape[axis] > 1 && score >= best)
            {
                (longest, best) = (axis, score);
            }
        }

        return longest;
    }
}
