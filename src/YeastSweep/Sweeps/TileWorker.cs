using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Computes tiles on one thread: solves each job over its own axes, picks the winners, and hands on the chunks.</summary>
internal sealed unsafe class TileWorker
{
    private readonly SweepPlan plan;
    private readonly JobState[] jobs;
    private readonly GridColumns columns;
    private readonly Referee referee;
    private readonly Column[] fitnesses;
    private readonly byte[] winners, statuses;
    private readonly bool storesWinners;
    private readonly CancellationToken cancellation;

    /// <param name="plan">The sweep.</param>
    /// <param name="shared">For each job, its chunks; null for a job that streams.</param>
    /// <param name="width">The vector width.</param>
    /// <param name="cancellation">Checked between batches.</param>
    public TileWorker(SweepPlan plan, SharedSolves?[] shared, SimdWidth width, CancellationToken cancellation)
    {
        this.plan = plan;
        this.cancellation = cancellation;
        columns = new GridColumns(plan);
        referee = Referee.Create(plan.Contest, width);
        fitnesses = new Column[plan.Contest.Strategies.Count];
        jobs = new JobState[plan.Jobs.Length];
        for (int j = 0; j < jobs.Length; j++)
        {
            jobs[j] = new JobState(plan, plan.Jobs[j], shared[j], width);
        }

        int statusCells = 0;
        foreach (ArraySpec array in plan.Arrays)
        {
            storesWinners |= array.Job is null;
            statusCells = Math.Max(statusCells, array.Output == Output.Status ? plan.ChunkCells(array.Axes) : 0);
        }

        winners = new byte[(storesWinners ? plan.ChunkCells(ParameterSet.All) : PointBatch.Capacity) + Lanes.Slack];
        statuses = new byte[statusCells];
    }

    /// <summary>The points that this worker's kernels have solved.</summary>
    public long Solves { get; private set; }

    public void Compute(long tile, Tally tally, ITileSink? sink)
    {
        Index6 position = plan.Tiling.PositionOf(tile);
        Box box = plan.Tiling.BoxAt(position);
        SolveSharedJobs(position, box);
        Compete(box, tally);
        for (int s = 0; s < fitnesses.Length; s++)
        {
            if (Tiling.Owns(position, jobs[s].Job.DependsOn))
            {
                (tally.PhiSums[s], tally.Solved[s]) = (jobs[s].Results.Sum, jobs[s].Results.Solved);
            }
        }

        if (sink is not null)
        {
            HandOn(position, box, sink);
            sink.Commit(tile, tally);
        }
    }

