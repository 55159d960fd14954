using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

public sealed class ClaimTests : IDisposable
{
    private static readonly RunOptions Overwrite = new() { Overwrite = true };
    private static readonly Grid Other = new(p: "0:1:3", alpha: 0.5);

    private readonly TempFolder folder = new();

    private string Run => folder["run"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("run", "is a file")]
    [InlineData("run/thesis.tex", "'thesis.tex'")]
    [InlineData("run/summary.json", "'summary.json'")]
    [InlineData("run/data.zarr", "'data.zarr'")]
    [InlineData("run/data.zarr/.zattrs", "'data.zarr'")]
    public void Something_else_is_refused_untouched_even_with_overwrite(string file, string cause)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[file])!);
        File.WriteAllText(folder[file], "{\"title\": \"mine\"}");

        Assert.Contains(cause, Refusal(() => SmallRun.Write(Run)));
        Assert.Contains(cause, Refusal(() => SmallRun.Write(Run, Overwrite)));
    }

    [Fact]
    public void A_path_through_a_file_is_refused()
    {
        File.WriteAllText(Run, "");
        Assert.Contains("is a file", Refusal(() => SmallRun.Write(folder["run/deeper/still"])));
    }

    [Fact]
    public void A_different_specification_is_refused_with_each_difference_named()
    {
        RunFolder.Write(Run, Other);
        string Against(Grid grid, Contest? contest = null) => Refusal(() => RunFolder.Write(Run, grid, contest));

        Assert.Contains(": its p is '0:1:3', not '0:1:4'; its cost is '0', not '2'.", Against(new(p: "0:1:4", alpha: 0.5, cost: 2)));
        Assert.Contains("it sweeps p, not mu", Against(new(mu: "0:1:3", alpha: 0.5)));
        Assert.Contains("its tie is 1e-12, not 0.5", Against(Other, new() { Tie = 0.5 }));
        Assert.Contains("selfing_selective, not random.", Against(Other, new() { Strategies = [Strategy.Random] }));
        Assert.Contains("phi,winner, not winner", Against(Other, new() { Fields = Fields.Winner }));
        Assert.Contains("its method is roots, not ode", Against(Other, new() { Solver = SolverOptions.Ode }));
    }

    [Fact]
    public void A_difference_deep_in_a_long_list_is_named()
    {
        double[] values = [.. Enumerable.Range(0, 40).Select(i => i / 64.0)];
        RunFolder.Write(Run, new Grid(p: Axis.Of(values), alpha: 0.5));
        values[^1] = 0.75;

        Assert.Contains("the value 0.609375, not 0.75", Refusal(() => RunFolder.Write(Run, new Grid(p: Axis.Of(values), alpha: 0.5))));
    }

    [Fact]
    public void An_axis_that_could_not_be_read_back_is_refused()
    {
        var grid = new Grid(p: Axis.Of([.. Enumerable.Range(1, 60_000).Select(i => i / 70_001.0)]), alpha: 0.5);
        Assert.Contains("p lists too many values", Refusal(() => RunFolder.Write(Run, grid)));
    }

    [Fact]
    public void The_same_values_written_another_way_resume_in_the_stored_tiles_and_rewrite_nothing()
    {
        SmallRun.Write(Run);
        string[] files = [.. Directory.GetFiles(Run, "*", SearchOption.AllDirectories)];
        var longAgo = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        Array.ForEach(files, file => File.SetLastWriteTimeUtc(file, longAgo));

        SweepSummary summary =
            RunFolder.Write(Run, new Grid(p: "0:1:7", alpha: "0,0.25,0.5,0.75,1", r12: "0,1/2,1", r13: "0:0.25:2", cost: "0,0.1,10"));

        Assert.Equal((0, SmallRun.Points), (summary.Solves, summary.Resumed));
        Assert.Equal(files, Directory.GetFiles(Run, "*", SearchOption.AllDirectories));
        Assert.All(files, file => Assert.Equal(longAgo, File.GetLastWriteTimeUtc(file)));
    }

    [Fact]
    public void Overwrite_replaces_the_runs_own_files_and_no_others()
    {
        RunFolder.Write(Run, Other);
        File.WriteAllText(folder["run/phase.png"], "stale");
        File.WriteAllText(folder["run/advantage-random.png"], "stale");
        SmallRun.Write(folder["fresh"]);
        foreach (string name in (string[])["notes.txt", "advantage-for-talk.png"])
        {
            File.WriteAllText(folder["run/" + name], "mine");
            File.WriteAllText(folder["fresh/" + name], "mine");
        }

        SmallRun.Write(Run, Overwrite);

        Assert.Equal(SmallRun.Snapshot(folder["fresh"]), SmallRun.Snapshot(Run));
    }

    [UnixTheory]
    [InlineData("data.zarr")]
    [InlineData("data.zarr/winner")]
    [InlineData("tiles.ledger")]
    [InlineData("summary.json")]
    [InlineData(".yeastsweep.partial")]
    public void Overwrite_follows_no_link_out_of_the_folder(string name)
    {
        RunFolder.Write(Run, Other);
        Directory.CreateDirectory(folder["run/.yeastsweep.partial/precious"]);
        Directory.CreateDirectory(folder["outside"]);
        Directory.Move(folder["run/" + name], folder["outside/target"]);
        File.CreateSymbolicLink(folder["run/" + name], folder["outside/target"]);
        string[] outside = SmallRun.Snapshot(folder["outside"]);

        SmallRun.Write(Run, Overwrite);

        Assert.Equal(outside, SmallRun.Snapshot(folder["outside"]));
        AssertUnbroken();
    }

    [Fact]
    public void Overwrite_computes_a_finished_run_again_but_resumes_an_unfinished_one()
    {
        long done = SmallRun.Write(Run, Overwrite with { Shard = new(0, 2) }).Points;

        Assert.Equal(done, SmallRun.Write(Run, Overwrite).Resumed);
        Assert.Equal(0, SmallRun.Write(Run, Overwrite).Resumed);
    }

    [Theory]
    [InlineData("summary.json")]
    [InlineData("summary.json", "data.zarr")]
    [InlineData("summary.json", "data.zarr", "tiles.ledger")]
    [InlineData("data.zarr")]
    public void What_a_killed_overwrite_or_start_leaves_is_still_ours(params string[] gone)
    {
        RunFolder.Write(Run, Other, new() { Fields = Fields.Fractions });
        Directory.CreateDirectory(folder["run/.yeastsweep.partial"]);
        File.WriteAllText(folder["run/.yeastsweep-0.partial"], "half a picture");
        Array.ForEach(gone, name => Directory.Move(folder["run/" + name], folder["run/.yeastsweep.partial/" + name]));

        SmallRun.Write(Run, new() { Overwrite = !gone.Contains("data.zarr") });

        AssertUnbroken();
    }

    [Fact]
    public void A_run_in_use_is_joined_but_neither_overwritten_nor_tidied()
    {
        using RunClaim writer = RunClaim.Take(new RunLayout(Run), SmallRun.Plan(), new(), default);
        File.WriteAllText(folder["run/data.zarr/winner/.yeastsweep-0.partial"], "");

        SmallRun.Write(Run);

        Assert.True(File.Exists(folder["run/data.zarr/winner/.yeastsweep-0.partial"]));
        Assert.Contains("Another process", Refusal(() => RunFolder.Write(Run, Other, null, Overwrite)));
    }

    [Fact]
    public void Of_racing_specifications_exactly_one_gets_the_folder()
    {
        for (int round = 0; round < 10; round++)
        {
            string path = folder["race" + (char)('a' + round)];
            Exception?[] failures = Race(4, racer => RunFolder.Write(path, new Grid(p: "0:1:3", alpha: racer / 4.0)));

            Assert.Equal(3, failures.Count(failure => failure is BadInputException));
            Assert.Equal(Array.IndexOf(failures, null) / 4.0, RunFolder.Open(path).Grid[Parameter.Alpha].First);
            Assert.Empty(Directory.GetFileSystemEntries(path, "*partial"));
        }
    }

    [Fact]
    public void Shards_that_all_overwrite_at_once_keep_each_others_work()
    {
        RunFolder.Write(Run, Other);

        Assert.All(Race(4, racer => SmallRun.Write(Run, Overwrite with { Shard = new(racer, 4) })), Assert.Null);

        Assert.Equal(0, SmallRun.Write(Run).Solves);
        AssertUnbroken();
    }

    [Fact]
    public void A_chunk_is_written_in_its_own_folder_and_what_a_kill_leaves_there_goes()
    {
        SmallRun.Write(Run);
        using var killed = new PendingFile(folder["run/data.zarr/winner/0.0.0.0.0.0"]);
        Assert.Single(Directory.GetFiles(folder["run/data.zarr/winner"], "*.partial"));

        SmallRun.Write(Run);

        Assert.False(killed.TryCommit());
        AssertUnbroken();
    }

    [UnixTheory]
    [InlineData("> run/log.txt", "log.txt")]
    [InlineData("> run/what-it-said 2> run/complaints", "what-it-said")]
    [InlineData("2>&1 | tee run/sweep.log", "sweep.log")]
    public void A_log_in_the_new_folder_is_no_obstacle(string redirection, string log)
    {
        string script = $"cd \"$0\" && mkdir run && \"$@\" sweep --p 0:1:3 --alpha 0.5 --no-plots --out run {redirection}";

        ToolProcess.Run(["/bin/sh", "-c", script, folder.Path, .. ToolProcess.Words]).Succeeds();

        Assert.Equal(3, RunFolder.Open(Run)["winner"].Read().Length);
        Assert.Contains("asexual", File.ReadAllText(Path.Combine(Run, log)));
    }

    private static Exception?[] Race(int racers, Action<int> work)
    {
        var failures = new Exception?[racers];
        using var start = new Barrier(racers);
        Thread[] threads = [.. Enumerable.Range(0, racers).Select(racer => new Thread(() =>
        {
            start.SignalAndWait();
            failures[racer] = Record.Exception(() => work(racer));
        }))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        return failures;
    }

    private void AssertUnbroken()
    {
        SmallRun.Write(folder["unbroken"]);
        Assert.Equal(SmallRun.Snapshot(folder["unbroken"]), SmallRun.Snapshot(Run));
    }

    private string Refusal(Action write)
    {
        string[] before = SmallRun.Snapshot(folder.Path);
        string message = Assert.Throws<BadInputException>(write).Message;
        Assert.Equal(before, SmallRun.Snapshot(folder.Path));
        return message;
    }
}
