using System.Runtime.InteropServices;
using System.Text.Json;
using YeastSweep.Analysis.Verification;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Analysis;

public sealed class VerifyTests : IDisposable
{
    private const Fields States = Fields.Phi | Fields.Winner | Fields.Fractions, Everything = States | Fields.CriticalCost;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_independent_steady_states_match_the_reference()
    {
        foreach (ReferenceRow row in ReferenceTable.Read("steady.csv"))
        {
            foreach (Strategy strategy in row.Point.IsFeasible ? Strategy.All : [])
            {
                double expected = row["phi_" + strategy.Name], found = PaperSteadyStates.Of(strategy, row.Point);
                Assert.True(Math.Abs(found - expected) <= 1e-15 + (1e-12 * expected), $"{strategy} at {row.Point}: {found}");
            }
        }
    }

    [Fact]
    public void The_independent_integrator_matches_the_reference()
    {
        foreach (ReferenceRow row in ReferenceTable.Read("trajectories.csv"))
        {
            double[] expected = [row["phi"], row["x_vv"], row["x_vu"], row["x_uu"], row["x_v"], row["x_u"]];
            var system = new PaperSystem(Strategy.Parse(row.Text("strategy")), row.Point, [1, 0, 0, 0, 0]);
            var path = new PlainIntegrator(system, SecondRoute.Fine, default);
            Assert.True(path.Advance(system, row["t"]));
            double[] found = [system.Rates(0, path.State, new double[5]), .. path.State];
            Assert.Equal(expected, found, (left, right) => Math.Abs(left - right) <= 3e-9);
        }
    }

    [Theory]
    [InlineData("--fields phi,winner,fractions", 2000)]
    [InlineData("--fields winner,critical-cost", 150)]
    public void Corners_raise_no_false_alarm(string options, int samples)
    {
        const string Corners = "--p 0,1e-300,1e-9,0.2,0.41421356237309503,0.7,0.999999999,1 --alpha 0,1e-300,1e-9,0.5,0.999999999,1 "
            + "--r12 0,0.7,1 --r13 0,1e-12,0.3,1 --cost 0,1e-300,1e-12,0.1,1e9 --beta 0,1e-9,0.4,1,100";
        Command.Run($"sweep {Corners} {options} --no-plots --out", folder.Path);

        Outcome verified = Command.Run($"verify --samples {samples}", folder.Path);

        Assert.True(verified.Code == 0, verified.Out + verified.Error);
        Assert.Contains($"recomputed independently: {Text.Count(samples)}.", verified.Out);
    }

    [Theory]
    [InlineData("phi_asexual", 1 + 1e-9)]
    [InlineData("phi_selective", 1 - 1e-9)]
    [InlineData("phi_random", 1 + 1e-9)]
    [InlineData("phi_random", double.NaN)]
    [InlineData("phi_selfing_random", 1 + 1e-9)]
    [InlineData("phi_selfing_selective", 1 + 1e-9)]
    [InlineData("x_uu_asexual", 1 + 1e-7)]
    [InlineData("x_v_random", 1 + 1e-7)]
    [InlineData("x_u_selective", double.NaN)]
    [InlineData("critical_cost_random", 1.0001)]
    [InlineData("critical_cost_selective", double.NaN)]
    [InlineData("cost_regime_random", 0)]
    [InlineData("winner", 2)]
    [InlineData("winner", 0)]
    public void A_wrong_value_under_a_sound_checksum_is_caught(string array, double factor) =>
        AssertCaught(new() { Fields = Everything }, array, factor);

    [Fact]
    public void A_wrong_winner_is_caught_without_stored_fitnesses() => AssertCaught(new() { Fields = Fields.Winner }, "winner", 2);

    [Theory]
    [InlineData("phi_random", null)]
    [InlineData("x_vv_selective", null)]
    [InlineData("phi_asexual", 3.0)]
    [InlineData("x_vu_random", 3.0)]
    public void A_wrong_value_from_an_integrator_is_caught(string array, double? endTime) =>
        AssertCaught(new() { Fields = Everything, Solver = SolverOptions.Ode with { EndTime = endTime } }, array, 1.01);

