using System.Text.RegularExpressions;
using YeastSweep.Analysis.Trajectories;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Solvers;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Ode;

public class TraceTests
{
    private const string Tight = " --rtol 1e-10 --atol 1e-13";

    private static readonly string[] Columns = ["x_vv", "x_vu", "x_uu", "x_v", "x_u", "phi"];

    [Fact]
    public void The_last_row_matches_the_reference()
    {
        foreach (ReferenceRow row in ReferenceTable.Read("trajectories.csv"))
        {
            string axes = string.Concat("strategy p alpha r12 r13 cost beta".Split(' ').Select(name => $" --{name} {row.Text(name)}"));

            Outcome trace = Command.Run($"trace{axes} --times 0:{row.Text("t")}:4{Tight}").Succeeds();

            Assert.All(Columns, column => Assert.Equal(row[column], trace.Column(column)[^1], 1e-8));
        }
    }

    [Theory]
    [InlineData("random", "0.3", "vv=1")]
    [InlineData("random", "1e-7", "vv=0.3,vu=0.2,uu=0.1,v=0.3,u=0.1")]
    [InlineData("selective", "0.3", "vv=0.3,vu=0.2,uu=0.1,v=0.3,u=0.1")]
    [InlineData("selective", "0", "v=1")]
    public void Balanced_mating_types_follow_the_pooled_equations(string strategy, string cost, string start)
    {
        string command = $"trace --strategy {strategy} --p 0.7 --alpha 0.4 --beta 0.6 --cost {cost} --times 0:10:6 --start {start}{Tight}";

        Outcome pooled = Command.Run(command).Succeeds(), typed = Command.Run(command + " --mating-types --pm 0.2").Succeeds();

        Assert.All(Columns, column => Assert.Equal(pooled.Column(column), typed.Column(column), (a, b) => Math.Abs(a - b) < 1e-8));
        Assert.Equal(typed.Column("x_va"), typed.Column("x_valpha"), (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public void Switching_evens_out_the_types_at_the_rate_that_it_should()
    {
        // With p = 1 and next to no mating, x_va − x_valpha decays as exp(−2·β·p_m·t).
        Outcome trace = Command.Run(
            "trace --strategy random --p 1 --alpha 0.5 --beta 2 --cost 1e9 --times 3 --mating-types --pm 0.1 --start va=1" + Tight)
            .Succeeds();

        Assert.Equal(Math.Exp(-1.2), trace.Column("x_va")[0] - trace.Column("x_valpha")[0], 1e-8);
    }

    [Fact]
    public void One_type_alone_never_mates()
    {
        Outcome trace = Command.Run(
            "trace --strategy random --p 0.8 --alpha 0.5 --beta 1 --cost 1e-3 --t-end 40 --mating-types --start valpha=1").Succeeds();

        Assert.Equal(201, trace.Rows.Length);
        Assert.All(trace.Column("x_vv"), value => Assert.Equal(0, value, 1e-12));
        Assert.Equal(0.8, trace.Column("x_valpha")[^1], 1e-6);
    }

    [Theory]
    [InlineData("random")]
    [InlineData("selective")]
    public void Zero_cost_is_the_limit_of_small_costs_from_any_start(string strategy)
    {
        double[] At(string cost)
        {
            Outcome trace = Command.Run(
                $"trace --strategy {strategy} --p 0.6 --alpha 0.3 --cost {cost} --times 1 --start vv=0.1,vu=0.2,uu=0.1,v=0.4,u=0.2{Tight}")
                .Succeeds();
            return [.. Columns.Select(column => trace.Column(column)[0])];
        }

        Assert.Equal(At("0"), At("1e-20"), (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void Selective_selfing_follows_Eq_28_in_numbers()
    {
        double lost = Math.Exp(-0.4 * 3), vu = 0.5 * lost;
        double vv = (0.2 * Math.Exp(0.49 * 3)) + (0.5 * 0.4 * 0.7 * (Math.Exp(0.49 * 3) - lost) / (0.49 + 0.4));

        Outcome trace = Command.Run(
            "trace --strategy selfing_selective --p 0.7 --alpha 0.4 --times 3 --start vv=0.2,vu=0.5,uu=0.3" + Tight).Succeeds();

        Assert.Equal(vv / (vv + vu + 0.3), trace.Column("x_vv")[0], 1e-9);
        Assert.Equal(vu / (vv + vu + 0.3), trace.Column("x_vu")[0], 1e-9);
    }

    [Fact]
    public void A_seed_far_below_the_tolerance_takes_over_on_time()
    {
        Outcome trace = Command.Run("trace --strategy asexual --p 1 --alpha 0.5 --times 46 --start vv=1e-20,uu=1").Succeeds();

        Assert.Equal(1 / (1 + (1e20 * Math.Exp(-46))), trace.Column("x_vv")[0], 1e-5);
    }

    [Fact]
    public void A_failure_keeps_the_rows_before_it_and_says_why()
    {
        Outcome trace = Command.Run("trace --strategy random --p 0.7 --alpha 0.5 --cost 1e-8 --t-end 5 --solver rk4");

        Assert.Equal(1, trace.Code);
        Assert.Equal([0], trace.Column("t"));
        Assert.Contains("stiff", trace.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void It_draws_a_picture()
    {
        using var folder = new TempFolder();

        Command.Run("trace --strategy random --p 0.7 --alpha 0.5 --cost 0.1 --t-end 5 --plot", folder["trace.png"]).Succeeds();

        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(folder["trace.png"])[1..4]);
    }

    [Fact]
    public void Several_strategies_get_their_own_columns_and_their_growth()
    {
        using var folder = new TempFolder();

        Outcome trace = Command.Run(
            "trace --strategies asexual,random --p 0.9 --alpha 0.5 --cost 0.01 --start x_vu=1,v=0 --t-end 20 --plot",
            folder["both.svg"]).Succeeds();

        Assert.Equal(9.10535, trace.Column("growth_asexual")[^1], 1e-5);
        Assert.Equal(13.1561, trace.Column("growth_random")[^1], 1e-4);
        Assert.Equal(1, trace.Column("x_vu_random")[0]);
        Assert.All(
            ["asexual", "random mating"], label => Assert.Contains(label, File.ReadAllText(folder["both.svg"]), StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("--strategy random --cost 1", true)]
    [InlineData("--strategy random --cost 1 --mating-types", true)]
    [InlineData("--strategies asexual,stressed=mixed(sex=0,stress_sex=1)", true)]
    [InlineData("--strategies asexual,slower=asexual(period=70)", false)]
    public void The_stress_is_shaded_unless_the_seasons_differ(string flags, bool isShaded)
    {
        using var folder = new TempFolder();

        Command.Run($"trace {flags} --p 0.6 --alpha 0.5 --period 50 --t-end 120 --plot", folder["trace.svg"]).Succeeds();

        string picture = File.ReadAllText(folder["trace.svg"]);
        Assert.Equal(isShaded, Regex.IsMatch(picture, @">\s*stress\s*<"));
        Assert.Equal(!isShaded, picture.Contains("shaded", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", new[] { 20.0, 50, 70, 100, 120, 130 })]
    [InlineData("par period=1, stress_share=0\n", new double[0])]
    public void Each_period_ends_in_a_band_of_stress_unless_the_period_is_the_model_s_own(string declarations, double[] edges)
    {
        var model = Strategy.FromText("decay", declarations + (declarations.Length == 0 ? "x'=1-x" : "x'=period*stress_share-x"));
        Grid grid = Grid.Empty.With("period", 50).With("stress_share", 0.6).With("t", "0:130:14");
        var binding = new Binding(grid, new Contest { Strategies = [model] });

        Chart chart = new TrajectoryChart(binding, Trajectory.AllOf(binding, default), null).ToChart();

        Assert.Equal(edges, Assert.Single(chart.Panels).Bands.SelectMany(band => new[] { band.From, band.To }));
    }

    [Fact]
    public void Mating_types_add_up_to_the_pooled_population_through_the_seasons()
    {
        const string Line = "trace --strategy random --p 0.6 --alpha 0.5 --cost 1 --beta 0.3 --period 10 --times 4,9,23" + Tight;

        Outcome pooled = Command.Run(Line).Succeeds(), apart = Command.Run(Line + " --mating-types").Succeeds();

        Assert.All(["phi", "x_v", "x_uu"], name => Assert.Equal(pooled.Column(name), apart.Column(name), (a, b) => Math.Abs(a - b) < 1e-8));
    }

    [Fact]
    public void A_fixed_step_is_no_longer_than_the_gap_between_rows()
    {
        const string Line = "trace --strategy selective --mu 0.7 --alpha 0.5 --t-end 5";

        Outcome fixedStep = Command.Run(Line + " --solver rk4 --step 0.1").Succeeds();

        Assert.Equal(Command.Run(Line + Tight).Succeeds().Column("phi"), fixedStep.Column("phi"), (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Fact]
    public void A_path_with_a_comma_is_given_in_double_quotes()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder["Smith, 2020"]);
        string path = folder["Smith, 2020/rep (1).ode"];
        File.WriteAllText(path, "par k=1\nx'=k\n");

        Outcome trace = Command.Run("trace --times 3 --strategies", $"\"{path}\",b=\"{path}\"(k=2)").Succeeds();

        Assert.Equal(3, trace.Column("x_x_rep_1")[0], 1e-12);
        Assert.Equal(6, trace.Column("x_x_b")[0], 1e-12);
        Command.Run("trace --times 3 --strategies", path).IsRefused("double quotes");
    }

    [Fact]
    public void Haploids_that_a_variant_starts_with_are_half_of_each_type()
    {
        Outcome trace = Command.Run(
            "trace --strategy a=random(v=0.5) --p 0.7 --alpha 0.5 --cost 1 --start vv=0.5 --times 0 --mating-types").Succeeds();

        Assert.Equal((0.5, 0.25, 0.25), (trace.Column("x_vv")[0], trace.Column("x_va")[0], trace.Column("x_valpha")[0]));
    }

    [Theory]
    [InlineData("y", "y")]
    [InlineData("y", "x_y")]
    [InlineData("x_y", "x_y")]
    public void A_model_s_start_is_named_as_its_state_or_as_its_column(string state, string label)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["rise.ode"], state + "'=1\n");

        Outcome trace = Command.Run($"trace --start {label}=4 --times 3 --strategy", folder["rise.ode"]).Succeeds();

        Assert.Equal(7, trace.Column("x_" + state)[0], 1e-12);
    }

    [Fact]
    public void A_model_without_a_fitness_is_followed_to_its_own_end()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["spring.ode"], "par w=1\ninit X=1\nX'=y\ny'=-w^2*X\naux Energy=y^2+(w*X)^2\n@ total=3\n");

        Outcome trace = Command.Run("trace --set w=2" + Tight + " --strategy", folder["spring.ode"]).Succeeds();

        Assert.StartsWith("t,x_x,x_y,x_energy\n", trace.Out, StringComparison.Ordinal);
        Assert.Equal(3, trace.Column("t")[^1]);
        Assert.Equal(trace.Column("t").Select(time => Math.Cos(2 * time)), trace.Column("x_x"), (a, b) => Math.Abs(a - b) < 1e-8);
        Assert.All(trace.Column("x_energy"), energy => Assert.Equal(4, energy, 1e-8));
    }

    [Fact]
    public void A_trajectory_ends_where_its_model_blows_up()
    {
        var burst = Strategy.FromText("burst", "init x=1\nx'=x^2\naux fitness=x\n");

        var trajectory = Trajectory.Of(burst, Grid.Empty, "0:1.8:4");

        Assert.Equal(SolveStatus.Diverged, trajectory.Status);
        Assert.Equal([0, 0.6], trajectory.Times);
        Assert.Equal([0, -Math.Log(0.4)], trajectory["growth"], (a, b) => Math.Abs(a - b) < 1e-5);
    }

    [Theory]
    [InlineData("--t-end 1", "--strategy is missing")]
    [InlineData("--strategy random", "--t-end is missing")]
    [InlineData("--strategy random --t-end 1 --times 0,1,2", "both given")]
    [InlineData("--strategy random --times 3:0:4", "must rise")]
    [InlineData("--strategy random --t-end 1 --solver newton", "needs the ode method")]
    [InlineData("--strategy random --t-end 1e9 --solver rk4", "at most 1,000,000 steps")]
    [InlineData("--strategy random --t-end 1 --cost 0:1:3", "one point")]
    [InlineData("--strategy random --t-end 1 --start vv=0.5", "must add up to 1")]
    [InlineData("--strategy random --t-end 1 --start vv=0,5", "one number")]
    [InlineData("--strategy random --t-end 1 --start vv=2,vu=-1", "from 0 to 1")]
    [InlineData("--strategy random --t-end 1 --start vv=0.5,vv=0.5", "twice")]
    [InlineData("--strategy random --t-end 1 --start va=1", "--mating-types")]
    [InlineData("--strategy random --t-end 1 --start va=0.5,v=0.5 --mating-types", "both v and va")]
    [InlineData("--strategy random --t-end 1 --start va=1 --mating-types", "cost above zero")]
    [InlineData("--strategy random --t-end 1 --pm 0.1", "--mating-types")]
    [InlineData("--strategy random --t-end 1 --pm 2 --mating-types", "pm must be")]
    [InlineData("--strategy random --t-end 1 --plot trace.bmp", "trace.bmp")]
    [InlineData("--strategy asexual --t-end 1 --mating-types", "no mating types")]
    [InlineData("--strategy asexual --t-end 1 --start v=1", "no such state")]
    public void Bad_input_is_refused(string flags, string phrase) => Command.Run("trace --p 0.7 --alpha 0.5 " + flags).IsRefused(phrase);
}
