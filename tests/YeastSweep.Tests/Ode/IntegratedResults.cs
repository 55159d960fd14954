using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Ode;

/// <summary>One strategy's results at some points.</summary>
internal sealed class IntegratedResults
{
    private readonly Strategy strategy;
    private readonly Evaluator evaluator;

    public IntegratedResults(
        Strategy strategy, SolverOptions options, Point[] points, double[]? times = null, SimdWidth width = SimdWidth.Auto)
    {
        this.strategy = strategy;
        evaluator = new Evaluator(new Contest { Strategies = [strategy], Solver = options, Fields = Fields.Phi | Fields.Fractions }, width);
        Dictionary<string, double[]> columns = Parameters.All.Where(parameter => strategy.Find(parameter.Name()) is not null)
            .ToDictionary(parameter => parameter.Name(), parameter => Array.ConvertAll(points, point => point[parameter]));
        if (times is not null)
        {
            columns["t"] = times;
        }

        evaluator.EvaluateColumns(columns);
    }

    public static TheoryData<string> Strategies => [.. Strategy.All.Select(strategy => strategy.Name)];

    public double this[Output output, int index] => evaluator.Values(strategy, output)[index];

    public SolveStatus Status(int index) => (SolveStatus)this[Output.Status, index];

    public long[] Bits(int index) =>
        [.. evaluator.Solver.Binding.Arrays.Select(array => BitConverter.DoubleToInt64Bits(evaluator.Solver.Values(array)[index]))];

    /// <summary>
    /// Asserts that a point is NaN throughout if it failed, and otherwise a population that agrees with all that is known.
    /// </summary>
    public void AssertRightOrFailed(int index, Func<Output, double> expected, double tolerance, Point point)
    {
        bool solved = Status(index) == SolveStatus.Solved;
        foreach (Output output in OutputColumns.Fractions.Prepend(Output.Phi))
        {
            double actual = this[output, index], known = expected(output);
            bool agrees = double.IsNaN(known) || Math.Abs(actual - known) <= tolerance * Math.Max(1, known);
            if (!(solved ? actual >= 0 && agrees : double.IsNaN(actual)))
            {
                Assert.Fail($"{output} at {point} is {actual} ({Status(index)}), not {known}");
            }
        }

        Assert.True(!solved || Math.Abs(OutputColumns.Fractions.Sum(output => this[output, index]) - 1) <= tolerance);
    }
}
