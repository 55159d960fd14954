using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage;

/// <summary>
/// The time and the space that a sweep will take, from a short sample. A lone tile would pay for solves that a whole run
/// shares among many, so each job is sampled over its own axes, and the picking of winners apart.
/// </summary>
internal sealed class RunEstimate
{
    /// <summary>An integrator's sample tiles are cut down to this, since a whole one can take minutes.</summary>
    private const int IntegratedPoints = 128;

    /// <summary>What a frame takes however little it holds.</summary>
    private const int FrameBytes = 24;

    // A sample writes nothing, so these stand for a local disk.
    private const double SecondsPerFile = 5e-5, SecondsPerByte = 1e-9;

    private readonly SweepPlan plan;
    private readonly int threads;
    private readonly List<(long Count, double MeanBytes, double LeastBytes)> chunks = [];
    private double threadSeconds;

    private RunEstimate(SweepPlan plan, int threads) => (this.plan, this.threads) = (plan, threads);

    /// <summary>The wall time of the whole grid, on as many of the options' threads as this machine can keep busy.</summary>
    public double Seconds => (threadSeconds + (chunks.Sum(array => array.Count) * SecondsPerFile) + (Bytes * SecondsPerByte)) / threads;

    /// <summary>The space that the whole run takes on disk.</summary>
    public double Bytes => FixedBytes + chunks.Sum(array => array.Count * Disk.InWholeBlocks(array.MeanBytes));

    private double FixedBytes =>
        plan.Arrays.Length == 0 ? 0 : (double)plan.Tiling.Count * Ledger.RecordBytes(plan);

    public static RunEstimate Sample(SweepPlan plan, RunOptions options, CancellationToken cancellation)
    {
        options.Validate();
        var estimate = new RunEstimate(plan, (int)Math.Min(plan.Tiling.Count, Math.Min(options.ResolvedThreads, Environment.ProcessorCount)));
        foreach (Job job in plan.Jobs)
        {
            estimate.AddJob(job, options, cancellation);
        }

        estimate.AddWinners(options, cancellation);
        return estimate;
    }

    /// <summary>The space that the run takes if the sample was as unlucky as is credible.</summary>
    public double LeastBytes(bool inWholeBlocks) =>
        FixedBytes + chunks.Sum(array => array.Count * Math.Max(array.LeastBytes, inWholeBlocks ? Disk.BlockBytes : 0));

    private static Grid Project(Grid grid, ParameterSet axes)
    {
        Axis Of(Parameter parameter) => axes.Has(parameter) ? grid[parameter] : grid[parameter].Minimum;
        Axis first = Of(Parameter.P);
        return new Grid(grid.UsesMu ? null : first, Of(Parameter.Alpha), Of(Parameter.R12), Of(Parameter.R13), Of(Parameter.Cost), Of(Parameter.Beta), grid.UsesMu ? first : null);
    }

    private void AddJob(Job job, RunOptions options, CancellationToken cancellation)
    {
        Fields fields = job.Competes ? (plan.Contest.Fields & ~Fields.CriticalCost) | Fields.Winner : Fields.CriticalCost;
        var contest = new Contest { Strategies = [job.Strategy], Fields = fields, Solver = job.Competes ? plan.Contest.Solver : SolverOptions.Roots };
        bool integrates = contest.Solver.Solver.IsOde();
        Index6 shape = plan.Tiling.TileShape.Keep(job.DependsOn, 1);
        while (integrates && shape.Volume > IntegratedPoints)
        {
            int longest = (int)Parameters.All.MaxBy(axis => shape[(int)axis]);
            shape[longest] = (shape[longest] + 1) / 2;
        }

        var own = new SweepPlan(Project(plan.Grid, job.DependsOn), contest, stores: plan.Arrays.Length > 0, shape);
        using TileSample sample = TileSample.Take(own, options, withoutSharedSolves: false, cancellation);

        // A root that serves one point alone is timed along with the winners.
        bool timedWithWinners = !integrates && TileShaper.Streams(job, plan.Grid.Shape);
        threadSeconds += plan.CellsOver(job.DependsOn) * (sample.EncodeSecondsPerPoint + (timedWithWinners ? 0 : sample.SolveSecondsPerPoint));
        AddChunks(own, sample, job);
    }

    private void AddWinners(RunOptions options, CancellationToken cancellation)
    {
        // Roots stand in for an integrator: they give much the same winners, in whole tiles and at once.
        SolverOptions solver = plan.Contest.Solver.Solver.IsOde() ? SolverOptions.Roots : plan.Contest.Solver;
        Contest contest = plan.Contest with { Fields = Fields.Winner, Solver = solver, Tie = plan.Contest.ResolvedTie };
        var own = new SweepPlan(plan.Grid, contest, stores: plan.Arrays.Contains(ArraySpec.Winner), plan.Tiling.TileShape);
        using TileSample sample = TileSample.Take(own, options, withoutSharedSolves: true, cancellation);
        threadSeconds += plan.Grid.Points * (sample.SolveSecondsPerPoint + sample.EncodeSecondsPerPoint);
        AddChunks(own, sample, job: null);
    }

    private void AddChunks(SweepPlan sampled, TileSample sample, Job? job)
    {
        foreach (ArraySpec array in plan.Arrays.Where(array => array.Job == job))
        {
            List<double> sizes = sample.ChunkBytes[Array.FindIndex(sampled.Arrays, other => other.Name == array.Name)];
            double scale = (double)plan.ChunkCells(array.Axes) / sampled.ChunkCells(array.Axes), mean = sizes.Average();
            double error = Math.Sqrt(sizes.Sum(size => (size - mean) * (size - mean))) / sizes.Count;

            // Cut-down tiles of codes say little about how well whole ones compress, and a few tiles say little about the rest.
            bool isFair = (scale == 1 || !array.IsCode) && sizes.Count >= Math.Min(4, sampled.Tiling.Count);
            double least = isFair ? 0.9 * (mean - (3 * error) - FrameBytes) * scale : 0;
            chunks.Add((plan.Tiling.ChunksOver(array.Axes), FrameBytes + (Math.Max(0, mean - FrameBytes) * scale), Math.Max(0, least)));
        }
    }
}
