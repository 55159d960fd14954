using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Analysis.Verification;

/// <summary>A seeded sample of a run's points, worked out again by a second route.</summary>
/// <param name="Points">The points at which every value was compared.</param>
/// <param name="Unanswered">The points at which a route gave no answer.</param>
/// <param name="Mismatches">The values that disagree.</param>
/// <param name="ByOtherSolver">The strategies that have no independent route, and were checked by another of their own solvers.</param>
internal sealed record Recheck(int Points, int Unanswered, IReadOnlyList<Mismatch> Mismatches, IReadOnlyList<Strategy> ByOtherSolver)
{
    public const int MostSamples = 1_000_000;

    /// <summary>A number of points that takes about a second.</summary>
    public static int DefaultSamples(Contest contest) => contest.Solver.EndTime is not null ? 50 : contest.Fields.HasFlag(Fields.CriticalCost) ? 200 : 1000;

    /// <summary>Points that lie in a chunk which is not sound are passed over.</summary>
    public static Recheck Run(RunFolder run, int samples, int seed, int threads, CancellationToken cancellation, Func<Strategy, IRoute?>? independent = null)
    {
        independent ??= PaperRoute.For;
        GridIndex[] cells = Sample(run.Plan, samples, seed);
        var found = new List<Mismatch>[threads];
        int points = 0, unanswered = 0;
        Workers.Run(threads, thread =>
        {
            var check = new CellCheck(run.Contest, run.Plan.Arrays, strategy => independent(strategy) ?? new OtherSolverRoute(strategy, run.Contest.Solver));
            using var reader = new CellReader(run);
            foreach (GridIndex cell in cells[(int)((long)cells.Length * thread / threads)..(int)((long)cells.Length * (thread + 1) / threads)])
            {
                cancellation.ThrowIfCancellationRequested();
                if (reader.Read(cell) is { } values)
                {
                    Interlocked.Increment(ref check.Check(PointAt(run.Grid, cell), values) ? ref points : ref unanswered);
                }
            }

            found[thread] = check.Mismatches;
        });
        Mismatch[] mismatches = [.. found.SelectMany(list => list).DistinctBy(mismatch => mismatch.Cell)];
        return new Recheck(points, unanswered, mismatches, [.. run.Contest.Strategies.Where(strategy => independent(strategy) is null)]);
    }

    private static Point PointAt(Grid grid, in GridIndex cell) =>
        grid.UsesMu ? grid.PointAt(cell) with { P = Math.Exp(-grid[Parameter.P].Values[cell[0]]) } : grid.PointAt(cell);

    /// <summary>Distinct cells, in the order of their tiles. The ends of the axes come up more often, since solvers fail there first.</summary>
    private static GridIndex[] Sample(SweepPlan plan, int samples, int seed)
    {
        GridIndex shape = plan.Grid.Shape;
        var random = new Random(seed);
        HashSet<long> offsets = plan.Grid.Points <= samples ? [.. Enumerable.Range(0, (int)plan.Grid.Points).Select(offset => (long)offset)] : [];
        while (offsets.Count < Math.Min(samples, plan.Grid.Points))
        {
            GridIndex cell = default;
            for (int axis = 0; axis < plan.Grid.Rank; axis++)
            {
                cell[axis] = random.Next(8) == 0 ? random.Next(2) * (shape[axis] - 1) : random.Next(shape[axis]);
            }

            offsets.Add(shape.OffsetOf(cell));
        }

        return [.. offsets.Order().Select(offset => shape.PositionOf(offset)).OrderBy(cell => plan.Tiling.TileAt(CellReader.TileOf(plan, cell)))];
    }
}
