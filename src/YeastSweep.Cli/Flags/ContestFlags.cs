using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>Who competes, what is kept, and how it is solved.</summary>
internal sealed class ContestFlags : FlagGroup
{
    private Contest contest = new();

    public override string Heading => "Contest";

    [Option("strategies", MetaValue = "A,B", HelpText = $"Who competes, from {Help.EveryStrategy}. Default all.")]
    public string Strategies
    {
        set => contest = contest with { Strategies = value == "all" ? Strategy.All : Array.ConvertAll(FlagValue.Names(value), Strategy.Parse) };
    }

    [Option("fields", MetaValue = "A,B", HelpText = "What to keep, from phi, winner, fractions, critical-cost. Default phi,winner.")]
    public string Fields { set => contest = contest with { Fields = FieldNames.Parse(FlagValue.Names(value)) }; }

    [Option(
        "tie",
        MetaValue = "X",
        HelpText = "Fitnesses this close to the best share the win. Default 1e-12, or matched to the tolerances under ode.")]
    public double Tie
    {
        set
        {
            new Contest { Tie = value }.Validate();
            contest = contest with { Tie = value };
        }
    }

    public SolverFlags Solving { get; } = new();

    public bool HasIdleTie => contest.Tie is not null && !contest.Fields.HasFlag(Grids.Fields.Winner);

    /// <param name="needsOde">What else calls for the dynamics, such as "A t column"; null if nothing does.</param>
    public Contest ToContest(string? needsOde = null)
    {
        Contest whole = contest with { Solver = Solving.ToOptions(needsOde) };
        whole.Validate();
        return whole;
    }
}
