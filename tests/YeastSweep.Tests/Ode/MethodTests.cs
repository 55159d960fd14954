using YeastSweep.Model;
using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Tests.Ode;

/// <summary>The steppers alone, with steps chosen here.</summary>
public class MethodTests
{
    private static readonly double[] Growth = [1, -0.5, 0.3, -1.2, 0.7, -0.1];

    [Theory]
    [InlineData(Solver.Rosenbrock, 2, 5)]
    [InlineData(Solver.Rosenbrock, 4, 5)]
    [InlineData(Solver.Rosenbrock, 6, 5)]
    [InlineData(Solver.Dopri5, 4, 5)]
    [InlineData(Solver.Rk4, 4, 4)]
    public void Halving_the_step_shows_the_order_against_an_exact_solution(Solver solver, int size, int order)
    {
        // The replicator equation, whose solution is exponential growth divided by its total.
        double Mean(double[] x) => x.Select((value, i) => value * Growth[i]).Sum();
        var system = new PlainSystem(size, (x, i) => (Growth[i] - Mean(x)) * x[i], (x, i, j) => (i == j ? Growth[i] - Mean(x) : 0) - (x[i] * Growth[j]));
        double[] start = [.. Enumerable.Repeat(1.0 / size, size)], grown = [.. Growth[..size].Select(rate => Math.Exp(2 * rate))];
        double Error(int steps) => Distance(March(system, solver, start, 2.0 / steps, steps).State, [.. grown.Select(value => value / grown.Sum())]);

        Assert.Equal(order, Math.Log2(Error(48) / Error(96)), 0.15);
    }

    [Theory]
    [InlineData(Solver.Rosenbrock, 5, 5)]
    [InlineData(Solver.Dopri5, 5, 5)]
    [InlineData(Solver.Rk4, 4, 4)]
    public void The_order_of_the_method_and_of_its_estimate_hold_for_random_mating(Solver solver, int order, int estimatePower)
    {
        PopulationSystem<Scalar> system = Strategy.Random.Paper.CreateDynamics<Scalar>(freeMating: false);
        system.MoveEveryLaneTo(new Point(0.7, 0.4, Cost: 2, Beta: 0.5));
        double[] start = [0.1, 0.2, 0.4, 0.2];
        double[] End(int steps) => March(system, solver, start, 1.0 / steps, steps).State;
        double Estimate(double step) => Distance(March(system, solver, start, step, 1).Error, new double[4]);

        Assert.Equal(order, Math.Log2(Distance(End(48), End(96)) / Distance(End(96), End(192))), 0.15);
        Assert.Equal(estimatePower, Math.Log2(Estimate(0.01) / Estimate(0.005)), 0.1);
    }

    [Theory]
    [InlineData(1e4)]
    [InlineData(1e8)]
    [InlineData(1e12)]
    public void The_Rosenbrock_method_is_L_stable(double stiffness)
    {
        double[] end = March(PlainSystem.Of(x => -stiffness * x, _ => -stiffness), Solver.Rosenbrock, [1], 1, 1).State;

        Assert.InRange(Math.Abs(end[0]), 0, 20 / stiffness);
    }

    [Fact]
    public void The_Rosenbrock_method_never_amplifies_an_oscillation()
    {
        var rotation = new PlainSystem(2, (x, i) => i == 0 ? -x[1] : x[0], (_, i, j) => i - j);
        for (double step = 0.01; step < 1e5; step *= 1.3)
        {
            Assert.InRange(Distance(March(rotation, Solver.Rosenbrock, [1, 0], step, 1).State, [0, 0]), 0, 1 + 1e-13);
        }
    }

    private static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    private static (double[] State, double[] Error) March(OdeSystem<Scalar> system, Solver solver, double[] start, double step, int steps)
    {
        var block = new LaneBlock<Scalar>(system, start.Length);
        IStepper stepper = solver == Solver.Rosenbrock
            ? new RosenbrockStepper<Scalar>(block, RosenbrockTableau.Rodas5P)
            : new ExplicitStepper<Scalar>(block, solver == Solver.Rk4 ? ExplicitTableau.Rk4 : ExplicitTableau.Dopri5, mayShorten: false);
        double[] Read(Rows<Scalar> rows) => [.. start.Select((_, i) => rows[i].Value)];
        double[] state = start;
        block.Step[0] = step;
        for (int taken = 0; taken < steps; taken++)
        {
            for (int i = 0; i < state.Length; i++)
            {
                block.State[i] = state[i];
            }

            block.Linearise();
            stepper.Attempt();
            state = Read(block.Candidate);
        }

        return (state, Read(block.Error));
    }
}
