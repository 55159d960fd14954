using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>Who competes, what is kept, and how it is solved.</summary>
internal sealed class ContestFlags : FlagGroup
{
    public override string Heading => "Contest";

    /// <summary>The contest as far as the options fix it, without its solver.</summary>
    public Contest Chosen { get; private set; } = new();

    /// <summary>The strategies in the order in which they were given; null if none were.</summary>
    public Strategy[]? Named { get; private set; }

    [Option(
        "strategies",
        MetaValue = "A,B",
        HelpText = $"Who competes, from {Help.EveryStrategy}, model files such as mine.ode, and variants with a name of their own, "
            + "such as 'repair=asexual(r13=0.2)'. Default all, which is the paper's five.")]
    public string Strategies { set => Chosen = Chosen with { Strategies = Named = StrategyParser.ParseList(value, Origin.ReadModel) }; }

    [Option(
        "fields",
        MetaValue = "A,B",
        HelpText = "What to keep, from phi, winner, fractions (a model's states), critical-cost, growth (phi summed up to --t-end). "
            + "Default phi,winner.")]
    public string Fields { set => Chosen = Chosen with { Fields = FieldNames.Parse(FlagValue.Names(value)) }; }

    [Option("judge", MetaValue = "NAME", HelpText = "What names the winner: phi (default), or the growth up to --t-end.")]
    public string Judge { set => Chosen = Chosen with { Judge = FieldNames.ParseJudge(value) }; }

    [Option(
        "start",
        MetaValue = "LIST",
        HelpText = "The states at time 0, such as vv=0.9,vu=0.1; those left out start at 0. Default: the wild type, or a model's own.")]
    public string Start { set => Chosen = Chosen with { Start = FlagValue.Start(value) }; }

    [Option(
        "tie",
        MetaValue = "X",
        HelpText = "Fitnesses this close to the best share the win. Default 1e-12, or matched to the least accurate strategy.")]
    public double Tie
    {
        set
        {
            new Contest { Tie = value }.Validate();
            Chosen = Chosen with { Tie = value };
        }
    }

    public SolverFlags Solving { get; } = new();

    /// <summary>Tells the user what each model file's reader had to say.</summary>
    public static void WriteNotes(IEnumerable<Strategy> strategies, Terminal terminal)
    {
        var written = new HashSet<string>();
        foreach (Strategy strategy in strategies)
        {
            foreach (string note in (strategy.Base as ModelStrategy)?.Model.Notes ?? [])
            {
                if (written.Add(note))
                {
                    terminal.Note(note);
                }
            }
        }
    }

    /// <param name="needsOde">What else calls for the dynamics, such as "A t column"; null if nothing does.</param>
    public Contest ToContest(string? needsOde = null) => Chosen with
    {
        Solver = Solving.Chosen(needsOde),
        Start = Chosen.Start?.ToDictionary(state => StateNamed(state.Key), state => state.Value),
    };

    /// <summary>Puts the options together, checks that each has an effect, and writes the notes that the user should see.</summary>
    /// <param name="axes">The verb's axes.</param>
    /// <param name="terminal">Where notes go.</param>
    /// <param name="adjust">The verb's own changes to the contest.</param>
    /// <param name="more">The verb's own changes to the axes that were given.</param>
    /// <param name="needsOde">What else calls for the dynamics; null if nothing does.</param>
    public Binding Bind(
        AxisFlags axes, Terminal terminal, Func<Contest, Contest>? adjust = null, Func<Grid, Grid>? more = null, string? needsOde = null)
    {
        Grid grid = axes.AsGiven();
        if (grid.Gives(Question.Time) && Solving.Times is not null)
        {
            throw new BadInputException("The end time is given twice, as t-end and as t. Leave out one of them.");
        }

        Contest contest = ToContest(grid.Gives(Question.Time) ? "t" : needsOde);
        contest = adjust?.Invoke(contest) ?? contest;
        grid = Solving is { EndTime: null, Times: { } times } ? times.AddTo(grid) : grid;
        var binding = new Binding(axes.Check(more?.Invoke(grid) ?? grid, contest), contest);
        Solving.RefuseIdle(binding.Contest.Solver.Solver, binding.IsSlow);
        WriteNotes(binding.Contest.Strategies, terminal);
        if (binding.IsSlow && Solving.UnmetBy(binding) is { } note)
        {
            terminal.Note(note);
        }

        string pairs = Parameters.Chromosomes.Name;
        if (binding.Grid.Gives(pairs) && binding.Contest.Strategies.FirstOrDefault(strategy => strategy.Find(pairs) is null) is { } model)
        {
            terminal.Note($"{pairs} changes only the built-in strategies. {model} has no such parameter, and keeps its own equations.");
        }

        return binding;
    }

    /// <summary>A state may be given by the name of its column, as x_vv.</summary>
    private string StateNamed(string name) =>
        name is ['x', '_', .. string state] && !Chosen.Start!.ContainsKey(state)
        && Chosen.Strategies.All(strategy => strategy.Find(name) is null)
            ? state
            : name;
}
