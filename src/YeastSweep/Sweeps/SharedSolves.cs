using YeastSweep.Grids;

namespace YeastSweep.Sweeps;

/// <summary>
/// One job's solved chunks, kept until the last tile that projects on each is done, so that no thread repeats another's
/// solve. Memory is bounded: past its capacity the oldest idle chunk goes, and is solved again if it is needed.
/// </summary>
internal sealed class SharedSolves
{
    private readonly Lock gate = new();
    private readonly Dictionary<long, Entry> entries = [];
    private readonly LinkedList<Entry> idle = [];
    private readonly Job job;
    private readonly int cells;
    private readonly long tilesPerChunk, capacity;
    private long made;

    private SharedSolves(SweepPlan plan, Job job, int threads)
    {
        this.job = job;
        cells = plan.TileCells(job.DependsOn);
        tilesPerChunk = plan.Tiling.Count / plan.Tiling.ChunksOver(job.DependsOn);

        // Threads straddle the change from one set of chunks to the next, hence twice the set.
        long affordable = TileShaper.MostSharedValues(plan.Binding) / (Math.Max(cells, 512L) * job.Computed.Length);
        long perStack = plan.Stacks.TileShape.Keep(job.DependsOn, 1).Volume;
        capacity = Math.Min(((2 * plan.Stacks.ChunksInUse(job.DependsOn)) + threads) * perStack, affordable + threads);
    }

    /// <summary>The chunks of each of a plan's jobs; null for a job that streams.</summary>
    public static SharedSolves?[] For(SweepPlan plan, int threads) =>
        Array.ConvertAll(plan.Jobs, job => TileShaper.Streams(job, plan.Grid.Shape) ? null : new SharedSolves(plan, job, threads));

    /// <summary>Trades the entry that a thread used for its last tile for that of another chunk, which may not be solved yet.</summary>
    public Entry Exchange(Entry? used, long chunk)
    {
        lock (gate)
        {
            if (used is not null)
            {
                Release(used);
            }

            if (entries.TryGetValue(chunk, out Entry? entry))
            {
                entry.Node.List?.Remove(entry.Node);
            }
            else
            {
                entries[chunk] = entry = Recycle();
                (entry.Chunk, entry.TilesLeft, entry.IsSolved) = (chunk, tilesPerChunk, false);
            }

            entry.Users++;
            return entry;
        }
    }

    private void Release(Entry entry)
    {
        entry.TilesLeft--;
        if (--entry.Users > 0)
        {
            return;
        }

        // A spent entry goes first in line, so the thread that has it in cache gets it straight back.
        if (entry.TilesLeft > 0)
        {
            idle.AddLast(entry.Node);
        }
        else
        {
            idle.AddFirst(entry.Node);
        }
    }

    private Entry Recycle()
    {
        if (idle.First?.Value is { } oldest && (oldest.TilesLeft <= 0 || made >= capacity))
        {
            idle.RemoveFirst();
            entries.Remove(oldest.Chunk);
            return oldest;
        }

        made++;
        return new Entry(new ResultBlock(job, cells));
    }

    internal sealed class Entry
    {
        public Entry(ResultBlock results) => (Results, Node) = (results, new LinkedListNode<Entry>(this));

        public ResultBlock Results { get; }

        /// <summary>Held while the chunk is solved, and guards <see cref="IsSolved"/>.</summary>
        public Lock Gate { get; } = new();

        public bool IsSolved { get; set; }

        public LinkedListNode<Entry> Node { get; }

        public long Chunk { get; set; }

        public long TilesLeft { get; set; }

        public int Users { get; set; }
    }
}
