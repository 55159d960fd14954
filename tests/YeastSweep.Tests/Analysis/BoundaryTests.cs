using CsCheck;
using YeastSweep.Analysis.Boundaries;
using YeastSweep.Analysis.Paper;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Analysis;

public class BoundaryTests
{
    private static readonly Strategy Asexual = Strategy.Asexual, Random = Strategy.Random, Selfing = Strategy.SelfingSelective;

    private readonly FitnessSource fitness = FitnessSources.Solving(SolverOptions.Roots);

    [Fact]
    public void Crossings_in_cost_match_the_reference_from_an_axis_of_one_step()
    {
        foreach (ReferenceRow row in ReferenceTable.Read("critical_cost.csv"))
        {
            double[] expected = [.. new[] { row["first"], row["second"] }.Where(double.IsFinite)];

            List<Boundary> found = Search(Strategy.Parse(row.Text("mating")), Asexual, row.Point, Parameter.Cost, "1e-9,1e7");

            AssertCrossings(expected, found);
        }
    }

    [Fact]
    public void Crossings_along_every_axis_match_exact_arithmetic()
    {
        var lines = ReferenceTable.Read("crossings.csv").GroupBy(row => (Along: row.Text("along"), row.Point)).ToList();
        foreach (IGrouping<(string Along, Point Point), ReferenceRow> line in lines)
        {
            bool mu = line.Key.Along == "mu";
            Parameter along = mu ? Parameter.P : Parameters.All.Single(parameter => parameter.Name() == line.Key.Along);

            List<Boundary> found = LineSearch.Run(PairOn(fitness, Random, Asexual, line.Key.Point, along, mu), [0, mu ? 30 : 1]).Boundaries;

            Boundary[] crossings = [.. found.Where(boundary => boundary.Kind == BoundaryKind.Crossing)];
            AssertCrossings([.. line.Select(row => row["place"])], crossings);
            Assert.All(line.Zip(crossings), pair => Assert.InRange(Math.Abs(pair.First["place"] - pair.Second.From), 0, pair.Second.Error));
        }

        Assert.Equal(10, lines.Count);
    }

    [Fact]
    public void Crossings_in_cost_keep_their_digits_at_the_fidelity_of_real_yeast()
    {
        ReferenceRow[] rows = Array.FindAll(
            ReferenceTable.Read("critical_cost_corners.csv"),
            row => row["p"] is > 0.99 and < 0.9999 && row["first"] > 1e-20 && row["alpha"] < 1);
        foreach (ReferenceRow row in rows)
        {
            var grid = new Grid(row["p"], row["alpha"], row["r12"], row["r13"], "1e-20,1e3", row["beta"]);

            BoundaryLine line = new BoundarySearch(grid, [Asexual, Random], null).Lines(1).Single();

            AssertCrossings([.. new[] { row["first"], row["second"] }.Where(double.IsFinite)], line.Boundaries);
        }

        Assert.True(rows.Length > 15);
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(1e-8)]
    public void Two_crossings_closer_than_any_scan_are_both_found(double depth)
    {
        // Selective mating beats max(αp, p²) only around the kink at p = α, once the cost nearly closes the window.
        const double Alpha = 0.37, Kink = Alpha * Alpha;
        double cost = (1 - depth) * Math.Pow(Alpha - Kink, 2) / ((1 + Kink) * Kink);
        double lower = cost * Alpha / (Math.Pow(1 - Alpha, 2) - (cost * Alpha * Alpha));
        double upper = (1 - Math.Sqrt(1 - Math.Pow(1 - cost, 2))) / (1 - cost);

        List<Boundary> found = Search(Strategy.Selective, Asexual, new(0, Alpha, R12: 1, Cost: cost), Parameter.P, "0.1,0.9");

        AssertCrossings([lower, upper], found);
        Assert.Equal(
            [Asexual, Strategy.Selective, Strategy.Selective, Asexual],
            found.SelectMany(boundary => new[] { boundary.Below, boundary.Above }));
    }

