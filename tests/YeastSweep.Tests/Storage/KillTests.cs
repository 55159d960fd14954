using System.Diagnostics;
using YeastSweep.Grids;
using YeastSweep.Storage;
using YeastSweep.Storage.Writing;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

public class KillTests
{
    [UnixFact]
    public void A_process_that_is_killed_again_and_again_ends_with_the_same_bytes()
    {
        // Tiny tiles make the run mostly file operations, which is where a kill can do harm.
        using var folder = new TempFolder();
        var plan = new SweepPlan(new Grid(p: "0:1:30", alpha: "0:1:100"), new(), stores: true, GridIndex.Of(2, 2, 1, 1, 1, 1));
        var layout = new RunLayout(folder["killed"]);
        RunClaim.Take(layout, plan, new(), default).Dispose();
        long Recorded() => new FileInfo(layout.Ledger).Length;

        foreach ((string signal, int code) in ((string, int)[])[("KILL", 137), ("TERM", 130), ("KILL", 137)])
        {
            long before = Recorded();
            using Process sweep = ToolProcess.Start(
                [.. ToolProcess.Words, "sweep", "--p", "0:1:30", "--alpha", "0:1:100", "--threads", "1", "--no-plots", "--out", layout.Root]);

            // The shell watches the ledger itself, so that no start of a process comes between the sight and the signal.
            string watch = $"while kill -0 {sweep.Id} && [ $(wc -c < \"$0\") -le {before} ]; do sleep 0.01; done; kill -{signal} {sweep.Id}";
            ToolProcess.Run(["/bin/sh", "-c", watch, layout.Ledger]);
            sweep.WaitForExit();

            // On a busy machine the signal can come after the end.
            Assert.True(sweep.ExitCode == code || File.Exists(layout.Summary), sweep.StandardError.ReadToEnd());
            Assert.Empty(RunSurvey.Read(RunFolder.Open(layout.Root), threads: 1).Faults);
            if (Recorded() == plan.Tiling.Count * Ledger.RecordBytes(plan))
            {
                break;
            }
        }

        Assert.NotEqual(0, RunWriter.Write(layout, plan, new(), default).Resumed);
        RunWriter.Write(new RunLayout(folder["unbroken"]), plan, new(), default);
        Assert.Equal(SmallRun.Snapshot(folder["unbroken"]), SmallRun.Snapshot(layout.Root));
    }

    [UnixFact]
    public async Task Processes_that_race_without_locks_do_no_harm()
    {
        using var folder = new TempFolder();
        string[] sweep = ["sweep", "--p", "0:1:400", "--alpha", "0:1:400", "--no-plots", "--out"];

        Outcome[] outcomes = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Factory.StartNew(
            () => ToolProcess.Run(["/usr/bin/env", "DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1", .. ToolProcess.Words, .. sweep, folder["raced"]]),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));

        Assert.All(outcomes, outcome => outcome.Succeeds());
        Command.Run([.. sweep, folder["alone"]]).Succeeds();
        Assert.Equal(SmallRun.Snapshot(folder["alone"]), SmallRun.Snapshot(folder["raced"]));
    }
}
