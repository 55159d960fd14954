using System.Text.Json;
using YeastSweep.Storage;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

/// <summary>Model files, variants, tied parameters, starts and times, from the command line and from specifications.</summary>
public sealed class StrategyOptionTests : IDisposable
{
    private const string Point = "evaluate --p 0.9 --alpha 0.5";

    private readonly ModelFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_model_takes_its_own_axes_and_needs_none_of_the_papers()
    {
        Outcome outcome = folder.Run("evaluate --strategies @/relax.ode,twice=@/relax.ode(k=2*k) --set K=1:3:3 --rtol 1e-8").Succeeds();

        Assert.StartsWith("k,phi_relax,", outcome.Out);
        AssertNear([1, 2, 3], outcome.Column("phi_relax"));
        AssertNear([2, 4, 6], outcome.Column("phi_twice"));
        Assert.All(outcome.Rows, row => Assert.Equal(("256", "twice"), (row["winner"], row["winner_name"])));
    }

    [Theory]
    [InlineData("--set x=5")]
    [InlineData("--start x=5")]
    [InlineData("--start X_x=5")]
    public void A_start_and_an_axis_of_times_give_the_state_and_the_growth(string start)
    {
        Outcome outcome = folder.Run($"evaluate --strategies @/relax.ode {start} --t-end 0:2:3 --fields phi,growth --rtol 1e-9").Succeeds();

        double[] times = outcome.Column("t");
        Assert.Equal([0, 1, 2], times);
        AssertNear(times.Select(t => 2 + (3 * Math.Exp(-t))), outcome.Column("phi_relax"));
        AssertNear(times.Select(t => (2 * t) + (3 * (1 - Math.Exp(-t)))), outcome.Column("growth_relax"));
    }

    [Theory]
    [InlineData("phi", "late")]
    [InlineData("growth", "early")]
    public void The_judge_names_the_winner(string judge, string winner) => Assert.EndsWith(
        $"winner: {winner}\n",
        folder.Run($"evaluate --strategies early=@/relax.ode(x=9,k=1),late=@/relax.ode --t-end 4 --judge {judge}").Succeeds().Out);

    [Theory]
    [InlineData("--beta 2*alpha")]
    [InlineData("--set β=α/0.5")]
    [InlineData("--beta twice --set twice=2*alpha")]
    public void A_tied_parameter_is_a_column_and_no_axis(string tie)
    {
        Outcome outcome = Command.Run($"evaluate --p 0.75 --alpha 0.25,0.5 --cost 3 --strategies selective {tie}").Succeeds();

        // At beta = 1 selective mating gives p at any cost.
        Assert.Equal([0.5, 1], outcome.Column("beta"));
        Assert.Equal(0.75, outcome.Column("phi_selective")[1], 1e-15);
    }

    [Fact]
    public void A_point_where_a_tied_parameter_leaves_its_range_is_infeasible() => Assert.Equal(
        ["infeasible", "selective"],
        Command.Run("evaluate --p 0.75 --alpha 0.25,0.75 --beta alpha-0.5 --strategies selective")
            .Succeeds().Rows.Select(row => row["winner_name"]));

    [Fact]
    public void Two_numbers_of_chromosomes_are_a_list()
    {
        Outcome outcome = Command.Run("evaluate --mu 0.5 --alpha 0.9 --chromosomes 1,16 --strategies selective").Succeeds();

        static double Selective(double pairs) => (2 * Math.Pow((1 + Math.Exp(-0.5 / pairs)) / 2, pairs)) - 1;
        AssertNear([Selective(1), Selective(16)], outcome.Column("phi_selective"));
        Assert.Equal([1.0, 16], outcome.Column("chromosomes"));
    }

    [Fact]
    public void Many_strategies_and_axes_reach_every_report()
    {
        string[] names = [.. Enumerable.Range(1, 13).Select(i => $"k{i}")];
        folder.Write("sum.ode", $"par own=0, {string.Join(", ", names.Select(name => name + "=0"))}\n"
            + $"x' = own + {string.Join(" + ", names)} - x\naux fitness=x\n");
        string strategies = "--strategies " + string.Join(',', Enumerable.Range(1, 14).Select(i => $"s{i}=@/sum.ode(own={i})"));
        string Axes(string values) => string.Join(' ', names.Select(name => $"--set {name}={values}"));

        JsonElement point = folder.Run($"evaluate {strategies} {Axes("1")} --json").Succeeds().Json;
        string summary = folder.Run($"sweep --strategies s1=@/sum.ode(own=1),@/sum.ode {Axes("0:1:2")} --summary-only").Succeeds().Out;

        Assert.Equal(27, point.GetProperty("phi_s14").GetDouble(), 1e-8);
        Assert.Equal((128u << 13, "s14"), (point.GetProperty("winner").GetUInt32(), point.GetProperty("winner_name").GetString()));
        Assert.Matches(@"\ns1 +8,192 +100\.00% +7\.5\n", summary);
    }