    [Theory]
    [InlineData("--method ode", 400)]
    [InlineData("--t-end 30", 12)]
    public void An_integrators_corners_and_failures_raise_no_false_alarm(string options, int samples)
    {
        Command.Run(
            "sweep --mu 0,1e-3,0.8813735870195430,2,800 --alpha 0,0.5,1 --r12 0,1.0 --r13 0,0.3 --cost 0,1e-10,0.1,1e9 "
            + $"--beta 0,1.5 --fields phi,winner,fractions {options} --no-plots --out",
            folder.Path);

        Outcome verified = Command.Run($"verify --samples {samples}", folder.Path);

        Assert.True(verified.Code == 0, verified.Out + verified.Error);
        Assert.Contains($"recomputed independently: {samples}.", verified.Out);
    }

    [Theory]
    [InlineData("asexual,b=asexual(r13=r12*alpha),c=random(cost=2*cost,mu=alpha),selective", "r12", "0.3,0.9")]
    [InlineData("asexual,random,b=selective(beta=p)", "t", "0,2,9")]
    public void Variants_ties_and_times_raise_no_false_alarm(string strategies, string axis, string values)
    {
        Grid grid = new Grid(p: "0.5,0.9", alpha: "0.2,0.7", cost: "0.1,6e8").With(axis, values).Tie("beta", "4*alpha-1");
        RunFolder.Write(folder.Path, grid, new() { Strategies = StrategyParser.ParseList(strategies, File.ReadAllText), Fields = States });

        Assert.Equal(0, Command.Run("verify --json", folder.Path).Succeeds().Json.GetProperty("points_unanswered").GetInt32());
    }

    [Theory]
    [InlineData("phi_b", 1 + 1e-9)]
    [InlineData("winner", 2)]
    public void A_wrong_value_of_a_variant_is_caught(string array, double factor) => AssertCaught(
        new() { Strategies = [Strategy.Asexual, Strategy.Parse("b=random(cost=cost/2)"), Strategy.Parse("c=asexual(r13=0.1)")] },
        array,
        factor);

    [Theory]
    [InlineData("--strategies asexual,models/repair.ode --set k=0.1,0.5", "phi_repair x_vu_repair winner")]
    [InlineData("--strategies models/competition.ode --set share=0.95,0.5", "x_avv_competition")]
    [InlineData("--strategies a=models/repair.ode(k=alpha/2),random --beta alpha --cost 0.1", "phi_a phi_random")]
    [InlineData("--strategies models/repair.ode --set vu=0.2,0.5 --t-end 2.0,5 --max-step 0.5", "phi_repair x_vv_repair")]
    [InlineData("--strategies asexual,random --start vu=0.9,vv=0.1 --t-end 5.0,20 --judge growth", "growth_random x_vv_asexual winner")]
    [InlineData("--strategies asexual,mixed --sex 0.1,0.9 --selfing 0.3 --choosiness 0.5 --cost 0.1", "phi_mixed x_u_mixed winner")]
    [InlineData("--chromosomes 3 --cost 0,0.1", "phi_asexual phi_random phi_selective phi_selfing_random phi_selfing_selective")]
    [InlineData("--strategies asexual,s=mixed(sex=0,stress_sex=1) --cost 0.1 --period 0.001,100", "phi_asexual phi_s x_vu_s winner")]
    [InlineData("--strategies models/random.ode --period 3 --t-end 2.0,10", "phi_random growth_random")]
    [InlineData("--strategies all,a=asexual(r13=0.1),b=asexual(r13=0.2),c=random(beta=1),d=mixed(sex=0.5) --cost 0.1", "phi_d winner")]
    public void Each_kind_of_run_passes_until_one_of_its_cells_is_wrong(string options, string arrays)
    {
        string[] line = $"sweep --p 0.8 --alpha 0.5 {options} --no-plots --fields phi,winner,fractions".Split(' ');
        line[^1] += options.Contains("--t-end", StringComparison.Ordinal) ? ",growth" : "";
        Command.Run([.. line.Select(word => word.Replace("models/", Repository.Root + "/models/")), "--out", folder["sound"]]).Succeeds();
        RunFolder sound = RunFolder.Open(folder["sound"]);

        Outcome outcome = Command.Run("verify --json", folder["sound"]).Succeeds();
        Assert.Equal(sound.Grid.Points, outcome.Json.GetProperty("points_recomputed").GetInt32());
        Assert.All(arrays.Split(' '), array => AssertCaught(sound.Contest, array, array == "winner" ? 2 : 1.01, sound.Grid));
    }

