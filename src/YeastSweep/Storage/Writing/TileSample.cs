using YeastSweep.Grids;
using YeastSweep.Simd;
using YeastSweep.Storage.Chunks;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>Computes and encodes a few tiles from all over a grid, on one thread, and keeps only their times and sizes.</summary>
internal sealed class TileSample : ITileSink
{
    private const int MostTiles = 32;

    private readonly BlockEncoder encoder;
    private readonly int passes;
    private readonly Sampling sampling;
    private long visits, started, cells, tiles;
    private double solving, encoding, tileEncoding, elapsed;

    private TileSample(SweepPlan plan, int passes, Sampling sampling)
    {
        (Plan, this.passes, this.sampling) = (plan, passes, sampling);
        encoder = new BlockEncoder(plan);
        FrameBytes = Array.ConvertAll(plan.Arrays, _ => new List<double>());
    }

    public SweepPlan Plan { get; }

    /// <summary>For each array, the sizes of the frames that were sampled.</summary>
    public List<double>[] FrameBytes { get; }

    public double SolveSecondsPerPoint => solving / cells;

    public double SolveSecondsPerTile => solving / tiles;

    public double EncodeSecondsPerPoint => encoding / cells;

    // The first tile pays for compilation, and is not counted.
    private bool Counts => visits > passes && visits % passes == 0;

    /// <param name="plan">The sweep to sample, in which each tile is a stack.</param>
    /// <param name="sampling">How to go about it.</param>
    /// <param name="withoutSharedSolves">True to time each tile on a second pass, when its shared solves are at hand.</param>
    public static TileSample Take(SweepPlan plan, Sampling sampling, bool withoutSharedSolves)
    {
        var sample = new TileSample(plan, withoutSharedSolves ? 2 : 1, sampling);
        var random = new Random(1);
        long count = plan.Stacks.Count, strata = Math.Min(count, MostTiles);
        long[] chosen = new long[strata];
        for (int i = 0; i < strata; i++)
        {
            chosen[i] = random.NextInt64(count * i / strata, count * (i + 1) / strata);
        }

        // Shuffled, so that a sample cut short is still a fair one.
        random.Shuffle(chosen);
        long[] visits = [.. chosen.Prepend(chosen[^1]).SelectMany(tile => Enumerable.Repeat(tile, sample.passes))];

        // The sweep disposes of its sink.
        Sweep.Run(plan, new RunOptions { Threads = 1, Simd = sampling.Width }, () => sample, sampling.Cancellation, visits);
        return sample;
    }

    /// <summary>Skips the tiles that are left once the time is up.</summary>
    public bool TryRestore(long stack, Tally tally)
    {
        (started, tileEncoding) = (sampling.Clock.GetTimestamp(), 0);
        tally.Clear();
        bool isTimeUp = cells > 0 && visits % passes == 0 && elapsed > sampling.BudgetSeconds;
        visits += isTimeUp ? 0 : 1;
        return isTimeUp;
    }

    public void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells)
    {
        long before = sampling.Clock.GetTimestamp();
        int length = encoder.Encode(Plan.Arrays[array], position, cells).Length;
        tileEncoding += sampling.Clock.GetElapsedTime(before).TotalSeconds;
        if (Counts)
        {
            FrameBytes[array].Add(length);
        }
    }

    public void Commit(long tile, Tally tally)
    {
        double seconds = sampling.Clock.GetElapsedTime(started).TotalSeconds;
        elapsed += visits > passes ? seconds : 0;
        if (Counts)
        {
            (solving, encoding) = (solving + seconds - tileEncoding, encoding + tileEncoding);
            (cells, tiles) = (cells + tally.Points, tiles + 1);
        }
    }

    public bool TryFinishStack() => true;

    public void Dispose() => encoder.Dispose();
}

/// <param name="Width">The vector width.</param>
/// <param name="BudgetSeconds">The time after which a sample begins no further tile.</param>
/// <param name="Clock">What tells the time.</param>
/// <param name="Cancellation">Stops a sample.</param>
internal sealed record Sampling(SimdWidth Width, double BudgetSeconds, TimeProvider Clock, CancellationToken Cancellation);
