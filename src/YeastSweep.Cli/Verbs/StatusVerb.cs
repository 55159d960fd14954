using CommandLine;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Reports;
using YeastSweep.Cli.Shell;
using YeastSweep.Cli.Slurm;
using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Cli.Verbs;

[Verb("status", HelpText = "Show how much of a run is done, and what is missing.")]
internal sealed class StatusVerb : Verb
{
    public override string[] Usage => ["DIR [OPTIONS]"];

    public override string Details => "It is safe while the run goes on. It looks only whether the chunks are there; verify reads them.";

    public override Example[] Examples =>
    [
        new("How far a run has come", "status runs/first"),
        new("Which of 64 shards have work left", "status runs/first --shards 64"),
    ];

    [Value(0, MetaName = "DIR", Required = true, HelpText = "The run folder.")]
    public string? Folder { get; set; }

    [Option("shards", MetaValue = "N", HelpText = "Also list which of N shards have work left.")]
    public string? Shards { get; set; }

    [Option("json", HelpText = "Print the same as JSON.")]
    public bool Json { get; set; }

    public override int Run(Terminal terminal)
    {
        int? shards = FlagValue.Integer("shards", Shards, 1, Limits.Shards);
        RunFolder run = RunFolder.Open(FlagValue.Path("DIR", Folder)!);
        RunSurvey survey = RunSurvey.Glance(run, terminal.Cancellation);
        int[]? unfinished = shards is { } count ? RunSurvey.UnfinishedShards(run.Plan, run, count, terminal.Cancellation) : null;
        bool hasSummary = survey.IsComplete && File.Exists(run.Layout.Summary);
        Dictionary<string, ChunkState> lost = RunSurvey.OtherFaults(run);
        if (Json)
        {
            terminal.WriteJson(json =>
            {
                json.WriteBoolean("finished", hasSummary);
                ChunkReport.WriteJson(json, run, survey, lost);
                if (unfinished is not null)
                {
                    json.WriteIntegers("unfinished_shards", unfinished);
                }

                run.Attributes.WriteMembers(json);
            });
            return ExitCode.Done;
        }

        TextWriter output = terminal.Out;
        double percent = Math.Floor(1000.0 * survey.Summary.Points / run.Grid.Points) / 10;
        output.WriteLine(
            $"{run.Layout.Root}: {Text.Exact(percent)}% done, {Text.Count(survey.Summary.Points)} of {Text.Count(run.Grid.Points)} points");
        IEnumerable<string> axes = run.Grid.Names.Select(axis => $"{axis} {Text.Quote(run.Grid[axis].ToString())}");
        output.WriteLine(string.Join(", ", axes.Concat(run.Grid.Ties.Select(tie => $"{tie.Name} = {tie.Formula}"))) + "\n");
        ChunkReport.WriteTable(output, run, survey);
        output.WriteLine();
        ChunkReport.WriteFaults(output, survey, lost);
        if (unfinished is not null)
        {
            output.WriteLine($"Shards with work left: {(unfinished.Length == 0 ? "none" : SlurmJobs.Ranges(unfinished))}");
        }

        if (run.Attributes.MixedReleases is { } note)
        {
            output.WriteLine(note);
        }

        if (survey.Summary.Failed > 0)
        {
            output.WriteLine($"Points that did not solve: {Text.Count(survey.Summary.Failed)}");
        }

        output.WriteLine(
            lost.ContainsKey(run.Layout.Ledger) ? Ledger.Lost(run.Layout).Message
            : lost.Count > 0 ? $"The run's metadata is harmed, so other programs may not read it. {run.Layout.HowToMend}"
            : hasSummary ? "The run is finished."
            : survey.IsComplete ? "Every chunk is done. Run the same sweep, without --shard, to write the summary and the pictures."
            : "The run is unfinished. Unless it is still going, run the same sweep again to compute what is missing.");
        return ExitCode.Done;
    }
}
