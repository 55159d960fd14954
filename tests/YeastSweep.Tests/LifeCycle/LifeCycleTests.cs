using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.LifeCycle;

/// <summary>The life cycle against the paper's strategies, and its root finder against its own dynamics.</summary>
public class LifeCycleTests
{
    public static TheoryData<string, string> Corners => new()
    {
        { "asexual", "sex=0,selfing=0.3,choosiness=0.6" },
        { "random", "sex=1,selfing=0,choosiness=0" },
        { "selective", "sex=1,selfing=0,choosiness=1" },
        { "selfing_random", "sex=1,selfing=1,choosiness=0.6" },
    };

    [Theory]
    [MemberData(nameof(Corners))]
    public void A_corner_of_mixed_has_the_steady_state_of_the_papers_strategy(string name, string settings)
    {
        (Strategy paper, Strategy corner) = (Strategy.Parse(name), Strategy.Mixed.Variant("corner", settings));
        var points = LifePoints.Of(RandomPoints.Draw(3000, seed: 1, decades: 9));
        Evaluator expected = points.Solve(paper);
        points.AssertNear(expected.Phi(paper), points.Solve(corner).Phi(corner), 1e-11, "phi");

        // Where growth stops, or two classes grow equally fast, the mix hangs on the last digits of the parameters.
        AssertSame(Ordinary(300, seed: 2).With("chromosomes", 1, 1, 3), paper, corner, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Corners))]
    public void A_corner_of_mixed_follows_the_path_of_the_papers_strategy(string name, string settings)
    {
        LifePoints points = Ordinary(60, seed: 3).With("chromosomes", 1, 1, 3).With("vu", 0, 0.4).With("t", 0.3, 2, 7, 20, 50);
        AssertSame(points, Strategy.Parse(name), Strategy.Mixed.Variant("corner", settings), 1e-5);
    }

    [Fact]
    public void The_short_cut_for_selective_mating_agrees_with_the_general_search()
    {
        Strategy choosy = Strategy.Mixed.Variant("choosy", "choosiness=1");
        LifePoints points = LifePoints.Of(RandomPoints.Draw(2000, seed: 4, decades: 9)).With("chromosomes", 2, 3, 8);
        points.AssertNear(points.Solve(choosy).Phi(choosy), points.Solve(Strategy.Selective).Phi(Strategy.Selective), 1e-11, "phi");
    }

    [Fact]
    public void The_search_finds_the_state_that_the_wild_type_reaches()
    {
        LifePoints points = Mixes(Ordinary(1500, seed: 5));
        Evaluator integrated = points.Solve(Strategy.Mixed, new() { Solver = SolverOptions.Ode });
        points.AssertNear(integrated.Phi(Strategy.Mixed), points.Solve(Strategy.Mixed).Phi(Strategy.Mixed), 1e-9, "phi");
    }

    // In each pair the first point circles for ever. The second's φ is from a long integration by CVODE.
    [Theory]
    [InlineData(1, 0.215738, 0, 0.10034, 0.0260062, 0.678058, 0.990551, double.NaN)]
    [InlineData(1, 0.215738, 0, 0.10034, 0.0260062, 0.678058, 0.5, 5.99391520257023e-06)]
    [InlineData(16, 0.2128, 0.28, 1e-5, 0.25, 1, 0, double.NaN)]
    [InlineData(16, 0.2128, 0.28, 1e-2, 0.25, 1, 0, 0.00139723155339563)]
    public void A_population_that_oscillates_gets_that_status_and_no_fitness(
        int pairs, double p, double alpha, double cost, double beta, double sex, double choosiness, double phi)
    {
        Evaluator solved = LifePoints.Of([new Point(p, alpha, Cost: cost, Beta: beta)])
            .With("chromosomes", pairs).With("sex", sex).With("choosiness", choosiness).Solve(Strategy.Mixed);

        Assert.Equal(phi, solved.Phi(Strategy.Mixed)[0], 1e-10);
        Assert.Equal(double.IsNaN(phi) ? SolveStatus.Oscillating : SolveStatus.Solved, (SolveStatus)solved["status_mixed"][0]);
    }

    [Theory]
    [MemberData(nameof(Widths.All), MemberType = typeof(Widths))]
    public void A_result_has_the_same_bits_at_any_width_and_among_any_neighbours(SimdWidth width)
    {
        LifePoints drawn = LifePoints.Of(RandomPoints.Draw(300, seed: 6, decades: 4));
        foreach (Strategy strategy in Strategy.BuiltIn)
        {
            LifePoints points = strategy == Strategy.Mixed ? Mixes(drawn) : drawn.With("chromosomes", 2, 5);
            Evaluator all = points.Solve(strategy, width: SimdWidth.Scalar);
            Evaluator some = points.Where(i => i % 11 != 0).Solve(strategy, width: width);
            Evaluator bare = points.Solve(strategy, new() { Fields = Fields.Phi }, width);
            Assert.Equal(Bits(all.Phi(strategy)), Bits(bare.Phi(strategy)));
            Assert.All(Columns(strategy), column => Assert.Equal(Bits(all[column]).Where((_, i) => i % 11 != 0), Bits(some[column])));
        }
    }

    [Fact]
    public void One_pair_on_an_axis_of_chromosomes_keeps_the_bits_of_the_papers_kernels()
    {
        var points = LifePoints.Of(RandomPoints.Draw(400, seed: 7));
        foreach (Strategy strategy in Strategy.All)
        {
            Evaluator plain = points.Where(i => i % 2 == 0).Solve(strategy), along = points.With("chromosomes", 1, 2).Solve(strategy);
            Assert.All(Columns(strategy), column => Assert.Equal(Bits(plain[column]), Bits(along[column]).Where((_, i) => i % 2 == 0)));
        }
    }

    [Fact]
    public void Mixed_is_built_in_but_not_among_the_papers_five()
    {
        Assert.Same(Strategy.Mixed, Strategy.Parse("mixed"));
        Assert.DoesNotContain(Strategy.Mixed, Strategy.All);
    }

    [Fact]
    public void A_critical_cost_with_no_formula_names_the_verb_that_finds_it()
    {
        const string Point = "--strategies asexual,random --mu 0.3 --alpha 0.9 --chromosomes 16";
        const string Cure = "boundary --along cost --cost 0:1000";
        Command.Run($"evaluate {Point} --fields critical-cost").IsRefused(Cure);

        // Long integrations by CVODE give both strategies the same φ at this cost.
        Assert.Equal(0.0439881641, Assert.Single(Command.Run($"{Cure} {Point}").Succeeds().Column("cost")), 1e-9);
    }

    /// <summary>Seeded points at which every strategy grows.</summary>
    private static LifePoints Ordinary(int count, int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());
        double ZeroOr(double value) => random.Next(3) == 0 ? 0 : value;
        Point Next() => new(
            P: Between(0.55, 0.999),
            Alpha: Between(0.05, 0.99),
            R12: Between(0, 0.6),
            R13: ZeroOr(Between(0, 0.4)),
            Cost: ZeroOr(Math.Pow(10, Between(-6, 2))),
            Beta: ZeroOr(Between(0, 1.5)));
        return LifePoints.Of([.. Enumerable.Range(0, count).Select(_ => Next())]);
    }

    // The lists' lengths have no common factor, so every combination comes up.
    private static LifePoints Mixes(LifePoints points) => points
        .With("chromosomes", 1, 2, 3, 4, 7)
        .With("sex", 0, 0.001, 0.03, 0.2, 0.5, 0.9, 1)
        .With("selfing", 0, 0.3, 0.94)
        .With("choosiness", 0, 0.5, 0.999, 1);

    private static void AssertSame(LifePoints points, Strategy first, Strategy second, double tolerance)
    {
        (Evaluator expected, Evaluator actual) = (points.Solve(first), points.Solve(second));
        foreach ((string theirs, string ours) in Columns(first).Zip(Columns(second)))
        {
            points.AssertNear(expected[theirs], actual[ours], tolerance, ours);
        }
    }

    private static IEnumerable<string> Columns(Strategy strategy) =>
        LifePoints.Fractions.Prepend("phi").Select(name => $"{name}_{strategy}");

    private static long[] Bits(ReadOnlySpan<double> values) => Array.ConvertAll(values.ToArray(), BitConverter.DoubleToInt64Bits);
}
