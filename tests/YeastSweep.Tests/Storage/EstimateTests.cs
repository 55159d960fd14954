using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Storage.Writing;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Storage;

public sealed class EstimateTests : IDisposable
{
    // On a busy machine the usual budget cuts a sample short, and a short sample refuses nothing.
    private const double Unhurried = double.PositiveInfinity;

    private static readonly Grid Plane = new(p: "0:1:500", alpha: "0:1:400", cost: "0,0.1");

    private readonly TempFolder folder = new();

    private RunLayout Layout => new(folder["run"]);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Fields.Phi | Fields.Winner)]
    [InlineData(Fields.Winner)]
    [InlineData(Fields.Fractions | Fields.CriticalCost)]
    public void The_size_is_near_the_truth_and_its_lower_bound_is_below_it(Fields fields)
    {
        var plan = new SweepPlan(Plane, new() { Fields = fields }, stores: true);
        RunWriter.Write(Layout, plan, new(), default);
        long[] sizes =
        [
            .. plan.Arrays.SelectMany(array => new DirectoryInfo(Path.Combine(Layout.Zarr, array.Name)).GetFiles())
                .Where(file => file.Name[0] != '.')
                .Select(file => file.Length),
        ];
        long ledger = new FileInfo(Layout.Ledger).Length;

        var estimate = RunEstimate.Sample(plan, new(), default, Unhurried);

        Assert.InRange(estimate.Bytes / (ledger + sizes.Sum(size => Disk.InWholeBlocks(size))), 0.6, 1.5);
        Assert.InRange(estimate.LeastBytes(inWholeBlocks: false), 0, ledger + sizes.Sum());
    }

    [Theory]
    [InlineData("--fields winner")]
    [InlineData("--method ode")]
    public void The_largest_grid_is_estimated_from_a_sample(string options)
    {
        Outcome outcome = Command.Run(
            $"sweep --p 0:1:215 --alpha 0:1:215 --r12 0:1:215 --r13 0:1:215 --cost 0:1:215 --beta 0:1:215 {options} --dry-run --json")
            .Succeeds();

        Assert.InRange(outcome.Json.GetProperty("estimated_bytes").GetDouble(), 1e10, 1e14);

        // No processor picks a winner in a picosecond, and however busy it is, none takes ten microseconds.
        Assert.InRange(
            outcome.Json.GetProperty("estimated_seconds").GetDouble() / Math.Pow(215, 6), 1e-12 / Environment.ProcessorCount, 1e-5);
    }

    [Fact]
    public void The_time_counts_each_solve_once_and_divides_among_the_threads()
    {
        // Each reading of this clock is a second after the last. A tile's solve lies between two, so it takes one second.
        double Seconds(Grid grid, int threads)
        {
            var plan =
                new SweepPlan(grid, new() { Strategies = [Strategy.Asexual, Strategy.Random] }, stores: false, GridIndex.Of(10, 10, 2));
            return RunEstimate.Sample(plan, new() { Threads = threads }, default, Unhurried, new SteppingClock()).Seconds;
        }

        // Asexual growth has 30 × 20 × 2 tiles of its own and random mating 30 × 20 × 3; the winners have 30 × 20 × 2 × 3.
        var grid = new Grid(p: "0:1:300", alpha: "0:1:200", r12: "0:0.5:4", cost: "0:1:3");
        Assert.Equal(1200 + 1800 + 3600, Seconds(grid, threads: 1), tolerance: 1e-6);
        Assert.Equal(6600.0 / Math.Min(2, Environment.ProcessorCount), Seconds(grid, threads: 2), tolerance: 1e-6);
    }

    [Theory]
    [InlineData("--p 0:1:300 --alpha 0:1:300 --r13 0:0.5:3 --fields phi,winner,critical-cost")]
    [InlineData("--p 0:1:200000 --alpha 0.5 --strategies selfing_selective")]
    public void A_dry_run_counts_the_files_that_the_run_makes(string sweep)
    {
        int files = Command.Run($"sweep {sweep} --dry-run --json").Succeeds().Json.GetProperty("files").GetInt32();

        Command.Run($"sweep {sweep} --no-plots --out", Layout.Root).Succeeds();

        Assert.Equal(Directory.GetFileSystemEntries(folder.Path, "*", SearchOption.AllDirectories).Length, files);
    }

    [Fact]
    public void A_run_that_cannot_fit_is_refused_before_anything_is_made()
    {
        Command.Run("sweep --p 0:1:1e6 --alpha 0:1:1e6 --cost 0:1:100 --out", Layout.Root).IsRefused("will not fit", " TB");
        Assert.False(Path.Exists(Layout.Root));
    }

    [Fact]
    public void A_dry_run_that_cannot_fit_says_so_and_still_gives_its_estimate()
    {
        Outcome outcome = Command.Run("sweep --p 0:1:1e6 --alpha 0:1:1e6 --cost 0:1:100 --dry-run --json --out", Layout.Root).Succeeds();

        Assert.Equal(1e14, outcome.Json.GetProperty("points").GetDouble());
        Assert.Contains("will not fit", outcome.Error);
        Assert.False(Path.Exists(Layout.Root));
    }

    [Fact]
    public void Winners_that_compress_are_let_onto_a_disk_a_fiftieth_of_their_size()
    {
        var plan = new SweepPlan(new Grid(p: "0:1:1e5", alpha: "0:1:1e5"), new() { Fields = Fields.Winner }, stores: true);

        Assert.Null(DiskBudget.SpaceShortfall(Layout, plan, new(), plan.RawBytes / 50, Unhurried, default));
        Assert.NotNull(DiskBudget.SpaceShortfall(Layout, plan, new(), plan.RawBytes / 1e5, Unhurried, default));
    }

    [Fact]
    public void What_the_folder_holds_already_counts()
    {
        var plan = new SweepPlan(Plane, new(), stores: true);
        double free = plan.RawBytes / 20;
        Assert.NotNull(DiskBudget.SpaceShortfall(Layout, plan, new(), free, Unhurried, default));

        RunWriter.Write(Layout, plan, new(), default);

        Assert.Null(DiskBudget.SpaceShortfall(Layout, plan, new(), free, Unhurried, default));
    }

    private sealed class SteppingClock : TimeProvider
    {
        private long readings;

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => ++readings;
    }
}
