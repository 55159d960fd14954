using YeastSweep.Analysis.Stability;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Ode;

public class StabilityTests
{
    [Fact]
    public void Mitosis_relaxes_at_the_gaps_of_its_linear_system()
    {
        // With r13 = 0 the growth rates of the numbers are A, D and 0, and each eigenvalue is one of them less φ.
        const double A = 0.8 + (0.5 * 0.01), D = 0.45;

        Spectrum spectrum = At(Strategy.Asexual, new(0.9, 0.5));

        Assert.Equal([D - A, -A], spectrum.Eigenvalues.Select(value => value.Real), (a, b) => Math.Abs(a - b) < 1e-14);
        Assert.Equal(1 / (A - D), spectrum.RelaxationTime, 1e-13);
    }

    [Fact]
    public void Selective_mating_at_zero_cost_has_three_known_rates() =>
        Assert.Equal(
            [-0.6, -0.6, -0.9],
            At(Strategy.Selective, new(0.6, 0.3)).Eigenvalues.Select(value => value.Real),
            (a, b) => Math.Abs(a - b) < 1e-14);

    [Theory]
    [InlineData(1e-18)]
    [InlineData(1e-26)]
    [InlineData(1e-35)]
    public void The_slow_rates_keep_their_digits_beside_fast_mating(double cost)
    {
        Spectrum limit = At(Strategy.Random, new(0.7, 0.4)), stiff = At(Strategy.Random, new(0.7, 0.4, Cost: cost));

        Assert.Equal(limit.Eigenvalues, stiff.Eigenvalues.Take(2), (a, b) => (a - b).Magnitude < 1e-7);
        Assert.All([2, 3], fast => Assert.InRange(-stiff.Eigenvalues[fast].Real * Math.Sqrt(cost), 0.5, 5));
    }

    [Fact]
    public void The_relaxation_time_is_how_fast_a_trajectory_closes_in()
    {
        const string Axes = "--p 0.9 --alpha 0.6 --cost 0.5 --beta 0.2";
        double[] phi = Command.Run($"trace --strategy random {Axes} --times 45,46,47 --rtol 1e-13 --atol 1e-15").Succeeds().Column("phi");

        double time = Command.Run($"evaluate {Axes} --stability --json").Succeeds().Json.GetProperty("relaxation_time_random").GetDouble();

        Assert.Equal(1, time * Math.Log((phi[1] - phi[0]) / (phi[2] - phi[1])), 0.01);
    }

    [Fact]
    public void A_threshold_has_no_finite_relaxation_time()
    {
        Assert.Equal(double.PositiveInfinity, At(Strategy.Asexual, new(0.5, 0.25)).RelaxationTime);
        Assert.Equal(double.PositiveInfinity, At(Strategy.Random, new(1, 1, Cost: 0.3)).RelaxationTime);
    }

    [Fact]
    public void No_steady_state_is_unstable()
    {
        Point[] points = RandomPoints.Draw(1500, seed: 9);
        var evaluator = new Evaluator(new() { Fields = Fields.Fractions });
        evaluator.Evaluate(points);
        var stability = new StabilityEvaluator(evaluator.Solver.Binding);

        stability.Evaluate(evaluator.Solver);

        // Where a population dies out and freezes as it is, it has no one steady state and so no spectrum.
        foreach (Strategy strategy in Strategy.All)
        {
            bool[] hasState = Array.ConvertAll(evaluator[$"x_vv_{strategy}"].ToArray(), double.IsFinite);
            Assert.InRange(hasState.Count(has => has), 1400, 1500);
            Assert.All(Enumerable.Range(0, points.Length), i => Assert.True(
                stability.Of(strategy, i).Eigenvalues is var values
                    && values.Count >= 2 == hasState[i] && values.All(value => value.Real < 1e-12),
                $"{strategy} at {points[i]}"));
        }
    }