    [Theory]
    [InlineData("c'=1;x'=heav(c-7)*heav(7.2-c);aux fitness=x", "--t-end 60", 1)]
    [InlineData("init s=1;s'=-s/(1e-12+s);aux fitness=s", "--t-end 3", 1)]
    [InlineData("init x=1,r=-50;r'=(1-r)/100;x'=x*(r-x);aux fitness=x", "", 0)]
    public void A_pulse_or_a_fall_to_zero_misleads_no_check(string model, string options, int answered)
    {
        File.WriteAllText(folder["m.ode"], model.Replace(';', '\n'));
        Command.Run($"sweep {options} --no-plots --strategies", folder["m.ode"], "--out", folder["run"]).Succeeds();

        JsonElement verdict = Command.Run("verify --json", folder["run"]).Json;

        Assert.Equal(0, verdict.GetProperty("wrong_values").GetInt32());
        Assert.InRange(verdict.GetProperty("points_recomputed").GetInt32(), answered, 1);
    }

    [Fact]
    public void Values_that_the_second_route_cannot_reach_are_called_unchecked()
    {
        File.WriteAllText(folder["chaos.ode"], "init x=1\nx'=10*(y-x)\ny'=x*(28-z)-y\nz'=x*y-8*z/3\naux fitness=x\n");
        Command.Run("sweep --t-end 40 --no-plots --strategies", folder["chaos.ode"], "--out", folder["run"]).Succeeds();

        Outcome verified = Command.Run("verify", folder["run"]);

        Assert.Equal(1, verified.Code);
        Assert.Contains("the values of chaos are unchecked", verified.Error);
        Assert.DoesNotContain("sound", verified.Out.Split('\n')[^2]);
    }

    [Fact]
    public void The_cure_for_a_wrong_value_works()
    {
        AssertCaught(new(), "phi_random", 1.01);
        var layout = new RunLayout(folder["phi_random"]);
        Assert.Contains("Remove its tiles.ledger and sweep again", Command.Run("verify", layout.Root).Error);

        File.Delete(layout.Ledger);
        Command.Run("sweep --no-plots", layout.Specification, "--out", layout.Root).Succeeds();

        Command.Run("verify", layout.Root).Succeeds();
    }

    private void AssertCaught(Contest contest, string array, double factor, Grid? grid = null)
    {
        grid ??= new Grid(p: "0.7,0.8", alpha: "0.3,0.4", cost: "0.001,0.5", beta: 0.1);
        WriteWithFault(new SweepPlan(grid, contest, stores: true), array, factor);

        Outcome verified = Command.Run("verify --json", folder[array]);

        Assert.Equal(1, verified.Code);
        Assert.Empty(verified.Json.GetProperty("faults").EnumerateObject());
        var wrong = Assert.Single(verified.Json.GetProperty("wrong").EnumerateArray());
        Assert.EndsWith(array.Split('_')[^1], wrong.GetProperty("array").GetString());
    }

    private void WriteWithFault(SweepPlan plan, string array, double factor)
    {
        var layout = new RunLayout(folder[array]);
        using RunClaim claim = RunClaim.Take(layout, plan, new(), default);
        int target = Array.FindIndex(plan.Arrays, spec => spec.Name == array);
        var run = new RunFolder(layout, claim.Run);
        Sweep.Run(plan, new(), () => new Saboteur(new TileWriter(run), target, plan.Arrays[target].IsCode, factor), default);
    }

    /// <summary>Scales the first cell of one array on its way to the disk, as a faulty kernel would.</summary>
    private sealed class Saboteur(TileWriter writer, int target, bool isCode, double factor) : ITileSink
    {
        public bool TryRestore(long tile, Tally tally) => writer.TryRestore(tile, tally);

        public void Write(int array, in GridIndex position, ReadOnlySpan<byte> cells)
        {
            Span<byte> copy = cells.ToArray();
            if (array == target && isCode)
            {
                int first = Math.Max(0, copy[..Math.Min(4, copy.Length)].IndexOfAnyExcept((byte)0));
                copy[first] = (byte)(copy[first] * factor);
            }
            else if (array == target)
            {
                MemoryMarshal.Cast<byte, double>(copy)[0] *= factor;
            }

            writer.Write(array, position, copy);
        }

        public void Commit(long tile, Tally tally) => writer.Commit(tile, tally);

        public bool TryFinishStack() => writer.TryFinishStack();

        public void Dispose() => writer.Dispose();
    }
}
