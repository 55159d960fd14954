using System.Runtime.Versioning;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

/// <summary>Submits to stand-ins for sbatch and scontrol, which are the first on the PATH.</summary>
[UnsupportedOSPlatform("windows")]
[Collection(nameof(Alone))]
public sealed class SubmitTests : IDisposable
{
    private const string Axes = "--p 0:1:7 --alpha 0:1:5 --r12 0:1:3 --r13 0,0.25 --cost 0,0.1,10 --no-plots";

    private readonly TempFolder folder = new();
    private readonly string? path = Environment.GetEnvironmentVariable("PATH");

    public SubmitTests()
    {
        Directory.CreateDirectory(folder["bin"]);
        Environment.SetEnvironmentVariable("PATH", $"{folder["bin"]}:{path}");
        Mock("scontrol", "echo 'MaxArraySize            = 1001'");
        Mock("sbatch", """
            cd "${0%/*}"
            job=1; while [ -e $job.sh ]; do job=$((job + 1)); done
            [ -e refuse$job ] && { echo 'sbatch: error: Invalid account' >&2; exit 1; }
            printf '%s\n' "$@" > $job.options; cat > $job.sh
            echo "Welcome to the cluster"; echo "$job;cluster"
            """);
    }

    private string Run => folder["it's a $(touch x) `run` \"100%j\" α"];

    public void Dispose()
    {
        Environment.SetEnvironmentVariable("PATH", path);
        folder.Dispose();
    }

    [UnixFact]
    public void The_jobs_compute_only_what_is_missing_and_give_the_bytes_of_a_local_run()
    {
        Array.ForEach([1, 3], index => SmallRun.Write(Run, new() { Shard = new(index, 5) }));
        Mock("scontrol", "echo 'MaxArraySize            = 3'");

        Outcome outcome = Submit("--shards 5 --partition short --time 1-12 --cpus 3 --account lab --mem 1G --json").Succeeds();

        Assert.Equal([0, 2, 4], outcome.Json.GetProperty("shards").EnumerateArray().Select(shard => shard.GetInt32()));
        Assert.Equal("3", outcome.Json.GetProperty("finishing_job").GetString());
        Assert.Equal(("--array=0,2", "--array=1"), (Options(1)[^1], Options(2)[^1]));
        Assert.Equal(["--dependency=afterok:1:2", "--kill-on-invalid-dep=yes"], Options(3)[^2..]);
        string[] passedOn =
        [
            "--partition=short",
            "--time=1-12",
            "--cpus-per-task=3",
            "--account=lab",
            "--mem=1G",
            $"--output={Run.Replace("%", "%%")}/slurm/shard-%A_%a.log",
        ];
        Assert.All([1, 2], job => Assert.Empty(passedOn.Except(Options(job))));
        Assert.Empty(passedOn[..^1].Except(Options(3)));

        Assert.All([(1, 0), (1, 2), (2, 1)], task => RunJob(task.Item1, task.Item2).Succeeds());
        Assert.True(RunSurvey.Glance(RunFolder.Open(Run)).IsComplete);
        RunJob(3, 0).Succeeds();
        Assert.Contains("nothing to submit", Submit("--shards 5").Succeeds().Error);
        Assert.False(File.Exists(folder["bin/4.sh"]));

        Directory.Delete(Path.Combine(Run, "slurm"));
        SmallRun.Write(folder["local"]);
        Assert.Equal(SmallRun.Snapshot(folder["local"]), SmallRun.Snapshot(Run));
    }

    [UnixFact]
    public void A_dry_run_changes_nothing_and_prints_a_script_that_submits_the_same()
    {
        string script = Submit("--shards 3 --partition short --dry-run").Succeeds().Out;
        Assert.False(Path.Exists(Run) || File.Exists(folder["bin/1.sh"]));

        Mock("sbatch", File.ReadAllText(folder["bin/sbatch"]).Replace("echo \"Welcome to the cluster\"; ", "", StringComparison.Ordinal));
        ToolProcess.Run(["/bin/sh", "-c", script]).Succeeds();
        string specification = File.ReadAllText(Path.Combine(Run, "spec.toml"));
        Submit("--shards 3 --partition short").Succeeds();

        Assert.Equal(specification, File.ReadAllText(Path.Combine(Run, "spec.toml")));
        Assert.Equal(Options(1), Options(3));
        Assert.Equal(Options(2).Select(option => option == "--dependency=afterok:1" ? "--dependency=afterok:3" : option), Options(4));
        Assert.All([1, 2], job => Assert.Equal(File.ReadAllText(folder[$"bin/{job}.sh"]), File.ReadAllText(folder[$"bin/{job + 2}.sh"])));
    }

