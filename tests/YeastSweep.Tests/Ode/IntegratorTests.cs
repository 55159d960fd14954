using YeastSweep.Solvers;

namespace YeastSweep.Tests.Ode;

/// <summary>Outcomes and the settling rule, on equations whose solutions are known.</summary>
public class IntegratorTests
{
    private const double Steady = double.PositiveInfinity;

    [Fact]
    public void A_blow_up_is_named_and_its_neighbours_finish()
    {
        double[][] starts = [[0.1], [1], [0.2], [5], [0.3], [0.4], [0.05]];

        var results = new Problems(2, starts).Solve(PlainSystem.Of(x => x * x, x => 2 * x)).Results;

        foreach ((double[] start, var result) in starts.Zip(results))
        {
            Assert.Equal(start[0] < 0.5 ? SolveStatus.Solved : SolveStatus.StepTooSmall, result.Status);
            Assert.True(start[0] >= 0.5 || Math.Abs(result.State[0] - (start[0] / (1 - (2 * start[0])))) < 1e-5);
        }
    }

    [Theory]
    [InlineData(Solver.Rosenbrock)]
    [InlineData(Solver.Dopri5)]
    [InlineData(Solver.Rk4)]
    public void A_rate_that_is_not_a_number_is_named(Solver solver)
    {
        var results = new Problems(1, [1], [0.5]).Solve(PlainSystem.Of(x => x > 0.9 ? double.NaN : -x, _ => -1), solver).Results;

        Assert.Equal([SolveStatus.NotFinite, SolveStatus.Solved], results.Select(result => result.Status));
    }

    [Fact]
    public void An_orbit_that_never_settles_reaches_the_step_limit()
    {
        var orbit = new PlainSystem(2, (x, i) => i == 0 ? 0.5 - x[1] : x[0] - 0.5, (_, i, j) => i - j);

        Assert.Equal(SolveStatus.StepLimit, new Problems(Steady, [0.9, 0.5]).Solve(orbit).Results[0].Status);
    }

    [Fact]
    public void A_drift_too_slow_to_finish_is_not_converged()
    {
        Assert.Equal(SolveStatus.NotConverged, new Problems(Steady, [1.0]).Solve(PlainSystem.Of(x => 1e-80 * (0.5 - x), _ => -1e-80)).Results[0].Status);
    }

    [Theory]
    [InlineData(1, 1e-30)]
    [InlineData(1e-9, 1e-14)]
    [InlineData(1e-20, 0.1)]
    public void A_tiny_seed_or_slope_is_no_steady_state(double rate, double seed)
    {
        var result = new Problems(Steady, [seed]).Solve(PlainSystem.Of(x => rate * x * (1 - x), x => rate * (1 - (2 * x)))).Results[0];

        Assert.Equal(SolveStatus.Solved, result.Status);
        Assert.Equal(1, result.State[0], 1e-8);
    }

    [Theory]
    [InlineData(Solver.Rosenbrock, 1e3)]
    [InlineData(Solver.Rosenbrock, 1e-7)]
    [InlineData(Solver.Dopri5, 1)]
    [InlineData(Solver.Rk4, 1)]
    public void The_settling_time_is_when_the_distance_falls_to_a_millionth(Solver solver, double rate)
    {
        var result = new Problems(Steady, [1.0]).Solve(PlainSystem.Of(x => rate * (0.5 - x), _ => -rate), solver).Results[0];

        Assert.Equal(1, result.SettleTime * rate / Math.Log(0.5 / 1e-6), 0.02);
    }
}
