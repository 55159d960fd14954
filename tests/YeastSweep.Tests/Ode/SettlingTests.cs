using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Ode;

/// <summary>Steady states of equations whose fate is known.</summary>
public class SettlingTests
{
    private const string Competitors = "x'=x*(1-x-2*y); y'=y*(1-y-2*x); ", PredatorAndPrey = "x'=x*(1-y); y'=y*(x-1); ";

    [Theory]
    [InlineData("x'=-5-x", -5.0)]
    [InlineData("x'=x*(1-x/1e12); init x=1", 1e12)]
    [InlineData("x'=x*(1-x/1e-15); init x=1e-17", 1e-15)]
    [InlineData("x'=x*ln(5/x); init x=0.01", 5.0)]
    [InlineData("x'=1-abs(x); init x=-0.5", 1.0)]
    [InlineData("x'=if(x<1)then(1e-3*(2-x))else(5-x)", 5.0)]
    [InlineData("x'=10*(y-x); y'=x*(10-z)-y; z'=x*y-9*z; init x=9,y=8,z=9", 9.0, 9.0, 9.0)]
    public void A_state_of_any_sign_and_size_is_polished(string equations, params double[] expected) =>
        new ModelRun(equations).AssertStates(expected, 1e-13);

    [Theory]
    [InlineData("x'=x-x^3; init x=1e-9", 1.0)]
    [InlineData("x'=x-x^3; init x=-1e-14", -1.0)]
    [InlineData("x'=x*(1-x)*(x-0.3); init x=0.2999999", 0.0)]
    [InlineData("x'=x*(1-x)*(x-0.3); init x=0.3000001", 1.0)]
    [InlineData(Competitors + "init x=0.1000001,y=0.1", 1.0, 0.0)]
    public void The_start_decides_between_two_steady_states(string equations, params double[] expected) =>
        new ModelRun(equations).AssertStates(expected, 1e-13);

    [Theory]
    [InlineData("x'=x*(1-x); init x=1e-30", 1.0)]
    [InlineData("x'=1e-9*x*(1-x); init x=1e-14", 1.0)]
    [InlineData("x'=1e-20*x*(1-x); init x=0.1", 1.0)]
    [InlineData("x'=(1e-10+(x-1)^2)*(3-x)", 3.0)]
    [InlineData("x'=y-x; y'=1e-10*(2-y); init y=1", 2.0, 2.0)]
    [InlineData("x'=y; y'=1-x-0.002*y", 1.0)]
    public void A_slow_passage_is_not_taken_for_the_end(string equations, params double[] expected) =>
        new ModelRun(equations).AssertStates(expected, 1e-13);

    [Theory]
    [InlineData("x'=0; init x=3", 3.0)]
    [InlineData("a'=2*b-a; b'=a-2*b; init a=3", 2.0, 1.0)]
    [InlineData("a'=1e9*(b-a); b'=1e9*(a-b)+1e-3*(c-b); c'=1e-3*(b-c); init a=1.5", 0.5, 0.5, 0.5)]
    [InlineData("a'=c-a*b; b'=c-a*b; c'=a*b-c; init a=6,b=6", 2.0, 2.0, 4.0)]
    [InlineData("s'=c-s*e; e'=3*c-s*e; c'=s*e-3*c; q'=2*c; init s=10,e=1", 0.0, 1.0, 0.0, 10.0)]
    [InlineData("a'=1e4*b*c-0.04*a; b'=0.04*a-1e4*b*c-3e7*b^2; c'=3e7*b^2; init a=1", 0.0, 0.0, 1.0)]
    [InlineData("fh=2*y-x; f=x*fh+y*y; x'=x*(fh-f); y'=y*(y-f); init x=0.1,y=0.9", 0.5, 0.5)]
    [InlineData("x'=x*(1-x-y); y'=y*(1-x-y); init x=0.03,y=0.07", 0.3, 0.7)]
    [InlineData("s'=-s/(1e-9+s); q'=s/(1e-9+s); init s=1", 0.0, 1.0)]
    [InlineData("x'=-sqrt(x); y'=sqrt(x); init x=1", 0.0, 1.0)]
    public void What_is_conserved_keeps_its_value(string equations, params double[] expected) =>
        new ModelRun(equations).AssertStates(expected, 1e-8);

