using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;
using YeastSweep.Storage.Metadata;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>A folder made ready to take a sweep's chunks, and held until they are written. Each step is safe to kill and to race.</summary>
internal sealed class RunClaim : IDisposable
{
    // About two seconds: enough for shards that start together to agree on who replaces the old run.
    private const int TriesToReplace = 100;

    private readonly RunLayout layout;
    private readonly SafeFileHandle sharedLock;
    private bool isShard;

    private RunClaim(RunLayout layout, RunAttributes run, SafeFileHandle sharedLock) =>
        (this.layout, Run, this.sharedLock) = (layout, run, sharedLock);

    /// <summary>The run in the folder. If it was there before, it has its own tile shape and its own way to write the axes.</summary>
    public RunAttributes Run { get; }

    /// <summary>Refuses what <see cref="Take"/> would refuse, and changes nothing.</summary>
    /// <returns>The run that would be resumed, if any.</returns>
    public static RunAttributes? Check(RunLayout layout, SweepPlan plan, RunOptions options, CancellationToken cancellation)
    {
        RunAttributes? run = CheckFolder(layout, plan, options);
        return DiskBudget.Shortfall(layout, run?.Plan ?? plan, options, cancellation) is { } why ? throw new BadInputException(why) : run;
    }

    /// <summary>The same, whatever the space on the disk.</summary>
    public static RunAttributes? CheckFolder(RunLayout layout, SweepPlan plan, RunOptions options)
    {
        RunAttributes.CheckCanHold(plan);
        return FolderContents.Of(layout, plan, options.Overwrite).Run;
    }

    public static RunClaim Take(RunLayout layout, SweepPlan plan, RunOptions options, CancellationToken cancellation)
    {
        Check(layout, plan, options, cancellation);
        bool isShard = options.Shard is not null;
        if (File.Exists(layout.Lock))
        {
            // What a killed process left may be what fills the disk.
            RemoveScratchFiles(layout, isShard);
        }

        Directory.CreateDirectory(layout.Root);
        try
        {
            RunClaim claim = JoinOrReplace(layout, plan, options.Overwrite, cancellation);
            claim.isShard = isShard;
            return claim;
        }
        catch
        {
            // The loser of a race may have kept the winner from tidying up.
            RemoveScratchFiles(layout, isShard);
            throw;
        }
    }

    public void Dispose()
    {
        sharedLock.Dispose();
        RemoveScratchFiles(layout, isShard);
    }

    private static RunClaim JoinOrReplace(RunLayout layout, SweepPlan plan, bool overwrite, CancellationToken cancellation)
    {
        for (int tries = 0; tries < TriesToReplace; tries++)
        {
            if (TryJoin(layout, plan, overwrite, cancellation) is { } claim)
            {
                return claim;
            }

            if (TryClear(layout, plan, overwrite))
            {
                // If another process now begins a run of its own here, that one is not ours to replace.
                overwrite = false;
            }
            else
            {
                Thread.Sleep(RunLock.RetryInterval * (0.5 + Random.Shared.NextDouble()));
            }
        }

        throw new BadInputException(
            $"Another process is writing to {layout.Root}, so its run cannot be replaced. Stop that process, or choose another folder.");
    }

    /// <returns>Null if another run's files are in the way, or another process was first to begin a run.</returns>
    private static RunClaim? TryJoin(RunLayout layout, SweepPlan plan, bool overwrite, CancellationToken cancellation)
    {
        SafeFileHandle sharedLock = RunLock.TakeShared(layout, cancellation);
        RunClaim? claim = null;
        try
        {
            FolderContents contents = FolderContents.Of(layout, plan, overwrite);
            if (contents.MustClear)
            {
                return null;
            }

            Ledger.Create(layout);
            RunAttributes run = contents.Run ?? new RunAttributes(plan);
            if (contents.Run is not null)
            {
                MetadataFiles.Mend(layout, run);
            }
            else if (!MetadataFiles.TryCreate(layout, run))
            {
                return null;
            }

            SavedSpecification.Save(layout, run.Plan.Binding);
            return claim = new RunClaim(layout, run, sharedLock);
        }
        finally
        {
            if (claim is null)
            {
                sharedLock.Dispose();
            }
        }
    }

    /// <summary>Removes the old run's own files, unless another process is at work in the folder or has done so already.</summary>
    private static bool TryClear(RunLayout layout, SweepPlan plan, bool overwrite)
    {
        using SafeFileHandle? alone = RunLock.TryTakeAlone(layout);
        if (alone is null || FolderContents.Of(layout, plan, overwrite) is not { MustClear: true } contents)
        {
            return false;
        }

        foreach (string path in layout.DerivedFiles(contents.Found?.Plan.Contest.Strategies ?? []))
        {
            Disk.Remove(path);
        }

        // The arrays go in one rename, so a kill leaves all of them or none. A ledger that it leaves tells the next process to go on.
        string aside = PendingFile.ScratchIn(layout.Root);
        if (Path.Exists(layout.Zarr))
        {
            Directory.Move(layout.Zarr, aside);
        }

        Disk.Remove(layout.Ledger);
        Disk.Remove(aside);
        return true;
    }

    /// <summary>Removes what killed processes left, unless a live one is at work in the folder.</summary>
    /// <param name="layout">The folder.</param>
    /// <param name="isShard">A shard leaves the arrays' folders to the sweep that finishes the run, which lists them only once.</param>
    private static void RemoveScratchFiles(RunLayout layout, bool isShard)
    {
        try
        {
            using SafeFileHandle? alone = RunLock.TryTakeAlone(layout);
            if (alone is null)
            {
                return;
            }

            // Format 1 kept its scratch files in a folder, .yeastsweep.partial.
            foreach (string path in Directory.GetFileSystemEntries(layout.Root, ".yeastsweep*.partial"))
            {
                // One rename, so that a group which a process without locks is putting together goes whole or not at all.
                string aside = PendingFile.ScratchIn(layout.Root);
                Directory.Move(path, aside);
                Disk.Remove(aside);
            }

            if (!isShard && Directory.Exists(layout.Zarr))
            {
                var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1, AttributesToSkip = 0 };
                Array.ForEach(Directory.GetFiles(layout.Zarr, PendingFile.ScratchPattern, options), File.Delete);
            }
        }
        catch (IOException)
        {
            // Without locks a writer can change the folder meanwhile. It tidies up in its turn.
        }
    }
}
