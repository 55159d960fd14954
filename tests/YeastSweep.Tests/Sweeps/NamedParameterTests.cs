using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;
using static System.FormattableString;

namespace YeastSweep.Tests.Sweeps;

/// <summary>Variants, tied parameters and axes by name, through the public API.</summary>
public sealed class NamedParameterTests : IDisposable
{
    private static readonly Contest Selective = new() { Strategies = [Strategy.Selective] };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_variant_has_the_bits_of_its_base_at_the_values_that_it_sets()
    {
        Strategy variant = Strategy.Random.Variant("b", "beta=alpha/2,cost=cost*4");
        Point[] points = [.. RandomPoints.Draw(500, seed: 3).Where(point => point.Cost < 1e8)];
        Evaluator own = new(new() { Strategies = [variant] }), original = new(new() { Strategies = [Strategy.Random] });

        own.Evaluate(points);
        original.Evaluate(Array.ConvertAll(points, point => point with { Beta = point.Alpha / 2, Cost = point.Cost * 4 }));

        Assert.Equal(original.Phi(Strategy.Random), own.Phi(variant));
    }

    [Fact]
    public void A_tied_parameter_is_no_axis_and_is_infeasible_outside_its_range()
    {
        // At zero cost selective mating has φ = p.
        RunFolder run = Write(Grid.Empty.With("k", "0:1:9").With("alpha", 0.5).Tie("p", "2*k-0.25"), Selective);

        Assert.DoesNotContain("p", run.Grid.Names);
        Assert.Equal([double.NaN, 0, 0.25, 0.5, 0.75, 1, double.NaN, double.NaN, double.NaN], run["phi_selective"].Read());
        Assert.Equal([32, 2, 2, 2, 2, 2, 32, 32, 32], run["winner"].Read());
    }