    private void SolveSharedJobs(in Index6 position, in Box box)
    {
        foreach (JobState state in jobs)
        {
            ParameterSet axes = state.Job.DependsOn;
            if (state.Shared is null || !(state.Job.Competes || Tiling.Owns(position, axes)))
            {
                continue;
            }

            Box chunk = box.Project(axes);
            SharedSolves.Entry entry = state.Entry = state.Shared.Exchange(state.Entry, plan.Tiling.TileAt(position.Keep(axes, 0)));
            lock (entry.Gate)
            {
                if (!entry.IsSolved)
                {
                    SolveChunk(state, chunk);
                    entry.IsSolved = true;
                }
            }

            state.Fitness.Bind(entry.Results.Phi, axes, box.Extent);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void SolveChunk(JobState state, in Box chunk)
    {
        state.Results.Reset();
        columns.Bind(chunk);
        for (var strip = new Strips(chunk.Extent); strip.MoveNext();)
        {
            cancellation.ThrowIfCancellationRequested();
            state.Results.Solve(state.Kernel, columns.Along(strip, ParameterSet.All), strip.Offset);
        }

        Solves += chunk.Cells;
    }

    /// <summary>Goes through the tile a strip at a time, so that streamed fitnesses are judged while they are in cache.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Compete(in Box box, Tally tally)
    {
        columns.Bind(box);
        bool sharedSolved = true;
        ParameterSet wanted = columns.AllFeasible ? ParameterSet.None : ParameterSet.R12 | ParameterSet.R13;
        foreach (JobState state in jobs.AsSpan(0, fitnesses.Length))
        {
            if (state.Shared is null)
            {
                state.Results.Reset();
                wanted = ParameterSet.All;
                Solves += box.Cells;
            }
            else
            {
                sharedSolved &= state.Results.Solved == box.Project(state.Job.DependsOn).Cells;
            }
        }

        if (jobs[0].IsUnread && columns.AllFeasible && !storesWinners)
        {
            RunUnopposed(box, tally);
            return;
        }

        for (var strip = new Strips(box.Extent); strip.MoveNext();)
        {
            cancellation.ThrowIfCancellationRequested();
            ref readonly PointBatch points = ref columns.Along(strip, wanted);
            bool allSolved = sharedSolved;
            for (int s = 0; s < fitnesses.Length; s++)
            {
                JobState state = jobs[s];
                if (state.Shared is null)
                {
                    int offset = state.KeepsChunk ? strip.Offset : 0;
                    allSolved &= state.Results.Solve(state.Kernel, points, offset);
                    fitnesses[s] = Column.Varying(state.Results.Phi + offset);
                }
                else
                {
                    fitnesses[s] = state.Fitness.Along(strip);
                }
            }

            fixed (byte* codes = &winners[storesWinners ? strip.Offset : 0])
            {
                if (referee.Judge(fitnesses, points, allSolved, codes) is { } everywhere)
                {
                    tally.Count(everywhere, strip.Count);
                    if (storesWinners)
                    {
                        Referee.Fill(codes, everywhere, strip.Count);
                    }
                }
                else
                {
                    tally.Count(new ReadOnlySpan<byte>(codes, strip.Count));
                }
            }
        }
    }

    /// <summary>A lone strategy wins wherever it solves, so a tile that stores nothing needs no referee.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void RunUnopposed(in Box box, Tally tally)
    {
        (Kernel kernel, ResultBlock results) = (jobs[0].Kernel, jobs[0].Results);
        for (var strip = new Strips(box.Extent); strip.MoveNext();)
        {
            cancellation.ThrowIfCancellationRequested();
            results.Solve(kernel, columns.Along(strip, ParameterSet.All), 0);
        }

        tally.Count(jobs[0].Job.Strategy.WinnerBit, (int)results.Solved);
        tally.Count(WinnerCode.Failed, (int)(box.Cells - results.Solved));
    }

    private void HandOn(in Index6 position, in Box box, ITileSink sink)
    {
        for (int a = 0; a < plan.Arrays.Length; a++)
        {
            ArraySpec array = plan.Arrays[a];
            if (Tiling.Owns(position, array.Axes))
            {
                sink.Write(a, position, CellsOf(array, (int)box.Project(array.Axes).Cells));
            }
        }
    }

    private ReadOnlySpan<byte> CellsOf(ArraySpec array, int count)
    {
        if (array.Output is not { } output)
        {
            return winners.AsSpan(0, count);
        }

        ReadOnlySpan<double> values = jobs[Array.IndexOf(plan.Jobs, array.Job)].Results[output][..count];
        if (!array.IsCode)
        {
            return MemoryMarshal.AsBytes(values);
        }

        TensorPrimitives.ConvertTruncating<double, byte>(values, statuses);
        return statuses.AsSpan(0, count);
    }

    private sealed class JobState
    {
        private readonly ResultBlock? streamed;

        public JobState(SweepPlan plan, Job job, SharedSolves? shared, SimdWidth width)
        {
            (Job, Shared, Kernel) = (job, shared, width.Create(job));
            KeepsChunk = plan.Arrays.Length > 0 && job.Kept.Length > 0;
            IsUnread = shared is null && !KeepsChunk && plan.Contest.Strategies.Count == 1;
            streamed = shared is null ? new ResultBlock(job, KeepsChunk ? plan.ChunkCells(job.DependsOn) : PointBatch.Capacity, IsUnread) : null;
        }

        public Job Job { get; }

        public Kernel Kernel { get; }

        public SharedSolves? Shared { get; }

        public SharedSolves.Entry? Entry { get; set; }

        /// <summary>Whether a streaming job's strips add up to a chunk for the sink, or overwrite each other.</summary>
        public bool KeepsChunk { get; }

        /// <summary>Whether the job streams, and nothing stores its fitnesses or compares them with another's.</summary>
        public bool IsUnread { get; }

        public Broadcaster Fitness { get; } = new();

        public ResultBlock Results => streamed ?? Entry!.Results;
    }
}
