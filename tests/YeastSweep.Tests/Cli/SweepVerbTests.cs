using System.Text.Json;
using YeastSweep.Cli.Reports;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

public sealed class SweepVerbTests : IDisposable
{
    // Selective mating gives p and selective selfing p², so they tie at p = 0 and 1 alone.
    private const string Duel = "sweep --p 0:1:5 --alpha 0.5 --strategies selective,selfing_selective";

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_plan_goes_to_standard_error_and_the_shares_to_standard_output()
    {
        Outcome outcome = Command.Run($"{Duel} --no-plots --out", folder["run"]).Succeeds();

        Assert.Contains("0, 0.25, 0.5, 0.75, 1 (5 values)", outcome.Error);
        Assert.Contains("3 arrays, 85 ", outcome.Error);
        Assert.Matches(@"\nselective +3 +60\.00% +0\.5\n", outcome.Out);
        Assert.Matches(@"\nselfing_selective +0 +0\.00% +0\.375\n", outcome.Out);
        Assert.Matches(@"\ntie +2 +40\.00%\n", outcome.Out);
        Assert.True(File.Exists(folder["run/summary.json"]));
        Assert.Empty(Directory.GetFiles(folder["run"], "*.png"));
    }

    [Fact]
    public void Json_is_all_that_standard_output_holds()
    {
        JsonElement summary = Command.Run($"{Duel} --summary-only --json").Succeeds().Json;

        Assert.Equal(5, summary.GetProperty("points").GetInt32());
        Assert.Equal(3, summary.GetProperty("wins").GetProperty("selective").GetInt32());
        Assert.Equal(0.375, summary.GetProperty("mean_phi").GetProperty("selfing_selective").GetDouble());
    }

    [Fact]
    public void A_dry_run_gives_the_size_and_touches_nothing()
    {
        JsonElement plan = Command.Run($"{Duel} --dry-run --json --out", folder["run"]).Succeeds().Json;

        Assert.Equal(5, plan.GetProperty("points").GetInt32());
        Assert.Equal((2 * 5 * 8) + 5, plan.GetProperty("raw_bytes").GetInt32());
        Assert.True(plan.GetProperty("estimated_seconds").GetDouble() > 0);
        Assert.Contains("\nTime ", Command.Run($"{Duel} --dry-run").Succeeds().Out);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData("")]
    [InlineData("--overwrite")]
    [InlineData("--dry-run")]
    public void A_folder_that_holds_something_else_is_left_alone(string option)
    {
        File.WriteAllText(folder["thesis.tex"], "years of work");

        Outcome outcome = Command.Run($"{Duel} {option} --out", folder.Path);

        outcome.IsRefused("thesis.tex");
        Assert.Single(outcome.Error.TrimEnd().Split('\n'));
        Assert.Equal([folder["thesis.tex"]], Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public void Another_run_is_replaced_only_on_request()
    {
        Command.Run($"{Duel} --no-plots --out", folder.Path).Succeeds();

        Command.Run($"{Duel} --cost 2 --no-plots --out", folder.Path).IsRefused("cost", "--overwrite");
        Assert.Contains("cost = \"0\"", File.ReadAllText(folder["spec.toml"]));

        Command.Run($"{Duel} --cost 2 --no-plots --overwrite --out", folder.Path).Succeeds();
        Assert.Contains("cost = \"2\"", File.ReadAllText(folder["spec.toml"]));
    }

    [Fact]
    public void Shards_leave_the_summary_to_the_plain_command()
    {
        Command.Run($"{Duel} --shard 0/2 --out", folder.Path).Succeeds();
        Command.Run($"{Duel} --shard 1/2 --out", folder.Path).Succeeds();
        Assert.False(File.Exists(folder["summary.json"]) || File.Exists(folder["phase.png"]));

        JsonElement summary = Command.Run($"{Duel} --json --no-plots --out", folder.Path).Succeeds().Json;

        Assert.Equal(5, summary.GetProperty("resumed").GetInt32());
        Assert.True(File.Exists(folder["summary.json"]));
    }

    [Fact]
    public void An_interrupted_sweep_exits_with_130_and_resumes()
    {
        string[] args = [.. Duel.Split(' '), "--no-plots", "--out", folder.Path];

        Outcome outcome = Command.Run(args, cancellation: new CancellationToken(canceled: true));

        Assert.Equal(130, outcome.Code);
        Assert.Contains("the same command resumes", outcome.Error);
        Assert.Contains("60.00%", Command.Run(args).Succeeds().Out);
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(100, 9)]
    [InlineData(60_000, 99)]
    public void A_log_gets_few_lines_of_progress(double seconds, int lines)
    {
        using var log = new StringWriter();
        int step = 0;
        var progress = new ProgressLines(log, () => seconds * step / 1000);

        for (; step <= 1000; step++)
        {
            progress.Report(step / 1000.0);
        }

        Assert.Equal(lines, log.ToString().Count('\n'));
        Assert.Equal(lines == 9, log.ToString().Contains(" 30% done after 30 s, about 70 s left"));
    }
}
