using System.Text.Json;
using YeastSweep.Analysis.Comparison;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Analysis;

public class CompareTests
{
    [Fact]
    public void Every_solver_is_judged_by_another_whose_answers_match_the_reference()
    {
        ReferenceRow[] rows =
        [
            .. ReferenceTable.Read("steady.csv")
                .Where(row => row["p"] is > 0.05 and < 0.95 && row["alpha"] > 0.05 && row["cost"] < 100).Take(40),
        ];
        static References At(Point point, double? time) => new(
            Assert.Single(WorkloadsOf(new(point.P, point.Alpha, cost: point.Cost, beta: point.Beta), Strategy.Random, time)), default);
        References[] steady = Array.ConvertAll(rows, row => At(row.Point, null));
        References timed = At(rows[0].Point, 10);

        foreach (Solver solver in Enum.GetValues<Solver>())
        {
            Assert.Equal(
                rows.Select(row => row["phi_random"]), steady.Select(at => at.For(solver)[0][0]), (a, b) => Math.Abs(a - b) < 1e-13);
            Assert.NotEqual(solver.IsOde(), steady[0].JudgeOf(solver).IsOde());
            Assert.NotEqual(solver, timed.JudgeOf(solver));
        }
    }

    [Fact]
    public void The_measured_error_of_rk4_falls_as_the_fourth_power_of_its_step()
    {
        Measurement[] runs = Measure(new Grid(0.7, 0.4), Solver.Rk4, endTime: 3);

        Assert.Equal([0.1, 0.03, 0.01, 0.003], runs.Select(run => run.Options.Step));
        Assert.Equal(4, Math.Log(runs[1].WorstError / runs[2].WorstError, 3), 0.1);
    }

    [Fact]
    public void A_stiff_point_counts_as_a_failure_of_the_explicit_solver_and_as_unchecked_for_the_implicit_one()
    {
        var grid = new Grid(0.7, 0.4, cost: "1e-16,1");

        Assert.All(Measure(grid, Solver.Dopri5, 10), run => Assert.Equal((2, 1, 0), (run.Points, run.Failed, run.Unchecked)));
        Assert.All(Measure(grid, Solver.Rosenbrock, 10), run => Assert.Equal((2, 0, 1), (run.Points, run.Failed, run.Unchecked)));
    }

    [Fact]
    public void A_huge_grid_is_sampled_by_cost_and_only_where_it_is_feasible()
    {
        var grid = new Grid("0:1:10000", "0:1:10000", "1:0:100", "0:1:100", "log:1:1e-3:9,0");

        Workload[] mating = WorkloadsOf(grid, Strategy.Random);
        Workload asexual = Assert.Single(WorkloadsOf(grid, Strategy.Asexual));

        IEnumerable<double> Values(Workload workload, string axis) =>
            workload.Points.Select(cell => grid[axis].Values[cell[grid.IndexOf(axis)]]);
        Assert.Equal([0], Values(mating[0], "cost").Distinct());
        Assert.Equal(grid[Parameter.Cost].Values[..^1].ToArray(), Values(mating[1], "cost").Distinct().OrderDescending());
        Assert.All(
            [.. mating, asexual],
            workload => Assert.Equal(
                Workload.MostPoints, workload.Points.DistinctBy(cell => string.Join(' ', grid.ValuesAt(cell))).Count()));
        Assert.All(Values(asexual, "r12").Zip(Values(asexual, "r13")), pair => Assert.InRange(pair.First + pair.Second, 0, 1 + 1e-12));
    }

    [Fact]
    public void The_verb_prints_a_table_and_saves_it_with_a_plot()
    {
        using var temp = new TempFolder();

        Outcome outcome = Command.Run(
            "compare --p 0.2:0.8:4 --alpha 0.3,0.6 --solvers newton,closed-form --simd scalar --out", temp.Path).Succeeds();

        Dictionary<string, string>[] rows = Csv.Rows(File.ReadLines(temp["compare.csv"]));
        Assert.Equal(["newton", "closed-form"], rows.Select(row => row["solver"]));
        Assert.All(
            rows, row => Assert.Equal(("scalar", "8", "0", "rosenbrock"), (row["simd"], row["points"], row["failed"], row["reference"])));
        Assert.StartsWith("random mating, zero cost, steady state\n", outcome.Out, StringComparison.Ordinal);
        Assert.Equal("PNG"u8, File.ReadAllBytes(temp["work-precision.png"]).AsSpan(1, 3));
    }

    [Fact]
    public void A_model_file_is_judged_by_the_other_integrator()
    {
        using var temp = new TempFolder();
        File.WriteAllText(temp["wave.ode"], "par k=1\nx'=cos(k*t)-x\n");

        Outcome outcome = Command.Run(
            "compare --set k=1:2:5 --solvers newton,dopri5 --simd scalar --json --strategies", temp["wave.ode"]).Succeeds();

        JsonElement[] runs = [.. outcome.Json.GetProperty("measurements").EnumerateArray()];
        Assert.Equal(4, runs.Length);
        Assert.All(runs, run => Assert.Equal("rosenbrock", run.GetProperty("reference").GetString()));
        Assert.InRange(runs[^1].GetProperty("worst_error").GetDouble(), 1e-18, 1e-9);
    }

    [Fact]
    public void Seasons_have_no_roots_so_the_integrators_judge_each_other()
    {
        Workload cycle = Assert.Single(WorkloadsOf(new Grid(p: 0.6, alpha: 0.5, cost: 1).With("period", 10), Strategy.Random));

        Assert.Empty(SolverSettings.Of(Solver.Newton, cycle));
        var references = new References(cycle, default);
        Assert.Equal(Solver.Dopri5, references.JudgeOf(Solver.Rosenbrock));
        Assert.Equal(references.For(Solver.Dopri5)[0][0], references.For(Solver.Rosenbrock)[0][0], 1e-10);
    }

    [Theory]
    [InlineData("--solvers newton --t-end 5", "Add rosenbrock")]
    [InlineData("--solvers newton --strategies mixed", "Add rosenbrock")]
    [InlineData("--solvers newton --chromosomes 2", "Add rosenbrock")]
    [InlineData("--solvers newtn", "Did you mean 'newton'")]
    [InlineData("--solvers ,", "solvers is empty")]
    [InlineData("--t-end -1", "t-end must be")]
    [InlineData("--p 0.5", "alpha is missing")]
    public void The_verb_refuses_bad_input(string options, string cause) => Command.Run("compare " + options).IsRefused(cause);

    private static Workload[] WorkloadsOf(Grid grid, Strategy strategy, double? time = null) =>
        [.. Workload.Of(new(grid, new Contest { Strategies = [strategy], Solver = SolverOptions.Ode with { EndTime = time } }), strategy)];

    private static Measurement[] Measure(Grid grid, Solver solver, double endTime)
    {
        var comparison = new SolverComparison(grid)
        {
            Solvers = [solver],
            EndTime = endTime,
            Widths = [SimdWidths.Supported[^1]],
            Timer = new(0, 0),
        };
        return [.. comparison.Run(Assert.Single(comparison.Plan()))];
    }
}
