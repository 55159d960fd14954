using CommandLine;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Cli.Slurm;
using YeastSweep.Grids;
using YeastSweep.Plots.Report;
using YeastSweep.Storage;
using YeastSweep.Storage.Metadata;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Verbs;

[Verb("submit", HelpText = "Run a sweep on Slurm, as a job array and a job that finishes the run.")]
internal sealed class SubmitVerb : Verb
{
    public override string[] Usage => ["AXES --out DIR --shards N [OPTIONS]", "SPEC.toml [AXES] --out DIR --shards N [OPTIONS]"];

    public override string Details =>
        "Every node must see DIR and this program. Once the jobs have ended, the same command submits only the shards that have work left.";

    public override Example[] Examples =>
    [
        new(
            "Ten billion points in 64 jobs of 8 CPUs",
            "submit --p 0:1:1000 --alpha 0:1:1000 --cost log:1e-3:1e3:100 --beta 0:1:100 --out runs/big --shards 64 --cpus 8 --time 30"),
        new("See what would be submitted", "submit runs/first/spec.toml --out runs/again --shards 4 --partition short --dry-run"),
    ];

    [Value(0, MetaName = "SPEC.toml", HelpText = "A TOML file whose keys are these options. Flags override it.")]
    public string? SpecificationFile { get; set; }

    public AxisFlags Axes { get; } = new();

    [Option("out", MetaValue = "DIR", HelpText = "The run folder: new, empty, or holding this same run.")]
    public string? Out { get; set; }

    [Option("shards", MetaValue = "N", HelpText = "The number of parts, each a task of the job array.")]
    public string? Shards { get; set; }

    [Option("overwrite", HelpText = "Replace the run in that folder, before anything is submitted.")]
    public bool Overwrite { get; set; }

    [Option("no-plots", HelpText = "Skip the pictures and the report.")]
    public bool NoPlots { get; set; }

    [Option("dry-run", HelpText = "Print the jobs as a shell script, and change nothing.")]
    public bool DryRun { get; set; }

    [Option("json", HelpText = "Print the shards and the job ids as JSON.")]
    public bool Json { get; set; }

    public SlurmFlags Resources { get; } = new();

    public ContestFlags Contest { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        Specification.Apply(SpecificationFile, this);
        var plan = new SweepPlan(Contest.Bind(Axes, terminal), stores: true);
        RunOptions options = Machine.ToOptions() with { Overwrite = Overwrite };
        int count = FlagValue.Integer("shards", Shards, 1, Limits.Shards)
            ?? throw new BadInputException("--shards is missing. Give the number of parts to cut the run into.");
        var layout = new RunLayout(ChooseFolder());
        var jobs = new SlurmJobs(SlurmCommands.ThisTool, layout, Resources, MachineOptions());

        RunAttributes? run = RunClaim.Check(layout, plan, options, terminal.Cancellation);
        string? sbatch = DryRun ? null : SlurmCommands.FindSbatch();
        int arrayLimit = SlurmCommands.ArrayLimit();
        run = DryRun ? run : Prepare(layout, jobs.Logs, plan, options, terminal.Cancellation);
        SweepPlan claimed = run?.Plan ?? plan;
        int[] shards = RunSurvey.UnfinishedShards(claimed, run is null ? null : new RunFolder(layout, run), count, terminal.Cancellation);
        bool lacksReport = !NoPlots && !File.Exists(Path.Combine(layout.Root, HtmlReport.FileName));
        bool isFinished = shards.Length == 0 && File.Exists(layout.Summary) && !lacksReport;
        terminal.Error.WriteLine(
            isFinished ? $"The run in {layout.Root} is finished, so there is nothing to submit." : Describe(claimed, shards, count));

        (SlurmJob[] arrays, SlurmJob finisher) = (jobs.Arrays(shards, count, arrayLimit), jobs.Finisher(NoPlots ? ["--no-plots"] : []));
        List<string> ids = isFinished || sbatch is null ? [] : Submit(sbatch, jobs, arrays, finisher, terminal);
        if (Json)
        {
            terminal.WriteJson(json =>
            {
                json.WriteIntegers("shards", shards);
                json.WriteStrings("array_jobs", ids.SkipLast(1));
                json.WriteString("finishing_job", ids.LastOrDefault());
            });
        }
        else if (!isFinished && DryRun)
        {
            bool mustClear = FolderContents.Of(layout, plan, Overwrite).MustClear;
            terminal.Out.Write(jobs.AsScript(arrays, finisher, mustClear ? null : SavedSpecification.ToToml(plan.Binding)));
        }
        else if (!isFinished)
        {
            terminal.Out.Write(string.Concat(ids.SkipLast(1).Select(id => $"Submitted array job {id}\n")));
            terminal.Out.Write($"Submitted finishing job {ids[^1]}\nLogs go to {jobs.Logs}\n");
        }

        return ExitCode.Done;
    }

    /// <summary>The folder is claimed here, so that a refusal comes at once and not in each job's log.</summary>
    private static RunAttributes Prepare(RunLayout layout, string logs, SweepPlan plan, RunOptions options, CancellationToken cancellation)
    {
        using RunClaim claim = RunClaim.Take(layout, plan, options, cancellation);
        Directory.CreateDirectory(logs);
        return claim.Run;
    }

    private static string Describe(SweepPlan plan, int[] shards, int count) =>
        $"Shards with work left: {Text.Count(shards.Length)} of {Text.Count(count)}."
        + (plan.Stacks.Count < count ? $" A shard takes whole stacks, and this grid has only {Text.Count(plan.Stacks.Count)}." : "");

    /// <returns>The jobs' ids, the finishing job's last.</returns>
    private static List<string> Submit(string sbatch, SlurmJobs jobs, SlurmJob[] arrays, SlurmJob finisher, Terminal terminal)
    {
        var ids = new List<string>();
        void Add(SlurmJob job, string[] dependency) =>
            ids.Add(SlurmCommands.Submit(sbatch, job with { Options = [.. job.Options, .. dependency] }, terminal.Error));
        try
        {
            foreach (SlurmJob array in arrays)
            {
                terminal.Cancellation.ThrowIfCancellationRequested();
                Add(array, jobs.InTurnAfter(ids.LastOrDefault()));
            }

            Add(finisher, SlurmJobs.After(ids));
            return ids;
        }
        catch (Exception exception) when (exception is IOException or OperationCanceledException && ids.Count > 0)
        {
            terminal.Error.WriteLine(
                $"Already submitted, and left to run: {string.Join(", ", ids)}. Once they have ended, the same command submits the rest.");
            throw;
        }
    }

    /// <summary>The options for the machine that were given, to hand on to the jobs.</summary>
    private string[] MachineOptions()
    {
        string[] threads = Machine.Threads is null ? [] : ["--threads", Machine.Threads];
        return Machine.Simd is null ? threads : [.. threads, "--simd", Machine.Simd];
    }

    private string ChooseFolder()
    {
        string folder = Path.GetFullPath(
            FlagValue.Path("out", Out) ?? throw new BadInputException("--out is missing. Give the folder for the run."));
        return folder.Any(char.IsControl)
            ? throw new BadInputException(
                "out holds a line break or another control character, which Slurm cannot take. Choose another name.")
            : folder;
    }
}
