using YeastSweep.Cli;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

public class ArgumentTests
{
    public static TheoryData<string> Verbs => [.. VerbList.All.Select(verb => VerbList.Describe(verb).Name)];

    [Theory]
    [InlineData("--help")]
    [InlineData("-h")]
    [InlineData("help")]
    public void The_overview_lists_every_verb(string line)
    {
        Outcome help = Command.Run(line).Succeeds();

        Assert.Empty(help.Error);
        Assert.Contains("Examples:", help.Out);
        Assert.All(VerbList.All, verb => Assert.Contains($"\n  {VerbList.Describe(verb).Name} ", help.Out));
    }

    [Theory]
    [MemberData(nameof(Verbs))]
    public void A_verbs_help_explains_each_option_and_its_examples_are_understood(string name)
    {
        string help = Command.Run($"{name} --help").Succeeds().Out;

        Assert.Equal(help, Command.Run($"{name} --no-such-option -h").Succeeds().Out);
        Assert.Equal(help, Command.Run($"help {name}").Succeeds().Out);
        Assert.All(
            Flag.Of(VerbList.Create(name)),
            flag => Assert.True(flag.Attribute.Hidden || (help.Contains(flag.Name) && flag.Attribute.HelpText.Length > 0), flag.Name));
        Assert.NotEmpty(VerbList.Create(name).Examples);
        foreach (Example example in VerbList.Create(name).Examples)
        {
            Assert.Contains("yeastsweep " + example.Command, help);
            IEnumerable<string> words = example.Command.Split(' ').Skip(1).TakeWhile(word => word is not (">" or "|"));
            Arguments.Bind(
                VerbList.Create(name), [.. words.Select(word => word.Trim('\'').Replace("models/", Repository.Root + "/models/"))]);
        }
    }

    [Fact]
    public void The_help_names_the_strategies() => Assert.Contains("from asexual, selective, random,", Command.Run("sweep --help").Out);

    [Fact]
    public void The_version_is_printed() => Assert.Matches(@"^yeastsweep \d+\.\d+\.\d+\n$", Command.Run("--version").Succeeds().Out);

    [Fact]
    public void No_arguments_are_bad_input_and_show_the_usage()
    {
        Outcome outcome = Command.Run("");

        Assert.Equal(2, outcome.Code);
        Assert.Contains("Usage:", outcome.Error);
    }

    [Theory]
    [InlineData("--p 0.25 --alpha 0.5")]
    [InlineData("--p=0.25 --alpha=0.5")]
    [InlineData("--alpha 1/2 -p 1/4")]
    [InlineData("--set p=2.5D-1 --set=α=5.*^-1")]
    [InlineData("--p 25e−2 --alpha 5d−1")]
    [InlineData("--p .25 --alpha 5e-1 --cost -0 --")]
    public void Options_can_be_written_in_each_usual_way(string options)
    {
        Outcome outcome = Command.Run($"evaluate --csv {options}").Succeeds();

        Assert.Equal([0.25], outcome.Column("p"));
        Assert.Equal([0.5], outcome.Column("alpha"));
    }

    [Theory]
    [InlineData("--p 1.5 --alpha 0.5", "p must be from 0 to 1")]
    [InlineData("--p -0.5 --alpha 0.5", "p must be from 0 to 1, but is -0.5")]
    [InlineData("--p=-.5 --alpha 0.5", "p must be from 0 to 1, but is -0.5")]
    [InlineData("--mu -1 --alpha 0.5", "mu must be")]
    [InlineData("--p NaN --alpha 0.5", "p: 'NaN' is not a finite number")]
    [InlineData("--p 0.5 --alpha -inf", "alpha: '-inf' is not a finite number")]
    [InlineData("--p 0.5", "alpha is missing")]
    [InlineData("--p 0.5 --mu 1 --alpha 0.5", "p and mu are both given")]
    [InlineData("--p= --alpha 0.5", "p: the axis is empty")]
    [InlineData("--p --alpha 0.5", "--p needs a value")]
    [InlineData("--p 0.1,0.3,0.2 --alpha 0.5", "0.2 follows 0.3")]
    [InlineData("--p log:0:1:5 --alpha 0.5", "log axis cannot reach or pass through zero")]
    [InlineData("--p 0,5 --alpha 0.5", "Write 0.5 for that, or 0.0,5 for a list")]
    [InlineData("--p 0:0.01:1 --alpha 0.5", "Write 0:1:101")]
    [InlineData("--p 0.1 --alpha 0.5 --p 0.2", "--p is given twice")]
    [InlineData("--p 0.1 --alpha 0.5 --set P=0.2", "p is given twice")]
    [InlineData("--p 0.1 --alpha 0.5 --set cost", "as in --set k=0.5")]
    [InlineData("--p 0.1 --alpha 0.5 --r14 0.3", "r14 = 1 - r12 - r13")]
    [InlineData("--p 0.1 --alpha 0.5 --cost 1D-999", "1D-999")]
    [InlineData("--p 0.1 --alpha 0.5 --cost 1,5D3", "could be a decimal comma")]
    [InlineData("--p 0.1 --alhpa 0.5", "Did you mean --alpha?")]
    [InlineData("--p 0.1 -alpha 0.5", "Did you mean --alpha?")]
    [InlineData("--p 0.1 --alpha 0.5 a.toml b.toml", "'b.toml' is one argument too many")]
    [InlineData("--p 0.1, 0.2 --alpha 0.5", "commas and no spaces")]
    [InlineData("--p 0:1:10000001 --alpha 0.5", "limit of 10,000,000")]
    [InlineData("--p 0:1:1e7 --alpha 0:1:1e7 --cost 0:1:1e7", "limit of 1e14")]
    public void Bad_axes_and_options_are_refused_before_any_work(string options, string cause) => AssertRefused(options, cause);