    [Fact]
    public void A_tie_is_infeasible_at_just_the_points_where_it_leaves_its_range()
    {
        (string Text, Func<double, double, double> Value)[] formulas =
        [
            ("a+b", (a, b) => a + b), ("a-b", (a, b) => a - b), ("a*b", (a, b) => a * b), ("a/b", (a, b) => a / b),
            ("(a-b)*(a-b)", (a, b) => (a - b) * (a - b)), ("min(a,1)/(1+b*b)", (a, b) => Math.Min(a, 1) / (1 + (b * b))),
        ];
        Axis[] axes = ["0:0.5:5", "1:0.5:5", "-1:1:5", "-0.5:0:5", "1:3:5"];
        foreach (((string text, Func<double, double, double> value), Axis a, Axis b) in
            from formula in formulas from a in axes from b in axes select (formula, a, b))
        {
            int outside = a.Values.ToArray().Sum(x => b.Values.ToArray().Count(y => value(x, y) is not (>= 0 and <= 1)));
            Grid grid = Grid.Empty.With("a", a).With("b", b).With("alpha", 0.5).Tie("p", text);

            Assert.True(outside == Sweep.Run(grid, Selective).Infeasible, $"p = {text} over {a} and {b}");
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(12)]
    [InlineData(24)]
    public void Each_of_many_strategies_wins_where_it_is_best(int count)
    {
        // Strategy i has φ = 1 − |p − i/count|, so neighbours tie half way between their peaks.
        Strategy[] strategies =
            [.. Enumerable.Range(0, count)
                .Select(i => Strategy.Selective.Variant(Invariant($"s{i}"), Invariant($"p=1-abs(p-{i}/{count})")))];
        var contest = new Contest { Strategies = strategies };
        var grid = new Grid(Axis.Linear(0, 1 - (1.0 / count), (2 * count) - 1), 0.5);

        SweepSummary summary = RunFolder.Write(folder.Path, grid, contest);

        IEnumerable<double> expected = Enumerable.Range(0, (2 * count) - 1)
            .Select(half => (double)(128u << (half / 2) | 128u << ((half + 1) / 2)));
        Assert.Equal(expected, RunFolder.Open(folder.Path)["winner"].Read());
        Assert.All(strategies, strategy => Assert.Equal(1, summary.Wins[strategy]));
        Assert.Equal(count - 1, summary.Ties);
    }

    [Fact]
    public void Every_cell_over_many_axes_in_any_tiles_is_that_of_its_own_point()
    {
        const int Rank = 14;
        string[] names = [.. Enumerable.Range(0, Rank).Select(axis => ((char)('a' + axis)).ToString() + "x")];
        var layouts = Gen.Select(Gen.OneOf(1, 2, 2, 2, 3).Array[Rank], Gen.Int[1, 2].Array[Rank], Gen.Bool.Array[Rank]);
        foreach (var (shape, cuts, uses) in layouts.Cases(12))
        {
            // Each strategy reads its own set of axes, and the values are exact in binary.
            double Weight(int axis, bool first) => uses[axis] == first || axis % 5 == 0 ? (axis + 1) / 256.0 : 0;
            IEnumerable<string> Terms(bool first) =>
                from axis in Enumerable.Range(0, Rank)
                where Weight(axis, first) > 0
                select Invariant($"{Weight(axis, first)}*{names[axis]}");
            Strategy Reading(bool first) => Strategy.Selective.Variant(first ? "one" : "other", "p=" + string.Join('+', Terms(first)));
            Grid grid = Enumerable.Range(0, Rank).Aggregate(
                Grid.Empty.With("alpha", 0.5),
                (sofar, axis) => sofar.With(names[axis], shape[axis] == 1 ? 0 : Axis.Linear(0, 1, shape[axis])));
            var binding = new Binding(grid, new Contest { Strategies = [Reading(true), Reading(false)] });
            (grid, GridIndex tile) = (binding.Grid, binding.Grid.Shape);
            int[] places = Array.ConvertAll(names, grid.IndexOf);
            foreach ((int axis, int place) in places.Index())
            {
                tile[place] = (shape[axis] + cuts[axis] - 1) / cuts[axis];
            }

            var plan = new SweepPlan(binding, stores: true, tile);
            var sink = new MemorySink(plan);

            Sweep.Run(plan, new(), () => sink, default);

            double Lead(double[] at) =>
                Enumerable.Range(0, Rank).Sum(axis => (Weight(axis, true) - Weight(axis, false)) * at[places[axis]]);
            IEnumerable<double> leads = Enumerable.Range(0, (int)grid.Points)
                .Select(cell => Lead(grid.ValuesAt(grid.Shape.PositionOf(cell))));
            Assert.Equal(leads.Select(lead => lead > 0 ? 128.0 : lead < 0 ? 256 : 384), sink["winner"]);
        }
    }

    [Fact]
    public void Columns_give_any_parameter_by_name()
    {
        var evaluator = new Evaluator(new() { Strategies = [Strategy.SelfingSelective.Variant("half", "p=k/2")] });

        evaluator.EvaluateColumns(new Dictionary<string, double[]> { ["k"] = [1, 2, 3], ["alpha"] = [0.5, 0.5, 0.5] });

        Assert.Equal([0.25, 1, double.NaN], evaluator["phi_half"]);
    }

    [Theory]
    [InlineData("beta", "cost", "cost", "beta", "itself")]
    [InlineData("beta", "alhpa", "cost", "alpha", "alpha")]
    [InlineData("beta", "t", "cost", "alpha", "depend on t")]
    [InlineData("sex", "alpha", "cost", "alpha", "sex")]
    public void A_tie_that_means_nothing_is_refused(string first, string formula, string second, string other, string phrase)
    {
        Grid grid = Grid.Empty.With("p", 0.5).With("alpha", 0.5);

        BadInputException refusal = Assert.Throws<BadInputException>(
            () => Sweep.Run(grid.Tie(first, formula).Tie(second, other), Selective));

        Assert.Contains(phrase, refusal.Message, StringComparison.Ordinal);
    }

    private RunFolder Write(Grid grid, Contest contest)
    {
        RunFolder.Write(folder.Path, grid, contest);
        return RunFolder.Open(folder.Path);
    }
}
