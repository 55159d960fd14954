using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;
using YeastSweep.Storage.Metadata;

namespace YeastSweep.Analysis.Verification;

/// <summary>All that can be checked about a run: its files, and a sample of its values.</summary>
/// <param name="Chunks">The state of every chunk.</param>
/// <param name="OtherFaults">The files besides chunks that are missing or damaged, by path.</param>
/// <param name="Values">The sample.</param>
internal sealed record RunVerdict(RunSurvey Chunks, IReadOnlyDictionary<string, ChunkState> OtherFaults, Recheck Values)
{
    public bool FilesAreSound => Chunks.IsComplete && OtherFaults.Count == 0;

    public bool IsSound => FilesAreSound && Values.Mismatches.Count == 0 && Values.Unchecked.Count == 0;

    public static RunVerdict Of(RunFolder run, int samples, int seed, int threads, CancellationToken cancellation)
    {
        RunLayout layout = run.Layout;
        Dictionary<string, ChunkState> faults = RunSurvey.OtherFaults(run);
        RunSurvey chunks = RunSurvey.Read(run, threads, cancellation);
        if (chunks.IsComplete && File.Exists(layout.Summary) && !SummaryJson.IsStored(layout, chunks.Summary))
        {
            faults[layout.Summary] = ChunkState.Damaged;
        }

        return new(chunks, faults, Recheck.Run(run, chunks.FinishedStacks == 0 ? 0 : samples, seed, threads, cancellation));
    }
}
