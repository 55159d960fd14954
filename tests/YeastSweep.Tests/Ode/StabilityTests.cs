using YeastSweep.Analysis.Stability;
using YeastSweep.Model;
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
        Assert.Equal([-0.6, -0.6, -0.9], At(Strategy.Selective, new(0.6, 0.3)).Eigenvalues.Select(value => value.Real), (a, b) => Math.Abs(a - b) < 1e-14);

    [Theory]
    [InlineData(1e-18)]
    [InlineData(1e-26)]
    [InlineData(1e-35)]
    public void The_slow_rates_keep_their_digits_beside_fast_mating(double cost)
    {
        Spectrum limit = At(Strategy.Random, new(0.7, 0.4)), stiff = At(Strategy.Random, new(0.7, 0.4, Cost: cost));

        Assert.Equal(limit.Eigenvalues, stiff.Eigenvalues[..2], (a, b) => (a - b).Magnitude < 1e-7);
        Assert.All(stiff.Eigenvalues[2..], value => Assert.InRange(-value.Real * Math.Sqrt(cost), 0.5, 5));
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
        var stability = new StabilityEvaluator(Strategy.All);

        stability.Evaluate(points);

        Assert.All(Strategy.All, strategy => Assert.All(
            Enumerable.Range(0, points.Length),
            i => Assert.True(stability.Of(strategy, i).Eigenvalues.All(value => value.Real < 1e-12), $"{strategy} at {points[i]}")));
    }

    [Fact]
    public void A_table_gets_the_columns()
    {
        Outcome table = Command.Run(["evaluate", "-", "--stability"], "p,alpha,r13,cost\n0.9,0.5,0,0\n0.9,0.5,0.9,1\n"u8.ToArray()).Succeeds();

        Assert.Equal([1 / 0.355, double.NaN], table.Column("relaxation_time_asexual"), (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-13);
        Assert.Equal([true, false], table.Column("eigenvalue_4_re_random").Select(double.IsNaN));
    }

    [Fact]
    public void One_point_gets_a_table() =>
        Assert.Matches(@"asexual +2\.816901 +-0\.355, -0\.805", Command.Run("evaluate --p 0.9 --alpha 0.5 --stability").Succeeds().Out);

    [Theory]
    [InlineData("0.9")]
    [InlineData("0:1:5")]
    public void A_state_at_a_time_has_no_stability(string p) => Command.Run($"evaluate --p {p} --alpha 0.5 --t-end 3 --stability").IsRefused("steady state");

    private static Spectrum At(Strategy strategy, Point point)
    {
        var stability = new StabilityEvaluator([strategy]);
        stability.Evaluate(point);
        return stability.Of(strategy, 0);
    }
}
