using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;
using YeastSweep.Tests.LifeCycle;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Seasons;

public class YeastSeasonTests
{
    private static readonly ReferenceRow[] Reference = ReferenceTable.Read("seasons.csv");

    [Fact]
    public void The_reference_cycles_are_found_to_well_within_the_tie()
    {
        LifePoints points = PointsOf(Reference);

        points.AssertNear(Array.ConvertAll(Reference, row => row["phi_mixed"]), points.Solve(Strategy.Mixed)["phi_mixed"], 3e-8, "phi");
    }

    [Fact]
    public void Sex_only_under_stress_beats_both_always_and_never()
    {
        Outcome outcome = Command.Run(
            "evaluate --strategies asexual,random,stressed=mixed(sex=0,stress_sex=1) --p 0.6 --alpha 0.5 --cost 1 --period 1000 "
            + "--stress-share 0.9 --slowdown 0.01 --csv").Succeeds();

        Assert.Equal(0.0327, outcome.Column("phi_asexual")[0], 1e-15);
        Assert.Equal(0.0189968, outcome.Column("phi_random")[0], 5e-8);
        Assert.Equal(0.0351756, outcome.Column("phi_stressed")[0], 5e-8);
    }

    [Theory]
    [InlineData("asexual", 1)]
    [InlineData("selfing_random", 1)]
    [InlineData("selfing_selective", 1)]
    [InlineData("selective", 0)]
    [InlineData("random", 0)]
    public void A_strategy_that_waits_for_no_mate_is_only_slowed(string name, double cost)
    {
        var strategy = Strategy.Parse(name);
        LifePoints points = LifePoints.Of([.. Reference.Select(row => row.Point)]).With("chromosomes", 1, 1, 3).With("cost", cost);
        double[] expected = [.. points.Solve(strategy).Phi(strategy).ToArray().Select(phi => phi * (1 - (0.3 * (1 - 0.2))))];

        Evaluator seasonal = points.With("period", 1e-9, 7, 1e9).With("stress_share", 0.3).With("slowdown", 0.2).Solve(strategy);

        points.AssertNear(expected, seasonal.Phi(strategy), 1e-15, "phi");
    }

    /// <summary>Endless stress is steady at any period, and the longest seasons nearly so. Root finders give the answers.</summary>
    [Theory]
    [InlineData("random", 1, 1e-300)]
    [InlineData("random", 1, 1e-3)]
    [InlineData("random", 1, 30)]
    [InlineData("random", 0, 30)]
    [InlineData("random", 0.4, 1e9)]
    [InlineData("selective", 1, 0.1)]
    [InlineData("selective", 0.4, 1e9)]
    public void Seasons_that_are_steady_give_the_steady_fitnesses(string name, double share, double period)
    {
        const double Slowdown = 0.05;
        var strategy = Strategy.Parse(name);
        Point[] good = [.. Reference.Select(row => row.Point with { Cost = row["cost"] + 1e-3 })];
        double[] Steady(IEnumerable<Point> points) => LifePoints.Of([.. points]).Solve(strategy).Phi(strategy).ToArray();
        double[] inStress = Steady(good.Select(point => point with { Cost = point.Cost * Slowdown }));
        double[] expected = [.. Steady(good).Zip(inStress, (first, second) => ((1 - share) * first) + (share * Slowdown * second))];
        LifePoints points = LifePoints.Of(good).With("period", period).With("stress_share", share).With("slowdown", Slowdown);

        points.AssertNear(expected, points.Solve(strategy).Phi(strategy), 3e-8, "phi");
    }

    /// <summary>Averaged, the rates are those without seasons, at the mean speed and with the cost times the mean speed.</summary>
    [Theory]
    [InlineData(1e-5)]
    [InlineData(1e-12)]
    public void Short_periods_give_the_steady_state_of_the_averaged_equations(double period)
    {
        const double MeanSpeed = 0.55;
        Point[] good = [.. Reference.Select(row => row.Point with { Cost = row["cost"] + 1e-3 })];
        var averaged = LifePoints.Of([.. good.Select(point => point with { Cost = point.Cost * MeanSpeed })]);
        double[] expected = [.. averaged.Solve(Strategy.Random)["phi_random"].ToArray().Select(phi => MeanSpeed * phi)];
        LifePoints points = LifePoints.Of(good).With("period", period);

        points.AssertNear(expected, points.Solve(Strategy.Random)["phi_random"], 3e-8, "phi");
    }

