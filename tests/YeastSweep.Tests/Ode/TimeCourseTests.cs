using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Ode;

/// <summary>States at given times, against exact solutions.</summary>
public class TimeCourseTests
{
    private const string Elementary =
        "par a=1, n=2; x'=a*exp(-y)-x^n+0.1*sin(3*t); y'=ln(1+x^2)-y*tanh(x); z'=x-z; init x=1; aux fitness=cos(x)*y";

    [Theory]
    [InlineData("x'=x; init x=1e-20", 46, 0.949611942060244)]
    [InlineData("x'=cos(t)", 100, -0.506365641109759)]
    [InlineData("x'=-1e6*(x-sin(t))+cos(t)", 10, -0.544021110889370)]
    [InlineData("x'=y; y'=z; z'=-x-3*y-3*z; init x=1,y=-1,z=1", 3, 0.0497870683678639)]
    [InlineData("z'=-z; x'=1e9*(x-3*y+z); y'=2e9*(x-y); init z=1", 1, 0.367879441171442, 0.183939720585721)]
    [InlineData("z'=-z; x'=1e12*(y-z); y'=-1e12*(x+y); init z=1", 1, 0.367879441171442, -0.367879441171442)]
    [InlineData("q'=s/(1e-9+s); s'=-s/(1e-9+s); init s=1", 3, 1.0)]
    [InlineData("par n=2.5; y'=x^n; x'=-100*x; init x=1", 1e6, 0.004)]
    [InlineData("y'=sqrt(x); x'=-sqrt(x); init x=1", 100, 1.0)]
    public void Awkward_equations_follow_their_exact_solutions(string equations, double end, params double[] expected) =>
        new ModelRun(equations, end).AssertStates(expected, 2e-5);

    [Theory]
    [InlineData(Solver.Rosenbrock)]
    [InlineData(Solver.Dopri5)]
    public void No_pulse_is_stepped_over(Solver solver)
    {
        void Check(string equations, double end, double area, double? maxStep = null) =>
            new ModelRun(equations, end, new() { Solver = solver, MaxStep = maxStep }).AssertStates([area], 2e-6);

        Check("x'=heav(t-50)*heav(50.06-t)", 100, 0.06);
        Check("x'=exp(-((t-50)/0.1)^2)", 100, 0.1 * Math.Sqrt(Math.PI));
        Check("x'=heav(sin(2*pi*t))", 100, 50);
        Check("x'=heav(t-0.71)*heav(0.712-t); @ dt=0.001", 1, 0.002);
        Check("x'=heav(t-0.71)*heav(0.712-t)", 1, 0.002, maxStep: 0.001);
        Check("x'=heav(clock-7.77)*heav(7.87-clock); clock'=1", 60, 0.1);
    }

    // The first is exactly x = (e^((1 + m)t) − 1)/(e^((1 + m)t) + 1/m). In the second, the sum a + b is 2m(e^t − 1).
    [Theory]
    [InlineData(Solver.Rosenbrock)]
    [InlineData(Solver.Dopri5)]
    public void A_class_that_is_seeded_by_mutation_takes_over_on_time(Solver solver)
    {
        var options = new SolverOptions { Solver = solver };

        new ModelRun("x'=(x+1e-12)*(1-x)", Math.Log(1e12), options).AssertStates([0.5], 2e-5);
        new ModelRun("a'=2e-12+2*b-a; b'=2*a-b", Math.Log(1e12), options).AssertStates([1, 1], 2e-5);
    }

    [Fact]
    public void A_long_oscillation_does_not_run_out_of_steps() =>
        new ModelRun("x'=y; y'=-x; init x=1", 20_000).AssertStates([Math.Cos(20_000)], 1e-3);

    [Theory]
    [InlineData(Solver.Rosenbrock)]
    [InlineData(Solver.Dopri5)]
    public void A_blow_up_is_named_from_its_time_on_and_its_neighbours_finish(Solver solver)
    {
        var run = new ModelRun(ModelRun.Read("x'=x^2"), Grid.Empty.With("x", "0.1,0.4").With("t", "0:4:3"), new() { Solver = solver });

        Assert.Equal([0.1, 0.125, 1.0 / 6, 0.4, 2], run["x"][..5], (a, b) => Math.Abs(a - b) < 1e-5 * a);
        Assert.Equal((SolveStatus.Diverged, double.NaN), (run.Statuses[5], run["x"][5]));
    }

    [Theory]
    [InlineData(Solver.Rosenbrock)]
    [InlineData(Solver.Dopri5)]
    [InlineData(Solver.Rk4)]
    public void A_rate_that_is_not_a_number_is_named(Solver solver)
    {
        var run = new ModelRun(ModelRun.Read("x'=ln(x)"), Grid.Empty.With("x", "-1:2:2"), new() { Solver = solver, EndTime = 1 });

        Assert.Equal([SolveStatus.NotFinite, SolveStatus.Solved], run.Statuses);
    }

    [Fact]
    public void Growth_is_the_logarithm_of_the_numbers()
    {
        Strategy model = ModelRun.Read("x'=x*(1-x); init x=0.01; aux fitness=x");

        var run = new ModelRun(model, Grid.Empty.With("t", "0:12:13"), fields: Fields.Growth);

        Assert.Equal(
            Enumerable.Range(0, 13).Select(t => Math.Log(0.99 + (0.01 * Math.Exp(t)))),
            run.Values(OutputSpec.Growth),
            (a, b) => Math.Abs(a - b) <= 1e-6 * a);
    }

