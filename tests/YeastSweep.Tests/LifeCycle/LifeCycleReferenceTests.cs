using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.LifeCycle;

/// <summary>The life cycle against values that were computed or published elsewhere.</summary>
public class LifeCycleReferenceTests
{
    private static readonly Contest Integrated = new() { Solver = SolverOptions.Ode };

    [Fact]
    public void Mixed_life_cycles_match_the_table() => AssertMatches(ReferenceTable.Read("mixed.csv"), Strategy.Mixed, 1e-8, ["phi"]);

    [Fact]
    public void The_five_strategies_match_the_table_of_many_chromosomes() =>
        Assert.All(Strategy.All, strategy => AssertMatches(ReferenceTable.Read("chromosomes.csv"), strategy, 1e-8, ["phi"]));

    [Fact]
    public void Corners_and_points_with_two_stable_states_match_the_table()
    {
        ReferenceRow[] rows = ReferenceTable.Read("life_cycle_corners.csv");
        AssertMatches(rows, Strategy.Mixed, 1e-8, ["phi"]);
        AssertMatches(Array.FindAll(rows, row => row["phi_mixed"] > 1e-6), Strategy.Mixed, 1e-6, LifePoints.Fractions);
    }

    [Fact]
    public void Integration_reaches_the_steady_states_of_the_tables()
    {
        // The largest equations take seconds to compile.
        static ReferenceRow[] Read(string table) => Array.FindAll(ReferenceTable.Read(table), row => row["chromosomes"] <= 8);
        AssertMatches(Read("mixed.csv"), Strategy.Mixed, 1e-8, ["phi"], Integrated);
        Assert.All(Strategy.All, strategy => AssertMatches(Read("chromosomes.csv"), strategy, 1e-8, ["phi"], Integrated));
    }

    [Fact]
    public void Paths_from_any_start_match_the_table()
    {
        var contest = new Contest { Fields = Fields.Phi | Fields.Fractions | Fields.Growth };
        string[] outputs = ["phi", "growth", .. LifePoints.Fractions];
        AssertMatches(ReferenceTable.Read("life_cycle_paths.csv"), Strategy.Mixed, 1e-5, outputs, contest);
    }

    [Theory]
    [InlineData("asexual", 9.10535, 5e-6)]
    [InlineData("random", 13.1561, 5e-5)]
    [InlineData("never=mixed(sex=0)", 9.10535, 5e-6)]
    [InlineData("mixed", 13.1561, 5e-5)]
    public void Sex_recovers_sooner_from_a_change(string name, double growth, double rounding)
    {
        Strategy strategy = Strategy.Parse(name);
        LifePoints damaged = LifePoints.Of([new Point(0.9, 0.5, Cost: 0.01)]).With("vu", 1).With("t", 20);
        Assert.Equal(growth, damaged.Solve(strategy, new() { Fields = Fields.Growth })[$"growth_{strategy}"][0], rounding);
    }

    [Theory]
    [InlineData("mixed", "p=0.9,alpha=0.9,cost=0.01,sex=0", 0.81)]
    [InlineData("mixed", "p=0.9,alpha=0.9,cost=0.01,sex=0.1", 0.820044)]
    [InlineData("mixed", "p=0.9,alpha=0.9,cost=0.01,sex=1", 0.768575)]
    [InlineData("asexual", "mu=0.5,alpha=0.9,chromosomes=1", 0.545878)]
    [InlineData("random", "mu=0.5,alpha=0.9,chromosomes=1", 0.579028)]
    [InlineData("asexual", "mu=0.5,alpha=0.9,chromosomes=16", 0.217809)]
    [InlineData("random", "mu=0.5,alpha=0.9,chromosomes=16", 0.467581)]
    public void The_manuals_fitnesses_hold(string strategy, string point, double phi) => Assert.Equal(phi, Phi(strategy, point), 5e-7);

    [Theory]
    [InlineData("0.9", -1.03e-4, 5e-7)]
    [InlineData("0.99", 6.57e-5, 5e-8)]
    public void Wild_yeasts_own_mix_pays_only_if_damage_is_mild(string alpha, double gain, double rounding)
    {
        string point = $"chromosomes=16,mu=0.003,cost=1,alpha={alpha}";
        Assert.Equal(gain, Phi("mixed", point + ",sex=0.001,selfing=0.94") - Phi("asexual", point), rounding);
    }

    [Theory]
    [InlineData(8, 0.0095)]
    [InlineData(16, 0.0047)]
    [InlineData(32, 0.0024)]
    public void Asexual_fitness_tends_to_the_limit_of_Kleiman_and_Tannenbaum(int pairs, double gap)
    {
        Assert.Equal(gap, Phi("asexual", $"mu=0.5,alpha=0.5,chromosomes={pairs}") - ((2 * Math.Exp(-0.5)) - 1), 5e-5);

        // Past μ = ln 2 the limit is 0. At μ = 1 only cells with over half their pairs damaged still grow, and more slowly than α^(n/2).
        Assert.InRange(Phi("asexual", $"mu=1,alpha=0.5,chromosomes={pairs}"), 0, Math.Pow(0.5, pairs / 2));
    }

    private static double Phi(string name, string point)
    {
        Strategy strategy = Strategy.Parse($"here={name}({point})");
        var evaluator = new Evaluator(new Contest { Strategies = [strategy] });
        evaluator.EvaluateColumns(new Dictionary<string, double[]>());
        return evaluator.Phi(strategy)[0];
    }

    private static void AssertMatches(ReferenceRow[] rows, Strategy strategy, double tolerance, string[] outputs, Contest? options = null)
    {
        var points = LifePoints.Of(rows);
        Evaluator solved = points.Solve(strategy, options);
        foreach (string column in outputs.Select(output => $"{output}_{strategy}"))
        {
            points.AssertNear(Array.ConvertAll(rows, row => row[column]), solved[column], tolerance, column);
        }
    }
}