    [Theory]
    [InlineData("--r12 0.8 --r13 0.3:1:5", "No point is feasible")]
    [InlineData("--strategies asexual,randon", "Did you mean 'random'?")]
    [InlineData("--strategies random,random", "given twice")]
    [InlineData("--strategies=", "No strategy is given")]
    [InlineData("--fields fraction", "Did you mean 'fractions'?")]
    [InlineData("--tie 1,5", "Decimals take a point")]
    [InlineData("--tie NaN", "tie must be one finite number")]
    [InlineData("--threads 0", "threads must be a whole number from 1 to 4,096")]
    [InlineData("--threads 1.5", "threads must be a whole number")]
    [InlineData("--simd 64", "Unknown vector width")]
    [InlineData("--shard 2/2", "There is no shard 2/2")]
    [InlineData("--shard 1", "shard must be K/N")]
    [InlineData("--json=false", "--json takes no value")]
    [InlineData("--method odes", "Did you mean 'ode'?")]
    [InlineData("--method roots --solver rk4", "belongs to the ode method")]
    [InlineData("--method roots --t-end 5", "t-end needs the ode method")]
    [InlineData("--solver newton --t-end 5", "t-end needs the ode method")]
    [InlineData("--t-end -1", "t-end must be from 0")]
    [InlineData("--rtol 1e-8", "rtol has no effect")]
    [InlineData("--atol 1e-8", "atol has no effect")]
    [InlineData("--method ode --step 0.1", "step has no effect")]
    public void Bad_settings_are_refused_before_any_work(string options, string cause) =>
        AssertRefused("--p 0.5 --alpha 0.5 " + options, cause);

    [Theory]
    [InlineData("evaluate spec.toml", "is a specification")]
    [InlineData("swep", "Did you mean 'sweep'?")]
    [InlineData("--p 0.5", "A verb must come before")]
    [InlineData("sweep --p 0.5 --alpha 0.5", "--out is missing")]
    [InlineData("sweep --p 0.5 --alpha 0.5 --out=", "out is empty")]
    public void An_incomplete_command_is_refused(string line, string cause) => Command.Run(line).IsRefused(cause);

    [Theory]
    [InlineData("3", "64", 3)]
    [InlineData(null, "5", 5)]
    [InlineData("", "1", 1)]
    [InlineData("0", "many", null)]
    [InlineData(null, null, null)]
    public void The_default_thread_count_follows_Slurm(string? perTask, string? onNode, int? expected) =>
        Assert.Equal(
            expected ?? Environment.ProcessorCount,
            MachineFlags.DefaultThreads(
                name => name switch { "SLURM_CPUS_PER_TASK" => perTask, "SLURM_CPUS_ON_NODE" => onNode, _ => null }));

    [Fact]
    public void More_threads_than_cores_start_at_once()
    {
        int threads = Environment.ProcessorCount + 5;

        Assert.Equal(threads, new MachineFlags { Threads = Text.Exact(threads) }.ToOptions().Threads);

        ThreadPool.GetMinThreads(out int ready, out _);
        Assert.True(ready >= threads);
    }

    private static void AssertRefused(string options, string cause)
    {
        using var folder = new TempFolder();

        Outcome outcome = Command.Run("sweep --out", [folder["run"], .. options.Split(' ')]);

        outcome.IsRefused(cause);
        Assert.Single(outcome.Error.TrimEnd().Split('\n'));
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }
}
