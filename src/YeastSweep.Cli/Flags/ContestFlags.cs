using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>Who competes, what is kept, and how it is solved.</summary>
internal sealed class ContestFlags : FlagGroup
{
    public override string Heading => "Contest";

    [Option("strategies", MetaValue = "A,B", HelpText = $"Who competes, from {Help.EveryStrategy}. Default all.")]
    public string? Strategies { get; set; }

    [Option("fields", MetaValue = "A,B", HelpText = "What to keep, from phi, winner, fractions, critical-cost. Default phi,winner.")]
    public string? Fields { get; set; }

    [Option("tie", MetaValue = "X", HelpText = "Fitnesses this close to the best share the win. Default 1e-12, or matched to the tolerances under ode.")]
    public string? Tie { get; set; }

    public SolverFlags Solving { get; } = new();

    public override void CheckValue(string name, string? text) => _ = name switch
    {
        "strategies" => new ContestFlags { Strategies = text }.ToContest(),
        "fields" => new ContestFlags { Fields = text }.ToContest(),
        _ => new ContestFlags { Tie = text }.ToContest(),
    };

    /// <param name="needsOde">What else calls for the dynamics, such as "A t column"; null if nothing does.</param>
    public Contest ToContest(string? needsOde = null)
    {
        var contest = new Contest
        {
            Fields = Fields is null ? FieldNames.Default : FieldNames.Parse(FlagValue.Names(Fields)),
            Solver = Solving.ToOptions(needsOde),
            Tie = FlagValue.Number("tie", Tie),
        };
        if (Strategies is not (null or "all"))
        {
            contest = contest with { Strategies = Array.ConvertAll(FlagValue.Names(Strategies), Strategy.Parse) };
        }

        contest.Validate();
        return contest;
    }
}
