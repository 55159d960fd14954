using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.LifeCycle;

/// <summary>Points of the life cycle, as a column of values for each parameter.</summary>
internal sealed class LifePoints(Dictionary<string, double[]> columns)
{
    public static readonly string[] Fractions = ["x_vv", "x_vu", "x_uu", "x_v", "x_u"];

    public int Count => columns["p"].Length;

    /// <summary>A table's parameters. Its other columns are results, whose names end in _ and a strategy's.</summary>
    public static LifePoints Of(ReferenceRow[] rows) => new(rows[0].Columns.Where(name => !name.Contains('_'))
        .ToDictionary(name => name, name => Array.ConvertAll(rows, row => row[name])));

    public static LifePoints Of(Point[] points) =>
        new(Parameters.All.ToDictionary(parameter => parameter.Name(), parameter => Array.ConvertAll(points, point => point[parameter])));

    /// <summary>The same points with one more parameter, whose values repeat from point to point.</summary>
    public LifePoints With(string name, params double[] values) =>
        new(new(columns) { [name] = [.. Enumerable.Range(0, Count).Select(i => values[i % values.Length])] });

    public LifePoints Where(Func<int, bool> isKept) =>
        new(columns.ToDictionary(column => column.Key, column => column.Value.Where((_, i) => isKept(i)).ToArray()));

    public Evaluator Solve(Strategy strategy, Contest? options = null, SimdWidth width = SimdWidth.Auto)
    {
        options ??= new() { Fields = Fields.Phi | Fields.Fractions };
        var evaluator = new Evaluator(options with { Strategies = [strategy] }, width);
        evaluator.EvaluateColumns(columns);
        return evaluator;
    }

    /// <summary>Asserts that two lists of results agree at every point. NaN agrees with nothing.</summary>
    public void AssertNear(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance, string what)
    {
        for (int i = 0; i < Count; i++)
        {
            if (!(Math.Abs(expected[i] - actual[i]) <= tolerance))
            {
                Assert.Fail($"{what} is {actual[i]:R}, not {expected[i]:R}, at {Describe(i)}");
            }
        }
    }

    public string Describe(int point) => string.Join(", ", columns.Select(column => $"{column.Key} {column.Value[point]:R}"));
}
