using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;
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

    private RunSurvey(RunFolder run, long tiles)
    {
        (this.run, Tiles) = (run, tiles);
        counts = new long[run.Plan.Arrays.Length, Enum.GetValues<ChunkState>().Length];
        finished = new Tally(run.Contest.Strategies);
    }

    /// <summary>The tiles that were looked for.</summary>
    public long Tiles { get; }

    /// <summary>The tiles that are in the ledger and have all their chunks.</summary>
    public long FinishedTiles { get; private set; }

    public bool IsComplete => FinishedTiles == Tiles;

    /// <summary>The summary of the finished tiles.</summary>
    public SweepSummary Summary => new(run.Contest, finished);

    /// <summary>The first few files that are missing or damaged, in order of their paths.</summary>
    public IReadOnlyDictionary<string, ChunkState> Faults => faults;

    /// <summary>Looks only whether each finished tile's files are there.</summary>
    public static RunSurvey Glance(RunFolder run, CancellationToken cancellation = default) => Take(run, null, reads: false, threads: 1, cancellation);

    /// <summary>Which of so many shards have work left, at a glance. A shard with no tiles has none.</summary>
    /// <param name="plan">The sweep.</param>
    /// <param name="run">Its folder; null if it has not begun.</param>
    /// <param name="count">The number of shards.</param>
    /// <param name="cancellation">Stops the survey.</param>
    public static int[] UnfinishedShards(SweepPlan plan, RunFolder? run, int count, CancellationToken cancellation)
    {
        using Ledger? ledger = run?.OpenLedger();
        long recorded = ledger?.End ?? 0;
        bool HasWork(Shard shard) => plan.Tiling.TilesOf(shard) is var (first, end) && first < end
            && (end > recorded || !Take(run!, shard, reads: false, threads: 1, cancellation).IsComplete);
        return [.. Enumerable.Range(0, count).Where(index => HasWork(new Shard(index, count)))];
    }

    /// <summary>Reads every chunk, checks it against the ledger and decodes it.</summary>
    public static RunSurvey Read(RunFolder run, int threads, CancellationToken cancellation = default) => Take(run, null, reads: true, threads, cancellation);

    /// <summary>How many of an array's chunks are in a state.</summary>
    public long Count(int array, ChunkState state) => state != ChunkState.NotComputed
        ? counts[array, (int)state]
        : run.Plan.Tiling.ChunksOver(run.Plan.Arrays[array].Axes)
            - Count(array, ChunkState.Sound) - Count(array, ChunkState.Missing) - Count(array, ChunkState.Damaged);

    public long Count(ChunkState state) => Enumerable.Range(0, run.Plan.Arrays.Length).Sum(array => Count(array, state));

    private static RunSurvey Take(RunFolder run, Shard? shard, bool reads, int threads, CancellationToken cancellation)
    {
        (long first, long end) = run.Plan.Tiling.TilesOf(shard);
        var survey = new RunSurvey(run, end - first);
        Workers.Run(threads, thread => survey.Visit(first + thread, end, threads, reads, cancellation));
        return survey;
    }

    private void Visit(long first, long end, int stride, bool reads, CancellationToken cancellation)
    {
        SweepPlan plan = run.Plan;
        using Ledger ledger = run.OpenLedger();
        using var codec = new ChunkCodec();
        var files = new ChunkFiles(run.Layout, plan, ledger);
        var tally = new Tally(plan.Contest.Strategies);
        byte[] content = new byte[reads ? plan.Arrays.Max(array => plan.ChunkCells(array.Axes) * array.CellBytes) : 0];

        ChunkState StateOf(int array, in GridIndex position)
        {
            ArraySpec spec = plan.Arrays[array];
            if (!reads)
            {
                return File.Exists(run.Layout.Chunk(spec, position)) ? ChunkState.Sound : ChunkState.Missing;
            }

            ChunkState state = files.Read(array, position, out ReadOnlySpan<byte> frame);
            return state == ChunkState.Sound && !codec.TryDecode(frame, content.AsSpan(0, plan.ChunkCells(spec.Axes) * spec.CellBytes))
                ? ChunkState.Damaged
                : state;
        }

        // Stopping at the ledger's end keeps a vast run that has barely begun quick to survey.
        for (long tile = first, recorded = Math.Min(end, ledger.End); tile < recorded; tile += stride)
        {
            cancellation.ThrowIfCancellationRequested();
            if (!ledger.TryRead(tile))
            {
                continue;
            }

            GridIndex position = plan.Tiling.PositionOf(tile);
            bool isWhole = true;
            for (int array = 0; array < plan.Arrays.Length; array++)
            {
                isWhole &= !Tiling.Owns(position, plan.Arrays[array].Axes) || Note(array, position, StateOf(array, position));
            }

            if (isWhole)
            {
                ledger.CopyTo(tally);
                lock (gate)
                {
                    finished.Add(tally);
                    FinishedTiles++;
                }
            }
        }
    }

    /// <returns>Whether the chunk is sound.</returns>
    private bool Note(int array, in GridIndex position, ChunkState state)
    {
        Interlocked.Increment(ref counts[array, (int)state]);
        if (state == ChunkState.Sound)
        {
            return true;
        }

        lock (gate)
        {
            faults[run.Layout.Chunk(run.Plan.Arrays[array], position)] = state;
            if (faults.Count > NamedFaults)
            {
                faults.RemoveAt(NamedFaults);
            }
        }

        return false;
    }
}
