using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;
using YeastSweep.Storage.Metadata;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage;

/// <summary>Goes through a run's ledger and chunk files, and counts what is done, missing and damaged.</summary>
internal sealed class RunSurvey
{
    private const int NamedFaults = 20;

    private readonly RunFolder run;
    private readonly long[,] counts;
    private readonly SortedList<string, ChunkState> faults = new(StringComparer.Ordinal);
    private readonly Tally finished;
    private readonly Lock gate = new();

    private RunSurvey(RunFolder run, long stacks)
    {
        (this.run, Stacks) = (run, stacks);
        counts = new long[run.Plan.Arrays.Length, Enum.GetValues<ChunkState>().Length];
        finished = new Tally(run.Contest.Strategies);
    }

    /// <summary>The stacks that were looked for.</summary>
    public long Stacks { get; }

    /// <summary>The stacks that are in the ledger and have all their chunks.</summary>
    public long FinishedStacks { get; private set; }

    public bool IsComplete => FinishedStacks == Stacks;

    /// <summary>The summary of the finished stacks.</summary>
    public SweepSummary Summary => new(run.Contest, finished);

    /// <summary>The first few files that are missing or damaged, in order of their paths.</summary>
    public IReadOnlyDictionary<string, ChunkState> Faults => faults;

    /// <summary>Looks only whether each finished stack's files are there.</summary>
    public static RunSurvey Glance(RunFolder run, CancellationToken cancellation = default) =>
        Take(run, null, reads: false, threads: 1, cancellation);

    /// <summary>Which of so many shards have work left, at a glance. A shard with no stacks has none.</summary>
    /// <param name="plan">The sweep.</param>
    /// <param name="run">Its folder; null if it has not begun.</param>
    /// <param name="count">The number of shards.</param>
    /// <param name="cancellation">Stops the survey.</param>
    public static int[] UnfinishedShards(SweepPlan plan, RunFolder? run, int count, CancellationToken cancellation)
    {
        using Ledger? ledger = run?.OpenLedger();
        long recorded = ledger?.End ?? 0;
        bool HasWork(Shard shard) => plan.Stacks.TilesOf(shard) is var (first, end) && first < end
            && (FirstTile(plan, end - 1) >= recorded || !Take(run!, shard, reads: false, threads: 1, cancellation).IsComplete);
        return [.. Enumerable.Range(0, count).Where(index => HasWork(new Shard(index, count)))];
    }

    /// <summary>Reads every chunk, checks it against the ledger and decodes it.</summary>
    public static RunSurvey Read(RunFolder run, int threads, CancellationToken cancellation = default) =>
        Take(run, null, reads: true, threads, cancellation);

    /// <summary>The metadata files that are missing or damaged, and the ledger if it is missing, by path.</summary>
    public static Dictionary<string, ChunkState> OtherFaults(RunFolder run)
    {
        Dictionary<string, ChunkState> faults = MetadataFiles.Faults(run.Layout, run.Attributes)
            .ToDictionary(fault => Path.Combine(run.Layout.Zarr, fault.File.Name), fault => fault.State);
        if (!File.Exists(run.Layout.Ledger))
        {
            faults[run.Layout.Ledger] = ChunkState.Missing;
        }

        return faults;
    }

    /// <summary>How many of an array's chunks are in a state.</summary>
    public long Count(int array, ChunkState state) => state != ChunkState.NotComputed
        ? counts[array, (int)state]
        : run.Plan.Stacks.ChunksOver(run.Plan.Arrays[array].Axes)
            - Count(array, ChunkState.Sound) - Count(array, ChunkState.Missing) - Count(array, ChunkState.Damaged);

    public long Count(ChunkState state) => Enumerable.Range(0, run.Plan.Arrays.Length).Sum(array => Count(array, state));

    private static long FirstTile(SweepPlan plan, long stack) => plan.Tiling.TileAt(plan.Stacks.BoxAt(plan.Stacks.PositionOf(stack)).Start);

    private static RunSurvey Take(RunFolder run, Shard? shard, bool reads, int threads, CancellationToken cancellation)
    {
        (long first, long end) = run.Plan.Stacks.TilesOf(shard);
        var survey = new RunSurvey(run, end - first);
        Workers.Run(threads, thread => survey.Visit(first + thread, end, threads, reads, cancellation));
        return survey;
    }

    private void Visit(long first, long end, int stride, bool reads, CancellationToken cancellation)
    {
        using Ledger ledger = run.OpenLedger();
        using var checker = new StackChecker(run, ledger);
        var tally = new Tally(run.Contest.Strategies);

        // Stopping at the ledger's end keeps a vast run that has barely begun quick to survey.
        for (long stack = first, recorded = ledger.End; stack < end && FirstTile(run.Plan, stack) < recorded; stack += stride)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!checker.TryLoad(stack, tally))
            {
                continue;
            }

            bool isWhole = true;
            for (int array = 0; array < run.Arrays.Count; array++)
            {
                isWhole &= checker.PathOf(array) is not { } path || Note(
                    array, path, reads ? checker.Check(array, decodes: true) : File.Exists(path) ? ChunkState.Sound : ChunkState.Missing);
            }

            if (isWhole)
            {
                lock (gate)
                {
                    finished.Add(tally);
                    FinishedStacks++;
                }
            }
        }
    }

    /// <returns>Whether the chunk is sound.</returns>
    private bool Note(int array, string path, ChunkState state)
    {
        Interlocked.Increment(ref counts[array, (int)state]);
        if (state == ChunkState.Sound)
        {
            return true;
        }

        lock (gate)
        {
            faults[path] = state;
            if (faults.Count > NamedFaults)
            {
                faults.RemoveAt(NamedFaults);
            }
        }

        return false;
    }
}