    [Theory]
    [InlineData("asexual", 9.10535)]
    [InlineData("random", 13.1561)]
    public void Sex_recovers_sooner_from_a_start_of_damaged_cells(string name, double growth)
    {
        Grid grid = new Grid(0.9, 0.5, cost: 0.01).With("vu", 1).With("t", 20);

        Assert.Equal(growth, new ModelRun(Strategy.Parse(name), grid, fields: Fields.Growth).Values(OutputSpec.Growth)[0], 5e-5);
    }

    [Theory]
    [InlineData(Solver.Rosenbrock, "0:6:41")]
    [InlineData(Solver.Rosenbrock, "log:6:1e-6:9")]
    [InlineData(Solver.Dopri5, "0:6:9")]
    [InlineData(Solver.Rk4, "0:1:8")]
    public void Each_time_on_an_axis_has_the_bits_that_it_has_alone(Solver solver, string times)
    {
        const Fields All = Fields.Phi | Fields.Fractions | Fields.Growth;
        (Strategy model, Grid grid) = (ModelRun.Read(Elementary), Grid.Empty.With("a", "1:2:3"));
        var options = new SolverOptions { Solver = solver };
        Axis axis = times;

        var together = new ModelRun(model, grid.With("t", axis), options, All);

        Assert.All(together.Statuses, status => Assert.Equal(SolveStatus.Solved, status));
        for (int i = 0; i < axis.Count; i++)
        {
            var alone = new ModelRun(model, grid, options with { EndTime = axis.Values[i] }, All);
            Assert.All(Enumerable.Range(0, 3), a => Assert.Equal(alone.Bits(a), together.Bits((a * axis.Count) + i)));
        }
    }

    [Fact]
    public void The_fitness_has_the_same_bits_whether_or_not_the_states_are_kept()
    {
        (Strategy model, Grid grid) = (ModelRun.Read(Elementary), Grid.Empty.With("a", "1:2:5").With("t", 3));

        ModelRun alone = new(model, grid, fields: Fields.Phi), withStates = new(model, grid, fields: Fields.Phi | Fields.Fractions);

        Assert.Equal(alone.Values(OutputSpec.Phi), withStates.Values(OutputSpec.Phi));
    }

    [Theory]
    [InlineData(Elementary, 4.0)]
    [InlineData("par a=1, n=2; x'=a*exp(-y)-x^n; y'=ln(1+x^2)-y*(2+sin(x)); init x=1; aux fitness=cos(x)*y", null)]
    public void Elementary_functions_give_the_same_bits_at_every_width_and_thread_count(string equations, double? end)
    {
        (Strategy model, Grid grid) = (ModelRun.Read(equations), Grid.Empty.With("a", "0.5:3:13").With("n", "1:3.3:7"));
        SolverOptions options = SolverOptions.Ode with { EndTime = end };
        var contest = new Contest { Strategies = [model], Solver = options };
        SweepSummary Swept(int threads) => Sweep.Run(grid.With("a", "0.5:3:1300"), contest, new RunOptions { Threads = threads });

        ModelRun[] runs =
            [.. SimdWidths.Supported.Select(width => new ModelRun(model, grid, options, Fields.Phi | Fields.Fractions, width))];

        Assert.All(runs[0].Statuses, status => Assert.Equal(SolveStatus.Solved, status));
        Assert.All(
            runs, run => Assert.All(Enumerable.Range(0, (int)grid.Points), cell => Assert.Equal(runs[0].Bits(cell), run.Bits(cell))));
        Assert.Equal(Swept(1).MeanPhi, Swept(3).MeanPhi);
    }

    [Fact]
    public void Lanes_that_exchange_rows_leave_their_neighbours_alone()
    {
        Strategy model = ModelRun.Read("par k=1; z'=-z; x'=k*(x-3*y+z); y'=2*k*(x-y); init z=1");
        SolverOptions options = SolverOptions.Ode with { EndTime = 1 };

        var together = new ModelRun(model, Grid.Empty.With("k", "1.0,1e9"), options);

        Assert.Equal(new ModelRun(model, Grid.Empty, options).Bits(0), together.Bits(0));
    }

    // The published values are those of Mazzia and Magherini's Test Set for Initial Value Problem Solvers, release 2.4.
    [Theory]
    [InlineData("a'=1e4*b*c-0.04*a; b'=0.04*a-1e4*b*c-3e7*b^2; c'=3e7*b^2; init a=1", 1e11, 0.2083340149701255e-7, 0.8333360770334713e-13)]
    [InlineData("x'=y; y'=((1-x^2)*y-x)/1e-6; init x=2", 2, 1.706167732170483, -0.8928097010247975)]
    [InlineData(
        "a'=77.27*(b+a*(1-8.375e-6*a-b)); b'=(c-(1+a)*b)/77.27; c'=0.161*(a-c); init a=1,b=2,c=3",
        360,
        1.000814870318523,
        1228.178521549917,
        132.0554942846706)]
    public void Standard_stiff_problems_reach_their_published_values(string equations, double end, params double[] expected)
    {
        // Robertson's first two states end near or below the default atol.
        new ModelRun(equations, end, SolverOptions.Ode with { AbsoluteTolerance = 1e-14 }).AssertStates(expected, 1e-5);
        new ModelRun(equations, end, SolverOptions.Ode with { RelativeTolerance = 1e-10, AbsoluteTolerance = 1e-20 })
            .AssertStates(expected, 1e-8);
    }

    [Fact]
    public void HIRES_reaches_its_published_values() => new ModelRun(Repository.Read("models/hires.ode"), 321.8122).AssertStates(
        [
            0.7371312573325668e-3, 0.1442485726316185e-3, 0.5888729740967575e-4, 0.1175651343283149e-2,
            0.2386356198831331e-2, 0.6238968252742796e-2, 0.2849998395185769e-2, 0.2850001604814231e-2,
        ],
        1e-5);
}
