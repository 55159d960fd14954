using System.Diagnostics;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

/// <summary>What only a real process, with real pipes and signals, can show.</summary>
public class ProcessTests
{
    private const string Unsolvable = "--p 0.7 --alpha 0.5 --cost 1e-9 --solver rk4 --step 1 --t-end 50";

    private static readonly string[] Endless =
        [.. ToolProcess.Words, .. "evaluate --p 0:1:1e6 --alpha 0:1:1e6 --strategies selective".Split(' ')];

    [UnixFact]
    public void The_tool_ends_quietly_when_its_reader_does()
    {
        Outcome outcome = ToolProcess.Run(["sh", "-c", "{ \"$@\"; echo \"code $?\" >&2; } | head -n 1", "sh", .. Endless]);

        Assert.StartsWith("p,alpha,", outcome.Out);
        Assert.Equal("code 0\n", outcome.Error);
    }

    [UnixTheory]
    [InlineData("verify", "")]
    [InlineData("verify --json", "")]
    [InlineData("sweep --overwrite --no-plots --out", Unsolvable)]
    [InlineData("evaluate", Unsolvable)]
    [InlineData("evaluate --json", Unsolvable)]
    [InlineData("evaluate --csv", Unsolvable)]
    [InlineData("trace --strategy random", Unsolvable)]
    public void A_failure_is_not_lost_with_the_reader(string verb, string options)
    {
        using var folder = new TempFolder();
        Command.Run("sweep --p 0:1:3 --alpha 0.5 --strategies asexual --no-plots --out", folder["run"]).Succeeds();
        Directory.Delete(folder["run/data.zarr/winner"], recursive: true);
        string[] run =
            verb.StartsWith("verify", StringComparison.Ordinal) || verb.EndsWith("--out", StringComparison.Ordinal) ? [folder["run"]] : [];

        // The first cat ends only once the pipe has lost its reader.
        const string Script = "{ cat /dev/zero; \"$@\"; echo \"code $?\" >&2; } | true";
        string[] arguments = [.. verb.Split(' '), .. run, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Outcome outcome = ToolProcess.Run(["sh", "-c", Script, "sh", .. ToolProcess.Words, .. arguments]);

        Assert.EndsWith("code 1\n", outcome.Error);
    }

    [UnixFact]
    public void Output_joins_what_others_write_to_the_same_file()
    {
        using var folder = new TempFolder();

        ToolProcess.Run(["sh", "-c", "{ echo before; \"$@\" --version; echo after; } > \"$0\"", folder["log"], .. ToolProcess.Words])
            .Succeeds();

        Assert.Matches(@"^before\nyeastsweep [\d.]+\nafter\n$", File.ReadAllText(folder["log"]));
    }

    [UnixFact]
    public void SIGTERM_ends_a_table_on_a_whole_row_with_130()
    {
        using Process tool = ToolProcess.Start(Endless);
        tool.StandardOutput.ReadLine();

        ToolProcess.Run(["sh", "-c", "kill -TERM \"$0\"", Text.Exact(tool.Id)]).Succeeds();

        Assert.Matches(@"(^|,selective\n)\z", tool.StandardOutput.ReadToEnd());
        tool.WaitForExit();
        Assert.Equal((130, "yeastsweep: Interrupted.\n"), (tool.ExitCode, tool.StandardError.ReadToEnd()));
    }
}
