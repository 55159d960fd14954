using YeastSweep.Grids;
using YeastSweep.Storage.Metadata;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>Carries out a sweep into a folder: claims it, computes what it lacks, and writes the summary.</summary>
internal static class RunWriter
{
    /// <param name="layout">The folder.</param>
    /// <param name="plan">The sweep. A run that is resumed keeps its own layout.</param>
    /// <param name="options">How to go about it.</param>
    /// <param name="cancellation">Stops the sweep.</param>
    /// <param name="claimed">Called once the folder holds this run, before any tile is computed.</param>
    public static SweepSummary Write(
        RunLayout layout, SweepPlan plan, RunOptions options, CancellationToken cancellation, Action<RunFolder>? claimed = null)
    {
        options.Validate();
        try
        {
            using RunClaim claim = RunClaim.Take(layout, plan, options, cancellation);
            var run = new RunFolder(layout, claim.Run);
            claimed?.Invoke(run);
            var reopened = new Lazy<RunFolder>(() => Reopen(run));
            SweepSummary summary = Sweep.Run(run.Plan, options, () => new TileWriter(run, () => _ = reopened.Value), cancellation);
            if (options.Shard is null && !(File.Exists(layout.Summary) && SummaryJson.IsStored(layout, summary)))
            {
                PendingFile.Write(layout.Summary, SummaryJson.ToFile(summary));
            }

            return summary;
        }
        catch (IOException exception) when (Disk.IsFull(exception))
        {
            throw new IOException(
                $"{Disk.DescribeFull(exception, layout.Root)} What is finished is kept: make room, and run the same command again.",
                exception);
        }
        catch (Exception exception) when (Disk.IsReadOnly(exception))
        {
            throw new IOException(
                $"{layout.Root} cannot be written: {exception.Message.TrimEnd('.')}. Choose another folder with --out. "
                + "To resume a read-only run, copy it to a folder of your own first.",
                exception);
        }
    }

    /// <summary>Prepares a run for the first stack that it lacks. A run that lacks none is left as it is.</summary>
    private static RunFolder Reopen(RunFolder run)
    {
        // A summary says that the run is whole.
        File.Delete(run.Layout.Summary);
        RunAttributes attributes = run.Attributes;
        string release = RunAttributes.CurrentProgramVersion;
        if (attributes.ProgramVersion != release && !attributes.ResumedBy.Contains(release))
        {
            attributes.ResumedBy = [.. attributes.ResumedBy, release];
            MetadataFiles.Mend(run.Layout, attributes);
        }

        return run;
    }
}
