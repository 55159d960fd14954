using YeastSweep.Storage;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

/// <summary>Runs that other programs have touched. Each cure that a message offers is followed.</summary>
public sealed class MendingTests : IDisposable
{
    // The fixtures' sweep, with its axes written another way.
    private const string Sweep =
        "sweep --p 0,0.25,0.5,0.75,1 --alpha 0:1:3 --r12 0.5:1:2 --r13 0,0.25 --cost 0,0.1 --no-plots --json --out";
    private const string OtherSweep = "sweep --p 0.5 --alpha 0.5 --no-plots --json --out";

    private readonly TempFolder folder = new();

    private string Run => folder["run"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("format-1")]
    [InlineData("format-2")]
    public void A_copy_without_the_hidden_files_gets_them_back_and_computes_nothing(string fixture)
    {
        Fixture.CopyTo(fixture, Run);
        string[] whole = Contents();
        foreach (string verb in (string[])["status", "verify", OtherSweep, Sweep])
        {
            RemoveHiddenFiles();

            Outcome said = Command.Run(verb, Run);
            Outcome mended = verb == Sweep ? said
                : (said.Out + said.Error).Contains(": yeastsweep sweep", StringComparison.Ordinal) ? FollowCommandIn(said)
                : Command.Run(Sweep, Run);

            Assert.DoesNotContain("The run is finished", said.Out);
            Assert.Equal(0, mended.Succeeds().Json.GetProperty("solves").GetInt32());
            Assert.Equal(whole, Contents());
        }
    }

    [Fact]
    public void An_unfinished_copy_of_format_1_keeps_its_shard_even_with_overwrite()
    {
        Fixture.CopyTo("format-1-unfinished", Run);
        RemoveHiddenFiles();

        Outcome resumed = Command.Run("sweep --no-plots --json --overwrite", folder["run/spec.toml"], "--out", Run).Succeeds();

        Assert.Equal(6, resumed.Json.GetProperty("resumed").GetInt32());
        Command.Run("verify", Run).Succeeds();
    }

