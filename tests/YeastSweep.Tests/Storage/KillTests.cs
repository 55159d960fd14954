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
        var binding = new Binding(new Grid(p: "0:1:30", alpha: "0:1:100"), new());
        var plan = new SweepPlan(binding, binding.Arrays, (GridIndex.Of(1, 2), GridIndex.Of(2, 2)));
        var layout = new RunLayout(folder["killed"]);

        // On a busy machine a signal can come after the end. That proves nothing, so the run begins anew.
        for (int attempt = 1; !KillsThriceMidway(layout, plan); attempt++)
        {
            Assert.True(attempt < 5, "The signals keep missing the sweep at work.");
            Directory.Delete(layout.Root, recursive: true);
        }

        Assert.InRange(RunWriter.Write(layout, plan, new(), default).Resumed, 1, plan.Grid.Points - 1);
        RunWriter.Write(new RunLayout(folder["unbroken"]), plan, new(), default);
        Assert.Equal(SmallRun.Snapshot(folder["unbroken"]), SmallRun.Snapshot(layout.Root));
    }

    [UnixFact]
    public async Task Processes_that_race_without_locks_do_no_harm()
    {
        using var folder = new TempFolder();
        string[] sweep = ["sweep", "--p", "0:1:400", "--alpha", "0:1:400", "--no-plots", "--out"];

        Outcome[] outcomes = await Task.WhenAll(Enumerable.Range(0, 2).Select(_ => Task.Factory.StartNew(
            () => ToolProcess.Run(
                ["/usr/bin/env", "DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1", .. ToolProcess.Words, .. sweep, folder["raced"]]),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default)));

        Assert.All(outcomes, outcome => outcome.Succeeds());
        Command.Run([.. sweep, folder["alone"]]).Succeeds();
        Assert.Equal(SmallRun.Snapshot(folder["alone"]), SmallRun.Snapshot(folder["raced"]));
    }

    private static bool KillsThriceMidway(RunLayout layout, SweepPlan plan)
    {
        RunClaim.Take(layout, plan, new(), default).Dispose();
        foreach ((string signal, int code) in ((string, int)[])[("KILL", 137), ("TERM", 130), ("KILL", 137)])
        {
            long before = new FileInfo(layout.Ledger).Length;
            using Process sweep = ToolProcess.Start(
                [.. ToolProcess.Words, "sweep", layout.Specification, "--threads", "1", "--no-plots", "--out", layout.Root]);

            // The shell watches the ledger itself, so that no start of a process comes between the sight and the signal.
            string watch =
                $"while kill -0 {sweep.Id} && [ $(wc -c < \"$0\") -le {before} ]; do sleep 0.01; done; kill -{signal} {sweep.Id}";
            ToolProcess.Run(["/bin/sh", "-c", watch, layout.Ledger]);
            sweep.WaitForExit();

            RunSurvey survey = RunSurvey.Read(RunFolder.Open(layout.Root), threads: 1);
            Assert.Empty(survey.Faults);
            if (survey.IsComplete)
            {
                return false;
            }

            Assert.True(sweep.ExitCode == code, $"Exit code {sweep.ExitCode}: {sweep.StandardError.ReadToEnd()}");
            Assert.InRange(new FileInfo(layout.Ledger).Length, before + 1, long.MaxValue);
        }

        return true;
    }
}