    [Fact]
    public void A_table_gets_the_columns()
    {
        Outcome table = Command.Run(
            ["evaluate", "-", "--stability"], "p,alpha,r13,cost\n0.9,0.5,0,0\n0.9,0.5,0.9,1\n"u8.ToArray()).Succeeds();

        Assert.Equal([1 / 0.355, double.NaN], table.Column("relaxation_time_asexual"), (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-13);
        Assert.Equal([true, false], table.Column("eigenvalue_4_re_random").Select(double.IsNaN));
    }

    [Fact]
    public void One_point_gets_a_table() =>
        Assert.Matches(@"asexual +2\.816901 +-0\.355, -0\.805", Command.Run("evaluate --p 0.9 --alpha 0.5 --stability").Succeeds().Out);

    [Theory]
    [InlineData("0.9")]
    [InlineData("0:1:5")]
    public void A_state_at_a_time_has_no_stability(string p) =>
        Command.Run($"evaluate --p {p} --alpha 0.5 --t-end 3 --stability").IsRefused("steady state");

    [Fact]
    public void A_conserved_sum_gives_no_eigenvalue()
    {
        // The pair exchanges at k + 1 and keeps a + b/2, and the third state relaxes by itself.
        var exchange = Strategy.FromText("exchange", "par k=3\ninit a=1\na'=-k*a+b/2\nb'=2*k*a-b\nc'=a-c/8\n");

        Spectrum spectrum = Spectrum.Of(exchange, Grid.Empty.With("k", 1e6));

        Assert.Equal([-0.125, -1e6 - 1], spectrum.Eigenvalues.Select(value => value.Real), (a, b) => Math.Abs((a / b) - 1) < 1e-12);
        Assert.Equal(8, spectrum.RelaxationTime, 1e-12);
    }

    [Fact]
    public void A_damped_oscillator_has_its_pair_of_eigenvalues_and_an_undamped_one_none()
    {
        var spring = Strategy.FromText("spring", "par d=1\ninit x=1\nx'=y\ny'=-5*x-2*d*y\n");

        Assert.Equal([new(-1, 2), new(-1, -2)], Spectrum.Of(spring, Grid.Empty).Eigenvalues, (a, b) => (a - b).Magnitude < 1e-13);
        Assert.Empty(Spectrum.Of(spring, Grid.Empty.With("d", 0)).Eigenvalues);
    }

    [Fact]
    public void With_many_pairs_mitosis_relaxes_at_the_gaps_of_its_triangular_matrix()
    {
        // The diagonal of α^k (M − I), at r12 = 0.5 and r13 = 0.
        const int Pairs = 5;
        double e = Math.Pow(0.8, 1.0 / Pairs);
        double[] rates =
        [
            .. Enumerable.Range(0, Pairs + 1)
                .Select(k => Math.Pow(0.6, k) * ((2 * Math.Pow(e + ((1 - e) * (1 - e) / 4), Pairs - k) * Math.Pow((1 + e) / 2, k)) - 1)),
        ];

        Spectrum spectrum = Spectrum.Of(Strategy.Asexual, new Grid(0.8, 0.6).With("chromosomes", Pairs));

        Assert.Equal(
            [.. rates[1..].Select(rate => rate - rates[0]), -rates[0]],
            spectrum.Eigenvalues.Select(value => value.Real),
            (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void A_variant_and_a_corner_of_mixed_have_the_spectrum_of_the_papers_strategy()
    {
        Spectrum expected = At(Strategy.Random, new(0.7, 0.4, Cost: 0.2, Beta: 0.4));
        Grid tied = new Grid(0.7, 0.4, cost: 0.2).Tie("beta", "alpha");

        Assert.Equal(4, expected.Eigenvalues.Count);
        Assert.All(
            [Strategy.Mixed, Strategy.Random.Variant("same", "r13=0")],
            strategy => Assert.Equal(expected.Eigenvalues, Spectrum.Of(strategy, tied).Eigenvalues, (a, b) => (a - b).Magnitude < 1e-10));
    }

    private static Spectrum At(Strategy strategy, Point point) =>
        Spectrum.Of(strategy, new Grid(point.P, point.Alpha, point.R12, point.R13, point.Cost, point.Beta));
}
