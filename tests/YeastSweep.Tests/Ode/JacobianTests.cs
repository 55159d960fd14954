using CsCheck;
using YeastSweep.Model;
using YeastSweep.Model.Dynamics;
using YeastSweep.Simd;
using YeastSweep.Solvers.Ode;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Ode;

public class JacobianTests
{
    private static readonly Gen<(Point Point, double[] State, double Switching)> Samples = Gen.Select(
        Gen.Double[0, 1].Array[6].Select(x => new Point(x[0], x[1], x[2], (1 - x[2]) * x[3], 0.05 + (5 * x[4]), 3 * x[5])),
        Gen.Double[0.01, 0.25].Array[Rows.MostVariables],
        Gen.Double[0, 1]);

    [Fact]
    public void Every_strategy_s_Jacobian_matches_finite_differences()
    {
        foreach (var sample in Samples.Cases(50))
        {
            foreach (Strategy strategy in Strategy.All)
            {
                foreach (bool free in new[] { true, !strategy.Paper.DependsOn.Has(Parameter.Cost) })
                {
                    PopulationSystem<Scalar> system = strategy.Paper.CreateDynamics<Scalar>(free);
                    system.MoveEveryLaneTo(sample.Point);
                    AssertJacobian(system, sample.State[..system.Variables]);
                }
            }
        }
    }

    [Fact]
    public void The_Jacobian_with_mating_types_matches_finite_differences()
    {
        foreach (var sample in Samples.Cases(50))
        {
            AssertJacobian(new MatingTypeSystem(sample.Point, Mates.All, sample.Switching), sample.State);
            AssertJacobian(new MatingTypeSystem(sample.Point, Mates.Viable, sample.Switching), sample.State);
        }
    }

    private static void AssertJacobian(OdeSystem<Scalar> system, double[] state)
    {
        const double Nudge = 1e-7;
        var block = new LaneBlock<Scalar>(system, state.Length);
        for (int j = 0; j < state.Length; j++)
        {
            for (int i = 0; i < state.Length; i++)
            {
                double nudge = i == j ? Nudge : 0;
                (block.State.Lane(i, 0), block.State.Lane(i, 1), block.State.Lane(i, 2)) = (state[i], state[i] + nudge, state[i] - nudge);
            }

            block.Linearise();
            for (int i = 0; i < state.Length; i++)
            {
                Assert.Equal((block.Slope.Lane(i, 1) - block.Slope.Lane(i, 2)) / (2 * Nudge), block.Jacobian[i, j].Value, 1e-7);
            }
        }
    }
}
