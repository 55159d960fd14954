using System.Text.Json;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

/// <summary>A script may hand the same options to every verb that they make sense for.</summary>
public sealed class SharedOptionTests
{
    private const string Trace = "trace --strategy random --p 0.7 --alpha 0.5 --cost 0.1 --t-end 2";
    private const string Boundary = "boundary --p 0:1:5 --alpha 0.3 --cost 0.01";
    private const string Compare = "compare --p 0.2,0.8 --alpha 0.3 --simd scalar";

    [Theory]
    [InlineData(Trace, "--method ode --solver rosenbrock --threads 2 --simd 128")]
    [InlineData(Boundary, "--method roots --threads 1 --simd scalar")]
    public void Options_that_restate_the_defaults_or_limit_the_machine_change_nothing(string command, string options) =>
        Assert.Equal(Command.Run(command).Succeeds().Out, Command.Run($"{command} {options}").Succeeds().Out);

    [Theory]
    [InlineData(Trace + " --method roots", "trace needs the ode method")]
    [InlineData(Trace + " --simd 64", "Unknown vector width")]
    [InlineData(Boundary + " --rtol 1e-8", "roots method")]
    [InlineData(Compare + " --threads 0", "threads must be")]
    [InlineData(Compare + " --method roots --solvers newton,rk4", "belongs to the ode method")]
    [InlineData(Compare + " --solver newton --solvers halley", "both given")]
    public void Their_values_are_still_checked(string command, string cause) =>
        Command.Run(command.Replace("--t-end 2", "--times 0:2:3", StringComparison.Ordinal)).IsRefused(cause);

    [Theory]
    [InlineData("--method roots", "householder", "newton", "halley", "closed-form", "brent")]
    [InlineData("--method roots --solver halley", "halley")]
    public void Compare_takes_a_method_or_a_solver(string options, params string[] solvers)
    {
        using var temp = new TempFolder();
        Command.Run($"{Compare} {options} --threads 1 --no-plots --out", temp.Path).Succeeds();

        string table = Assert.Single(Directory.GetFiles(temp.Path));
        Assert.Equal(solvers.Order(), File.ReadLines(table).Skip(1).Select(row => row.Split(',')[4]).Order());
    }

    [Theory]
    [InlineData("paper --threads 1 --simd scalar", "claims", "claims.csv", "verdict", "pass")]
    [InlineData(Compare + " --solvers newton,halley", "measurements", "compare.csv", "method", "roots")]
    public void Json_holds_the_rows_of_the_table_under_the_same_names(
        string command, string member, string table, string column, string value)
    {
        using var temp = new TempFolder();
        JsonElement[] rows =
            [.. Command.Run($"{command} --json --no-plots --out", temp.Path).Succeeds().Json.GetProperty(member).EnumerateArray()];

        string[] lines = File.ReadAllLines(Path.Combine(temp.Path, table));
        Assert.Equal(lines.Length - 1, rows.Length);
        Assert.All(rows, row => Assert.Equal(lines[0].Split(','), row.EnumerateObject().Select(cell => cell.Name)));
        Assert.All(rows, row => Assert.Equal(value, row.GetProperty(column).GetString()));
    }

    [Fact]
    public void Summary_only_can_be_added_to_a_stored_sweep_and_leaves_its_folder_alone()
    {
        using var temp = new TempFolder();
        Command.Run("sweep --p 0:1:5 --alpha 0.5 --no-plots --out", temp.Path).Succeeds();
        string summary = File.ReadAllText(Path.Combine(temp.Path, "summary.json"));

        Outcome outcome = Command.Run("sweep --p 0:1:7 --alpha 0.5 --summary-only --overwrite --json --out", temp.Path).Succeeds();

        Assert.Equal(7, outcome.Json.GetProperty("points").GetInt32());
        Assert.Contains("nothing is written", outcome.Error);
        Assert.Equal(summary, File.ReadAllText(Path.Combine(temp.Path, "summary.json")));
    }

    [Fact]
    public void A_tie_with_no_winner_to_decide_gets_a_note()
    {
        Outcome outcome = Command.Run("evaluate --p 0.5 --alpha 0.5 --fields phi --tie 0.1 --csv").Succeeds();

        Assert.Equal([0.25], outcome.Column("phi_selfing_selective"));
        Assert.Contains("--tie has no effect", outcome.Error);
    }

    [Fact]
    public void A_run_is_checked_and_drawn_within_limits_on_the_machine()
    {
        using var temp = new TempFolder();
        Command.Run("sweep --p 0:1:5 --alpha 0.5 --strategies selective --no-plots --out", temp.Path).Succeeds();

        Assert.Contains("complete and sound", Command.Run("verify --threads 1 --simd scalar", temp.Path).Succeeds().Out);
        Assert.Contains("phase.png", Command.Run("plot --defaults --threads 1", temp.Path).Succeeds().Out);
    }
}
