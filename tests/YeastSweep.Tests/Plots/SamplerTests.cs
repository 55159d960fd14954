using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;
using YeastSweep.Storage;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Plots;

public sealed class SamplerTests(SamplerTests.SixAxes six) : IClassFixture<SamplerTests.SixAxes>
{
    private static readonly Gen<Lattice> Lattices = Gen.Int[1, 1 << 20].Array[Parameters.Count].Select(masks => new Lattice(
        [.. masks.Select((mask, axis) => Picks.Of(
            Enumerable.Range(0, SixAxes.Grid.Shape[axis]).Where(i => ((mask >> i) & 1) != 0).DefaultIfEmpty(0)))]));

    private static readonly Gen<Strategy[]> Subsets =
        Gen.Int[1, 31].Select(bits => Strategy.All.Where(strategy => (bits & strategy.WinnerBit) != 0).ToArray());

    [Fact]
    public void The_winner_among_any_strategies_is_that_of_their_own_contest()
    {
        foreach (var (lattice, strategies, solves) in Gen.Select(Lattices, Subsets, Gen.Bool).Cases(30))
        {
            var evaluator = new Evaluator(new Contest { Strategies = strategies });
            evaluator.Evaluate(PointsOf(lattice));

            Field field = new Sampler(six.Run) { Solves = solves }.Sample(new Subjects(six.Run.Plan).Winner(strategies), lattice);

            Assert.Equal(evaluator.Winners.ToArray().Select(code => (uint)code), field.Codes);
        }
    }

    [Fact]
    public void Read_and_solved_numbers_are_those_of_their_own_points()
    {
        foreach (var (lattice, choice, solves) in Gen.Select(Lattices, Gen.Int[0, 1000], Gen.Bool).Cases(30))
        {
            StoredArray[] numbers = [.. six.Run.Arrays.Where(array => !array.Spec.IsCode)];
            StoredArray array = numbers[choice % numbers.Length];
            Point[] points = PointsOf(lattice);
            var evaluator = new Evaluator(six.Run.Contest);
            evaluator.Evaluate(points);

            Field field = new Sampler(six.Run) { Solves = solves }.Sample(new Subjects(six.Run.Plan).Value(array.Spec), lattice);

            Assert.Equal(evaluator[array.Name].ToArray().Select((value, i) => points[i].IsFeasible ? value : double.NaN), field.Values);
            Assert.DoesNotContain(WinnerCode.Failed, field.Codes);
        }
    }

    [Fact]
    public void A_projection_is_the_share_of_the_feasible_points_won_alone()
    {
        foreach (var (lattice, bits) in Gen.Select(Lattices, Gen.Int[1, 63]).Cases(20))
        {
            var projected = (AxisSet)bits;
            var evaluator = new Evaluator();
            evaluator.Evaluate(PointsOf(lattice));
            IEnumerable<byte[]> cells = evaluator.Winners.ToArray().Index()
                .GroupBy(cell => lattice.Shape.Keep(~projected, 1).OffsetOf(lattice.Shape.PositionOf(cell.Index).Keep(~projected, 0)),
                    cell => cell.Item)
                .OrderBy(group => group.Key)
                .Select(group => group.Where(code => code != WinnerCode.Infeasible).ToArray());

            Quantity winner = new Subjects(six.Run.Plan).Winner(Strategy.All);
            Field[] shares = Projection.Shares(new Sampler(six.Run), winner, lattice, projected, [2, Projection.Ties]);

            Assert.Equal(cells.Select(codes => (double)codes.Count(code => code == 2) / codes.Length), shares[0].Values);
            Assert.Equal(
                cells.Select(codes => (double)codes.Count(code => code is not (1 or 2 or 4 or 8 or 16)) / codes.Length), shares[1].Values);
            Assert.Equal(cells.Select(codes => codes.Length == 0 ? WinnerCode.Infeasible : Field.Value), shares[0].Codes);
        }
    }

    [Fact]
    public void A_block_larger_than_a_piece_is_read_whole()
    {
        using var folder = new TempFolder();
        RunFolder run = Runs.Write(folder.Path, new Grid(p: "0.2,0.3", alpha: "0:1:40001"), new() { Strategies = [Strategy.Asexual] });

        Field field = new Sampler(run)
            .Sample(new Subjects(run.Plan).Value(run["phi_asexual"].Spec),
                new([new(0, 2), new(0, 40001), new(0, 1), new(0, 1), new(0, 1), new(0, 1)]));

        Assert.True(field.Values.Index()
            .All(cell => Math.Abs(cell.Item - ((cell.Index <= 40000 ? 0.2 : 0.3) * (cell.Index % 40001) / 40000)) < 1e-14));
    }

    [Fact]
    public void A_long_axis_is_thinned_evenly_on_the_page_and_keeps_its_ends()
    {
        var axis = new RunAxis(new Grid(p: 0.5, alpha: 0.5, cost: "log:100:1e-6:80001,0"), (int)Parameter.Cost);

        double[] values = axis.Thin(new(0, 80002), 10, log: true).ValuesOn(axis.Axis);

        Assert.Equal([100, 10, 1, 0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6, 0], values,
            (expected, actual) => Math.Abs(expected - actual) <= 1e-9 * expected);
    }

    [Theory]
    [InlineData("0.9999999", 0, "0.9999999")]
    [InlineData("1/3", 0, "0.333")]
    [InlineData("0.99:1:301", 299, "0.999967")]
    public void A_value_is_printed_with_enough_digits_to_tell_it_apart(string p, int index, string expected) =>
        Assert.Equal(expected, new RunAxis(new Grid(p: p, alpha: 0.5), (int)Parameter.P).ValueText(index));

    [Fact]
    public void The_caption_says_what_is_fixed_projected_and_ignored()
    {
        var request = new PlotRequest { Strategies = [Strategy.Asexual, Strategy.SelfingRandom], Project = ["r13"], Panels = [] };

        Assert.Equal(
            "A share counts the points won alone, out of the feasible ones among 4 values of r_{13} from 0 to 0.9. "
            + "Fixed at α = 0.5 and r_{12} = 0.5. Independent of cost and β. Competing: asexual and random selfing. "
            + "Values are steady states.",
            request.Stage(six.Run).ToFigure().Caption);
    }

    private static Point[] PointsOf(Lattice lattice) =>
    [
        .. Enumerable.Range(0, (int)lattice.Shape.Volume).Select(cell =>
        {
            GridIndex position = lattice.Shape.PositionOf(cell), index = default;
            for (int axis = 0; axis < Parameters.Count; axis++)
            {
                index[axis] = lattice[axis][position[axis]];
            }

            return SixAxes.Grid.PointAt(index);
        }),
    ];

    /// <summary>A run of every field, in tiles that divide no axis evenly.</summary>
    public sealed class SixAxes : IDisposable
    {
        internal static readonly Grid Grid = new(
            mu: "0:2:7", alpha: "1:0:5", r12: "0:1:3", r13: "0:0.9:4", cost: "0,log:0.01:1:3", beta: "0:1:3");

        private readonly TempFolder folder = new();

        public SixAxes() => Run = Runs.Write(
            folder.Path,
            Grid,
            new() { Fields = Fields.Phi | Fields.Winner | Fields.Fractions | Fields.CriticalCost },
            tile: [4, 3, 2, 3, 3, 2]);

        public RunFolder Run { get; }

        public void Dispose() => folder.Dispose();
    }
}
