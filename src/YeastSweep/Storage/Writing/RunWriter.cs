using YeastSweep.Grids;
using YeastSweep.Storage.Metadata;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage.Writing;

/// <summary>Carries out a sweep into a folder: claims it, computes what it lacks, and writes the summary.</summary>
internal static class RunWriter
{
    /// <param name="layout">The folder.</param>
    /// <param name="plan">The sweep. A run that is resumed keeps its own tile shape.</param>
    /// <param name="options">How to go about it.</param>
    /// <param name="cancellation">Stops the sweep.</param>
    /// <param name="claimed">Called once the folder holds this run, before any tile is computed.</param>
    public static SweepSummary Write(
        RunLayout layout, SweepPlan plan, RunOptions options, CancellationToken cancellation, Action<RunAttributes>? claimed = null)
    {
        options.Validate();
        try
        {
            using RunClaim claim = RunClaim.Take(layout, plan, options, cancellation);
            RunAttributes run = claim.Run;
            SavedSpecification.Save(layout, run.Plan);
            claimed?.Invoke(run);
            bool wasFinished = File.Exists(layout.Summary);
            ITileSink OpenSink()
            {
                var writer = new TileWriter(layout, run.Plan, run.Fingerprint);
                return wasFinished ? new MendingSink(writer, layout) : writer;
            }

            SweepSummary summary = Sweep.Run(run.Plan, options, OpenSink, cancellation);
            if (options.Shard is null && !(wasFinished && SummaryJson.IsStored(layout, summary)))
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
    }

    /// <summary>A summary says that the run is whole, so it goes as soon as a tile turns out not to be.</summary>
    private sealed class MendingSink(TileWriter writer, RunLayout layout) : ITileSink
    {
        public bool TryRestore(long tile, Tally tally)
        {
            bool isSound = writer.TryRestore(tile, tally);
            if (!isSound)
            {
                File.Delete(layout.Summary);
            }

            return isSound;
        }

        public void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells) => writer.Write(array, position, cells);

        public void Commit(long tile, Tally tally) => writer.Commit(tile, tally);

        public void Dispose() => writer.Dispose();
    }
}
