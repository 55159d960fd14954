using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Tests.Seasons;

/// <summary>Model files whose seasons have closed forms. Stress is half the period, at a tenth of the speed.</summary>
public class ModelSeasonTests
{
    private const double Good = 0.5, Stress = 0.05;

    // x relaxes to 0 in good times and to 1 under stress.
    private static readonly Strategy Relaxing = Model("par stressed=0", "init x=0.3", "x'=stressed-x", "aux fitness=x");

    private static readonly Strategy Bistable = Model("par stressed=0", "init x=0", "x'=(1+stressed)*x*(1-x)*(x-0.5)", "aux fitness=x");

    // Logistic growth in good times, and decay under stress.
    private static readonly Strategy Regrowing =
        Model("par stressed=0, decay=1", "init x=0.5", "x'=if(stressed)then(-decay*x)else(x*(1-x))", "aux fitness=x");

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e-9)]
    [InlineData(1e-3)]
    [InlineData(0.1)]
    [InlineData(10)]
    [InlineData(1e9)]
    public void A_linear_cycle_is_found_at_any_period(double period)
    {
        static double Gone(double time) => time < 1e-5 ? time * (1 - (time / 2)) : 1 - Math.Exp(-time);

        Evaluator results = Solve(Relaxing, ("period", [period]));

        Assert.Equal(Gone(Stress * period) / Gone((Good + Stress) * period), results["x_x_m"][0], 1e-7);
        Assert.Equal(Stress, results["phi_m"][0], 1e-8);
    }

    [Fact]
    public void The_cost_is_scaled_under_stress()
    {
        Evaluator results = Solve(Model("par cost=3", "x'=-x", "aux fitness=cost"), ("period", [2]));

        Assert.Equal((Good * 3) + (Stress * 0.3), results["phi_m"][0], 1e-12);
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(0.05)]
    [InlineData(5)]
    [InlineData(1e6)]
    public void A_conserved_sum_keeps_its_start(double period)
    {
        Strategy model = Model("par stressed=0", "init a=2, b=1", "flow=if(stressed)then(-b)else(a)", "a'=-flow", "b'=flow");
        double share = period < 1e-6 ? Stress / (Good + Stress)
            : (1 - Math.Exp(-Stress * period)) / (1 - Math.Exp(-(Good + Stress) * period));

        Evaluator results = Solve(model, ("period", [period]));

        Assert.Equal(3 * share, results["x_a_m"][0], 1e-6);
        Assert.Equal(3 * (1 - share), results["x_b_m"][0], 1e-6);
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(30)]
    public void An_end_that_depends_on_the_path_is_that_of_the_path(double period)
    {
        Strategy model = Model("par stressed=0", "init x=1, y=1", "x'=-(1+stressed)*x*y", "y'=-(1+stressed)*y");

        Assert.Equal(Math.Exp(-1), Solve(model, ("period", [period]))["x_x_m"][0], 1e-6);
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(0.3)]
    [InlineData(50)]
    public void Of_two_cycles_the_start_chooses_one_and_that_between_them_repels(double period)
    {
        Evaluator results = Solve(Bistable, ("period", [period]), ("x", [0.1, 0.4999, 0.5, 0.5001, 7]));

        Assert.Equal([0, 0, double.NaN, 1, 1], results["x_x_m"].ToArray(), (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-7);
        Assert.Equal(SolveStatus.Repelling, (SolveStatus)results["status_m"][2]);
    }

    [Theory]
    [InlineData(10, 5)]
    [InlineData(200, 5)]
    [InlineData(200, 9.9)]
    [InlineData(1000, 8)]
    [InlineData(200, 10.1)]
    [InlineData(1000, 30)]
    public void A_class_that_falls_far_under_stress_regrows_on_time(double period, double decay)
    {
        // In good times 1/x − 1 shrinks by g, and x = 1 − (ln x)′. Under stress x shrinks by s.
        double g = Math.Exp(-Good * period), s = Math.Exp(-decay * Stress * period), peak = (1 - (g / s)) / (1 - g);
        double expected = s <= g ? 0 : (((Good - (decay * Stress)) * period) + (peak * (1 - s) / decay)) / period;

        Assert.Equal(expected, Solve(Regrowing, ("period", [period]), ("decay", [decay]))["phi_m"][0], 1e-6);
    }

    [Fact]
    public void A_class_that_falls_below_what_a_number_can_hold_leaves_the_point_unsolved() =>
        Assert.All(Solve(Regrowing, ("period", [1e5, 1e9]), ("decay", [5]))["phi_m"].ToArray(), phi => Assert.True(double.IsNaN(phi)));

    [Theory]
    [InlineData("x'=y;y'=-(1+stressed)*x", SolveStatus.Oscillating)]
    [InlineData("x'=y;y'=(1+stressed)*(1-x^2)*y-x", SolveStatus.Oscillating)]
    [InlineData("x'=1+stressed", SolveStatus.Diverged)]
    public void Without_a_cycle_of_one_period_there_is_a_status_and_no_number(string rates, SolveStatus status)
    {
        Evaluator results = Solve(Model(["par stressed=0", "init x=1", .. rates.Split(';'), "aux fitness=x"]), ("period", [0.01, 1.3]));

        Assert.All(results["status_m"].ToArray(), code => Assert.Equal(status, (SolveStatus)code));
        Assert.All(results["phi_m"].ToArray(), phi => Assert.True(double.IsNaN(phi)));
    }

    [Fact]
    public void A_trajectory_turns_at_each_change_and_has_the_same_bits_whatever_other_times_are_asked()
    {
        const double Period = 4;
        double[] times = [0, 1, 2, 3.5, 4, 9, 10, 1003, 4e6 + 1];
        Evaluator together = Solve(Relaxing, ("period", [Period]), ("t", times));

        for (int i = 0; i < times.Length; i++)
        {
            // x' = stressed − x, so the growth is the slowed time under stress less the rise in x.
            (double x, double stressTime, double phase) = (0.3, 0, times[i] % Period);
            for (double start = 0; start < times[i]; start += Period)
            {
                double good = Math.Min(times[i] - start, 2), stress = 0.1 * Math.Clamp(times[i] - start - 2, 0, 2);
                (x, stressTime) = (1 + (((x * Math.Exp(-good)) - 1) * Math.Exp(-stress)), stressTime + stress);
            }

            Assert.Equal(x, together["x_x_m"][i], 1e-6);
            Assert.Equal(phase >= 2 ? 0.1 * x : x, together["phi_m"][i], 1e-6);
            Assert.Equal(stressTime - (x - 0.3), together["growth_m"][i], 1e-6 * (1 + stressTime));
            Evaluator alone = Solve(Relaxing, ("period", [Period]), ("t", [times[i]]));
            Assert.Equal((together["x_x_m"][i], together["growth_m"][i]), (alone["x_x_m"][0], alone["growth_m"][0]));
        }
    }

    [Fact]
    public void Rates_that_read_the_time_read_the_clock()
    {
        Evaluator results = Solve(Model("x'=t", "aux fitness=x"), ("period", [2]), ("t", [3]));

        Assert.Equal(0.5 + (0.1 * 1.5) + 2.5, results["x_x_m"][0], 1e-9);
    }

    [Fact]
    public void A_model_that_cannot_tell_the_seasons_apart_runs_on_a_slowed_clock()
    {
        Evaluator results = Solve(Model("init x=1", "x'=-x", "aux fitness=x"), ("period", [2, 1e-12]), ("t", [3.5, 2]));

        Assert.Equal(0.1 * Math.Exp(-2.15), results["phi_m"][0], 1e-7);
        Assert.Equal(1 - Math.Exp(-1.1), results["growth_m"][1], 1e-6);
    }

    [Fact]
    public void A_model_with_a_period_of_its_own_has_no_seasons() =>
        Assert.Equal(7, Solve(Model("par period=1", "x'=period-x", "aux fitness=x"), ("period", [7]))["phi_m"][0], 1e-9);

    private static Strategy Model(params string[] lines) => Strategy.FromText("m", string.Join('\n', lines));

    /// <summary>A column of one value stands for every point.</summary>
    private static Evaluator Solve(Strategy model, params (string Name, double[] Values)[] columns)
    {
        int count = columns.Max(column => column.Values.Length);
        Fields fields = !model.HasFitness ? Fields.Fractions
            : Fields.Phi | Fields.Fractions | (Array.Exists(columns, column => column.Name == "t") ? Fields.Growth : Fields.None);
        var evaluator = new Evaluator(new() { Strategies = [model], Fields = fields });
        evaluator.EvaluateColumns(columns.ToDictionary(
            column => column.Name,
            column => column.Values.Length == count ? column.Values : [.. Enumerable.Repeat(column.Values[0], count)]));
        return evaluator;
    }
}