    [Fact]
    public void Pairs_of_crossings_in_a_smooth_dip_are_found_wherever_it_lies()
    {
        var random = new PCG(2, 1);
        for (int n = 0; n < 100; n++)
        {
            double centre = Gen.Int[1, 9999].Generate(random, null, out _) / 1e4;
            double half = Math.Pow(10, -Gen.Int[41, 60].Generate(random, null, out _) / 10.0);
            double[] Dip(Strategy strategy, Point[] points) =>
                Array.ConvertAll(points, at => 0.01 + (strategy == Random ? (at.Alpha - centre - half) * (at.Alpha - centre + half) : 0));

            List<Boundary> found = LineSearch.Run(PairOn(Dip, Random, Asexual, new(0.5, 0), Parameter.Alpha), [0, 1]).Boundaries;

            Assert.Equal([centre - half, centre + half], found.Select(boundary => boundary.From), (a, b) => Math.Abs(a - b) < 1e-10);
        }
    }

    [Fact]
    public void The_rows_name_the_leader_at_every_point_of_a_fine_grid()
    {
        var random = new PCG(3, 1);
        int Draw(int count) => Gen.Int[0, count - 1].Generate(random, null, out _);
        double Chance() => Math.Clamp((Draw(121) - 10) / 100.0, 0, 1);
        for (int n = 0; n < 200; n++)
        {
            int one = Draw(Strategy.All.Count);
            Strategy first = Strategy.All[one], second = Strategy.All[(one + 1 + Draw(Strategy.All.Count - 1)) % Strategy.All.Count];
            var origin = new Point(
                Chance(), Chance(), Chance(), Draw(2) * Chance(), Draw(2) * Math.Pow(10, 1 - (5 * Chance())), Draw(2) * Chance());
            var along = (Parameter)Draw(Parameters.Count);
            Point[] points = [.. Enumerable.Range(1, 996).Select(i => origin.With(along, i / 997.0))];

            (List<Boundary> found, Strategy? leader) = LineSearch.Run(PairOn(fitness, first, second, origin, along), [0, 1]);

            var clear = points.Zip(fitness(first, points), fitness(second, points)).Where(at => Math.Abs(at.Second - at.Third) > 1e-12);
            foreach ((Point point, double a, double b) in clear)
            {
                Strategy? named = found.Find(boundary => boundary.To >= point[along]) is { } next
                    ? next.From > point[along] ? next.Below : null
                    : found.Count > 0 ? found[^1].Above : leader;
                Assert.True(named == (a > b ? first : second), $"{first} against {second} along {along} at {point}");
            }
        }
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.5)]
    [InlineData(0.999)]
    public void A_tangent_approach_is_a_touch_and_not_a_stretch(double alpha)
    {
        List<Boundary> found = Search(Random, Asexual, new(0, alpha), Parameter.P, "0:1:11");

        Assert.Equal(
            [new(BoundaryKind.Touch, 0, 0, null, Random), new(BoundaryKind.Touch, 1, 1, Random, null)],
            found.Select(boundary => boundary with { Error = 0 }));
    }

    [Theory]
    [InlineData("log:1e-12:1:13")]
    [InlineData("log:1e-12:1e-9:4")]
    public void A_lead_that_fades_below_rounding_is_not_called_a_tie(string mu)
    {
        StrategyPair pair = PairOn(fitness, Random, Asexual, new(0, 0.5), Parameter.P, alongMu: true);
        List<Boundary> found = LineSearch.Run(pair, Axis.Parse(mu).Values).Boundaries;

        Assert.Equal(BoundaryKind.Unresolved, Assert.Single(found).Kind);
    }

    [Fact]
    public void A_stretch_of_ties_has_refined_ends()
    {
        // At r12 = 1 the asexual fitness is max(αp, p²). At α = 0 nothing grows until the wild type does.
        AssertTie(0.3137, 1, Asexual, null, Search(Selfing, Asexual, new(0, 0.3137, R12: 1), Parameter.P, "0.1:1:4"));
        AssertTie(0, 0.62, null, Asexual, Search(Selfing, Asexual, new(0.62, 0, R12: 1), Parameter.Alpha, "1:0:3"));
        AssertTie(0, Math.Sqrt(2) - 1, null, Random, Search(Random, Asexual, new(0, 0, R12: 0), Parameter.P, "0:0.9:3"));
        AssertTie(0, Math.Sqrt(2) - 1, null, Random, Search(Random, Asexual, new(0, 0, R12: 0, Cost: 1), Parameter.P, "0:0.45:3"));
        AssertTie(0.4, 0.9, null, null, Search(Selfing, Asexual, new(0, 0.3, R12: 1), Parameter.P, "0.4:0.9:3"));
    }

    [Theory]
    [InlineData(1e3)]
    [InlineData(1e7)]
    [InlineData(1e308)]
    public void An_axis_of_mu_may_run_far_past_the_least_fidelity(double end)
    {
        StrategyPair pair = PairOn(fitness, Asexual, Strategy.SelfingRandom, new(0, 0), Parameter.P, alongMu: true);

        AssertTie(-Math.Log(Math.Sqrt(2) - 1), end, Asexual, null, LineSearch.Run(pair, [0, end]).Boundaries[1..]);
    }

    [Fact]
    public void Rounding_makes_no_crossings_where_two_formulas_are_equal()
    {
        AssertTie(0, 1, null, null, Search(Random, Asexual, new(0, 0), Parameter.P, "0:1:2001"));
        AssertTie(0.41421, 0.41422, null, null, Search(Random, Asexual, new(0, 0), Parameter.P, "0.41421:0.41422:501"));
        AssertTie(0, 1, null, null, Search(Random, Asexual, new(0, 1, 0.2, 0.7), Parameter.P, "0:1:2001"));
        AssertTie(0, 1, null, null, Search(Selfing, Asexual, new(0, 0, R12: 1), Parameter.P, "0:1:2001"));
        AssertTie(0, 1e9, null, null, Search(Strategy.Selective, Asexual, new(0.7, 1, Beta: 1), Parameter.Cost, "0,log:1e-9:1e9:500"));
        AssertTie(0, 1e9, null, null, Search(Strategy.Selective, Random, new(1, 0.4, Beta: 0.3), Parameter.Cost, "0,log:1e-9:1e9:500"));
    }

    [Fact]
    public void An_infeasible_stretch_starts_where_the_chances_sum_to_one()
    {
        Assert.Equal(
            [new(BoundaryKind.Infeasible, 0.75, 1, Strategy.Selective)],
            Search(Strategy.Selective, Asexual, new(0.5, 0.5, 0.25), Parameter.R13, "0:1:3"));
        Assert.Equal([new(BoundaryKind.Infeasible, 0, 1)], Search(Random, Asexual, new(0, 0.5, 0.8, 0.8), Parameter.P, "0:1:3"));
        Assert.Empty(Search(Strategy.Selective, Random, new(0.5, 0.5, 0.25), Parameter.R13, "0:1:3"));
    }

    [Fact]
    public void A_stretch_of_failed_solves_is_named_and_the_rest_of_the_line_is_searched()
    {
        double[] Broken(Strategy strategy, Point[] points) =>
            Array.ConvertAll(points, at => at.P is > 0.3 and < 0.4 ? double.NaN : strategy == Random ? at.P : 0.75);

        List<Boundary> found = LineSearch.Run(PairOn(Broken, Random, Asexual, new(0, 0.5), Parameter.P), [0, 1]).Boundaries;

        Assert.Equal([BoundaryKind.Failed, BoundaryKind.Crossing], found.Select(boundary => boundary.Kind));
        Assert.InRange(found[0].From, 0.29, 0.3);
        Assert.InRange(found[0].To, 0.4, 0.41);
        Assert.Equal(0.75, found[1].From, 1e-14);
    }

    [Fact]
    public void The_verb_writes_a_row_for_each_boundary_of_each_line()
    {
        // Without r13 and at low p the asexual fitness is αp, which p² passes at p = α.
        Outcome outcome = Command.Run(
            "boundary --strategies selfing_selective,asexual --along mu --mu 1:9:2 --alpha 0.1,0.2,0.9").Succeeds();

        Assert.StartsWith("mu,alpha,r12,r13,cost,beta,kind,until,leads_below,leads_above,error\n", outcome.Out, StringComparison.Ordinal);
        Assert.Equal([0.1, 0.2], outcome.Column("alpha"));
        Assert.Equal([Math.Log(10), Math.Log(5)], outcome.Column("mu"), (a, b) => Math.Abs(a - b) < 1e-14);
        Assert.All(
            outcome.Rows,
            row => Assert.Equal(("crossing", "selfing_selective", "asexual"), (row["kind"], row["leads_below"], row["leads_above"])));
        Assert.Contains("On 1 line, asexual leads throughout", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_file_has_boundaries_along_its_own_parameter_and_in_time()
    {
        // The model's φ is k²(1 − exp(−t)), and selective mating's is p.
        using var folder = new TempFolder();
        File.WriteAllText(folder["rise.ode"], "par k=1\nx'=k^2-x\naux fitness=x\n");
        File.WriteAllText(folder["flat.ode"], "y'=0\naux fitness=0.25+y\n");

        Outcome steady = Command.Run(
            "boundary --set k=-2:2 --p 0.25 --alpha 0.5 --strategies", "selective," + folder["rise.ode"]).Succeeds();
        Outcome timed = Command.Run("boundary --t-end 0:5 --strategies", $"{folder["flat.ode"]},{folder["rise.ode"]}").Succeeds();

        Assert.Equal([-0.5, 0.5], steady.Column("k"), (a, b) => Math.Abs(a - b) < 1e-9);
        Assert.Equal(["rise", "selective"], steady.Rows.Select(row => row["leads_below"]));
        Assert.Equal(-Math.Log(0.75), Assert.Single(timed.Column("t")), 1e-8);
    }

    [Fact]
    public void The_critical_cost_of_a_corner_of_mixed_is_that_of_random_mating()
    {
        double expected = Command.Run("evaluate --p 0.6 --alpha 0.5 --fields critical-cost --csv").Succeeds()
            .Column("critical_cost_random")[0];

        Outcome found = Command.Run("boundary --strategies mixed,asexual --p 0.6 --alpha 0.5 --cost log:1e-3:10").Succeeds();

        Assert.Equal(expected, Assert.Single(found.Column("cost")), 1e-8);
    }

    [Theory]
    [InlineData("--p 0:1 --alpha 0:1 --along p", "Give alpha a count")]
    [InlineData("--p 0.5 --alpha 0.5 --chromosomes 1,2,4", "whole values")]
    [InlineData("--p 0.5 --alpha 0.5", "nothing to search")]
    [InlineData("--p 0:1:3 --alpha 0:1:3", "--along: p or alpha")]
    [InlineData("--p 0:1:3 --alpha 0.5 --along alpha", "alpha has one value")]
    [InlineData("--p 0:1:3 --alpha 0.5 --along mu", "Unknown axis 'mu'")]
    [InlineData("--p 0:1:3 --alpha 0.5 --strategies random", "exactly two")]
    [InlineData("--p 0:1:3 --alpha 0.5 --strategies random,random", "two different")]
    public void The_verb_refuses_a_question_that_has_no_answer(string options, string cause) =>
        Command.Run("boundary " + options).IsRefused(cause);

    private static void AssertCrossings(double[] expected, IReadOnlyList<Boundary> found)
    {
        Assert.All(found, boundary => Assert.Equal(BoundaryKind.Crossing, boundary.Kind));
        Assert.Equal(expected, found.Select(boundary => boundary.From), (a, b) => Math.Abs(a - b) <= 1e-10 * a);
    }

    private static void AssertTie(double from, double to, Strategy? below, Strategy? above, List<Boundary> found)
    {
        Boundary tie = Assert.Single(found);
        Assert.Equal((BoundaryKind.Tie, below, above), (tie.Kind, tie.Below, tie.Above));
        Assert.Equal(from, tie.From, 1e-12);
        Assert.Equal(to, tie.To, 1e-12);
    }

    /// <summary>Two strategies on a line through a point, with fitnesses from any source.</summary>
    private static StrategyPair PairOn(
        FitnessSource fitness, Strategy first, Strategy second, Point origin, Parameter along, bool alongMu = false)
    {
        (double[], double[], bool[]) Solve(IReadOnlyList<double> places, bool nudged)
        {
            Point[] points = [.. places.Select(place => origin.With(along, alongMu ? Parameters.Fidelity(place) : place))];
            points = nudged ? Array.ConvertAll(points, point => point with { P = point.P * (1 - StrategyPair.Nudge) }) : points;
            bool recombines = first == Asexual || second == Asexual;
            return (fitness(first, points), fitness(second, points), Array.ConvertAll(points, point => point.IsFeasible || !recombines));
        }

        return new(Solve, first, second, 0, alongMu ? StrategyPair.GreatestMu : along.Maximum());
    }

    private List<Boundary> Search(Strategy first, Strategy second, Point line, Parameter along, string axis) =>
        LineSearch.Run(PairOn(fitness, first, second, line, along), Axis.Parse(axis).Values).Boundaries;
}
