using YeastSweep.Grids;
using YeastSweep.Storage.Chunks;
using YeastSweep.Storage.Metadata;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>Refuses a run that surely will not fit on its disk. One that might fit goes ahead, since a full disk loses nothing.</summary>
internal static class DiskBudget
{
    // A run this small finds out by trying, in less time than a sample takes.
    private const double SmallBytes = 1 << 20;

    /// <summary>The files and folders that a run makes, its pictures aside.</summary>
    public static long Files(SweepPlan plan)
    {
        // The run's folder with its five files, and the group with its three. Each axis and array has a folder and two files.
        long files = 10 + (3 * (plan.Grid.Rank + plan.Arrays.Length));
        foreach (NamedAxis axis in plan.Grid.Named)
        {
            files += ((axis.Values.Count - 1) / ZarrMetadata.CoordinateChunk) + 1;
        }

        foreach (ArraySpec array in plan.Arrays)
        {
            files += plan.Stacks.ChunksOver(array.Axes);
        }

        return plan.Arrays.Length == 0 ? 0 : files;
    }

    /// <returns>Why the run will not fit; null if it might.</returns>
    public static string? Shortfall(RunLayout layout, SweepPlan plan, RunOptions options, CancellationToken cancellation) =>
        InodeShortfall(layout, plan, options)
        ?? SpaceShortfall(layout, plan, options, Disk.FreeBytes(layout.Root), RunEstimate.UsualBudgetSeconds, cancellation);

    public static string? SpaceShortfall(
        RunLayout layout, SweepPlan plan, RunOptions options, double freeBytes, double budgetSeconds, CancellationToken cancellation)
    {
        // Each test costs more than the one before it, and nearly every run passes the first.
        double most = ((double)plan.Tiling.Count * Ledger.RecordBytes(plan)) + (Files(plan) * Disk.BlockBytes);
        foreach (ArraySpec array in plan.Arrays)
        {
            most += (double)plan.Tiling.ChunksOver(array.Axes) * ChunkCodec.LongestFrame(plan.TileCells(array.Axes) * array.CellBytes);
        }

        if (most <= Math.Max(freeBytes, SmallBytes))
        {
            return null;
        }

        double part = PartOf(plan, options.Shard);
        var estimate = RunEstimate.Sample(plan, options, cancellation, budgetSeconds);
        double least = part * estimate.LeastBytes(Disk.UsesWholeBlocks(layout.Root));
        if (least <= freeBytes)
        {
            return null;
        }

        // What the folder holds is either kept or replaced, so its space is the run's.
        double room = freeBytes + Disk.UsedBytes(layout.Root);
        return least <= room
            ? null
            : $"The run will not fit: it needs about {Text.Bytes(part * estimate.Bytes)}, "
                + $"and the disk that holds {layout.Root} has room for {Text.Bytes(room)}. "
                + "Free some space, choose another disk, use fewer points, or store less with --fields winner or --summary-only.";
    }

    private static string? InodeShortfall(RunLayout layout, SweepPlan plan, RunOptions options)
    {
        // Only a new run is judged. Some file systems make inodes as they need them, so only a clear shortage counts.
        double files = PartOf(plan, options.Shard) * Files(plan), free = Disk.FreeInodes(layout.Root);
        return files <= 2 * free || Path.Exists(layout.Zarr)
            ? null
            : $"The run will not fit: it makes about {Text.Count((long)files)} files, and the disk that holds {layout.Root} has only "
                + $"{Text.Count((long)free)} inodes left. Remove some files, choose another disk, or store less with --fields winner.";
    }

    private static double PartOf(SweepPlan plan, Shard? shard)
    {
        (long first, long end) = plan.Stacks.TilesOf(shard);
        return (double)(end - first) / plan.Stacks.Count;
    }
}