    [Fact]
    public void An_epidemic_ends_at_its_final_size()
    {
        var run = new ModelRun("s'=-3*s*i; i'=3*s*i-i; r'=i; init s=0.999,i=0.001");

        Assert.Equal(Math.Log(run["s"][0] / 0.999), -3 * run["r"][0], 1e-6);
        Assert.Equal(1, run["s"][0] + run["r"][0], 1e-12);
    }

    [Theory]
    [InlineData("x'=-x^2; init x=1", 0)]
    [InlineData("x'=-x^3; init x=1", 0)]
    [InlineData("x'=x*(1-x)^2; init x=0.1", 1)]
    [InlineData("x'=max(0,2-x)", 2)]
    [InlineData("x'=heav(2-x)", 2)]
    public void An_end_without_a_slope_is_within_the_tie(string equations, double expected) =>
        new ModelRun(equations).AssertStates([expected], SolverOptions.Ode.DefaultTie);

    [Theory]
    [InlineData(SolveStatus.Repelling, "x'=x*(1-x)")]
    [InlineData(SolveStatus.Repelling, "x'=2*x+y; y'=x+2*y")]
    [InlineData(SolveStatus.Repelling, "x'=0.1*x-y; y'=x+0.1*y")]
    [InlineData(SolveStatus.Repelling, "x'=-x; y'=y; init x=1")]
    [InlineData(SolveStatus.Repelling, Competitors + "init x=0.1,y=0.1")]
    [InlineData(SolveStatus.Oscillating, "x'=y; y'=-x; init x=1")]
    [InlineData(SolveStatus.Oscillating, PredatorAndPrey + "init x=2,y=1")]
    [InlineData(SolveStatus.Oscillating, PredatorAndPrey + "init x=1.0001,y=1")]
    [InlineData(SolveStatus.Oscillating, "x'=y; y'=(1-x^2)*y-x; init x=1e-12")]
    [InlineData(SolveStatus.Oscillating, "x'=y; y'=1000*(1-x^2)*y-x; init x=2")]
    [InlineData(SolveStatus.Oscillating, "x'=x*(y-z); y'=y*(z-x); z'=z*(x-y); init x=0.5,y=0.3,z=0.2")]
    [InlineData(SolveStatus.Oscillating, "x'=10*(y-x); y'=x*(28-z)-y; z'=x*y-8*z/3; init x=1,y=1,z=1")]
    [InlineData(SolveStatus.Diverged, "x'=-x^2; init x=-1")]
    [InlineData(SolveStatus.Diverged, "x'=x; init x=1")]
    [InlineData(SolveStatus.Diverged, "x'=1e-12")]
    [InlineData(SolveStatus.Diverged, "x'=1-x; n'=x; aux fitness=x")]
    [InlineData(SolveStatus.NotConverged, "x'=exp(-x)")]
    [InlineData(SolveStatus.NotConverged, "x'=1e-80*(0.5-x); init x=1")]
    public void What_does_not_settle_is_named_and_has_no_number(SolveStatus expected, string equations)
    {
        var run = new ModelRun(equations);

        Assert.Equal(expected, run.Status);
        Assert.All(run.States, value => Assert.Equal(double.NaN, value));
    }

