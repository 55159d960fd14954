using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage.Metadata;

namespace YeastSweep.Storage.Writing;

/// <summary>What a sweep finds in its folder.</summary>
/// <param name="Run">The run to resume; null to begin one.</param>
/// <param name="MustGo">Whether another run's files must be removed first.</param>
internal sealed record Occupant(RunAttributes? Run, bool MustGo)
{
    /// <summary>Looks at a folder, and changes nothing.</summary>
    /// <exception cref="BadInputException">The path holds something else, or another run that is not to be overwritten.</exception>
    /// <exception cref="DamagedRunException">The run's specification is lost, and the run is not to be overwritten.</exception>
    public static Occupant Of(RunLayout layout, SweepPlan wanted, bool overwrite)
    {
        if (!Directory.Exists(layout.Root))
        {
            CheckCanBeFolder(layout.Root);
            return new(null, MustGo: false);
        }

        // In this order, so that a run which another process begins meanwhile is not taken for remains.
        bool hasSummary = File.Exists(layout.Summary), hasRecords = new FileInfo(layout.Ledger) is { Exists: true, Length: > 0 };
        if (Path.Exists(layout.Zarr))
        {
            return OfArrays(layout, wanted, overwrite, hasSummary);
        }

        string? stranger = Directory.EnumerateFileSystemEntries(layout.Root)
            .Select(Path.GetFileName)
            .FirstOrDefault(name => name is not (".DS_Store" or "lost+found"));
        return stranger is null || File.Exists(layout.Lock) ? new(null, MustGo: hasSummary || hasRecords) : throw SomethingElse(layout, stranger);
    }

    private static Occupant OfArrays(RunLayout layout, SweepPlan wanted, bool overwrite, bool isFinished)
    {
        Strategy[] strategies = [.. wanted.Contest.Strategies.Union(Strategy.All)];
        Exception refusal;
        try
        {
            RunAttributes run = RunAttributes.Read(layout, strategies, wanted.Grid);
            string[] differences = SpecificationDifference.Between(run.Plan, wanted);
            if (differences.Length == 0)
            {
                // An unfinished run is kept even so: the command that was interrupted must resume, and shards must not wipe each other's work.
                return overwrite && isFinished ? new(null, MustGo: true) : new(run, MustGo: false);
            }

            refusal = new BadInputException(
                $"{layout.Root} holds a different run: {string.Join("; ", differences)}. Choose another folder, or pass --overwrite to replace that run.");
        }
        catch (DamagedRunException damage)
        {
            refusal = layout.IsMarked ? damage : throw SomethingElse(layout, "data.zarr");
        }

        return overwrite ? new(null, MustGo: true)
            : RunAttributes.TryReadCopy(layout, strategies) is { } copy && SpecificationDifference.Between(copy.Plan, wanted).Length == 0
                ? new(copy, MustGo: false)
            : throw refusal;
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
        new($"{layout.Root} is not a run folder, and is not empty: it holds {Text.Quote(name)}. Give a new or empty folder; --overwrite replaces only a run.");
}
