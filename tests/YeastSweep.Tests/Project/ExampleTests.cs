using System.Text.RegularExpressions;
using YeastSweep.Analysis.Boundaries;
using YeastSweep.Analysis.Stability;
using YeastSweep.Analysis.Trajectories;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Sweeps;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Project;

/// <summary>The C# examples of the docs, compiled and run.</summary>
public sealed class ExampleTests : IDisposable
{
    private readonly TempFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/library.md")]
    public void Every_example_in_the_docs_is_one_of_these(string page)
    {
        static string Squeezed(string code) => Regex.Replace(code, @"\s+", " ");
        string tests = Squeezed(Repository.Read("tests/YeastSweep.Tests/Project/ExampleTests.cs"));
        MatchCollection examples = Regex.Matches(Repository.Read(page), "```csharp\n(.*?)```", RegexOptions.Singleline);

        Assert.NotEmpty(examples);
        Assert.All(
            examples.SelectMany(example => example.Groups[1].Value.Split(";\n")),
            part => Assert.Contains(Squeezed(part), tests, StringComparison.Ordinal));
    }

    [Fact]
    public void Sweeping_into_a_folder()
    {
        string folder = scratch.Path;

        var grid = new Grid(p: "0:1:101", alpha: "0:1:101", cost: "0,log:1e-3:1:7");
        SweepSummary summary = RunFolder.Write(folder, grid);
        long sexWins = summary.Wins[Strategy.Selective] + summary.Wins[Strategy.Random];
        double[] phi = RunFolder.Open(folder)["phi_random"].Read();

        // At zero cost selective mating wins the whole interior, and Eq. 22 gives (1 + p)²/2 − 1 at α = 0.
        Assert.InRange(sexWins, 99 * 100, summary.Points);
        Assert.Equal((1.8 * 1.8 / 2) - 1, phi[80 * 101 * 8], 1e-15);
    }

    [Fact]
    public void Asking_about_equations_of_ones_own()
    {
        var logistic = Strategy.FromText("logistic", """
            par k=1
            init n=0.1
            n' = n*(k - n)
            aux fitness=n
            """);
        Strategy repair = Strategy.Asexual.Variant("repair", "r13=0.2");
        Grid grid = new Grid(p: 0.6, alpha: "0.1:0.9:9").With("k", "0.1:1:10").Tie("beta", "alpha");
        var contest = new Contest { Strategies = [Strategy.Selective, repair, logistic] };
        SweepSummary summary = Sweep.Run(grid, contest);

        var trajectory = Trajectory.Of(logistic, Grid.Empty.With("k", 2), times: "0:5:6");
        IReadOnlyList<double> n = trajectory["x_n"];
        double relaxation = Spectrum.Of(logistic, Grid.Empty.With("k", 2)).RelaxationTime;
        var search = new BoundarySearch(new Grid(p: 0.6, alpha: 0.5).With("k", "0.1:1:10"), [Strategy.Selective, logistic]);
        Boundary crossing = search.Lines().Single().Boundaries.Single();

        // The model settles at n = k, and at zero cost selective mating has φ = p.
        Assert.Equal(4 * 9, summary.Wins[logistic]);
        Assert.Equal(2 / (1 + (19 * Math.Exp(-2))), n[1], 1e-6);
        Assert.Equal(0.5, relaxation, 1e-12);
        Assert.Equal(0.6, crossing.From, 1e-9);
    }

    [Fact]
    public void Choosing_the_contest()
    {
        var contest = new Contest
        {
            Strategies = [Strategy.Asexual, Strategy.Random],
            Solver = SolverOptions.Ode with { EndTime = 20 },
        };
        var yeast = new Grid(mu: Axis.Logarithmic(5e-4, 3e-3, 20), alpha: 0.9, cost: 0.01);
        SweepSummary summary = Sweep.Run(yeast, contest, new RunOptions { Threads = 2 });

        Assert.Equal(20, summary.Wins[Strategy.Asexual]);
    }

    [Fact]
    public void Evaluating_points()
    {
        var evaluator = new Evaluator(new Contest { Fields = Fields.Phi | Fields.Fractions });
        evaluator.Evaluate(new Point(P: 0.9, Alpha: 0.5), new Point(P: 0.9, Alpha: 0.5, Cost: 1));
        double selective = evaluator.Phi(Strategy.Selective)[0];
        double waiting = evaluator["x_v_selective"][1];
        bool selfingWins = (evaluator.Winners[1] & Strategy.SelfingRandom.WinnerBit) != 0;

        evaluator.EvaluateColumns(
            new Dictionary<string, double[]> { ["p"] = [0.9, 0.8], ["alpha"] = [0.5, 0.5], ["chromosomes"] = [1, 16] });

        Assert.Equal((2 * Math.Pow((1 + Math.Pow(0.8, 1 / 16.0)) / 2, 16)) - 1, evaluator.Phi(Strategy.Selective)[1], 1e-14);
        Assert.Equal(0.9, selective);
        Assert.Equal(2 * 0.9 * 1.9 / (2.8 + Math.Sqrt(1 + (4 * 0.9 * 1.9))), waiting, 1e-15);
        Assert.True(selfingWins);
    }
}
