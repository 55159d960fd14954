using YeastSweep.Storage;
using static System.FormattableString;

namespace YeastSweep.Cli.Slurm;

/// <summary>A job as sbatch takes it: options as arguments, which need no quoting, and the script on standard input.</summary>
internal sealed record SlurmJob(string[] Options, string Script);

/// <summary>The jobs that compute a run: arrays of shards, and one that finishes it.</summary>
/// <param name="tool">The program, and the arguments before the verb, that start this tool.</param>
/// <param name="layout">The run folder, by its full path. It holds the specification.</param>
/// <param name="resources">The sbatch options that every job gets.</param>
/// <param name="sweepOptions">The sweep options that every job gets.</param>
internal sealed class SlurmJobs(string[] tool, RunLayout layout, string[] resources, string[] sweepOptions)
{
    // Linux takes no argument of 128 kB, and this many separate indices stay well below that.
    private const int MostIndices = 10_000;

    /// <summary>The folder that takes the jobs' output.</summary>
    public string Logs { get; } = Path.Combine(layout.Root, "slurm");

    private string Sweep => Text.ShellWords([.. tool, "sweep", layout.Specification, "--out", layout.Root, .. sweepOptions]);

    /// <summary>Rising numbers in Slurm's notation, such as 0-3,7.</summary>
    public static string Ranges(int[] numbers) => string.Join(',', numbers
        .Select((number, place) => (number, run: number - place))
        .GroupBy(item => item.run, item => item.number)
        .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")));

    /// <summary>As many arrays as it takes to keep every index below <paramref name="arrayLimit"/>.</summary>
    public SlurmJob[] Arrays(int[] shards, int count, int arrayLimit)
    {
        int size = Math.Min(arrayLimit, MostIndices);
        return [.. shards.GroupBy(shard => shard / size * size).Select(group => new SlurmJob(
            [.. Common("yeastsweep", "shard-%A_%a"), "--array=" + Ranges([.. group.Select(shard => shard - group.Key)])],
            Invariant($"""
                #!/bin/sh
                # A shard with points that did not solve exits 1, but prints its summary and is done.
                summary=$({Sweep} --json --shard "$(({group.Key} + SLURM_ARRAY_TASK_ID))/{count}") || [ -n "$summary" ]

                """)))];
    }

    /// <param name="options">The sweep options that this job alone gets.</param>
    public SlurmJob Finisher(string[] options) =>
        new(Common("yeastsweep-finish", "finish-%j"), $"#!/bin/sh\nexec {Sweep} {Text.ShellWords(options)}".TrimEnd() + "\n");

    /// <summary>Without the second option, a job whose dependency has failed waits for ever.</summary>
    public static string[] After(IReadOnlyCollection<string> ids) =>
        ids.Count == 0 ? [] : ["--dependency=afterok:" + string.Join(':', ids), "--kill-on-invalid-dep=yes"];

    /// <summary>A shell script that makes the folder ready and submits the same jobs.</summary>
    /// <param name="arrays">The shards.</param>
    /// <param name="finisher">The job that waits for them.</param>
    /// <param name="specification">The text of spec.toml; null if another run is in the way, which a script cannot safely remove.</param>
    public string AsScript(SlurmJob[] arrays, SlurmJob finisher, string? specification)
    {
        string preparation = specification is null
            ? "echo 'The folder holds a run that only submit or sweep can overwrite.' >&2; exit 2\n"
            : $"mkdir -p {Text.ShellWords([Logs])}\ntouch {Text.ShellWords([layout.Lock])}\n"
                + $"cat > {Text.ShellWords([layout.Specification])} <<'END'\n{specification}END\n";
        string[] ids = [.. arrays.Select((_, i) => Invariant($"${{array{i}%%;*}}"))];
        static string Submission(SlurmJob job, int i) =>
            Invariant($"\nsubmit{i}() {{\nsbatch {Text.ShellWords(job.Options)} <<'END'\n{job.Script}END\n}}\narray{i}=$(submit{i})\n");
        return "#!/bin/sh\nset -e\n" + preparation
            + string.Concat(arrays.Select(Submission))
            + $"\nsbatch {string.Join(' ', [Text.ShellWords(finisher.Options), .. After(ids)])} <<'END'\n{finisher.Script}END\n";
    }

    private string[] Common(string name, string log) => ["--parsable", "--job-name=" + name, .. LogTo(log), "--nodes=1", "--ntasks=1", .. resources];

    // Slurm expands % anywhere in the path, unless the path holds a backslash. Then it expands nothing, and the jobs share one log.
    private string[] LogTo(string pattern) => Logs.Contains('\\', StringComparison.Ordinal)
        ? [$"--output={Logs.Replace(@"\", @"\\")}/jobs.log", "--open-mode=append"]
        : [$"--output={Logs.Replace("%", "%%")}/{pattern}.log"];
}
