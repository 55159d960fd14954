using YeastSweep.Cli.Flags;
using YeastSweep.Storage;
using static System.FormattableString;

namespace YeastSweep.Cli.Slurm;

/// <summary>A job as sbatch takes it: options as arguments, which need no quoting, and the script on standard input.</summary>
internal sealed record SlurmJob(string[] Options, string Script);

/// <summary>The jobs that compute a run: arrays of shards, and one that finishes it.</summary>
/// <param name="tool">The program, and the arguments before the verb, that start this tool.</param>
/// <param name="layout">The run folder, by its full path. It holds the specification.</param>
/// <param name="resources">What the jobs ask for.</param>
/// <param name="sweepOptions">The sweep options that every job gets.</param>
internal sealed class SlurmJobs(string[] tool, RunLayout layout, SlurmFlags resources, string[] sweepOptions)
{
    // Linux takes no argument of 128 kB, and this many separate indices stay well below that.
    private const int MostIndices = 10_000;

    private readonly string[] resourceOptions = resources.ToSbatchOptions();

    /// <summary>The folder that takes the jobs' output.</summary>
    public string Logs { get; } = Path.Combine(layout.Root, "slurm");

    private string Sweep => Text.ShellWords([.. tool, "sweep", layout.Specification, "--out", layout.Root, .. sweepOptions]);

    /// <summary>The start of every job's script, so that it runs alike whatever environment it inherits, or with none.</summary>
    private string Preamble
    {
        get
        {
            string script = "#!/bin/sh\n";
            if (SlurmCommands.DotnetRoot is { } root)
            {
                script += $"unset DOTNET_ROOT_X64 DOTNET_ROOT_ARM64\nexport DOTNET_ROOT={Text.ShellWords([root])}\n";
            }

            if (resources.Cpus is null)
            {
                script += "# Slurm sets this only when it is asked, so any value is left from another job.\nunset SLURM_CPUS_PER_TASK\n";
            }

            return script;
        }
    }

    /// <summary>Rising numbers in Slurm's notation, such as 0-3,7.</summary>
    public static string Ranges(int[] numbers) => string.Join(',', numbers
        .Select((number, place) => (number, run: number - place))
        .GroupBy(item => item.run, item => item.number)
        .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")));

    /// <summary>As many arrays as it takes to keep every index below <paramref name="arrayLimit"/>.</summary>
    public SlurmJob[] Arrays(int[] shards, int count, int arrayLimit)
    {
        int size = Math.Min(arrayLimit, MostIndices);
        string limit = resources.MostRunning is null ? "" : "%" + resources.MostRunning;
        return [.. shards.GroupBy(shard => shard / size * size).Select(group => new SlurmJob(
            [.. Common("yeastsweep", "shard-%A_%a"), "--array=" + Ranges([.. group.Select(shard => shard - group.Key)]) + limit],
            Preamble + Invariant($"""
                # A shard with points that did not solve exits 1, but prints its summary and is done.
                summary=$({Sweep} --json --shard "$(({group.Key} + SLURM_ARRAY_TASK_ID))/{count}") || [ -n "$summary" ]

                """)))];
    }

    /// <param name="options">The sweep options that this job alone gets.</param>
    public SlurmJob Finisher(string[] options) =>
        new(Common("yeastsweep-finish", "finish-%j"), $"{Preamble}exec {Sweep} {Text.ShellWords(options)}".TrimEnd() + "\n");

    /// <summary>Without the second option, a job whose dependency has failed waits for ever.</summary>
    public static string[] After(IReadOnlyCollection<string> ids) =>
        ids.Count == 0 ? [] : ["--dependency=afterok:" + string.Join(':', ids), "--kill-on-invalid-dep=yes"];

    /// <summary>Slurm limits the running tasks of each array apart, so under a limit an array waits for the one before it.</summary>
    public string[] InTurnAfter(string? previous) =>
        resources.MostRunning is null || previous is null ? [] : ["--dependency=afterany:" + previous];

    /// <summary>A shell script that makes the folder ready and submits the same jobs.</summary>
    /// <param name="arrays">The shards.</param>
    /// <param name="finisher">The job that waits for them.</param>
    /// <param name="specification">The text of spec.toml; null if another run is in the way, which a script cannot safely remove.</param>
    public string AsScript(SlurmJob[] arrays, SlurmJob finisher, string? specification)
    {
        string preparation = specification is null
            ? "echo 'The folder holds a run that only submit or sweep can overwrite.' >&2; exit 2\n"
            : $"mkdir -p {Text.ShellWords([Logs])}\ntouch {Text.ShellWords([layout.Lock])}\n"
                + $"printf %s {Text.ShellWords([specification])} > {Text.ShellWords([layout.Specification])}\n";
        string[] ids = [.. arrays.Select((_, i) => Invariant($"${{array{i}%%;*}}"))];
        static string Sbatch(SlurmJob job, string[] dependency) =>
            $"sbatch {string.Join(' ', [Text.ShellWords(job.Options), .. dependency])} <<'END'\n{job.Script}END\n";
        string Submission(SlurmJob job, int i) =>
            Invariant($"\nsubmit{i}() {{\n{Sbatch(job, InTurnAfter(i == 0 ? null : ids[i - 1]))}}}\narray{i}=$(submit{i})\n");
        return $"#!/bin/sh\nset -e\nunset {SlurmCommands.ArrayVariable}\n{preparation}"
            + string.Concat(arrays.Select(Submission))
            + "\n" + Sbatch(finisher, After(ids));
    }

    private string[] Common(string name, string log) =>
        ["--parsable", "--job-name=" + name, .. LogTo(log), "--nodes=1", "--ntasks=1", .. resourceOptions];

    // Slurm expands % anywhere in the path, unless the path holds a backslash. Then it expands nothing, and the jobs share one log.
    private string[] LogTo(string pattern) => Logs.Contains('\\', StringComparison.Ordinal)
        ? [$"--output={Logs.Replace(@"\", @"\\")}/jobs.log", "--open-mode=append"]
        : [$"--output={Logs.Replace("%", "%%")}/{pattern}.log"];
}
