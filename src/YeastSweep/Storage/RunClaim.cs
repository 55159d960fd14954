using YeastSweep.Grids;

namespace YeastSweep.Storage;

/// <summary>Makes a folder ready to take a sweep's chunks: a new run, or the same run as before.</summary>
internal static class RunClaim
{
    public static RunAttributes Prepare(RunLayout layout, SweepPlan plan)
    {
        var wanted = new RunAttributes(plan, RunAttributes.CurrentProgramVersion);
        RunAttributes run = File.Exists(layout.Attributes) ? RunAttributes.Read(layout, plan.Contest.Strategies) : wanted;
        if (run.Fingerprint != wanted.Fingerprint)
        {
            throw new BadInputException($"{layout.Root} holds another run.");
        }

        Directory.CreateDirectory(layout.Partial);
        var files = new AtomicWriter(layout.Partial);
        foreach ((string name, byte[] content) in ZarrMetadata.Files(run))
        {
            string path = Path.Combine(layout.Zarr, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            files.Write(path, content);
        }

        return run;
    }
}