    [Theory]
    [InlineData("--strategies random --p 0.3 --alpha 0 --cost 0.1")]
    [InlineData("--strategies random --p 0 --alpha 0.5 --cost 0.1")]
    [InlineData("--strategies mixed --p 0 --alpha 0.7 --cost 0,0.1 --beta 0.25 --sex 0 --stress-sex 1")]
    [InlineData("--strategies selective --p 0.1 --alpha 0.5 --cost 0.1 --chromosomes 4")]
    public void A_population_that_dies_out_has_no_growth(string point)
    {
        Outcome outcome = Command.Run($"evaluate {point} --period 0.01,20,1e6 --csv").Succeeds();

        Assert.All(outcome.Column("phi_" + point.Split(' ')[1]), phi => Assert.Equal(0, phi, 1e-11));
    }

    [Theory]
    [MemberData(nameof(Widths.All), MemberType = typeof(Widths))]
    public void A_cycle_has_the_same_bits_at_any_width_and_beside_any_neighbours(SimdWidth width)
    {
        ReferenceRow[] rows = Array.FindAll(Reference, row => row["chromosomes"] == 1);
        Evaluator forwards = PointsOf(rows).Solve(Strategy.Mixed);
        Evaluator backwards = PointsOf([.. rows.Reverse()]).Solve(Strategy.Mixed, width: width);

        Assert.All(
            (string[])["phi", .. LifePoints.Fractions],
            name => Assert.Equal(forwards[name + "_mixed"].ToArray(), backwards[name + "_mixed"].ToArray().Reverse()));
    }

    /// <summary>The value is from plain periods by CVODE. The averaged equations give 0.177755.</summary>
    [Fact]
    public void Short_seasons_that_keep_the_haploids_unsettled_are_not_averaged()
    {
        Outcome outcome = Command.Run(
            "evaluate --strategies mixed --p 0.591 --alpha 0.15 --r12 0.09 --r13 0.48 --cost 1e-8 --sex 0.58 --choosiness 0.22 "
            + "--stress-sex 0.12 --period 0.01 --stress-share 0.42 --slowdown 0.0074 --csv").Succeeds();

        Assert.Equal(0.177829395, outcome.Column("phi_mixed")[0], 1e-7);
    }

    [Theory]
    [InlineData("--fields phi,winner,fractions")]
    [InlineData("--fields phi,growth,fractions --t-end 0,7,20,33,130")]
    public void Verify_confirms_a_run_with_seasons(string options)
    {
        using var folder = new TempFolder();
        Command.Run(
            $"sweep --strategies asexual,selective,random,stressed=mixed(sex=0,stress_sex=1) --p 0.5:0.9:3 --alpha 0.5 --cost 0,0.01,1 "
            + $"--chromosomes 1:2:2 --period 40 --no-plots {options} --out",
            folder["run"]).Succeeds();

        Assert.Contains("Wrong values: 0.", Command.Run("verify --samples 6", folder["run"]).Succeeds().Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--strategies mixed --stress-sex 1", "stress_sex")]
    [InlineData("--strategies a=mixed(stress_sex=1)", "stress_sex")]
    [InlineData("--slowdown 0.5", "slowdown")]
    [InlineData("--stress-share 0.5", "stress_share")]
    public void What_describes_stress_is_refused_without_a_period(string options, string name) =>
        Command.Run($"evaluate --p 0.5 --alpha 0.5 {options}").IsRefused(name, "--period");

    [Theory]
    [InlineData(Solver.Dopri5)]
    [InlineData(Solver.Rk4)]
    public void The_explicit_methods_find_the_cycles_too(Solver solver)
    {
        ReferenceRow[] rows = Array.FindAll(Reference, row => row["chromosomes"] == 1 && row["cost"] == 0 && row["period"] < 200);
        LifePoints points = PointsOf(rows);

        Evaluator results = points.Solve(Strategy.Mixed, new() { Solver = new() { Solver = solver } });

        points.AssertNear(Array.ConvertAll(rows, row => row["phi_mixed"]), results["phi_mixed"], 1e-7, "phi");
    }

    private static LifePoints PointsOf(ReferenceRow[] rows) =>
        new(rows[0].Columns.SkipLast(1).ToDictionary(name => name, name => Array.ConvertAll(rows, row => row[name])));
}
