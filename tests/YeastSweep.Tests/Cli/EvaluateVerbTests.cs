using System.Text;
using System.Text.Json;
using YeastSweep.Model;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

public class EvaluateVerbTests
{
    [Fact]
    public void One_point_is_a_readable_table()
    {
        string table = Command.Run("evaluate --p 0.5 --alpha 0 --fields phi,winner,fractions").Succeeds().Out;

        Assert.Contains("p = 0.5, alpha = 0, r12 = 0.5, r13 = 0, cost = 0, beta = 0\n", table);
        Assert.Matches(@"\nstrategy +phi +x_vv +x_vu +x_uu +x_v +x_u\n", table);
        Assert.Matches(@"\nselective +0\.5 +0\.5 +0 +0 +0 +0\.5\n", table);
        Assert.EndsWith("winner: selective\n", table);
    }

    [Fact]
    public void A_tie_names_all_who_share_it() =>
        Assert.EndsWith(
            "winner: asexual, random (a tie)\n",
            Command.Run("evaluate --p 1 --alpha 0.5 --strategies random,asexual --fields winner").Succeeds().Out);

    [Fact]
    public void Json_has_the_names_of_the_columns_and_null_for_NaN()
    {
        const string Line = "evaluate --p 0.5 --alpha 0 --fields phi,winner,critical-cost";
        JsonElement point = Command.Run(Line + " --json").Succeeds().Json;

        Assert.Equal(Command.Run(Line + " --csv").Rows[0].Keys, point.EnumerateObject().Select(member => member.Name));

        // Asexual fitness is 1/8 here, so the critical cost is (3/8)² / (9/8 · 1/8).
        Assert.Equal(1, point.GetProperty("critical_cost_selective").GetDouble(), 1e-14);
        Assert.Equal(JsonValueKind.Null, point.GetProperty("critical_cost_random_second").ValueKind);
        Assert.Equal("selective", point.GetProperty("winner_name").GetString());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Axes_give_a_row_for_each_point_in_order(int threads)
    {
        Outcome outcome =
            Command.Run($"evaluate --p 0:1:4097 --alpha 0.5 --r13 0.0,1 --strategies selfing_selective --threads {threads}").Succeeds();

        double[] p = [.. Enumerable.Range(0, 2 * 4097).Select(row => row / 2 / 4096.0)];
        Assert.Equal(p, outcome.Column("p"));
        Assert.Equal(p.Select(value => value * value), outcome.Column("phi_selfing_selective"));
        Assert.Equal(
            p.Select((_, row) => row % 2 == 0 ? "16 selfing_selective" : "32 infeasible"),
            outcome.Rows.Select(row => $"{row["winner"]} {row["winner_name"]}"));
    }

    [Fact]
    public void The_reference_table_is_reproduced_beside_its_own_columns()
    {
        Outcome outcome = Command.Run("evaluate", Path.Combine(AppContext.BaseDirectory, "Reference", "steady.csv")).Succeeds();

        foreach (Strategy strategy in Strategy.All)
        {
            double[] expected = [.. ReferenceTable.Read("steady.csv").Select(row => row["phi_" + strategy.Name])];
            double[] actual = outcome.Column("phi_" + strategy.Name);
            Assert.Equal(expected, outcome.Column("input_phi_" + strategy.Name));
            Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-15 + (1e-12 * pair.First)));
        }
    }

    [Fact]
    public void A_flag_stands_in_for_a_missing_column()
    {
        Outcome outcome = WithTable("µ\n0\n0,5\n", "--alpha 0.5 --cost 3 --beta 1").Succeeds();

        // At beta = 1 selective mating is free at any cost.
        Assert.Equal([0, 0.5], outcome.Column("mu"));
        Assert.Equal(Math.Exp(-0.5), outcome.Column("phi_selective")[1], 1e-15);
    }

    [Fact]
    public void A_column_t_gives_each_row_its_own_time()
    {
        string table = Path.Combine(AppContext.BaseDirectory, "Reference", "trajectories.csv");
        Outcome outcome = Command.Run("evaluate --fields phi,fractions", table).Succeeds();

        ReferenceRow[] reference = ReferenceTable.Read("trajectories.csv");
        Assert.Equal(reference.Length, outcome.Rows.Length);
        Assert.All(
            reference.Index(), row => Assert.Equal(row.Item["x_vv"], outcome.Column("x_vv_" + row.Item.Text("strategy"))[row.Index], 1e-5));
    }

    [Theory]
    [InlineData("evaluate --csv")]
    [InlineData("sweep --summary-only")]
    public void Points_that_fail_are_counted_and_exit_with_1(string verb)
    {
        // A step of 1000 is far past the stability of RK4.
        Outcome outcome =
            Command.Run($"{verb} --p 0.5,0.6 --alpha 0.5 --cost 1e-6 --strategies random --solver rk4 --step 1000 --t-end 1e5");

        Assert.Equal(1, outcome.Code);
        Assert.Contains("failed", outcome.Out);
        Assert.Contains("2 of 2 points did not solve", outcome.Error);
    }

    [Theory]
    [InlineData("p,alpha\n1,1", "--alpha 0.5", "alpha is both a column and a flag")]
    [InlineData("p,alpha\n1,1", "--cost 0:1:3", "--cost takes one value")]
    [InlineData("p,alpha\n1,1", "--cost -1", "cost must be from 0")]
    [InlineData("p,alpha\n1,1", "--json", "--json prints one point")]
    [InlineData("p,alpha,t\n1,1,1", "--t-end 2", "column t, and --t-end")]
    [InlineData("p,alpha,t\n1,1,1", "--method roots", "column t needs the ode method")]
    public void An_option_that_would_be_ignored_is_refused(string table, string options, string cause) =>
        WithTable(table, options).IsRefused(cause);

    [Fact]
    public void An_interrupted_table_exits_with_130() =>
        Assert.Equal(
            130, Command.Run("evaluate --p 0:1:1e5 --alpha 0:1:1e5".Split(' '), cancellation: new CancellationToken(canceled: true)).Code);

    private static Outcome WithTable(string table, string options) =>
        Command.Run($"evaluate - {options}".Split(' '), Encoding.UTF8.GetBytes(table));
}
