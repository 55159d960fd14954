using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

/// <summary>Every release must still read the run that an earlier one wrote, whatever has changed in its kernels and tiles.</summary>
public sealed class FixtureTests : IDisposable
{
    private readonly TempFolder copy = new();

    public FixtureTests()
    {
        string fixture = Path.Combine(AppContext.BaseDirectory, "Fixtures", "format-1");
        foreach (string file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            string path = copy[Path.GetRelativePath(fixture, file)];
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Copy(file, path);
        }
    }

    public void Dispose() => copy.Dispose();

    [Fact]
    public void Format_1_opens_whole_with_the_right_values()
    {
        RunFolder run = RunFolder.Open(copy.Path);

        Assert.Equal([5, 3, 2, 2, 2, 1], Parameters.All.Select(axis => run.Grid[axis].Count));
        Assert.Equal([60, 10, 30, 15, 5, 120], run.Arrays.Select(array => array.Read().Length));
        Assert.Equal([0, 1 / 16.0, 1 / 4.0, 9 / 16.0, 1], run["phi_selfing_selective"].Read(), Near);

        // Eq. 10 at p = 3/4, α = 0 and r12 = 1/2; at r12 = 1 and r13 = 1/4 there is no population.
        Assert.Equal([17 / 32.0, 17 / 32.0, 9 / 16.0, double.NaN], run["phi_asexual"].Read(3..4, 0..1), Near);
        Assert.Equal([2, 2, 2, 32], run["winner"].Read(3..4, 0..1, .., .., 0..1));
    }

    [Fact]
    public void Format_1_verifies() => Assert.Contains("recomputed independently: 120.", Command.Run("verify", copy.Path).Succeeds().Out);

    [Fact]
    public void Format_1_resumes_without_recomputing_or_rewriting()
    {
        string[] before = SmallRun.Snapshot(copy["data.zarr"]);

        Outcome resumed = Command.Run("sweep --no-plots --json", copy["spec.toml"], "--out", copy.Path).Succeeds();

        Assert.Equal((0, 120), (resumed.Json.GetProperty("solves").GetInt32(), resumed.Json.GetProperty("resumed").GetInt32()));
        Assert.Equal(before, SmallRun.Snapshot(copy["data.zarr"]));
    }

    private static bool Near(double left, double right) => left.Equals(right) || Math.Abs(left - right) <= 1e-15 + (1e-12 * left);
}
