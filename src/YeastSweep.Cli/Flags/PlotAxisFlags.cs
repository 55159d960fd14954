using CommandLine;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;

namespace YeastSweep.Cli.Flags;

/// <summary>What becomes of each axis of a run in a picture.</summary>
internal sealed class PlotAxisFlags() : AxisFlagGroup(ofStoredRun: true)
{
    private const string None = "none";

    public override string Heading =>
        "Axes (one value fixes an axis, a list gives a panel each, and FROM:TO narrows it; those left out are chosen to suit the run)";

    [Option('x', MetaValue = "NAME", HelpText = "The axis across, such as p, mu, cost, t or a model's parameter.")]
    public string? X { get; set; }

    [Option('y', MetaValue = "NAME", HelpText = "The axis up, or none for curves.")]
    public string? Y { get; set; }

    [Option("panels", MetaValue = "A[,B]", HelpText = "A panel for each value of A, or rows of A and columns of B; or none.")]
    public string? Panels { get; set; }

    [Option("overlay", MetaValue = "NAME", HelpText = "Put this axis's values in one panel, each as a curve or as a tie curve.")]
    public string? Overlay { get; set; }

    [Option("project", MetaValue = "A,B", HelpText = "Show the share of these axes on which each strategy wins.")]
    public string? Project { get; set; }

    /// <summary>Reads FROM:TO.</summary>
    public static (double From, double To)? Ends(string name, string? text) => text?.Split(':') switch
    {
        null => null,
        [string from, string to] =>
            (FlagValue.Number($"FROM in {name} FROM:TO", from)!.Value, FlagValue.Number($"TO in {name} FROM:TO", to)!.Value),
        _ => throw new BadInputException($"{name} must be FROM:TO, as in 0:0.5, but is {Text.Quote(text)}."),
    };

    public PlotRequest ToRequest(Grid grid)
    {
        bool IsNone(string? text) => None.Equals(text, StringComparison.OrdinalIgnoreCase);
        string[]? Several(string flag, string? text) => text is null ? null
            : FlagValue.Names(text) is [_, ..] names ? [.. names.Select(name => Find(grid, name))]
            : throw new BadInputException($"{flag} is empty. Give it the name of an axis.");
        var request = new PlotRequest
        {
            X = X is null ? null : Find(grid, X),
            Y = Y is null || IsNone(Y) ? null : Find(grid, Y),
            Curves = IsNone(Y),
            Panels = IsNone(Panels) ? [] : Several("panels", Panels),
            Overlay = Overlay is null ? null : Find(grid, Overlay),
            Project = Several("project", Project) ?? [],
        };

        foreach ((string name, string text) in Given)
        {
            if (text.Count(':') == 1)
            {
                request.Within[Find(grid, name)] = Ends(name, text)!.Value;
            }
            else
            {
                request.At[Find(grid, name)] = FlagValue.Axis(name, text)!;
            }
        }

        return request;
    }

    /// <summary>The run's own name for an axis.</summary>
    private static string Find(Grid grid, string name)
    {
        name = AxisOf(name);
        string own = grid.NameOf(Parameter.P), other = grid.UsesMu ? Parameter.P.Name() : Parameters.Mu;
        string? fault = grid.IndexOf(name) >= 0 ? null
            : Array.Find(grid.Ties, tie => tie.Name == name) is { } tie
                ? $"{name} is no axis of the run: it is tied, as {tie}. Give one of the axes instead: {string.Join(", ", grid.Names)}."
            : name == other && grid.IndexOf(own) >= 0 ? $"The run is over {own}, not {other}. Give {own} instead; p = exp(-mu)."
            : name == Time ? "The run has no axis of time. Sweep with several times, as in --t-end 0:50:101."
            : null;
        return fault is null ? grid.NameOf(grid.Find(name)) : throw new BadInputException(fault);
    }
}
