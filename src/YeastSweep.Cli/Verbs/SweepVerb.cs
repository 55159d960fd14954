using CommandLine;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Storage;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Verbs;

[Verb("sweep", HelpText = "Compute a grid, store it and draw its phase diagram. The same command again resumes it.")]
internal sealed class SweepVerb : Verb
{
    public override string[] Usage => ["AXES --out DIR [OPTIONS]"];

    public override Example[] Examples =>
    [
        new("The phase diagram at eight costs of sex", "sweep --p 0:1:1001 --alpha 0:1:1001 --cost 0,log:1e-3:1:7 --out runs/first"),
    ];

    public AxisFlags Axes { get; } = new();

    [Option("out", MetaValue = "DIR", HelpText = "The run folder: new, empty, or holding this same run.")]
    public string? Out { get; set; }

    [Option("summary-only", HelpText = "Compute, but store nothing. It takes no --out.")]
    public bool SummaryOnly { get; set; }

    [Option("no-plots", HelpText = "Skip the pictures and the report.")]
    public bool NoPlots { get; set; }

    [Option("shard", MetaValue = "K/N", HelpText = "Do part K of N, counting from 0. The same command without --shard then finishes the run.")]
    public string? Shard { get; set; }

    [Option("json", HelpText = "Print the summary as JSON, and nothing else, on standard output.")]
    public bool Json { get; set; }

    public ContestFlags Contest { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        Grid grid = Axes.ToGrid();
        Contest contest = Contest.ToContest();
        RunOptions options = Machine.ToOptions() with { Shard = ParseShard() };
        SweepSummary summary = SummaryOnly
            ? Sweep.Run(grid, contest, options, terminal.Cancellation)
            : RunFolder.Write(FlagValue.Path("out", Out) ?? throw new BadInputException("--out is missing."), grid, contest, options, terminal.Cancellation);
        terminal.OutBytes.Write(SummaryJson.ToBytes(summary));
        return summary.Failed == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private Shard? ParseShard() => Shard?.Split('/') switch
    {
        null => null,
        [string index, string count] => new Shard(
            FlagValue.Integer("K in shard K/N", index, 0, Limits.Shards)!.Value, FlagValue.Integer("N in shard K/N", count, 1, Limits.Shards)!.Value),
        _ => throw new BadInputException($"shard must be K/N, as in 0/8, but is {Text.Quote(Shard)}."),
    };
}
