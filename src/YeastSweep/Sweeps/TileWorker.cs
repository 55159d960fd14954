using System.Diagnostics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Computes tiles on one thread: solves each job over its own axes, picks the winners, and hands on the chunks.</summary>
internal sealed unsafe class TileWorker
{
    private readonly SweepPlan plan;
    private readonly JobState[] jobs;
    private readonly GridColumns columns;
    private readonly Feasibility feasibility;
    private readonly Referee referee;
    private readonly Tally tileTally;
    private readonly int[] streamedTerms, streamedTermsAndConditions;
    private readonly uint firstBit;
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
        (columns, feasibility) = (new GridColumns(plan.Binding, width), new Feasibility(plan.Binding, width));
        Job[] streamed = Array.FindAll(plan.Jobs, job => TileShaper.Streams(job, plan.Grid.Shape));
        streamedTerms = plan.Binding.Formulas.Needed(plan.Binding.TermsOf(streamed, withConditions: false));
        streamedTermsAndConditions = plan.Binding.Formulas.Needed(plan.Binding.TermsOf(streamed, withConditions: true));
        firstBit = Contest.BitsOf(plan.Contest.Strategies)[0];
        referee = Referee.Create(plan.Contest, width);
        tileTally = new Tally(plan.Contest.Strategies);
        fitnesses = new Column[plan.Contest.Strategies.Count];
        jobs = new JobState[plan.Jobs.Length];
        for (int j = 0; j < jobs.Length; j++)
        {
            jobs[j] = new JobState(plan, plan.Jobs[j], shared[j], width, cancellation);
        }

        int statusCells = 0;
        foreach (ArraySpec array in plan.Arrays)
        {
            storesWinners |= array.Job is null;
            statusCells = Math.Max(statusCells, array.Output is { IsCode: true } ? plan.TileCells(array.Axes) : 0);
        }

        winners = new byte[((storesWinners ? plan.TileCells(AxisSet.All) : InputBatch.Capacity) + Lanes.Slack) * referee.CodeBytes];
        statuses = new byte[statusCells];
    }

    /// <summary>The points that this worker's kernels have solved.</summary>
    public long Solves { get; private set; }

    public void ComputeStack(long stack, Tally tally, ITileSink? sink)
    {
        Box tiles = plan.Stacks.BoxAt(plan.Stacks.PositionOf(stack));
        do
        {
            tally.Clear();
            for (long i = 0; i < tiles.Cells; i++)
            {
                tileTally.Clear();
                Compute(tiles.CellAt(i), tileTally, sink);
                tally.Add(tileTally);
            }
        }
        while (sink?.TryFinishStack() == false);
    }

    private void Compute(in GridIndex position, Tally tally, ITileSink? sink)
    {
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
            sink.Commit(plan.Tiling.TileAt(position), tally);
        }
    }

    private void SolveSharedJobs(in GridIndex position, in Box box)
    {
        foreach (JobState state in jobs)
        {
            AxisSet axes = state.Job.DependsOn;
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

            state.Fitness.Bind(entry.Results.Scores, axes, box.Extent);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void SolveChunk(JobState state, in Box chunk)
    {
        state.Results.Reset();
        columns.Bind(chunk, state.Terms);
        for (var strip = new Strips(chunk.Extent); strip.MoveNext();)
        {
            cancellation.ThrowIfCancellationRequested();
            columns.MoveTo(strip);
            state.Runner.Solve(columns.Terms, strip.Count, strip.Changed, allFeasible: false, state.Results, strip.Offset);
        }

        Solves += chunk.Cells;
    }

    /// <summary>Goes through the tile a strip at a time, so that streamed fitnesses are judged while they are in cache.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Compete(in Box box, Tally tally)
    {
        bool sharedSolved = true, allFeasible = feasibility.HoldsThroughout(box);
        columns.Bind(box, allFeasible ? streamedTerms : streamedTermsAndConditions);
        foreach (JobState state in jobs.AsSpan(0, fitnesses.Length))
        {
            if (state.Shared is null)
            {
                state.Results.Reset();
                Solves += box.Cells;
            }
            else
            {
                sharedSolved &= state.Results.Solved == box.Project(state.Job.DependsOn).Cells;
            }
        }

        if (jobs[0].IsUnread && allFeasible && !storesWinners)
        {
            RunUnopposed(box, tally);
            return;
        }

        for (var strip = new Strips(box.Extent); strip.MoveNext();)
        {
            cancellation.ThrowIfCancellationRequested();
            columns.MoveTo(strip);
            bool allSolved = sharedSolved;
            for (int s = 0; s < fitnesses.Length; s++)
            {
                JobState state = jobs[s];
                if (state.Shared is null)
                {
                    int offset = state.KeepsChunk ? strip.Offset : 0;
                    allSolved &= state.Runner.Solve(columns.Terms, strip.Count, strip.Changed, allFeasible, state.Results, offset);
                    fitnesses[s] = Column.Varying(state.Results.Scores + offset);
                }
                else
                {
                    fitnesses[s] = state.Fitness.Along(strip);
                }
            }

            Column? feasible = allFeasible ? null : columns.Terms.Exceptions(plan.Binding.Feasible, strip.Count);
            int firstByte = storesWinners ? strip.Offset * referee.CodeBytes : 0;
            Debug.Assert(firstByte + ((strip.Count + Lanes.Slack) * referee.CodeBytes) <= winners.Length);
            fixed (byte* codes = &winners[firstByte])
            {
                if (referee.Judge(fitnesses, strip.Count, feasible, allSolved, codes) is { } everywhere)
                {
                    tally.Count(everywhere, strip.Count);
                    if (storesWinners)
                    {
                        referee.Fill(codes, everywhere, strip.Count);
                    }
                }
                else if (referee.CodeBytes == sizeof(byte))
                {
                    tally.Count(new ReadOnlySpan<byte>(codes, strip.Count));
                }
                else
                {
                    tally.Count(new ReadOnlySpan<uint>(codes, strip.Count));
                }
            }
        }
    }

    /// <summary>A lone strategy wins wherever it solves, so a tile that stores nothing needs no referee.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void RunUnopposed(in Box box, Tally tally)
    {
        (JobRunner runner, ResultBlock results) = (jobs[0].Runner, jobs[0].Results);
        for (var strip = new Strips(box.Extent); strip.MoveNext();)
        {
            cancellation.ThrowIfCancellationRequested();
            columns.MoveTo(strip);
            runner.Solve(columns.Terms, strip.Count, strip.Changed, allFeasible: true, results, 0);
        }

        tally.Count(firstBit, (int)results.Solved);
        tally.Count(WinnerCode.Failed, (int)(box.Cells - results.Solved));
    }

    private void HandOn(in GridIndex position, in Box box, ITileSink sink)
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
            return winners.AsSpan(0, count * array.CellBytes);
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

        public JobState(SweepPlan plan, Job job, SharedSolves? shared, SimdWidth width, CancellationToken cancellation)
        {
            (Job, Shared, Runner) = (job, shared, JobRunner.Create(job, width, cancellation));
            Terms = plan.Binding.Formulas.Needed(job.Terms);
            KeepsChunk = plan.Arrays.Length > 0 && job.Kept.Length > 0;
            IsUnread = shared is null && !KeepsChunk && plan.Contest.Strategies.Count == 1;
            streamed = shared is null ? new ResultBlock(job, KeepsChunk ? plan.TileCells(job.DependsOn) : InputBatch.Capacity) : null;
        }

        public Job Job { get; }

        public JobRunner Runner { get; }

        /// <summary>The terms that the job needs when it solves a chunk alone.</summary>
        public int[] Terms { get; }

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