    [Fact]
    public void A_model_without_fitness_has_states_and_no_winner()
    {
        folder.Write("chain.ode", string.Concat(Enumerable.Range(1, 15).Select(i => $"y{i}' = {i} - y{i}\n")));

        string point = folder.Run("evaluate --strategies @/chain.ode").Succeeds().Out;
        string summary = folder.Run("sweep --strategies @/chain.ode --set y1=0:1:3 --summary-only").Succeeds().Out;

        Assert.Matches(@"\nx_y15 +15\n", point);
        Assert.DoesNotContain("winner", point);
        Assert.Matches(@"\nsolved +3 +100\.00%\n", summary);
        folder.Run("evaluate --strategies @/chain.ode --fields winner").IsRefused("chain has no fitness");
    }

    [Fact]
    public void The_longest_step_lets_no_pulse_be_stepped_over()
    {
        folder.Write("pulse.ode", "x' = if(t > 50)then(if(t < 50.002)then(500)else(0))else(0)\n");

        Outcome outcome = folder.Run("evaluate --strategies @/pulse.ode --t-end 60 --max-step 0.001 --csv").Succeeds();

        Assert.Equal(1, outcome.Column("x_x_pulse")[0], 1e-4);
    }

    [Fact]
    public void A_run_is_repeated_and_resumed_without_its_model_file_but_not_with_an_edited_one()
    {
        folder.Write("study/models/mine.ode", "# Quotes \"\"\" in a comment.\nrate = \\\n1\n" + ModelFolder.Relax.Replace(", rate=1", ""));
        folder.Write(
            "study/spec.toml",
            "strategies = ['models/mine.ode', 'b=models/mine.ode(k=max(k,2),x=1)']\nt-end = '50,60,70'\n[set]\nk = [1, 3]\n");
        folder.Run("sweep @/study/spec.toml --no-plots --out @/first").Succeeds();

        folder.Write("study/models/mine.ode", ModelFolder.Relax);
        folder.Run("sweep @/study/spec.toml --no-plots --out @/first").IsRefused("holds a different run");
        Directory.Delete(folder["study"], recursive: true);

        Assert.Contains("6 were already done", folder.Run("sweep @/first/spec.toml --no-plots --out @/first").Succeeds().Out);
        folder.Run("verify @/first").Succeeds();
        folder.Run("sweep @/first/spec.toml --set k=5 --no-plots --out @/second").Succeeds();
        AssertNear([2, 2, 2, 3, 3, 3], RunFolder.Open(folder["first"])["phi_b"].Read());
        AssertNear([5, 5, 5], RunFolder.Open(folder["second"])["phi_mine"].Read());
    }

    [Theory]
    [InlineData("--strategies @/relax.ode --set t=5 --start x=1 --max-step 0.5")]
    [InlineData("--strategies @/relax.ode --t-end 10/k --judge growth --fields growth,winner")]
    [InlineData("--strategies @/relax.ode,asexual --mu 0.1 --alpha 1-1/4 --set width=1:2:2 --beta width/4 --solver newton --rtol 1e-5")]
    [InlineData("--strategies m=mixed(sex=0,stress_sex=1) --p 0.6 --alpha 0.5 --chromosomes 1,2 --period 3 --set vu=0.5 --tie 0.1")]
    public void A_runs_own_specification_names_the_same_run(string options)
    {
        folder.Run($"sweep {options} --no-plots --out @/run").Succeeds();

        Assert.Equal(0, folder.Run("sweep @/run/spec.toml --no-plots --json --out @/run").Succeeds().Json.GetProperty("solves").GetInt32());
    }

