using YeastSweep.Analysis.Paper;
using YeastSweep.Cli.Shell;
using YeastSweep.Cli.Verbs;
using YeastSweep.Model;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Analysis;

public class PaperTests
{
    private static readonly Routes Product = Routes.Product();

    /// <summary>Wrong models, each of one strategy, which the claims of a ranking must notice.</summary>
    private static readonly Dictionary<string, (Strategy Strategy, Func<Point, double, double> Phi)> Wrong = new()
    {
        ["asexual_bounds"] = (Strategy.Asexual, (at, _) => at.Alpha * at.P),
        ["random_bounds"] = (Strategy.Random, (at, _) => at.P),
        ["selective_wins"] = (Strategy.SelfingRandom, (at, _) => at.P),
        ["random_wins_low_p"] = (Strategy.Random, (at, _) => at.Alpha * at.P),
        ["root_two"] = (Strategy.Random, (_, phi) => 1.000001 * phi),
        ["random_wins_r13_0"] = (Strategy.Random, (_, phi) => 0.9999 * phi),
        ["crossover"] = (Strategy.Asexual, (at, _) => at.Alpha * at.P),
        ["cost_narrows_window"] = (Strategy.Random, (at, _) => Product.Roots(Strategy.Random, [at with { Cost = 1e-8 / at.Cost }])[0]),
        ["selfing_random_loses"] = (Strategy.SelfingRandom, (_, phi) => 1.1 * phi),
        ["selfing_selective_loses"] = (Strategy.SelfingSelective, (at, _) => at.P),
    };

    public static TheoryData<string> Names => [.. Claim.All.Select(claim => claim.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_claim_holds_and_its_check_fails_on_a_wrong_model(string name)
    {
        Claim claim = Claim.All.Single(claim => claim.Name == name);

        // Every other claim gives a value, so an error of a few millionths in any fitness must show.
        Routes wrong = Wrong.TryGetValue(name, out var model)
            ? Perturbed(model.Strategy, model.Phi)
            : Perturbed(null, (at, phi) => phi + (3e-6 * (at.P + 1e-6)));

        Assert.True(claim.Check(Product).Holds, claim.Check(Product).ToString());
        Assert.False(claim.Check(wrong).Holds);
        Assert.False(claim.Check(Perturbed(null, (_, _) => double.NaN)).Holds);
    }

    [Fact]
    public void The_limits_that_the_notes_state_are_real()
    {
        double Gain(Point at) => Checks.Ratio(Strategy.Random, Strategy.Asexual)(Product, [at])[0];
        double SlopeAtOne(Strategy strategy) => Checks.Slope(strategy)(Product, [new(1, 1)])[0];

        Assert.Equal(1, SlopeAtOne(Strategy.Asexual), 1e-6);
        Assert.Equal(1, SlopeAtOne(Strategy.Random), 1e-6);
        Assert.True(Gain(new(Math.Sqrt(2) - 1, 1e-9)) > 100);
        Assert.True(Gain(new(0.99, 0.01, R12: 0.51)) < 1);
        Assert.True(Gain(new(1e-9, 0.3, Cost: 1e6, Beta: 0.31)) > 1);
    }

    [Fact]
    public void The_verb_saves_the_claims_and_figures_and_can_run_again()
    {
        using var temp = new TempFolder();

        Outcome outcome = Command.Run("paper --out", temp["new"]).Succeeds();
        File.WriteAllText(temp["new/notes.txt"], "mine");
        Command.Run("paper --no-plots --out", temp["new"]).Succeeds();

        Assert.Contains($"{Claim.All.Count} of {Claim.All.Count} claims hold.", outcome.Out, StringComparison.Ordinal);
        Assert.Contains("expected 1.41421356 ± 1e-08, computed 1.41421356", outcome.Out, StringComparison.Ordinal);
        Assert.Equal(
            Claim.All.Count, File.ReadLines(temp["new/claims.csv"]).Count(line => line.Contains(",pass,", StringComparison.Ordinal)));
        Assert.Equal(5, Directory.GetFiles(temp["new"], "*.png").Length);
        Assert.Equal("mine", File.ReadAllText(temp["new/notes.txt"]));
    }

    [Fact]
    public void A_failed_claim_fails_the_verb()
    {
        using var temp = new TempFolder();
        using var terminal = new Terminal(Stream.Null, Stream.Null, default);
        var verb = new PaperVerb
        {
            Out = temp.Path,
            NoPlots = true,
            Routes = Perturbed(Strategy.SelfingSelective, (at, _) => at.P * at.P * at.P),
        };

        Assert.Equal(ExitCode.Failed, verb.Run(terminal));
        Assert.StartsWith(
            "selfing_selective_fitness,",
            Assert.Single(File.ReadLines(temp["claims.csv"]), line => line.Contains("FAIL", StringComparison.Ordinal)),
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("claims.csv")]
    [InlineData("fitness.png")]
    public void The_verb_overwrites_nothing_that_it_did_not_write(string name)
    {
        using var temp = new TempFolder();
        File.WriteAllText(temp[name], "mine");

        Command.Run("paper --out", temp.Path).IsRefused("holds other files");
        Command.Run("paper --out", temp[name + "/inside"]).IsRefused("is a file");

        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(temp.Path))));
    }

    private static Routes Perturbed(Strategy? target, Func<Point, double, double> change)
    {
        FitnessSource Changed(FitnessSource source) => (strategy, points) =>
            (target ?? strategy) == strategy ? [.. points.Zip(source(strategy, points), change)] : source(strategy, points);
        return new(Changed(Product.Roots), Changed(Product.Dynamics));
    }
}
