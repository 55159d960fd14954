using System.Text.Json;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Storage.Metadata;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

/// <summary>Every release must still read the run that an earlier one wrote, whatever has changed in its kernels and tiles.</summary>
public sealed class FixtureTests : IDisposable
{
    private readonly TempFolder folder = new();

    public static TheoryData<string> Formats => ["format-1", "format-2"];

    private string Run => folder["run"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Formats))]
    public void It_opens_whole_with_the_right_values(string format)
    {
        RunFolder run = RunFolder.Open(Fixture.CopyTo(format, Run));

        Assert.Equal([5, 3, 2, 2, 2, 1], Parameters.All.Select(axis => run.Grid[axis].Count));
        Assert.Equal([60, 10, 30, 15, 5, 120], run.Arrays.Select(array => array.Read().Length));
        Assert.Equal([0, 1 / 16.0, 1 / 4.0, 9 / 16.0, 1], run["phi_selfing_selective"].Read(), Near);

        // Eq. 10 at p = 3/4, α = 0 and r12 = 1/2; at r12 = 1 and r13 = 1/4 there is no population.
        Assert.Equal([17 / 32.0, 17 / 32.0, 9 / 16.0, double.NaN], run["phi_asexual"].Read(3..4, 0..1), Near);
        Assert.Equal([2, 2, 2, 32], run["winner"].Read(3..4, 0..1, .., .., 0..1));
        Assert.Contains("recomputed independently: 120.", Command.Run("verify", Run).Succeeds().Out);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void It_resumes_without_recomputing_or_rewriting(string format)
    {
        string[] before = SmallRun.Snapshot(Fixture.CopyTo(format, Run));

        Outcome resumed = Resume();

        Assert.Equal((0, 120), (resumed.Json.GetProperty("solves").GetInt32(), resumed.Json.GetProperty("resumed").GetInt32()));
        Assert.Equal(before, SmallRun.Snapshot(Run));
        Assert.DoesNotContain("began this run", resumed.Error);
    }

    [Fact]
    public void An_unfinished_run_of_format_1_is_finished_by_shards_in_its_own_layout_and_the_other_release_is_recorded()
    {
        Dictionary<string, string> Metadata() => Directory.GetFiles(Path.Combine(Run, "data.zarr"), ".z*", SearchOption.AllDirectories)
            .Where(path => Path.GetFileName(Path.GetDirectoryName(path)) != "data.zarr")
            .ToDictionary(path => path, File.ReadAllText);
        Fixture.CopyTo("format-1-unfinished", Run);
        Dictionary<string, string> before = Metadata();

        Assert.Contains($"1.0.0 began this run and {RunAttributes.CurrentProgramVersion} computed part", Resume("--shard", "0/3").Error);
        Assert.Equal(6 + 4, Resume().Json.GetProperty("resumed").GetInt32());

        Assert.Equal(before, Metadata());
        JsonElement attributes = JsonElement.Parse(File.ReadAllText(Path.Combine(Run, "data.zarr/.zattrs")));
        Assert.Equal(1, attributes.GetProperty("yeastsweep_format").GetInt32());
        Assert.Equal("1.0.0", attributes.GetProperty("yeastsweep_version").GetString());
        Assert.Equal(
            RunAttributes.CurrentProgramVersion,
            Assert.Single(attributes.GetProperty("yeastsweep_resumed_by").EnumerateArray()).GetString());
        Assert.Contains("began this run", Command.Run("status", Run).Out);
        Assert.Contains("recomputed independently: 12.", Command.Run("verify", Run).Succeeds().Out);
        Assert.Equal(12, Command.Run("export", Run).Succeeds().Column("critical_cost_random").Length);
        Command.Run("plot --show critical-cost", Run).Succeeds();
    }

    [Fact]
    public void A_new_run_of_the_papers_strategies_describes_its_arrays_as_format_1_did()
    {
        RunFolder old = RunFolder.Open(Fixture.CopyTo("format-1-unfinished", Run));

        Command.Run("sweep --no-plots", old.Layout.Specification, "--out", folder["new"]).Succeeds();

        RunFolder made = RunFolder.Open(folder["new"]);
        Assert.Equal([.. old.Arrays.Select(array => array.Name), "cost_regime_random"], made.Arrays.Select(array => array.Name));
        foreach (string name in old.Arrays.Select(array => array.Name))
        {
            string Read(RunFolder run, string file) => File.ReadAllText(Path.Combine(run.Layout.Zarr, name, file));
            string Member(RunFolder run, string key) => JsonElement.Parse(Read(run, ".zarray")).GetProperty(key).GetRawText();
            Assert.Equal(Read(old, ".zattrs"), Read(made, ".zattrs"));
            Assert.All(["shape", "dtype", "fill_value"], key => Assert.Equal(Member(old, key), Member(made, key)));
        }
    }

    private static bool Near(double left, double right) => left.Equals(right) || Math.Abs(left - right) <= 1e-15 + (1e-12 * left);

    private Outcome Resume(params string[] more) =>
        Command.Run("sweep --no-plots --json", [Path.Combine(Run, "spec.toml"), "--out", Run, .. more]).Succeeds();
}
