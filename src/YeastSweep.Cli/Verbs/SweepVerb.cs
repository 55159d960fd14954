using CommandLine;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Reports;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Plots;
using YeastSweep.Storage;
using YeastSweep.Storage.Metadata;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Verbs;

[Verb("sweep", HelpText = "Compute a grid, store it and draw its phase diagram. The same command resumes it.")]
internal sealed class SweepVerb : Verb
{
    private Shard? shard;

    public override string[] Usage => ["AXES --out DIR [OPTIONS]", "SPEC.toml [AXES] --out DIR [OPTIONS]"];

    public override Example[] Examples =>
    [
        new(
            "Where sex beats asexual growth, at three costs of sex",
            "sweep --strategies asexual,random --p 0:1:1001 --alpha 0:1:1001 --cost 0.001,0.01,0.1 --out runs/first"),
        new(
            "How often random mating beats asexual growth, with nothing stored",
            "sweep --p 0:1:501 --alpha 0:1:501 --r13 0:0.5:11 --strategies asexual,random --summary-only"),
        new(
            "Your own model, and a variant of a built-in strategy",
            "sweep --strategies 'random,models/repair.ode,shy=mixed(sex=0.1)' --p 0:1:101 --alpha 0:1:101 --cost 0.01 --out runs/own"),
        new("An earlier run again, with haploids that grow", "sweep runs/first/spec.toml --beta 0.25 --out runs/second"),
        new(
            "The time and disk that a large run would take",
            "sweep --p 0:1:1000 --alpha 0:1:1000 --r12 0:0.5:100 --r13 0:0.5:100 --fields winner --dry-run"),
    ];

    [Value(0, MetaName = "SPEC.toml", HelpText = "A TOML file whose keys are these options. Flags override it.")]
    public string? SpecificationFile { get; set; }

    public AxisFlags Axes { get; } = new();

    [Option("out", MetaValue = "DIR", HelpText = "The run folder: new, empty, or holding this same run.")]
    public string? Out { get; set => field = FlagValue.Path("out", value); }

    [Option("overwrite", HelpText = "Replace the run in that folder. Nothing but a run is ever replaced.")]
    public bool Overwrite { get; set; }

    [Option("summary-only", HelpText = "Compute, but store nothing. It needs no --out, and leaves one untouched.")]
    public bool SummaryOnly { get; set; }

    [Option("no-plots", HelpText = "Skip the pictures and the report.")]
    public bool NoPlots { get; set; }

    [Option("dry-run", HelpText = "Only give the points, the disk space, the files and the time that the run would take.")]
    public bool DryRun { get; set; }

    [Option("shard", MetaValue = "K/N", HelpText = "Do part K of N, counting from 0. The command without --shard then finishes it.")]
    public string Shard { set => shard = ParseShard(value); }

    [Option("json", HelpText = "Print the summary as JSON, and nothing else, on standard output.")]
    public bool Json { get; set; }

    public ContestFlags Contest { get; } = new();

