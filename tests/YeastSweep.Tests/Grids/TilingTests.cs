using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Solvers;
using YeastSweep.Storage.Writing;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Grids;

public class TilingTests
{
    private static readonly Gen<int[]> Shapes =
        Gen.OneOf(1, 1, 2, 3, 31, 100, 1001, 65_537, 10_000_000).Array[6].Where(shape => shape.Aggregate(1.0, (all, n) => all * n) <= 1e14);

    private readonly Dictionary<int, Axis> axes = [];

    [Fact]
    public void A_tile_of_any_grid_fits_in_a_few_megabytes()
    {
        foreach (var (shape, fields, integrates) in Gen.Select(Shapes, Gen.Int[1, 15], Gen.Bool).Cases(500))
        {
            Binding binding =
                Bind(shape, new Contest { Fields = (Fields)fields, Solver = integrates ? SolverOptions.Ode : SolverOptions.Roots });

            Tiling tiling = new SweepPlan(binding, stores: true).Tiling;

            long doubles = binding.Jobs.Where(job => job.Kept.Length > 0 || !TileShaper.Streams(job, tiling.GridShape))
                .Sum(job => tiling.TileShape.Keep(job.DependsOn, 1).Volume * job.Computed.Length);
            Assert.InRange(tiling.TileShape.Volume + (8 * doubles), 1, 2 << 20);
        }
    }

    [Fact]
    public void Shards_cover_every_stack_once()
    {
        foreach (var (shape, shards) in Gen.Select(Shapes, Gen.Int[1, 300]).Cases(200))
        {
            Tiling tiling = new SweepPlan(Bind(shape, new()), stores: true).Stacks;
            long next = 0;
            for (int k = 0; k < shards; k++)
            {
                (long first, long end) = tiling.TilesOf(new Shard(k, shards));
                Assert.Equal(next, first);
                Assert.InRange(end - first, 0, (1.25 * tiling.Count / shards) + 1);
                next = end;
            }

            Assert.Equal(tiling.Count, next);
            Assert.Equal(next - 1, tiling.TileAt(tiling.PositionOf(next - 1)));
        }
    }

    [Fact]
    public void The_tiles_of_a_stack_follow_each_other_in_every_chunk_and_no_folder_gets_a_million_files()
    {
        foreach (var (shape, fields, integrates) in Gen.Select(Shapes, Gen.Int[1, 15], Gen.Bool).Cases(500))
        {
            Contest contest = new() { Fields = (Fields)fields, Solver = integrates ? SolverOptions.Ode : SolverOptions.Roots };

            var plan = new SweepPlan(Bind(shape, contest), stores: true);

            int last = Array.FindLastIndex([.. plan.Stacks.TileShape], tiles => tiles > 1);
            Assert.All(Enumerable.Range(0, Math.Max(0, last)), axis => Assert.Equal(1, plan.Tiling.TileShape[axis]));
            Assert.True(plan.Grid.Points > 1e12 || plan.Stacks.Count < 1e6, $"{string.Join(' ', shape)}: {contest.Fields}");
            Assert.InRange(plan.Stacks.TileShape.Volume, 1, TileShaper.MostTilesPerStack);
        }
    }

    [Theory]
    [InlineData(new[] { 1000, 1000, 1, 1, 100, 100 }, 20_000, 10)]
    [InlineData(new[] { 100, 100, 32, 32, 32, 32 }, 20_000, 10)]
    [InlineData(new[] { 1000, 1000, 1, 1, 1000, 1000 }, 400_000, 50)]
    public void A_large_run_makes_few_files_and_a_slice_over_p_and_alpha_reads_few_of_them(int[] shape, int mostFiles, int slices)
    {
        var plan = new SweepPlan(Bind(shape, new()), stores: true);

        Assert.InRange(DiskBudget.Files(plan), 128, mostFiles);
        Assert.InRange(plan.Stacks.ChunksOver(AxisSets.Only(0) | AxisSets.Only(1)), 1, plan.Stacks.Count / slices);
    }

    private Binding Bind(int[] shape, Contest contest)
    {
        Axis[] six =
            Array.ConvertAll(shape, count => axes[count] = axes.GetValueOrDefault(count) ?? Axis.Linear(0, count > 1 ? 0.5 : 0, count));
        return new(new Grid(six[0], six[1], six[2], six[3], six[4], six[5]), contest);
    }
}
