using System.Text;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Cli.Verbs;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Solvers;
using YeastSweep.Storage;
using YeastSweep.Storage.Metadata;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

public sealed class SpecificationTests : IDisposable
{
    private const string Clean =
        "# Étude\np = \"0:1:3\"\nalpha = [0, 1]\ncost = 0.125\nstrategies = [\"asexual\", \"selective\"]\nt-end = 2\n";
    private const string Integrated = "p = 0.5\nalpha = 0.5\nmethod = \"ode\"\nsolver = \"rk4\"\nt-end = 3\nrtol = 1e-8\nstep = 0.5\n";
    private const string Rooted = "p = 0.5\nalpha = 0.5\nmethod = \"roots\"\nsolver = \"newton\"\n";

    private readonly TempFolder folder = new();

    public static TheoryData<byte[]> Dialects =>
    [
        Encoding.UTF8.GetBytes(Clean),
        Encoding.UTF8.GetBytes(Clean.Replace("cost = 0.125\n", "") + "[set]\nCost = 0.125\n"),
        Encoding.UTF8.GetBytes("\uFEFF" + Clean.ReplaceLineEndings("\r\n")),
        Encoding.Unicode.GetBytes("\uFEFF" + Clean),
        Encoding.BigEndianUnicode.GetBytes(Clean),
        Encoding.Latin1.GetBytes(Clean.ReplaceLineEndings("\r")),
        Encoding.UTF8.GetBytes(Clean.Replace("alpha", "α").Replace("t-end", "T_End").Replace("strategies", "STRATEGİES")),
        Encoding.UTF8.GetBytes(Clean.Replace("\n", "  \n\n\t").Replace(" = ", "\u00A0=\u00A0")),
        Encoding.UTF8.GetBytes(
            Clean.Replace("[0, 1]", "[\n\"0/2\",\n1.0,\n]").Replace("0.125", "'1/8'")
                .Replace("[\"asexual\", \"selective\"]", "'asexual,selective'")),
    ];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Dialects))]
    public void Every_dialect_says_the_same(byte[] content)
    {
        File.WriteAllBytes(folder["spec.toml"], content);

        SweepVerb verb = Read();

        Grid grid = GridOf(verb);
        Assert.Equal([0, 0.5, 1], grid[Parameter.P].Values);
        Assert.Equal([0.0, 1], grid[Parameter.Alpha].Values);
        Assert.Equal([0.125], grid[Parameter.Cost].Values);
        Assert.Equal([Strategy.Asexual, Strategy.Selective], verb.Contest.ToContest().Strategies);
        Assert.Equal(SolverOptions.Ode with { EndTime = 2 }, verb.Contest.ToContest().Solver);
    }

    [Fact]
    public void The_saved_specification_is_restored_if_it_no_longer_tells_the_truth()
    {
        const string Line = "sweep --p 0.5 --alpha 0.25 --strategies asexual --no-plots --out";
        Command.Run(Line, folder.Path).Succeeds();
        File.WriteAllText(folder["spec.toml"], "p = 0.5\nalpha = 1\n");

        Command.Run(Line, folder.Path).Succeeds();

        Assert.Equal([0.25], GridOf(Read())[Parameter.Alpha].Values);
    }

    [Fact]
    public void Flags_override_it()
    {
        File.WriteAllText(folder["spec.toml"], Clean + "out = \"elsewhere\"\nno-plots = true\nthreads = 3\n");

        SweepVerb verb = Read("--mu 2 --cost 7 --summary-only");

        Assert.Equal(new Point(Math.Exp(-2), 0, Cost: 7).P, GridOf(verb).PointAt(default).P, 1e-16);
        Assert.Equal([7.0], GridOf(verb)[Parameter.Cost].Values);
        Assert.Equal((null, true, 3), (verb.Out, verb.NoPlots, verb.Machine.ToOptions().Threads));
    }

    [Theory]
    [InlineData(Integrated, "--method roots", Solver.Householder, null, 1e-6)]
    [InlineData(Integrated, "--solver halley", Solver.Halley, null, 1e-6)]
    [InlineData(Integrated, "--solver dopri5", Solver.Dopri5, 3.0, 1e-8)]
    [InlineData(Integrated, "--method ode", Solver.Rk4, 3.0, 1e-8)]
    [InlineData(Integrated, "--t-end 9", Solver.Rk4, 9.0, 1e-8)]
    [InlineData(Rooted, "--method roots", Solver.Newton, null, 1e-6)]
    [InlineData(Rooted, "--method ode --rtol 1e-3", Solver.Rosenbrock, null, 1e-3)]
    [InlineData(Rooted, "--t-end 9", Solver.Rosenbrock, 9.0, 1e-6)]
    public void A_flag_that_changes_the_method_displaces_only_what_belongs_to_another(
        string toml, string flags, Solver solver, double? endTime, double rtol)
    {
        File.WriteAllText(folder["spec.toml"], toml);

        Assert.Equal(
            new SolverOptions { Solver = solver, EndTime = endTime, RelativeTolerance = rtol, Step = solver == Solver.Rk4 ? 0.5 : 0.01 },
            Read(flags).Contest.ToContest().Solver);
    }

    [Theory]
    [InlineData("alhpa = 0.5", "Unknown key 'alhpa'. Did you mean 'alpha'?")]
    [InlineData("P = 0.7", "p is already given on line 1")]
    [InlineData("alpha = 0,5", "Write 0.5 for that, or [0, 5] for a list")]
    [InlineData("alpha = \"0,5\"", "could be a decimal comma")]
    [InlineData("alpha = [\"0,1\", \"0,2\"]", "holds a comma")]
    [InlineData("alpha = 0:1:11", "straight quotes")]
    [InlineData("alpha = “0:1:11”", "straight quotes")]
    [InlineData("alpha = 1.5", "alpha must be from 0 to 1")]
    [InlineData("alpha = nan", "not a finite number")]
    [InlineData("alpha = 1e-999", "1e-999")]
    [InlineData("alpha = []", "empty")]
    [InlineData("alpha =", "alpha has no value")]
    [InlineData("alpha = { from = 0, to = 1 }", "must be a number, a list, or text")]
    [InlineData("alpha.from = 0", "Unknown key 'alpha.from'")]
    [InlineData("strategies = [\"asexaul\"]", "Did you mean 'asexual'?")]
    [InlineData("rtol = 5", "rtol must be from")]
    [InlineData("threads = 0", "threads must be")]
    [InlineData("json = 1", "json must be true or false")]
    [InlineData("[axes]", "no [tables]")]
    [InlineData("My second try", "Start a title or a comment with #")]
    public void A_fault_is_named_with_its_line(string line, string cause)
    {
        File.WriteAllText(folder["spec.toml"], $"p = 0.5\n\n{line}\nbeta = 0\n");

        Command.Run("sweep --summary-only", folder["spec.toml"]).IsRefused("spec.toml, line 3: ", cause);
    }

    [Fact]
    public void A_missing_oversized_or_endlessly_nested_file_is_refused()
    {
        File.WriteAllText(folder["big.toml"], new string('#', (1 << 20) + 1));
        File.WriteAllText(folder["deep.toml"], "p = " + new string('[', 100_000));

        Command.Run("sweep", folder["none.toml"]).IsRefused("There is no file");
        Command.Run("sweep", folder.Path).IsRefused("is a folder");
        Command.Run("sweep", folder["big.toml"]).IsRefused("limit of 1 MB");
        Command.Run("sweep", folder["deep.toml"]).IsRefused("deep.toml");
    }

    [Fact]
    public void A_specification_that_grows_past_1_MB_when_it_is_saved_is_read_back()
    {
        string sevenths = string.Join(',', Enumerable.Range(1, 40_000).Select(i => $"{i}/70001"));
        File.WriteAllText(folder["spec.toml"], $"p = 0.5\nalpha = 0.5\ncost = '{sevenths}'\nbeta = '{sevenths}'\n");
        Grid grid = GridOf(Read());

        File.WriteAllText(folder["spec.toml"], SavedSpecification.ToToml(new Binding(grid, new Contest())));

        Assert.InRange(new FileInfo(folder["spec.toml"]).Length, 1_500_000, 2_000_000);
        Assert.Equal(grid[Parameter.Beta].Values, GridOf(Read())[Parameter.Beta].Values);
    }

    [Theory]
    [InlineData("--mu 1/3,1:2:3 --alpha 0.0,1 --cost 0,log:1e-5:1:3 --fields phi,fractions,critical-cost --solver halley --tie 1e-5")]
    [InlineData("--p 0.3 --alpha 0.2,0.7 --strategies asexual --solver rk4 --step 1/128 --t-end 1 --rtol 1e-5 --atol 1e-9")]
    public void A_runs_own_specification_reproduces_it(string options)
    {
        Command.Run($"sweep {options} --no-plots --out", folder["first"]).Succeeds();

        Command.Run("sweep --no-plots --out", folder["second"], folder["first/spec.toml"]).Succeeds();

        Assert.Equal(File.ReadAllText(folder["first/data.zarr/.zattrs"]), File.ReadAllText(folder["second/data.zarr/.zattrs"]));
        Assert.Equal(RunFolder.Open(folder["first"])["phi_asexual"].Read(), RunFolder.Open(folder["second"])["phi_asexual"].Read());
    }

    private static Grid GridOf(SweepVerb verb) => new Binding(verb.Axes.AsGiven(), new()).Grid;

    private SweepVerb Read(string flags = "")
    {
        var verb = new SweepVerb();
        Arguments.Bind(verb, flags.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Specification.Apply(folder["spec.toml"], verb);
        return verb;
    }
}