    [Theory]
    [InlineData("strategies = 'absent.ode'", "line 1: There is no file")]
    [InlineData("strategies = 'a.ode'\n[models]\n'a.ode' = \"x' = -y\"", "line 1: a.ode, line 1")]
    [InlineData("strategies = 'a.ode'\n[models]\n'a.ode' = \"x'=-x\"\nA.ode = \"x'=1\"", "line 4: A.ode is already given on line 3")]
    [InlineData("strategies = 'a.ode'\n[models]\n'a.ode' = \"x'=-x\"\nt-end = 1", "line 4: t-end stands under [models]")]
    [InlineData("p = 1\nalpha = 1\n[set]\nchromosomes = 33", "line 4: chromosomes must be a whole number")]
    [InlineData("p = 1\nalpha = 1\n[set]\nAlpha = 0", "line 4: alpha is given twice")]
    [InlineData("p = 1\nalpha = 1\nbeta = 'alpha*'", "line 3: beta: The formula")]
    [InlineData("p = 1\nalpha = 1\n[set]\nbeta = 0\nstrategies = 'random'", "line 5: strategies is an option")]
    [InlineData("strategies = 'relax.ode'\nk = 1", "under a line [set]")]
    public void A_fault_in_a_specification_is_named_with_its_line(string toml, string cause)
    {
        folder.Write("spec.toml", toml);

        folder.Run("sweep @/spec.toml --summary-only").IsRefused(cause);
    }

    [Fact]
    public void A_models_parameter_is_not_held_to_the_range_or_the_meaning_of_a_namesake()
    {
        folder.Write("own.ode", "par p=0, mu=0, t_end=0\nx' = p + mu + t_end - x\naux fitness=x\n");

        AssertNear([13], folder.Run("evaluate --strategies @/own.ode --p 7 --mu -2 --set t_end=8 --csv").Succeeds().Column("phi_own"));
    }

    [Theory]
    [InlineData(Point + " --sex 0.5", "No competing strategy has sex")]
    [InlineData(Point + " --cost 1-10", "could be a range or a difference")]
    [InlineData(Point + " --beta alhpa", "Did you mean 'alpha'?")]
    [InlineData(Point + " --set cost=1,beta=1", "Write --set before each")]
    [InlineData(Point + " --set ../x=1", "cannot be the name of a parameter")]
    [InlineData(Point + " --strategies a=mixed(sex=0:1:5)", "--set sex=0:1:5")]
    [InlineData(Point + " --start vu=0:1:3", "--set vu=0:1:11")]
    [InlineData(Point + " --judge growth", "--t-end")]
    [InlineData(Point + " --t-end 1 --set t=2", "given twice")]
    [InlineData(Point + " --set t=2 --method roots", "needs the ode method")]
    [InlineData(Point + " --max-step 1", "max-step has no effect")]
    [InlineData(Point + " --columns period", "no table is given")]
    [InlineData("evaluate --strategies @/relax.ode,random --alpha 1", "p is missing")]
    [InlineData("evaluate @/relax.ode", "is a model. Write --strategies")]
    [InlineData("sweep @/relax.ode", "is a model. Write --strategies")]
    public void A_slip_is_refused_with_its_cure(string command, string cure) => folder.Run(command).IsRefused(cure);

    [Fact]
    public void A_models_notes_are_shown_once()
    {
        folder.Write("odd.ode", "par k=2\nx(0)=2*k\nx' = k - x\naux fitness=x\n");

        string messages = folder.Run("evaluate --strategies @/odd.ode,b=@/odd.ode(k=1)").Succeeds().Error;

        Assert.Matches(@"\ANote: .*odd\.ode, line 2.*\n\z", messages);
    }

    [Fact]
    public void A_model_that_chromosomes_do_not_reach_gets_a_note() => Assert.Contains(
        "relax has no such parameter",
        folder.Run(Point + " --strategies asexual,@/relax.ode --chromosomes 4").Succeeds().Error);

    [Fact]
    public void Seasons_slow_a_strategy_that_never_mates_and_say_what_phi_is()
    {
        Outcome outcome = folder.Run(Point + " --strategies selfing_selective --period 9 --stress_share 0.75 --slowdown 0.2 --csv");

        AssertNear([0.9 * 0.9 * (0.25 + (0.75 * 0.2))], outcome.Column("phi_selfing_selective"));
        Assert.Contains("phi is the mean growth rate over one period", outcome.Error);
    }

    [Fact]
    public void A_method_that_a_strategy_cannot_follow_gets_a_note() =>
        Assert.Contains(
            "the roots method cannot solve relax", folder.Run("evaluate --strategies @/relax.ode --method roots").Succeeds().Error);

    private static void AssertNear(IEnumerable<double> expected, double[] actual) =>
        Assert.Equal(expected, actual, (one, other) => Math.Abs(one - other) < 1e-6);
}
