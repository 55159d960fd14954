using System.Text.Json;
using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

public sealed class FaultTests : IDisposable
{
    private const string Chunk = "data.zarr/phi_random/1.1.0.0";

    private readonly TempFolder folder = new();
    private readonly string[] unbroken;

    public FaultTests()
    {
        SmallRun.Write(Run);
        unbroken = SmallRun.Snapshot(Run);
    }

    private string Run => folder["run"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("cut", "damaged")]
    [InlineData("empty", "damaged")]
    [InlineData("flip", "damaged")]
    [InlineData("grow", "damaged")]
    [InlineData("swap", "damaged")]
    [InlineData("delete", "missing")]
    public void A_bad_chunk_is_found_never_read_and_mended_alone(string harm, string state)
    {
        Harm(Chunk, harm);

        Outcome verified = Command.Run("verify --json --samples 20", Run);
        Assert.Equal(1, verified.Code);
        JsonProperty fault = Assert.Single(verified.Json.GetProperty("faults").EnumerateObject());
        Assert.Equal((Chunk, state), (fault.Name, fault.Value.GetString()));
        Assert.Contains("is " + state, Assert.Throws<DamagedRunException>(() => RunFolder.Open(Run)["phi_random"].Read()).Message);
        Assert.Equal(3 * 5 * 3, RunFolder.Open(Run)["phi_random"].Read(..3).Length);

        // The chunk's tile spans 3 p, 2 alpha, 2 r12, 2 r13 and 2 costs.
        Assert.Equal(SmallRun.Points - 48, SmallRun.Write(Run).Resumed);
        Assert.Equal(unbroken, SmallRun.Snapshot(Run));
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("flip")]
    [InlineData("delete")]
    public void Harm_to_any_other_file_is_found_and_mended(string harm)
    {
        string[] names =
        [
            "tiles.ledger",
            "summary.json",
            "data.zarr/.zattrs",
            "data.zarr/.zgroup",
            "data.zarr/.zmetadata",
            "data.zarr/p/0",
            "data.zarr/winner/.zarray",
        ];
        foreach (string name in names.Where(name => (name, harm) != ("summary.json", "delete")))
        {
            Harm(name, harm);

            Outcome verified = Command.Run("verify --samples 0", Run);

            Assert.True(verified.Code == 1, name);
            Assert.Contains("same sweep again", verified.Error);
            SmallRun.Write(Run);
            Assert.Equal(unbroken, SmallRun.Snapshot(Run));
        }
    }

    [Fact]
    public void A_lost_array_folder_is_mended()
    {
        Directory.Delete(folder["run/data.zarr/winner"], recursive: true);

        Assert.Equal(
            SmallRun.Tiles, Command.Run("status --json", Run).Succeeds().Json.GetProperty("chunks").GetProperty("missing").GetInt32());
        SmallRun.Write(Run);
        Assert.Equal(unbroken, SmallRun.Snapshot(Run));
    }

    [Fact]
    public void A_lost_or_damaged_ledger_is_named()
    {
        Harm("tiles.ledger", "cut");
        Assert.Contains(
            "no record in tiles.ledger", Assert.Throws<DamagedRunException>(() => RunFolder.Open(Run)["winner"].Read()).Message);

        Harm("tiles.ledger", "delete");
        Assert.Contains("tiles.ledger is missing", Assert.Throws<DamagedRunException>(() => RunFolder.Open(Run)["winner"].Read()).Message);
        Assert.Contains("tiles.ledger is missing", Command.Run("status", Run).Out);
    }

    [Fact]
    public void The_summary_goes_once_the_run_is_found_not_to_be_whole()
    {
        Harm("tiles.ledger", "empty");

        SmallRun.Write(Run, new() { Shard = new(0, 2) });

        Assert.False(File.Exists(folder["run/summary.json"]));
    }