    public PictureSetFlags Picture { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override bool Supersedes(Setting setting, List<Setting> specification) =>
        setting.Key is "out" or "overwrite" ? SummaryOnly : setting.Key == "summary-only" && Out is not null;

    public override int Run(Terminal terminal)
    {
        Specification.Apply(SpecificationFile, this);
        Picture.RefuseIf(NoPlots || SummaryOnly, $"{(NoPlots ? "--no-plots" : "--summary-only")} is given");
        var plan = new SweepPlan(Contest.Bind(Axes, terminal), stores: !SummaryOnly);
        WarmUp.Expect(plan.Binding, sweeps: true);
        RunOptions options = Machine.ToOptions() with { Shard = shard, Overwrite = Overwrite };
        RunLayout? folder = ChooseFolder(terminal);
        if (DryRun)
        {
            return Estimate(plan, options, folder, terminal);
        }

        SweepSummary summary;
        try
        {
            (summary, RunFolder? run) = Compute(plan, options, folder, terminal);
            WriteSummary(plan, summary, terminal);
            if (run is not null)
            {
                Finish(run, options, terminal);
            }
        }
        catch (OperationCanceledException) when (folder is not null)
        {
            terminal.Complain("Interrupted. What is finished is kept, and the same command resumes the run.");
            return ExitCode.Interrupted;
        }

        List<Failure> first = Failures.Find(plan.Binding, summary, options.Simd, terminal.Cancellation);
        return Failures.Report(summary.Failed, summary.Points, first, plan.Binding, terminal);
    }

    private static Shard ParseShard(string text) => text.Split('/') switch
    {
        [string index, string count] => new Shard(
            FlagValue.Integer("K in shard K/N", index, 0, Limits.Shards)!.Value,
            FlagValue.Integer("N in shard K/N", count, 1, Limits.Shards)!.Value),
        _ => throw new BadInputException($"shard must be K/N, as in 0/8, but is {Text.Quote(text)}."),
    };

    private static (SweepSummary Summary, RunFolder? Run) Compute(SweepPlan plan, RunOptions options, RunLayout? folder, Terminal terminal)
    {
        using var progress = new ProgressDisplay(terminal);
        options = options with { Progress = progress };
        void Announce()
        {
            SweepReport.WritePlan(terminal.Error, plan, options, folder?.Root);
            progress.Start();
        }

        if (folder is not null)
        {
            // Opening the folder afresh would hold long axes in memory twice.
            RunFolder? run = null;
            SweepSummary summary = RunWriter.Write(folder, plan, options, terminal.Cancellation, claimed: claimed =>
            {
                run = claimed;
                Announce();
            });
            return (summary, run);
        }

        Announce();
        return (Sweep.Run(plan, options, null, terminal.Cancellation), null);
    }

    private RunLayout? ChooseFolder(Terminal terminal)
    {
        if (SummaryOnly && Out is { } unused)
        {
            terminal.Error.WriteLine($"Note: --summary-only stores nothing, so nothing is written to {unused}.");
            return null;
        }

        return Out is { } path ? new RunLayout(path)
            : SummaryOnly || DryRun ? null
            : throw new BadInputException("--out is missing. Give the folder for the run, or --summary-only to store nothing.");
    }

    private int Estimate(SweepPlan plan, RunOptions options, RunLayout? folder, Terminal terminal)
    {
        if (folder is not null)
        {
            SweepPlan stored = RunClaim.CheckFolder(folder, plan, options)?.Plan ?? plan;
            if (DiskBudget.Shortfall(folder, stored, options, terminal.Cancellation) is { } shortfall)
            {
                terminal.Error.WriteLine(shortfall);
            }
        }

        var estimate = RunEstimate.Sample(plan, options, terminal.Cancellation);
        SweepReport.WritePlan(Json ? terminal.Error : terminal.Out, plan, options, folder?.Root);
        if (Json)
        {
            terminal.OutBytes.Write(SweepReport.EstimateToJson(plan, estimate));
        }
        else
        {
            SweepReport.WriteEstimate(terminal.Out, estimate);
        }

        return ExitCode.Done;
    }

    private void WriteSummary(SweepPlan plan, SweepSummary summary, Terminal terminal)
    {
        if (Json)
        {
            Meanings.Cautions(plan.Binding, plan.Contest.HasWinner).ForEach(terminal.Note);
            terminal.OutBytes.Write(SummaryJson.ToBytes(summary));
            return;
        }

        terminal.Error.WriteLine();
        SweepReport.WriteSummary(terminal.Out, plan.Binding, summary);
        terminal.Out.Flush();
    }

    private void Finish(RunFolder run, RunOptions options, Terminal terminal)
    {
        if (run.Attributes.MixedReleases is { } note)
        {
            terminal.Error.WriteLine($"Note: {note}");
        }

        if (options.Shard is not null)
        {
            terminal.Error.WriteLine(
                $"Shard {options.Shard} is done. After the others, the same command without --shard finishes the run.");
            return;
        }

        (IReadOnlyList<string> names, IReadOnlyList<string> remarks) = NoPlots
            ? new([], [])
            : DefaultPictures.AfterSweep(run, Picture.In(run.Layout.Root), options.ResolvedThreads, terminal.Cancellation);
        PictureFlags.Report(remarks, terminal);
        string drawn = NoPlots ? "" : $", with {string.Join(", ", names)}";
        terminal.Error.WriteLine($"The run is in {run.Layout.Root}{drawn}.");
    }
}