    [UnixFact]
    public void Under_a_limit_each_array_takes_it_and_waits_for_the_one_before()
    {
        Mock("scontrol", "echo 'MaxArraySize            = 3'");
        Array.ForEach([1, 3], index => SmallRun.Write(Run, new() { Shard = new(index, 5) }));

        Submit("--shards 5 --max-running 2").Succeeds();

        Assert.Equal("--array=0,2%2", Options(1)[^1]);
        Assert.Equal(["--array=1%2", "--dependency=afterany:1"], Options(2)[^2..]);
    }

    [UnixFact]
    public void No_text_of_a_model_becomes_a_command_and_its_jobs_need_no_file()
    {
        string model = $"par k=1\nx'=k-x\naux fitness=x\ndone\nEND\n'; touch {folder["hit"]}; $(touch {folder["hit"]}) \"\"\" \\\n";
        File.WriteAllText(folder["mine.ode"], model);
        string script = Command.Run($"submit --strategies {folder["mine.ode"]} --set k=1:2:3 --shards 1 --no-plots --dry-run --out", Run)
            .Succeeds().Out;
        File.Delete(folder["mine.ode"]);

        ToolProcess.Run(["/bin/sh", "-c", script]).Succeeds();
        RunJob(1, 0).Succeeds();

        Assert.False(File.Exists(folder["hit"]));
        Assert.Equal(model, RunFolder.Open(Run).Contest.Strategies[0].ModelText);
        Assert.Equal(1.5, RunFolder.Open(Run)["phi_mine"].Read()[1], 1e-8);
    }

    [UnixFact]
    public void A_dry_runs_script_leaves_another_run_alone()
    {
        SmallRun.Write(Run);
        string[] before = SmallRun.Snapshot(folder.Path);

        string script = Command.Run("submit --p 0.5 --alpha 0.5 --shards 1 --overwrite --dry-run --out", Run).Succeeds().Out;

        ToolProcess.Run(["/bin/sh", "-c", script]).IsRefused("overwrite");
        Assert.Equal(before, SmallRun.Snapshot(folder.Path));
    }

    [UnixTheory]
    [InlineData(1, "")]
    [InlineData(2, "left to run: 1.")]
    public void A_refusal_by_sbatch_is_a_failure(int job, string note)
    {
        File.WriteAllText(folder[$"bin/refuse{job}"], "");

        Outcome outcome = Submit("--shards 2");

        Assert.Equal((1, ""), (outcome.Code, outcome.Out));
        Assert.Contains("Invalid account", outcome.Error);
        Assert.Contains(note, outcome.Error);
    }

    [UnixFact]
    public void A_shard_whose_sweep_fails_fails_its_task()
    {
        Submit("--shards 1").Succeeds();
        File.Delete(Path.Combine(Run, "spec.toml"));

        Assert.NotEqual(0, RunJob(1, 0).Code);
    }

    [UnixFact]
    public void Without_sbatch_nothing_is_made()
    {
        File.Delete(folder["bin/sbatch"]);

        Outcome outcome = ToolProcess.Run(
            [.. ToolProcess.Words, "submit", .. Axes.Split(' '), "--shards", "2", "--out", Run], folder["bin"]);

        Assert.Equal(1, outcome.Code);
        Assert.Contains("sbatch is not on the PATH", outcome.Error);
        Assert.False(Path.Exists(Run));
    }

    [UnixFact]
    public void A_backslash_reaches_slurm_doubled() =>
        Assert.Contains(
            @"a\\b%j/slurm/jobs.log' --open-mode=append",
            Command.Run($"submit {Axes} --shards 1 --dry-run --out", folder[@"a\b%j"]).Succeeds().Out);

    [UnixTheory]
    [InlineData("", "--shards is missing")]
    [InlineData("--shards 0", "shards must be")]
    [InlineData("--shards 2 --cpus 1.5", "cpus must be")]
    [InlineData("--shards 2 --account a\nb", "line break")]
    public void Bad_options_are_refused(string options, string cause) => Submit(options).IsRefused(cause);

    private Outcome Submit(string options) => Command.Run($"submit {Axes} {options} --out", Run);

    private Outcome RunJob(int job, int task) =>
        ToolProcess.Run(["/usr/bin/env", $"SLURM_ARRAY_TASK_ID={task}", "/bin/sh", folder[$"bin/{job}.sh"]]);

    private string[] Options(int job) => File.ReadAllLines(folder[$"bin/{job}.options"]);

    private void Mock(string program, string script)
    {
        File.WriteAllText(folder["bin/" + program], $"#!/bin/sh\n{script}\n");
        File.SetUnixFileMode(folder["bin/" + program], UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }
}
