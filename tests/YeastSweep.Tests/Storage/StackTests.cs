using YeastSweep.Grids;
using YeastSweep.Simd;
using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

/// <summary>Runs whose chunk files hold several tiles each.</summary>
public sealed class StackTests : IDisposable
{
    // More arrays than a writer keeps open.
    private static readonly Contest Everything = new() { Fields = Fields.Phi | Fields.Winner | Fields.Fractions | Fields.CriticalCost };

    private readonly TempFolder folder = new();

    private string Run => folder["run"];

    public void Dispose() => folder.Dispose();

    [Fact]
    public void They_hold_the_values_and_the_summary_of_a_run_with_a_file_for_each_tile()
    {
        SweepSummary single = SmallRun.Write(folder["single"], contest: Everything), stacked = Write(Run, new(), Everything);

        Assert.All(RunFolder.Open(folder["single"]).Arrays, array => Assert.Equal(array.Read(), RunFolder.Open(Run)[array.Name].Read()));
        Assert.Equal(single.Wins, stacked.Wins);
        Assert.Equal(single.Solves, stacked.Solves);
        Assert.Equal(Command.Run("export", folder["single"]).Out, Command.Run("export", Run).Succeeds().Out);
        Command.Run("verify --samples 20", Run).Succeeds();
    }

    [Fact]
    public void Their_bytes_are_the_same_at_any_width_threads_and_shards()
    {
        Write(Run, new() { Threads = 1, Simd = SimdWidth.Scalar });

        foreach (int shard in (int[])[3, 0, 4, 2, 1])
        {
            Write(folder["sharded"], new() { Threads = 3, Shard = new(shard, 5) });
        }

        Assert.Equal(0, Write(folder["sharded"], new()).Solves);
        Assert.Equal(SmallRun.Snapshot(Run), SmallRun.Snapshot(folder["sharded"]));
    }

    [Theory]
    [InlineData("winner/2.1.1.0.1.0", true)]
    [InlineData("phi_selfing_selective/0", true)]
    [InlineData("phi_selfing_selective/0", false)]
    public void A_flip_of_any_byte_of_a_chunk_is_found_and_mended(string chunk, bool isStacked)
    {
        // The third has a frame that is long and not compressed, which the ledger hashes only in part.
        var smooth = new Grid(p: "0:1:140", alpha: 0.5);
        SweepSummary Sweep() => isStacked ? Write(Run, new()) : RunFolder.Write(Run, smooth);
        long points = Sweep().Points;
        string[] unbroken = SmallRun.Snapshot(Run);
        string path = Path.Combine(Run, "data.zarr", chunk);
        RunFolder run = RunFolder.Open(Run);
        int array = Array.FindIndex(run.Plan.Arrays, spec => chunk.StartsWith(spec.Name + "/", StringComparison.Ordinal));
        using Ledger ledger = run.OpenLedger();
        using var checker = new StackChecker(run, ledger);
        Assert.True(
            checker.TryLoad(chunk.EndsWith("/0", StringComparison.Ordinal) ? 0 : run.Plan.Stacks.Count - 1, new(run.Contest.Strategies)));

        for (int at = 0; at < new FileInfo(path).Length; at++)
        {
            SmallRun.FlipBit(path, at);
            Assert.Equal((at, ChunkState.Damaged), (at, checker.Check(array, decodes: false)));
            SmallRun.FlipBit(path, at);
        }

        Assert.Equal(ChunkState.Sound, checker.Check(array, decodes: false));
        SmallRun.FlipBit(path, 45);
        Assert.InRange(Sweep().Resumed, 0, points - 1);
        Assert.Equal(unbroken, SmallRun.Snapshot(Run));
    }

    [Fact]
    public void A_stack_whose_scratch_files_are_taken_away_is_not_recorded_but_computed_again()
    {
        Write(folder["unbroken"], new(), Everything);
        SweepPlan plan = SmallRun.StackedPlan(Everything);
        var layout = new RunLayout(Run);
        using (RunClaim claim = RunClaim.Take(layout, plan, new(), default))
        {
            using var robbed = new RobbedSink(new TileWriter(new RunFolder(layout, claim.Run)), Run);
            Sweep.Run(plan, new() { Threads = 1 }, () => robbed, default);
            Assert.Equal(1, robbed.LostStacks);
        }

        Assert.Equal(0, Write(Run, new(), Everything).Solves);
        Assert.Equal(SmallRun.Snapshot(folder["unbroken"]), SmallRun.Snapshot(Run));
    }

    private static SweepSummary Write(string path, RunOptions options, Contest? contest = null) =>
        RunWriter.Write(new RunLayout(path), SmallRun.StackedPlan(contest), options, default);

    /// <summary>Removes the scratch files after the very first tile, as a sweep on another node may.</summary>
    private sealed class RobbedSink(TileWriter writer, string root) : ITileSink
    {
        private int tiles;

        public int LostStacks { get; private set; }

        public bool TryRestore(long stack, Tally tally) => writer.TryRestore(stack, tally);

        public void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells) => writer.Write(array, position, cells);

        public void Commit(long tile, Tally tally)
        {
            writer.Commit(tile, tally);
            Array.ForEach(tiles++ == 0 ? Directory.GetFiles(root, "*.partial", SearchOption.AllDirectories) : [], File.Delete);
        }

        public bool TryFinishStack()
        {
            bool isFinished = writer.TryFinishStack();
            Assert.Equal(isFinished, Ledger.HasRecords(new RunLayout(root)));
            LostStacks += isFinished ? 0 : 1;
            return isFinished;
        }

        public void Dispose() => writer.Dispose();
    }
}
