using CommandLine;
using YeastSweep.Analysis.Boundaries;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Solvers;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Verbs;

[Verb("boundary", HelpText = "Find every place along an axis where two strategies change rank, as CSV.")]
internal sealed class BoundaryVerb : Verb
{
    public override string[] Usage => ["AXES [--along AXIS] [--strategies A,B] [OPTIONS]"];

    public override string Details =>
        "The whole span of one axis is searched, for each combination of the other axes' values. Places are refined to rounding error, "
        + "whatever the axis's step. A row's kind is crossing, touch (equal at one place), tie (equal over a stretch), unresolved "
        + "(the difference has faded below rounding error) or infeasible.";

    public override Example[] Examples =>
    [
        new("Where random mating and asexual growth change rank, for nine values of alpha", "boundary --along p --p 0:1:11 --alpha 0.1:0.9:9 --cost 0.01"),
        new(
            "The cost at which selective mating stops paying, at a real yeast fidelity",
            "boundary --strategies selective,asexual --mu 0.002 --alpha 0.5 --cost log:1e-12:1:13"),
    ];

    public AxisFlags Axes { get; } = new();

    [Option("along", MetaValue = "AXIS", HelpText = "The axis to search: p, mu, alpha, r12, r13, cost or beta. Needed if several have a range.")]
    public string? Along { get; set; }

    [Option("strategies", MetaValue = "A,B", HelpText = "The two rivals. Default random,asexual.")]
    public string? Strategies { get; set; }

    [Option("method", MetaValue = "NAME", HelpText = "Only roots is precise enough to place a boundary.")]
    public string? Method { get; set; }

    [Option("plot", MetaValue = "FILE", HelpText = "Draw the boundaries too, as .png, .pdf or .svg.")]
    public string? Plot { get; set; }

    [Option("overlay", MetaValue = "AXIS", HelpText = "With --plot: the axis that has a curve for each value. Default: a short one.")]
    public string? Overlay { get; set; }

    public PictureFlags Picture { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        if (new SolverFlags { Method = Method }.ToOptions().Solver.IsOde())
        {
            throw new BadInputException("A boundary needs the full precision of the roots method. Leave out --method ode.");
        }

        Strategy[] rivals = Strategies is null ? [Strategy.Random, Strategy.Asexual] : Array.ConvertAll(FlagValue.Names(Strategies), Strategy.Parse);
        RunOptions options = Machine.ToOptions();
        var search = new BoundarySearch(Axes.ToGrid(), rivals, Along) { Simd = options.Simd };
        PictureFile? plot = Picture.FileIfAsked(Plot);
        BoundaryChart? chart = plot is not null ? new(search, Overlay)
            : Overlay is null ? null
            : throw new BadInputException("--overlay is for a picture, but there is no --plot FILE. Ask for one, or leave it out.");
        terminal.Error.WriteLine(
            $"Searching {Lines(search.LineCount)} along {search.Grid.NameOf(search.Along)} for where {search.First} and {search.Second} change rank.");

        var csv = new BoundaryCsv(search, terminal.Out);
        var kinds = new SortedDictionary<BoundaryKind, long>();
        var unbroken = new Dictionary<Strategy, long>();
        foreach (BoundaryLine line in search.Lines(options.ResolvedThreads, terminal.Cancellation))
        {
            csv.Write(line);
            chart?.Add(line);
            foreach (Boundary boundary in line.Boundaries)
            {
                kinds[boundary.Kind] = kinds.GetValueOrDefault(boundary.Kind) + 1;
            }

            if (line.Leader is { } leader)
            {
                unbroken[leader] = unbroken.GetValueOrDefault(leader) + 1;
            }

            if (chart is null && terminal.Unread.IsCancellationRequested)
            {
                break;
            }
        }

        terminal.Out.Flush();
        PictureFlags.Report(chart?.ToFigure().Save(plot!).Remarks ?? [], terminal);
        terminal.Error.WriteLine(
            $"Rows: {(kinds.Count == 0 ? "none" : string.Join(", ", kinds.Select(kind => $"{Text.Count(kind.Value)} {BoundaryCsv.Name(kind.Key)}")))}."
            + string.Concat(unbroken.Select(leader => $" On {Lines(leader.Value)}, {leader.Key} leads throughout.")));
        if (kinds.TryGetValue(BoundaryKind.Failed, out long failed))
        {
            terminal.Complain($"A solver failed on {Lines(failed)}; see the rows of kind 'failed'.");
            return ExitCode.Failed;
        }

        return ExitCode.Done;
    }

    private static string Lines(long count) => count == 1 ? "1 line" : $"{Text.Count(count)} lines";
}
