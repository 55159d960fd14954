using System.Text.Json.Nodes;
using CsCheck;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

public sealed class ReaderFuzzTests : IDisposable
{
    private static readonly string[] HostileValues =
    [
        "null", "true", "{}", "[]", "[null]", "[[1]]", "\"\"", "0", "-1", "0.5", "1e999", "2147483648", "99999999999999999999",
        "\"\\ud800\"", "\"../../x\"", "\"NaN\"",
        "\"0:1:1e7\"", "\"0:1:1e15\"", "\"log:0:1:5\"", "\"1,1.0\"", "\"rk4\"", "[\"random\",\"random\"]",
        "[\"critical-cost\"]", "[\"winner\"]",
        "[1,1,1,1,1,1]", "[0,0,0,0,0,0]", "[-1,-1,1,1,1,1]", "[2147483647,2147483647,2147483647,2,2,2]", "[7,5,3,2,3,1,1]",
        new string('[', 5000),
    ];

    private readonly TempFolder folder = new();
    private readonly double[] truth;

    public ReaderFuzzTests()
    {
        SmallRun.Write(folder.Path);
        File.Delete(folder["attributes.json"]);
        truth = RunFolder.Open(folder.Path)["phi_random"].Read();
    }

    private string Attributes => folder["data.zarr/.zattrs"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Any_attribute_may_hold_any_value()
    {
        string original = File.ReadAllText(Attributes);
        JsonObject root = JsonNode.Parse(original)!.AsObject();
        foreach (string key in root.Concat(root["specification"]!.AsObject()).Select(entry => entry.Key))
        {
            JsonNode copy = JsonNode.Parse(original)!;
            (root.ContainsKey(key) ? copy : copy["specification"]!)[key] = "HOLE";

            // The longest axis allowed takes 80 MB, and is tried once.
            foreach (string value in HostileValues.Where(value => key == "p" || value != "\"0:1:1e7\""))
            {
                File.WriteAllText(Attributes, copy.ToJsonString().Replace("\"HOLE\"", value, StringComparison.Ordinal));
                AssertTrueOrRefused(mostBytes: value == "\"0:1:1e7\"" ? 90 << 20 : 1 << 20);
            }
        }
    }

    [Theory]
    [InlineData("data.zarr/.zattrs")]
    [InlineData("data.zarr/phi_random/0.0.0.0")]
    [InlineData("tiles.ledger")]
    public void Random_edits_give_the_true_values_or_a_clear_error(string name)
    {
        byte[] original = File.ReadAllBytes(folder[name]);
        var cases =
            Gen.Select(Gen.Int[0, original.Length - 1], Gen.Int[0, 4], Gen.OneOf(Gen.Byte, Gen.Byte[(byte)'0', (byte)'9']).Array[0, 3]);
        foreach (var (at, removed, inserted) in cases.Cases(100))
        {
            File.WriteAllBytes(folder[name], [.. original[..at], .. inserted, .. original.Skip(at + removed)]);
            AssertTrueOrRefused(mostBytes: 1 << 20);
        }
    }

    [Fact]
    public void A_vast_run_in_the_smallest_tiles_is_surveyed_without_visiting_them()
    {
        JsonNode attributes = JsonNode.Parse(File.ReadAllText(Attributes))!;
        Array.ForEach(["p", "alpha", "r12", "r13", "cost", "beta"], axis => attributes["specification"]![axis] = "0:1:215");
        attributes["tile_shape"] = new JsonArray(1, 1, 1, 1, 1, 1);
        File.WriteAllText(Attributes, attributes.ToJsonString());

        Assert.Equal(
            98_771_297_640_625, Command.Run("status --json --shards 1000", folder.Path).Succeeds().Json.GetProperty("tiles").GetInt64());
        Assert.Equal(1, Command.Run("verify", folder.Path).Code);
        Assert.NotEqual(0, Command.Run("export", folder.Path).Code);
    }

    [Fact]
    public void Huge_files_are_not_read()
    {
        foreach (string name in (string[])["data.zarr/phi_random/0.0.0.0", "data.zarr/.zattrs"])
        {
            using (FileStream file = File.OpenWrite(folder[name]))
            {
                file.SetLength(64 << 20);
            }

            Assert.False(AssertTrueOrRefused(mostBytes: 1 << 20));
        }
    }

    /// <returns>Whether the values were read.</returns>
    private bool AssertTrueOrRefused(long mostBytes)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception? failure = Record.Exception(() =>
        {
            RunFolder run = RunFolder.Open(folder.Path);
            RunSurvey.Read(run, threads: 1);
            Assert.Equal(truth[..45], run["phi_random"].Read(..3, ..5, ..3));
        });

        Assert.True(failure is null or BadInputException or DamagedRunException, failure?.ToString());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, mostBytes);
        return failure is null;
    }
}
