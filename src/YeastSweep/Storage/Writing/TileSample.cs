using System.Diagnostics;
using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>Computes and encodes a few tiles from all over a grid, on one thread, and keeps only their times and sizes.</summary>
internal sealed class TileSample : ITileSink
{
    private const int MostTiles = 32;

    private readonly SweepPlan plan;
    private readonly BlockEncoder encoder;
    private readonly int passes;
    private readonly double budgetSeconds;
    private long visits, started, sampleStarted, cells;
    private double solving, encoding, tileEncoding;

    private TileSample(SweepPlan plan, int passes, double budgetSeconds)
    {
        (this.plan, this.passes, this.budgetSeconds) = (plan, passes, budgetSeconds);
        encoder = new BlockEncoder(plan);
        FrameBytes = Array.ConvertAll(plan.Arrays, _ => new List<double>());
    }

    public SweepPlan Plan => plan;

    /// <summary>For each array, the sizes of the frames that were sampled.</summary>
    public List<double>[] FrameBytes { get; }

    public double SolveSecondsPerPoint => solving / cells;

    public double EncodeSecondsPerPoint => encoding / cells;

    // The first tile pays for compilation, and is not counted.
    private bool Counts => visits > passes && visits % passes == 0;

    /// <param name="plan">The sweep to sample, in which each tile is a stack.</param>
    /// <param name="options">Gives the vector width.</param>
    /// <param name="withoutSharedSolves">True to time each tile on a second pass, when the solves that it shares with others are at hand.</param>
    /// <param name="budgetSeconds">The time after which no further tile is begun.</param>
    /// <param name="cancellation">Stops the sample.</param>
    public static TileSample Take(SweepPlan plan, RunOptions options, bool withoutSharedSolves, double budgetSeconds, CancellationToken cancellation)
    {
        var sample = new TileSample(plan, withoutSharedSolves ? 2 : 1, budgetSeconds);
        var random = new Random(1);
        long count = plan.Tiling.Count, strata = Math.Min(count, MostTiles);
        long[] tiles = new long[strata];
        for (int i = 0; i < strata; i++)
        {
            tiles[i] = random.NextInt64(count * i / strata, count * (i + 1) / strata);
        }

        // Shuffled, so that a sample cut short is still a fair one.
        random.Shuffle(tiles);
        long[] visits = [.. tiles.Prepend(tiles[^1]).SelectMany(tile => Enumerable.Repeat(tile, sample.passes))];

        // The sweep disposes of its sink.
        Sweep.Run(plan, new RunOptions { Threads = 1, Simd = options.Simd }, () => sample, cancellation, visits);
        return sample;
    }

    /// <summary>Skips the tiles that are left once the time is up.</summary>
    public bool TryRestore(long stack, Tally tally)
    {
        (started, tileEncoding) = (Stopwatch.GetTimestamp(), 0);
        sampleStarted = visits == passes ? started : sampleStarted;
        tally.Clear();
        bool isTimeUp = cells > 0 && visits % passes == 0 && Stopwatch.GetElapsedTime(sampleStarted).TotalSeconds > budgetSeconds;
        visits += isTimeUp ? 0 : 1;
        return isTimeUp;
    }

    public void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells)
    {
        long before = Stopwatch.GetTimestamp();
        int length = encoder.Encode(plan.Arrays[array], position, cells).Length;
        tileEncoding += Stopwatch.GetElapsedTime(before).TotalSeconds;
        if (Counts)
        {
            FrameBytes[array].Add(length);
        }
    }

    public void Commit(long tile, Tally tally)
    {
        if (Counts)
        {
            solving += Stopwatch.GetElapsedTime(started).TotalSeconds - tileEncoding;
            encoding += tileEncoding;
            cells += tally.Points;
        }
    }

    public bool TryFinishStack() => true;

    public void Dispose() => encoder.Dispose();
}
