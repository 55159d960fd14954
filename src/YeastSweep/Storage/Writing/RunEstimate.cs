using YeastSweep.Grids;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>
/// The time and the space that a sweep will take, from a short sample. A lone tile would pay for solves that a whole run
/// shares among many, so each job is sampled over its own axes, and the picking of winners apart.
/// </summary>
internal sealed class RunEstimate
{
    /// <summary>The time that each sample may take.</summary>
    public const double UsualBudgetSeconds = 0.1;

    // An integrator's sample tiles are cut down, since a whole one can take minutes. A pilot shows whether even these are too slow.
    private const int IntegratedPoints = 256, PilotPoints = 16;

    /// <summary>What a frame takes however little it holds.</summary>
    private const int LeastFrameBytes = 24;

    // A sample writes nothing, so these stand for a local disk.
    private const double SecondsPerFile = 5e-5, SecondsPerByte = 1e-9;

    private readonly SweepPlan plan;
    private readonly int threads;
    private readonly Sampling sampling;
    private readonly List<(long Count, double MeanBytes, double LeastBytes)> chunks = [];
    private double threadSeconds;

    private RunEstimate(SweepPlan plan, int threads, Sampling sampling) =>
        (this.plan, this.threads, this.sampling) = (plan, threads, sampling);

    /// <summary>The wall time of the whole grid, on as many of the options' threads as this machine can keep busy.</summary>
    public double Seconds => (threadSeconds + (chunks.Sum(array => array.Count) * SecondsPerFile) + (Bytes * SecondsPerByte)) / threads;

    /// <summary>The space that the whole run takes on disk.</summary>
    public double Bytes => LedgerBytes + chunks.Sum(array => array.Count * array.MeanBytes);

    /// <summary>The files and folders that the whole run makes, its pictures aside.</summary>
    public long Files => DiskBudget.Files(plan);

    private double LedgerBytes => plan.Arrays.Length == 0 ? 0 : (double)plan.Tiling.Count * Ledger.RecordBytes(plan);

    public static RunEstimate Sample(
        SweepPlan plan,
        RunOptions options,
        CancellationToken cancellation,
        double budgetSeconds = UsualBudgetSeconds,
        TimeProvider? clock = null)
    {
        options.Validate();
        int threads = (int)Math.Min(plan.Stacks.Count, Math.Min(options.ResolvedThreads, Environment.ProcessorCount));
        var estimate = new RunEstimate(plan, threads, new(options.Simd, budgetSeconds, clock ?? TimeProvider.System, cancellation));
        foreach (Job job in plan.Jobs)
        {
            estimate.AddJob(job);
        }

        estimate.AddWinners();
        return estimate;
    }

    /// <summary>The space that the run takes if the sample was as unlucky as is credible.</summary>
    public double LeastBytes(bool inWholeBlocks) =>
        LedgerBytes + chunks.Sum(array => array.Count * Math.Max(array.LeastBytes, inWholeBlocks ? Disk.BlockBytes : 0));

    /// <summary>The times of a trajectory are one solve, so they stay together and count as one point.</summary>
    private GridIndex CutDown(GridIndex shape, long points)
    {
        while (shape.Keep(plan.Binding.AllButTime, 1).Volume > points)
        {
            int longest = plan.Binding.AllButTime.Members().MaxBy(axis => shape[axis]);
            shape[longest] = (shape[longest] + 1) / 2;
        }

        return shape;
    }

    private void AddJob(Job job)
    {
        bool integrates = job.Route.IsSlow;
        Fields fields = job.Competes ? plan.Contest.Fields & ~Fields.CriticalCost : Fields.CriticalCost;
        fields = job.Strategy.HasFitness ? fields | (job.Competes ? Fields.Winner : Fields.None) : Fields.Fractions;
        Grid grid = (plan.Grid.AllAxes & ~job.DependsOn).Members()
            .Aggregate(plan.Grid, (some, axis) => some.With(some.NameOf(axis), some[axis].Minimum));
        Binding alone = plan.Binding.Part(plan.Contest with { Strategies = [job.Strategy], Fields = fields }, grid);
        TileSample SampleTilesOf(long points) => TileSample.Take(
            new SweepPlan(alone, stores: plan.Arrays.Length > 0, CutDown(plan.Tiling.TileShape.Keep(job.DependsOn, 1), points)),
            sampling,
            withoutSharedSolves: false);
        TileSample sample = SampleTilesOf(integrates ? PilotPoints : long.MaxValue);
        if (integrates && sample.SolveSecondsPerTile * (IntegratedPoints / PilotPoints) < sampling.BudgetSeconds / 4)
        {
            sample = SampleTilesOf(IntegratedPoints);
        }

        // A root that serves one point alone is timed along with the winners.
        bool timedWithWinners = !integrates && TileShaper.Streams(job, plan.Grid.Shape);
        double secondsPerCell = sample.EncodeSecondsPerPoint + (timedWithWinners ? 0 : sample.SolveSecondsPerPoint);
        threadSeconds += plan.CellsOver(job.DependsOn) * secondsPerCell;
        AddChunks(sample, job);
    }

    private void AddWinners()
    {
        if (!plan.Contest.HasWinner)
        {
            return;
        }

        // Roots stand in for an integrator where they can: they give much the same winners, in whole tiles and at once.
        bool hasRoots = plan.Binding.IsPaperSweep && !plan.Contest.WantsGrowth;
        SolverOptions solver = hasRoots && plan.Binding.IsSlow ? SolverOptions.Roots : plan.Contest.Solver;
        Binding winners = plan.Binding.Part(plan.Contest with { Fields = Fields.Winner, Solver = solver });
        GridIndex tile = CutDown(plan.Tiling.TileShape, winners.IsSlow ? IntegratedPoints : long.MaxValue);
        var own = new SweepPlan(winners, stores: Array.Exists(plan.Arrays, array => array.Job is null), tile);
        TileSample sample = TileSample.Take(own, sampling, withoutSharedSolves: true);
        threadSeconds += winners.IsSlow ? 0 : plan.Grid.Points * (sample.SolveSecondsPerPoint + sample.EncodeSecondsPerPoint);
        AddChunks(sample, job: null);
    }

    private void AddChunks(TileSample sample, Job? job)
    {
        SweepPlan sampled = sample.Plan;
        foreach (ArraySpec array in plan.Arrays.Where(array => array.Job == job))
        {
            // Alone, a model without a fitness keeps no settling time, and its first state stands in.
            List<double> sizes = sample.FrameBytes[Math.Max(0, Array.FindIndex(sampled.Arrays, other => other.Name == array.Name))];
            double scale = (double)plan.TileCells(array.Axes) / sampled.TileCells(array.Axes), mean = sizes.Average();
            double error = Math.Sqrt(sizes.Sum(size => (size - mean) * (size - mean))) / sizes.Count;

            // Cut-down tiles of codes say little about how well whole ones compress, and a few tiles say little about the rest.
            bool isFair = (scale == 1 || !array.IsCode) && sizes.Count >= Math.Min(4, sampled.Tiling.Count);
            double least = isFair ? 0.9 * (mean - (3 * error) - LeastFrameBytes) * scale : 0;
            long files = plan.Stacks.ChunksOver(array.Axes);
            double blocks = (double)plan.Tiling.ChunksOver(array.Axes) / files;
            double onDisk = sizes.Average(
                size => Disk.InWholeBlocks(blocks * (LeastFrameBytes + (Math.Max(0, size - LeastFrameBytes) * scale))));
            chunks.Add((files, onDisk, blocks * Math.Max(0, least)));
        }
    }
}
