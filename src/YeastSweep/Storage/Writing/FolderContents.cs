using YeastSweep.Grids;
using YeastSweep.Storage.Metadata;

namespace YeastSweep.Storage.Writing;

/// <summary>What a sweep finds in its folder.</summary>
/// <param name="Found">The run that is there, if any is known.</param>
/// <param name="MustClear">Whether that run's files must be removed first.</param>
internal sealed record FolderContents(RunAttributes? Found, bool MustClear)
{
    /// <summary>The run to resume; null to begin one.</summary>
    public RunAttributes? Run => MustClear ? null : Found;

    /// <summary>Looks at a folder, and changes nothing.</summary>
    /// <exception cref="BadInputException">The path holds something else, or another run that is not to be overwritten.</exception>
    /// <exception cref="DamagedRunException">The run's specification is lost, and the run is not to be overwritten.</exception>
    public static FolderContents Of(RunLayout layout, SweepPlan wanted, bool overwrite)
    {
        if (!Directory.Exists(layout.Root))
        {
            CheckCanBeFolder(layout.Root);
            return new(null, MustClear: false);
        }

        // In this order, so that a run which another process begins meanwhile is not taken for remains.
        bool hasSummary = File.Exists(layout.Summary), hasRecords = Ledger.HasRecords(layout);
        if (Path.Exists(layout.Zarr))
        {
            return OfArrays(layout, wanted, overwrite, hasSummary);
        }

        string? stranger = Directory.EnumerateFileSystemEntries(layout.Root)
            .Select(Path.GetFileName)
            .FirstOrDefault(name => name is not (".DS_Store" or "lost+found") && !IsLog(layout, name!));
        return stranger is null || File.Exists(layout.Lock) || (hasRecords && File.Exists(layout.Specification))
            ? new(null, MustClear: hasSummary || hasRecords)
            : throw SomethingElse(layout, stranger);
    }

    /// <summary>Whether a file takes this process's output, or is named as a log is. A shell makes it before the sweep starts.</summary>
    private static bool IsLog(RunLayout layout, string name)
    {
        bool Takes(string stream) => OperatingSystem.IsLinux() && Path.GetFileName(new FileInfo(stream).LinkTarget) == name;
        string path = Path.Combine(layout.Root, name);
        return File.Exists(path) && path != layout.Ledger && !layout.DerivedFiles([]).Contains(path)
            && (name is "log" or "log.txt" || Path.GetExtension(name) is ".log" or ".out" or ".err"
                || Takes("/proc/self/fd/1") || Takes("/proc/self/fd/2"));
    }

    private static FolderContents OfArrays(RunLayout layout, SweepPlan wanted, bool overwrite, bool isFinished)
    {
        RunAttributes? run;
        try
        {
            run = RunAttributes.Read(layout, wanted.Grid);
        }
        catch (DamagedRunException)
        {
            run = layout.IsMarked ? null : throw SomethingElse(layout, "data.zarr");
        }

        // The ledger has the last word on which run this is.
        if (run is null || (Ledger.HasRecords(layout) && !Ledger.Belongs(layout, run)))
        {
            run = AttributeRecovery.Find(layout, wanted) ?? run;
        }

        string[]? differences = run is null ? null : SpecificationDifference.Between(run.Plan, wanted);

        // An unfinished run is kept even so: the command that was interrupted must resume, and shards must not wipe each other's work.
        return differences is [] && !(overwrite && isFinished) ? new(run, MustClear: false)
            : overwrite ? new(run, MustClear: true)
            : differences is null ? throw Unrecognised(layout, wanted)
            : throw new BadInputException(
                $"{layout.Root} holds a different run: {string.Join("; ", differences)}. "
                + "Choose another folder, or pass --overwrite to replace that run.");
    }

    private static DamagedRunException Unrecognised(RunLayout layout, SweepPlan wanted)
    {
        bool mayBeAnother = File.Exists(layout.Specification) && !SavedSpecification.IsSaved(layout, wanted.Binding);
        return new(
            $"{layout.Root} has lost its attributes, and does not seem to hold this sweep. "
            + "Choose another folder, or pass --overwrite to replace the run and all of its data.zarr."
            + (mayBeAnother ? $" Unless spec.toml was edited, this mends the run that is there: {layout.ResumeCommand}" : ""));
    }

    private static void CheckCanBeFolder(string root)
    {
        if (string.IsNullOrWhiteSpace(root) || root.Contains('\0', StringComparison.Ordinal))
        {
            throw new BadInputException("The run's folder has no valid name. Give a new or empty folder.");
        }

        if (Disk.FileInTheWayOf(root) is { } path)
        {
            throw new BadInputException($"{path} is a file, so {root} cannot be a run's folder. Give a new or empty folder.");
        }
    }

    private static BadInputException SomethingElse(RunLayout layout, string name) =>
        new($"{layout.Root} is not a run folder, and is not empty: it holds {Text.Quote(name)}. "
            + "Give a new or empty folder; --overwrite replaces only a run.");
}
