using CsCheck;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Model;

public class CriticalCostTests
{
    private static readonly Gen<double> Chance = Gen.Frequency(
        (6, Gen.Int[0, 1_000_000].Select(n => n / 1e6)),
        (1, Gen.Int[0, 2].Select(n => n / 2.0)),
        (1, Gen.Int[100, 900].Select(n => Math.Pow(10, -n / 100.0))),
        (1, Gen.Int[100, 400].Select(n => 1 - Math.Pow(10, -n / 100.0))));

    private static readonly Gen<Point> Points = Gen.Select(Chance, Chance, Chance, Chance, Chance, Gen.Int[0, 5]).Select(
        (p, alpha, r12, share, beta, kind) =>
            new Point(p, alpha, r12, kind % 2 * share * (1 - r12), 0, kind switch { 0 => alpha, 1 => 0, 2 => 2 * beta, _ => beta }));

    [Fact]
    public void Corners_match_exact_arithmetic()
    {
        ReferenceRow[] rows = ReferenceTable.Read("critical_cost_corners.csv");
        var evaluator = new Evaluator(new Contest { Fields = Fields.CriticalCost });
        evaluator.Evaluate([.. rows.Select(row => row.Point)]);

        var wrong = new List<string>();
        foreach ((string column, string array) in new[] { ("selective", "selective"), ("first", "random"), ("second", "random_second") })
        {
            for (int i = 0; i < rows.Length; i++)
            {
                double expected = rows[i][column], actual = evaluator["critical_cost_" + array][i];
                if (!(double.IsNaN(expected) ? double.IsNaN(actual) : Math.Abs(actual - expected) <= 1e-8 * expected))
                {
                    wrong.Add($"{array} at {rows[i].Point}: {actual}, not {expected}");
                }
            }
        }

        Assert.True(rows.Length > 400);
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Theory]
    [InlineData(0.9980019986673331, 0.9, 0, 1, CostRegime.AlwaysWins, CostRegime.AlwaysWins)]
    [InlineData(0.9980019986673331, 0.9, 0.1, 0, CostRegime.WinsBelow, CostRegime.NeverWins)]
    [InlineData(0, 0.5, 0, 0.5, CostRegime.AlwaysTies, CostRegime.AlwaysTies)]
    [InlineData(1, 0.5, 0, 1, CostRegime.AlwaysTies, CostRegime.AlwaysTies)]
    [InlineData(0.7, 1, 0, 0, CostRegime.NeverWins, CostRegime.NeverWins)]
    [InlineData(0.2, 0, 0, 0, CostRegime.AlwaysWins, CostRegime.AlwaysTies)]
    [InlineData(0.5, 0, 0, 0.25, CostRegime.AlwaysWins, CostRegime.NeverWins)]
    [InlineData(0.7, 0.5, 0.6, 0, CostRegime.Infeasible, CostRegime.Infeasible)]
    public void The_regime_says_who_wins_where_there_is_no_critical_cost(
        double p, double alpha, double r13, double beta, CostRegime selective, CostRegime random)
    {
        var evaluator = new Evaluator(new Contest { Fields = Fields.CriticalCost });
        evaluator.Evaluate(new Point(p, alpha, 0.5, r13, 0, beta));

        Assert.Equal(selective, (CostRegime)evaluator["cost_regime_selective"][0]);
        Assert.Equal(random, (CostRegime)evaluator["cost_regime_random"][0]);
    }

    [Fact]
    public void The_regime_follows_the_leads_of_the_fitnesses_at_each_cost()
    {
        double[] scan = Axis.Logarithmic(1e-12, 1e9, 43).Values.ToArray(), round = [0, 0.125, 0.25, 0.5, 0.75, 1];
        Point[] points =
        [
            .. ReferenceTable.Read("critical_cost_corners.csv").Select(row => row.Point),
            .. from p in round from alpha in round from r12 in round from beta in round select new Point(p, alpha, r12, 0, 0, beta),
        ];
        Strategy[] matings = [Strategy.Selective, Strategy.Random];
        string[] signs = ["-", "+", "-+", "+-", "-+-", "+-+", "0"];
        var evaluator = new Evaluator(new Contest { Fields = Fields.Phi | Fields.CriticalCost });
        var seen = new HashSet<int>();
        foreach ((Point point, Strategy mating) in from point in points from mating in matings select (point, mating))
        {
            evaluator.Evaluate([.. scan.Select(cost => point with { Cost = cost })]);
            int regime = (int)evaluator["cost_regime_" + mating][0];
            double[] ties = [.. mating.CriticalCosts.Select(output => evaluator.Solver.Values(mating, output)[0]).Where(cost => cost > 0)];
            Assert.True(signs[regime].Length == ties.Length + 1, $"{mating} at {point} has regime {regime} and {ties.Length} ties");
            for (int i = 0; i < scan.Length; i++)
            {
                double asexual = evaluator.Phi(Strategy.Asexual)[i], lead = evaluator.Phi(mating)[i] - asexual;
                bool agrees = signs[regime][ties.Count(cost => cost < scan[i])] == (lead > 0 ? '+' : '-');
                Assert.True(agrees || Math.Abs(lead) <= 1e-15 + (1e-12 * asexual), $"{mating} at {point} leads by {lead} at {scan[i]}");
            }

            seen.Add(regime);
        }

        Assert.Superset(new HashSet<int> { 0, 1, 2, 3, 5, 6 }, seen);
    }

    [Fact]
    public void Fitness_ties_at_each_critical_cost_and_the_lead_passes_nowhere_else()
    {
        double[] scan = Axis.Logarithmic(1e-15, 1e9, 73).Values.ToArray();
        var evaluator = new Evaluator(new Contest { Fields = Fields.Phi | Fields.CriticalCost });
        var random = new PCG(1, 20071220);
        int ties = 0, changes = 0;
        for (int n = 0; n < 600; n++)
        {
            Point point = Points.Generate(random, null, out _);
            foreach (Strategy mating in new[] { Strategy.Selective, Strategy.Random })
            {
                evaluator.Evaluate(point);
                double asexual = evaluator.Phi(Strategy.Asexual)[0], noise = 1e-15 + (1e-12 * asexual);
                double[] critical =
                    [.. mating.CriticalCosts.Select(output => evaluator.Solver.Values(mating, output)[0]).Where(cost => cost <= 1e9)];
                evaluator.Evaluate([.. scan.Concat(critical).Select(cost => point with { Cost = cost })]);
                double[] lead = [.. evaluator.Phi(mating).ToArray().Select(phi => phi - asexual)];

                Assert.All(lead[scan.Length..], gap => Assert.True(Math.Abs(gap) <= noise, $"{mating} at {point} is {gap} from a tie"));
                ties += critical.Length;
                int[] clear = [.. Enumerable.Range(0, scan.Length).Where(i => Math.Abs(lead[i]) > noise)];
                foreach ((int low, int high) in clear.Zip(clear.Skip(1)))
                {
                    int passes = lead[low] * lead[high] < 0 ? 1 : 0;
                    Assert.True(
                        critical.Count(cost => cost > scan[low] && cost < scan[high]) % 2 == passes,
                        $"{mating} at {point}, cost {scan[low]} to {scan[high]}");
                    changes += passes;
                }
            }
        }

        Assert.True(ties > 300 && changes > 300, $"Only {ties} ties and {changes} changes were tried.");
    }
}
