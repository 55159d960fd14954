using YeastSweep.Equations;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Tests.Ode;

/// <summary>The methods alone, with steps chosen here.</summary>
public class MethodTests
{
    // The replicator equation, whose solution is exponential growth divided by its total. The last class grows at cos t.
    private const string Replicator =
        "mean=a-0.5*b+0.3*c+cos(t)*d; a'=(1-mean)*a; b'=(-0.5-mean)*b; c'=(0.3-mean)*c; d'=(cos(t)-mean)*d; "
        + "init a=0.25,b=0.25,c=0.25,d=0.25";

    [Theory]
    [InlineData(Solver.Rosenbrock, 5)]
    [InlineData(Solver.Dopri5, 5)]
    [InlineData(Solver.Rk4, 4)]
    public void Halving_the_step_shows_the_order_against_an_exact_solution(Solver solver, int order)
    {
        double[] grown = [Math.Exp(2), Math.Exp(-1), Math.Exp(0.6), Math.Exp(Math.Sin(2))], exact = [.. grown.Select(n => n / grown.Sum())];
        double Error(int steps) => Distance(new March(Replicator, solver, 2.0 / steps, steps).State, exact);

        Assert.Equal(order, Math.Log2(Error(48) / Error(96)), 0.15);
    }

    [Theory]
    [InlineData(Solver.Rosenbrock, 2 * 5)]
    [InlineData(Solver.Dopri5, 2 * 5)]
    [InlineData(Solver.Rk4, 4)]
    public void The_error_estimate_has_its_order(Solver solver, int power) =>
        Assert.Equal(power, Math.Log2(new March(Replicator, solver, 0.02, 1).Error / new March(Replicator, solver, 0.01, 1).Error), 0.2);

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    [InlineData(12)]
    public void The_Rosenbrock_method_is_L_stable(int decades) =>
        Assert.InRange(
            Math.Abs(new March($"x'=-1e{decades}*x; init x=1", Solver.Rosenbrock, 1, 1).State[0]), 0, 20 / Math.Pow(10, decades));

    [Fact]
    public void The_Rosenbrock_method_never_amplifies_an_oscillation()
    {
        for (double step = 0.01; step < 1e5; step *= 2.3)
        {
            Assert.InRange(Distance(new March("x'=-y; y'=x; init x=1", Solver.Rosenbrock, step, 1).State, [0, 0]), 0, 1 + 1e-13);
        }
    }

    private static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    /// <summary>Equal steps, under tolerances that refuse none.</summary>
    private sealed class March : IProblemQueue
    {
        private readonly ControlRows rows;
        private readonly double step, end;
        private bool hasStarted;

        public March(string equations, Solver solver, double step, int steps)
        {
            OdeModel model = OdeReader.Read(equations.Replace(';', '\n'), "model.ode");
            (this.step, end, State) = (step, step * steps, new double[model.States.Length]);
            rows = OdeProgram.For(model, solver, Goal.States, SimdWidth.Auto).Rows;
            var options = new SolverOptions { Solver = solver, RelativeTolerance = 1e3, AbsoluteTolerance = 1e3 };
            new Integrator(model, options with { Step = step, MaxStep = step }, Goal.States).Run(this);
        }

        public double[] State { get; }

        /// <summary>The last step's estimate, which an adaptive method squares.</summary>
        public double Error { get; private set; }

        public bool TryStart(Lane lane)
        {
            if (hasStarted)
            {
                return false;
            }

            lane.Start(end);
            lane.Step = step;
            return hasStarted = true;
        }

        public void Finish(Lane lane, SolveStatus status)
        {
            Assert.Equal(SolveStatus.Solved, status);
            Error = lane[rows.LastError];
            for (int i = 0; i < State.Length; i++)
            {
                State[i] = lane.State(i);
            }
        }
    }
}