    [Fact]
    public void The_Brusselator_settles_up_to_its_Hopf_point_and_oscillates_beyond()
    {
        Strategy model = ModelRun.Read("par b=1; x'=1+x^2*y-(b+1)*x; y'=b*x-x^2*y; init x=1.2,y=1");

        var run = new ModelRun(model, Grid.Empty.With("b", "1.0,1.9,1.995,2.005,2.1,4.0"));

        Assert.Equal([1, 1.9, 1.995], run["y"][..3], (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.All(run.Statuses[3..], status => Assert.Equal(SolveStatus.Oscillating, status));
    }

    [Fact]
    public void Steady_growth_in_many_short_steps_is_not_taken_for_an_oscillation() =>
        new ModelRun("x'=x*(1-x); init x=0.1", options: SolverOptions.Ode with { MaxStep = 1e-4 }).AssertStates([1], 1e-12);

    [Theory]
    [InlineData("x'=sin(t)-x")]
    [InlineData("x'=-x; aux fitness=t")]
    public void Equations_that_use_the_time_have_no_steady_state(string equations) =>
        Assert.Contains("--t-end", Assert.Throws<BadInputException>(() => new ModelRun(equations)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData(Solver.Rosenbrock, 1e3)]
    [InlineData(Solver.Rosenbrock, 1e-7)]
    [InlineData(Solver.Dopri5, 1)]
    [InlineData(Solver.Rk4, 1)]
    public void The_settling_time_is_when_the_distance_falls_to_a_millionth(Solver solver, double rate)
    {
        Strategy model = ModelRun.Read("par k=1; x'=k*(0.5-x); init x=1; aux fitness=x");

        var run = new ModelRun(model, Grid.Empty.With("k", rate), new() { Solver = solver }, Fields.Phi);

        Assert.Equal(1, run.Values(OutputSpec.SettleTime)[0] * rate / Math.Log(0.5 / 1e-6), 0.02);
    }

    [Theory]
    [InlineData("x{0}'=1000*(x{1}-2*x{0}+x{2})")]
    [InlineData("x{0}'=mean-x{0}")]
    public void Sixty_four_states_share_out_their_sum(string rate)
    {
        IEnumerable<int> all = Enumerable.Range(0, 64);
        string mean = $"mean=({string.Join('+', all.Select(i => $"x{i}"))})/64; init x0=64; ";

        var run = new ModelRun(mean + string.Join(';', all.Select(i => string.Format(null, rate, i, (i + 63) % 64, (i + 1) % 64))));

        run.AssertStates([.. all.Select(_ => 1.0)], 1e-8);
    }

    [Theory]
    [InlineData("0", "1", 0.75)]
    [InlineData("0", "2", 1.75)]
    [InlineData("1e-9*a", "1", double.NaN)]
    public void A_class_is_taken_to_make_up_the_sum_only_if_it_does(string surplus, string start, double expected)
    {
        var run = new ModelRun($"a'=0.25-a; rest'=a-0.25+{surplus}; init a={start}; aux fitness=a");

        Assert.Equal(expected, run["rest"][0], 1e-9);
    }

    [Fact]
    public void Fractions_with_a_negative_mean_fitness_never_settle_with_another_sum()
    {
        Strategy model = ModelRun.Read("par c=0; f=(c+1)*x+c*y; x'=x*(c+1-f); y'=y*(c-f); init x=0.1,y=0.9");

        var run = new ModelRun(model, Grid.Empty.With("c", "-5:4:10"));

        Assert.All(run["x"], x => Assert.True(double.IsNaN(x) || Math.Abs(x - 1) < 1e-8));
        Assert.All(run.Statuses[5..], status => Assert.Equal(SolveStatus.Solved, status));
    }

    [Fact]
    public void A_user_s_copy_of_random_mating_agrees_with_the_roots()
    {
        var random = new Random(4);
        double Draw() => random.NextDouble();
        Point[] points =
        [
            .. Enumerable.Range(0, 2000).Select(_ => new Point(Draw(), Draw(), Cost: Math.Pow(10, (10 * Draw()) - 8), Beta: 2 * Draw())),
        ];
        Strategy copy = Strategy.FromText("mine", Repository.Read("tests/YeastSweep.Tests/Fixtures/users_random.ode"));

        IntegratedResults results = new(copy, SolverOptions.Roots, points), roots = new(Strategy.Random, SolverOptions.Roots, points);

        for (int i = 0; i < points.Length; i++)
        {
            Assert.Equal(SolveStatus.Solved, results.Status(i));
            results.AssertRightOrFailed(i, output => roots[output, i], 1e-8, points[i]);
        }
    }
}
