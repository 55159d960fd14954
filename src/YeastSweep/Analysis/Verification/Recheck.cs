using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Analysis.Verification;

/// <summary>A seeded sample of a run's points, worked out again by a second route.</summary>
/// <param name="Points">The points at which every value was compared.</param>
/// <param name="Unanswered">The points at which the second route gave no answer for some strategy.</param>
/// <param name="Mismatches">The values that disagree.</param>
/// <param name="Unchecked">The strategies that have values in the sample, none of which the second route could give.</param>
internal sealed record Recheck(int Points, int Unanswered, IReadOnlyList<Mismatch> Mismatches, IReadOnlyList<Strategy> Unchecked)
{
    public const int MostSamples = 1_000_000;

    /// <summary>A number of points that takes a few seconds.</summary>
    public static int DefaultSamples(SweepPlan plan) => plan.Jobs.Min(job =>
        job.Scope.Question.Gives(Parameters.Period.Name) ? 20
        : !BuiltInStrategy.HasOnePair(job.Scope.Question) ? 20
        : !job.Competes ? 200
        : CellCheck.HasPaperSteadyState(job) ? 1000
        : 50);

    /// <summary>Points that lie in a chunk which is not sound are passed over.</summary>
    public static Recheck Run(RunFolder run, int samples, int seed, int threads, CancellationToken cancellation)
    {
        long[] cells = Sample(run.Plan, samples, seed);
        var found = new List<Mismatch>[threads];
        int points = 0, unanswered = 0;
        HashSet<Strategy> compared = [], missed = [];
        Workers.Run(threads, thread =>
        {
            found[thread] = [];
            using var reader = new CellReader(run);
            for (long i = (long)cells.Length * thread / threads; i < (long)cells.Length * (thread + 1) / threads; i++)
            {
                cancellation.ThrowIfCancellationRequested();
                GridIndex cell = run.Grid.Shape.PositionOf(cells[i]);
                if (reader.Read(cell) is { } values)
                {
                    double[] axes = run.Grid.ValuesAt(cell);
                    var stored = new StoredCell(run.Plan, axes, values);
                    var check = new CellCheck(run.Plan, new PointValues(run.Plan.Binding, axes), stored, cancellation);
                    check.Run();
                    found[thread].AddRange(stored.Mismatches);
                    lock (found)
                    {
                        (check.Unanswered.Count == 0 ? ref points : ref unanswered)++;
                        compared.UnionWith(check.Compared);
                        missed.UnionWith(check.Unanswered);
                    }
                }
            }
        });
        Mismatch[] mismatches = [.. found.SelectMany(list => list).DistinctBy(mismatch => mismatch.Cell)];
        return new Recheck(points, unanswered, mismatches, [.. run.Contest.Strategies.Where(missed.Contains).Except(compared)]);
    }

    /// <summary>The offsets of distinct cells, tile by tile. The ends of the axes come up more often: solvers fail there first.</summary>
    private static long[] Sample(SweepPlan plan, int samples, int seed)
    {
        GridIndex shape = plan.Grid.Shape;
        var random = new Random(seed);
        long points = plan.Grid.Points;
        HashSet<long> offsets = points <= samples ? [.. Enumerable.Range(0, (int)points).Select(offset => (long)offset)] : [];
        while (offsets.Count < Math.Min(samples, points))
        {
            GridIndex cell = default;
            for (int axis = 0; axis < plan.Grid.Rank; axis++)
            {
                cell[axis] = random.Next(8) == 0 ? random.Next(2) * (shape[axis] - 1) : random.Next(shape[axis]);
            }

            offsets.Add(shape.OffsetOf(cell));
        }

        return [.. offsets.Order().OrderBy(offset => plan.Tiling.TileAt(plan.Tiling.PositionHolding(shape.PositionOf(offset))))];
    }
}