    [Theory]
    [InlineData("format-1", "{}")]
    [InlineData("format-2", "{}")]
    [InlineData("format-1", """{"author": "me", "limit": NaN}""")]
    public void What_a_user_added_to_the_group_is_kept(string fixture, string attributes)
    {
        const string Added = """{"_ARRAY_DIMENSIONS": [], "range": [-Infinity, NaN], "note": "NaN"}""";
        Fixture.CopyTo(fixture, Run);
        Directory.CreateDirectory(folder["run/data.zarr/gain"]);
        File.WriteAllText(folder["run/data.zarr/gain/.zarray"], """{"shape": []}""");
        File.WriteAllText(folder["run/data.zarr/gain/.zattrs"], Added);
        File.WriteAllText(folder["run/data.zarr/.zattrs"], attributes);
        File.WriteAllText(folder["run/data.zarr/.zmetadata"], """{"metadata": {".zattrs": {}}}""");

        Assert.Equal(0, FollowCommandIn(Command.Run("status", Run)).Json.GetProperty("solves").GetInt32());

        Command.Run("verify --samples 0", Run).Succeeds();
        string Compact(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)));
        Assert.Equal(Added, File.ReadAllText(folder["run/data.zarr/gain/.zattrs"]));
        Assert.Contains("\"gain/.zattrs\":" + Compact(Added), Compact(File.ReadAllText(folder["run/data.zarr/.zmetadata"])));
        Assert.EndsWith(Compact(attributes)[1..], Compact(File.ReadAllText(folder["run/data.zarr/.zattrs"])));
    }

    [Theory]
    [InlineData("format-1", "\"0:1:5\"", "\"0:1:6\"")]
    [InlineData("format-2", "\"0:1:5\"", "\"0:1:6\"")]
    [InlineData("format-1", "\"tile_shape\": [\n    3", "\"tile_shape\": [\n    2")]
    [InlineData("format-2", "\"yeastsweep_format\": 2", "\"yeastsweep_format\": 1")]
    public void The_ledger_overrules_attributes_that_were_edited(string fixture, string text, string edited)
    {
        Fixture.CopyTo(fixture, Run);
        string[] whole = Contents();
        SmallRun.Replace(folder["run/data.zarr/.zattrs"], text, edited);

        Assert.Equal(1, Command.Run("verify --samples 0", Run).Code);
        Assert.Equal(0, Command.Run(Sweep, Run).Succeeds().Json.GetProperty("solves").GetInt32());
        Assert.Equal(whole, Contents());
    }

    [Fact]
    public void A_new_run_is_read_without_its_attributes_and_mended_without_their_copy_too()
    {
        Command.Run(Sweep, Run).Succeeds();
        (string[] whole, string table) = (SmallRun.Snapshot(Run), Command.Run("export", Run).Out);

        RemoveHiddenFiles();
        Assert.Equal(table, Command.Run("export", Run).Succeeds().Out);
        File.Delete(folder["run/attributes.json"]);

        Assert.Equal(0, FollowCommandIn(Command.Run("export", Run)).Json.GetProperty("solves").GetInt32());
        Assert.Equal(whole, SmallRun.Snapshot(Run));
    }

    [Fact]
    public void Without_records_the_saved_specification_says_which_run_it_is()
    {
        Fixture.CopyTo("format-1", Run);
        RemoveHiddenFiles();
        File.WriteAllText(folder["run/tiles.ledger"], "");

        Assert.Equal(0, FollowCommandIn(Command.Run(OtherSweep, Run)).Json.GetProperty("resumed").GetInt32());
        Command.Run("verify", Run).Succeeds();
    }

    [Fact]
    public void A_run_that_nothing_identifies_is_left_alone_unless_it_is_overwritten()
    {
        Fixture.CopyTo("format-1", Run);
        RemoveHiddenFiles();
        File.Delete(folder["run/spec.toml"]);
        string[] before = SmallRun.Snapshot(Run);

        Outcome refused = Command.Run(OtherSweep, Run);

        Assert.Equal(before, SmallRun.Snapshot(Run));
        Assert.Equal(1, refused.Code);
        Assert.Contains("--overwrite", refused.Error);
        Command.Run(OtherSweep, Run, "--overwrite").Succeeds();
        Assert.Equal(1, RunFolder.Open(Run).Grid.Points);
    }

    [Theory]
    [InlineData("tiles.ledger")]
    [InlineData("data.zarr")]
    public void What_is_lost_whole_is_computed_again_as_the_message_says(string name)
    {
        Command.Run(Sweep, Run).Succeeds();
        string[] whole = SmallRun.Snapshot(Run);
        Disk.Remove(Path.Combine(Run, name));

        Assert.Contains("the same sweep again", Command.Run("export", Run).Error);

        Command.Run(Sweep, Run).Succeeds();
        Assert.Equal(whole, SmallRun.Snapshot(Run));
    }

    [Theory]
    [InlineData("data.zarr/winner/0.0.0.0.0.0")]
    [InlineData("data.zarr/winner/.zarray")]
    [InlineData("data.zarr/winner")]
    public void A_folder_in_the_place_of_a_file_or_the_reverse_gives_way(string name)
    {
        Command.Run(Sweep, Run).Succeeds();
        (string[] whole, string path) = (SmallRun.Snapshot(Run), Path.Combine(Run, name));
        string obstacle = File.Exists(path) ? Path.Combine(path, "0") : path;
        Disk.Remove(path);
        Directory.CreateDirectory(Path.GetDirectoryName(obstacle)!);
        File.WriteAllText(obstacle, "");

        Assert.Contains("the same sweep again", Command.Run("verify", Run).Error);

        Command.Run(Sweep, Run).Succeeds();
        Assert.Equal(whole, SmallRun.Snapshot(Run));
    }

    /// <summary>Runs the command that a message ends with.</summary>
    private static Outcome FollowCommandIn(Outcome outcome)
    {
        const string Tool = ": yeastsweep ";
        string said = (outcome.Out + outcome.Error).TrimEnd();
        Assert.Contains(Tool, said);
        string[] words =
            [.. said[(said.LastIndexOf(Tool, StringComparison.Ordinal) + Tool.Length)..].Split(' ').Select(word => word.Trim('\''))];
        return Command.Run([.. words, "--no-plots", "--json"]).Succeeds();
    }

    /// <summary>A snapshot in which the attributes count in any letter case, since Python wrote 1e-06 in the fixtures.</summary>
    private string[] Contents() =>
    [
        .. SmallRun.Snapshot(Run).Where(file => !file.StartsWith(Path.Combine("data.zarr", ".zattrs"), StringComparison.Ordinal)),
        File.ReadAllText(folder["run/data.zarr/.zattrs"]).ToUpperInvariant(),
    ];

    private void RemoveHiddenFiles() => Array.ForEach(Directory.GetFiles(Run, ".*", SearchOption.AllDirectories), File.Delete);
}
