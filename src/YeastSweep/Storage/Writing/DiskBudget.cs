using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>Refuses a run that surely will not fit on its disk. One that might fit goes ahead, since a full disk loses nothing.</summary>
internal static class DiskBudget
{
    // A run this small finds out by trying, in less time than a sample takes.
    private const double SmallBytes = 1 << 20;

    public static void Check(RunLayout layout, SweepPlan plan, RunOptions options, CancellationToken cancellation) =>
        Check(layout, plan, options, Disk.FreeBytes(layout.Root), RunEstimate.UsualBudgetSeconds, cancellation);

    public static void Check(RunLayout layout, SweepPlan plan, RunOptions options, double freeBytes, double budgetSeconds, CancellationToken cancellation)
    {
        if (Shortfall(layout, plan, options, freeBytes, cancellation, budgetSeconds) is { } message)
        {
            throw new BadInputException(message);
        }
    }

    /// <returns>Why the run will not fit; null if it might.</returns>
    public static string? Shortfall(
        RunLayout layout,
        SweepPlan plan,
        RunOptions options,
        double freeBytes,
        CancellationToken cancellation,
        double budgetSeconds = RunEstimate.UsualBudgetSeconds)
    {
        // Each test costs more than the one before it, and nearly every run passes the first.
        double most = (double)plan.Tiling.Count * Ledger.RecordBytes(plan);
        foreach (ArraySpec array in plan.Arrays)
        {
            most += plan.Tiling.ChunksOver(array.Axes) * Disk.InWholeBlocks(ChunkCodec.LongestFrame(plan.ChunkCells(array.Axes) * array.CellBytes));
        }

        if (most <= Math.Max(freeBytes, SmallBytes))
        {
            return null;
        }

        (long first, long end) = plan.Tiling.TilesOf(options.Shard);
        double share = (double)(end - first) / plan.Tiling.Count;
        var estimate = RunEstimate.Sample(plan, options, cancellation, budgetSeconds);
        double least = share * estimate.LeastBytes(Disk.UsesWholeBlocks(layout.Root));
        if (least <= freeBytes)
        {
            return null;
        }

        // What the folder holds is either kept or replaced, so its space is the run's.
        double room = freeBytes + Disk.UsedBytes(layout.Root);
        return least <= room
            ? null
            : $"The run will not fit: it needs about {Text.Bytes(share * estimate.Bytes)}, "
                + $"and the disk that holds {layout.Root} has room for {Text.Bytes(room)}. "
                + "Free some space, choose another disk, use fewer points, or store less with --fields winner or --summary-only.";
    }
}
