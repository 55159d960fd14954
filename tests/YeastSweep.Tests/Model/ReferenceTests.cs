using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Model;

public class ReferenceTests
{
    public static TheoryData<SimdWidth, Solver> WidthsAndRootFinders
    {
        get
        {
            var data = new TheoryData<SimdWidth, Solver>();
            foreach (SimdWidth width in SimdWidths.Supported)
            {
                foreach (Solver solver in Enum.GetValues<Solver>().Where(solver => !solver.IsOde()))
                {
                    data.Add(width, solver);
                }
            }

            return data;
        }
    }

    [Theory]
    [MemberData(nameof(WidthsAndRootFinders))]
    public void Steady_states_match_the_reference(SimdWidth width, Solver solver)
    {
        ReferenceRow[] rows = ReferenceTable.Read("steady.csv");
        var evaluator = new Evaluator(new Contest { Solver = new() { Solver = solver } }, width);

        evaluator.Evaluate([.. rows.Select(row => row.Point)]);

        Assert.Equal(1486, rows.Length);
        foreach (Strategy strategy in Strategy.All)
        {
            for (int i = 0; i < rows.Length; i++)
            {
                double expected = rows[i]["phi_" + strategy.Name], actual = evaluator.Phi(strategy)[i];
                Assert.True(
                    Math.Abs(actual - expected) <= 1e-15 + (1e-12 * expected), $"{strategy} at {rows[i].Point}: {actual}, not {expected}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Widths.All), MemberType = typeof(Widths))]
    public void Critical_costs_match_the_reference(SimdWidth width)
    {
        var evaluator = new Evaluator(new Contest { Fields = Fields.CriticalCost }, width);
        foreach (ReferenceRow row in ReferenceTable.Read("critical_cost.csv"))
        {
            evaluator.Evaluate(row.Point);

            string mating = row.Text("mating");
            AssertCost(row["first"], evaluator["critical_cost_" + mating][0], row);
            AssertCost(row["second"], mating == "random" ? evaluator["critical_cost_random_second"][0] : double.NaN, row);
        }
    }

    private static void AssertCost(double expected, double actual, ReferenceRow row) => Assert.True(
        double.IsNaN(expected) ? double.IsNaN(actual) : Math.Abs(actual - expected) <= 1e-8 * expected,
        $"{row.Text("mating")} at {row.Point}: {actual}, not {expected}");
}
