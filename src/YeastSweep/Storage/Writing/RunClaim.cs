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

    private RunClaim(RunLayout layout, RunAttributes run, SafeFileHandle sharedLock) => (this.layout, Run, this.sharedLock) = (layout, run, sharedLock);

    /// <summary>The run in the folder. If it was there before, it has its own tile shape and its own way to write the axes.</summary>
    public RunAttributes Run { get; }

    /// <summary>Refuses what <see cref="Take"/> would refuse, and changes nothing.</summary>
    /// <returns>The run that would be resumed, if any.</returns>
    public static RunAttributes? Check(RunLayout layout, SweepPlan plan, RunOptions options, CancellationToken cancellation)
    {
        RunAttributes? run = CheckFolder(layout, plan, options);
        DiskBudget.Check(layout, run?.Plan ?? plan, options, cancellation);
        return run;
    }

    /// <summary>The same, whatever the space on the disk.</summary>
    public static RunAttributes? CheckFolder(RunLayout layout, SweepPlan plan, RunOptions options)
    {
        RunAttributes.CheckCanHold(plan.Grid);
        return Occupant.Of(layout, plan, options.Overwrite).Run;
    }

    public static RunClaim Take(RunLayout layout, SweepPlan plan, RunOptions options, CancellationToken cancellation)
    {
        Check(layout, plan, options, cancellation);
        if (File.Exists(layout.Lock))
        {
            // What a killed process left may be what fills the disk.
            RemoveLitter(layout);
        }

        Directory.CreateDirectory(layout.Root);
        try
        {
            return JoinOrReplace(layout, plan, options.Overwrite, cancellation);
        }
        catch
        {
            // The loser of a race may have kept the winner from tidying up.
            RemoveLitter(layout);
            throw;
        }
    }

    public void Dispose()
    {
        sharedLock.Dispose();
        RemoveLitter(layout);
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
        SafeFileHandle sharedLock = RunLock.Share(layout, cancellation);
        RunClaim? claim = null;
        try
        {
            Occupant occupant = Occupant.Of(layout, plan, overwrite);
            if (occupant.MustGo)
            {
                return null;
            }

            Ledger.Create(layout);
            Directory.CreateDirectory(layout.Partial);
            if (occupant.Run is { } run)
            {
                MetadataFiles.Mend(layout, run);
                return claim = new RunClaim(layout, run, sharedLock);
            }

            run = new RunAttributes(plan, RunAttributes.CurrentProgramVersion);
            return claim = MetadataFiles.TryCreate(layout, run) ? new RunClaim(layout, run, sharedLock) : null;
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
        if (alone is null || !Occupant.Of(layout, plan, overwrite).MustGo)
        {
            return false;
        }

        foreach (string path in layout.DerivedFiles())
        {
            Disk.Remove(path);
        }

        // The arrays go in one rename, so a kill leaves all of them or none. A ledger that it leaves tells the next process to finish this.
        Disk.Remove(layout.Partial);
        if (Path.Exists(layout.Zarr))
        {
            Directory.Move(layout.Zarr, layout.Partial);
        }

        Disk.Remove(layout.Ledger);
        Disk.Remove(layout.Partial);
        return true;
    }

    private static void RemoveLitter(RunLayout layout)
    {
        try
        {
            using SafeFileHandle? alone = RunLock.TryTakeAlone(layout);
            if (alone is not null)
            {
                // One rename, so that a group which a process without locks is putting together there goes whole or not at all.
                if (Path.Exists(layout.Partial))
                {
                    Directory.Move(layout.Partial, AtomicWriter.ScratchIn(layout.Root));
                }

                foreach (string path in Directory.GetFileSystemEntries(layout.Root, AtomicWriter.ScratchPattern))
                {
                    Disk.Remove(path);
                }
            }
        }
        catch (IOException)
        {
            // Without locks a writer can refill the folder meanwhile. It tidies up in its turn.
        }
    }
}
