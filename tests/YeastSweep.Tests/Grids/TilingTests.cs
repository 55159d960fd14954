using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Solvers;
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
            Binding binding = Bind(shape, new Contest { Fields = (Fields)fields, Solver = integrates ? SolverOptions.Ode : SolverOptions.Roots });

            Tiling tiling = TileShaper.Choose(binding, stores: true);

            long doubles = binding.Jobs.Where(job => job.Kept.Length > 0 || !TileShaper.Streams(job, tiling.GridShape))
                .Sum(job => tiling.TileShape.Keep(job.DependsOn, 1).Volume * job.Computed.Length);
            Assert.InRange(tiling.TileShape.Volume + (8 * doubles), 1, 2 << 20);
        }
    }

    [Fact]
    public void Shards_cover_every_tile_once()
    {
        foreach (var (shape, shards) in Gen.Select(Shapes, Gen.Int[1, 300]).Cases(200))
        {
            Tiling tiling = TileShaper.Choose(Bind(shape, new()), stores: true);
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
    public void A_slice_over_p_and_alpha_touches_few_tiles_of_a_six_axis_grid()
    {
        Tiling tiling = TileShaper.Choose(Bind([100, 100, 32, 32, 32, 32], new()), stores: true);

        Assert.True(tiling.ChunksOver(AxisSets.Only(0) | AxisSets.Only(1)) * 10 <= tiling.Count);
    }

    private Binding Bind(int[] shape, Contest contest)
    {
        Axis[] six = Array.ConvertAll(shape, count => axes[count] = axes.GetValueOrDefault(count) ?? Axis.Linear(0, count > 1 ? 0.5 : 0, count));
        return new(new Grid(six[0], six[1], six[2], six[3], six[4], six[5]), contest);
    }
}
