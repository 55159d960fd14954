using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Tests.Ode;

/// <summary>A model's results at every cell of a grid, in order.</summary>
internal sealed class ModelRun
{
    private readonly Strategy strategy;
    private readonly PointSolver solver;

    /// <param name="equations">A model file, with semicolons for its line ends.</param>
    /// <param name="end">The time to stop at; null for the steady state.</param>
    /// <param name="options">The method and its tolerances.</param>
    public ModelRun(string equations, double? end = null, SolverOptions? options = null)
        : this(Read(equations), Grid.Empty, (options ?? SolverOptions.Ode) with { EndTime = end })
    {
    }

    public ModelRun(
        Strategy strategy, Grid grid, SolverOptions? options = null, Fields fields = Fields.Fractions, SimdWidth width = SimdWidth.Auto)
    {
        this.strategy = strategy;
        solver = new(grid, new Contest { Strategies = [strategy], Solver = options ?? SolverOptions.Ode, Fields = fields }, width);
        solver.SolveCells([.. Enumerable.Range(0, (int)solver.Grid.Points).Select(cell => solver.Grid.Shape.PositionOf(cell))]);
    }

    public SolveStatus[] Statuses => [.. Values(OutputSpec.Status).Select(code => (SolveStatus)code)];

    public SolveStatus Status => Statuses.Single();

    /// <summary>The states and auxiliary values of the only point, in the model's order.</summary>
    public double[] States => [.. Outputs.Where(output => output.Kind == OutputKind.State).Select(output => Values(output).Single())];

    private OutputSpec[] Outputs => solver.Binding.Jobs[0].Computed;

    public double[] this[string state] => Values(OutputSpec.State(state, ""));

    public static Strategy Read(string equations) => Strategy.FromText("model", equations.Replace(';', '\n'));

    public double[] Values(OutputSpec output) => solver.Values(strategy, output).ToArray();

    public long[] Bits(int cell) => Array.ConvertAll(Outputs, output => BitConverter.DoubleToInt64Bits(Values(output)[cell]));

    /// <summary>
    /// Asserts that the only point solved, and that its first states are within a relative tolerance of the expected ones.
    /// </summary>
    public void AssertStates(double[] expected, double tolerance)
    {
        Assert.Equal(SolveStatus.Solved, Status);
        Assert.Equal(expected, States[..expected.Length], (want, got) => Math.Abs(got - want) <= tolerance * Math.Abs(want));
    }
}