    [Fact]
    public void A_newer_format_is_refused_by_every_verb_and_left_alone()
    {
        SmallRun.Replace(folder["run/data.zarr/.zattrs"], "\"yeastsweep_format\": 2", "\"yeastsweep_format\": 3");
        string[] before = SmallRun.Snapshot(Run);

        const string Sweep = "sweep --p 0.5 --alpha 0.5";
        foreach (string verb in (string[])["status", "verify", "export", $"{Sweep} --out", $"{Sweep} --overwrite --out"])
        {
            Command.Run(verb, Run).IsRefused("format version 3", "newer release");
        }

        Assert.Equal(before, SmallRun.Snapshot(Run));
    }

    [Fact]
    public void Shards_in_any_order_and_number_give_the_same_bytes()
    {
        int trial = 0;
        var cases = Gen.Int[1, 30].SelectMany(count => Gen.Shuffle(Enumerable.Range(0, count).ToArray()));
        foreach (var order in cases.Cases(3))
        {
            string path = folder[$"sharded{trial++}"];
            Assert.Equal(SmallRun.Points, order.Sum(index => SmallRun.Write(path, new() { Shard = new(index, order.Length) }).Points));
            Assert.Equal(0, SmallRun.Write(path).Solves);
            Assert.Equal(unbroken, SmallRun.Snapshot(path));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(7)]
    public void Shards_together_solve_no_more_than_one_run(int count)
    {
        // Selective mating ignores alpha, so its few solves are repeated where a cut falls within a stretch of p.
        var grid = new Grid(p: "0:1:24", alpha: "0:1:20", r12: "0:0.5:6", r13: "0:0.5:6", cost: "log:0.01:1:4", beta: "0:1:3");
        var contest = new Contest { Strategies = [Strategy.Asexual, Strategy.Random, Strategy.SelfingRandom] };
        var plan = new SweepPlan(grid, contest, stores: false, GridIndex.Of(4, 4, 3, 3, 2, 3));

        long solves = Enumerable.Range(0, count).Sum(index => Sweep.Run(plan, new() { Shard = new(index, count) }, null, default).Solves);

        Assert.Equal(24 * 20 * ((6 * 6) + (4 * 3) + 1), solves);
    }

    [Fact]
    public void Status_shows_what_is_done_and_which_shards_are_left()
    {
        long done = SmallRun.Write(folder["part"], new() { Shard = new(1, 4) }).Points;

        JsonElement status = Command.Run("status --json --shards 4", folder["part"]).Succeeds().Json;

        Assert.Equal(
            (false, SmallRun.Points, done),
            (status.GetProperty("complete").GetBoolean(), status.GetProperty("points").GetInt32(),
                status.GetProperty("points_done").GetInt64()));
        Assert.Equal(
            Directory.GetFiles(folder["part/data.zarr/winner"]).Count(file => Path.GetFileName(file)[0] != '.'),
            status.GetProperty("arrays").GetProperty("winner").GetProperty("done").GetInt32());
        Assert.Contains("Shards with work left: 0,2-3\n", Command.Run("status --shards 4", folder["part"]).Out);
        Assert.Contains("unfinished", Command.Run("verify", folder["part"]).Error);
        Assert.Contains("100% done", Command.Run("status", Run).Out);
        Command.Run("status", folder.Path).IsRefused("not a run folder");
        Command.Run("status", folder["part/data.zarr"]).IsRefused("Give the folder that holds data.zarr");
    }

    private void Harm(string name, string harm)
    {
        string path = folder["run/" + name];
        byte[] bytes = File.ReadAllBytes(path);
        switch (harm)
        {
            case "delete":
                File.Delete(path);
                break;
            case "swap":
                File.Copy(folder["run/data.zarr/phi_random/0.0.0.0"], path, overwrite: true);
                break;
            case "flip":
                // Not within the name of an attribute, which would then pass for a user's own.
                SmallRun.FlipBit(path, name.EndsWith(".zattrs", StringComparison.Ordinal) ? 23 : 14);
                break;
            default:
                Array.Resize(ref bytes, harm == "cut" ? bytes.Length / 2 : harm == "grow" ? bytes.Length + 1 : 0);
                File.WriteAllBytes(path, bytes);
                break;
        }
    }
}
