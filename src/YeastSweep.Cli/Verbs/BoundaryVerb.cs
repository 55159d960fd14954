using CommandLine;
using YeastSweep.Analysis.Boundaries;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Verbs;

[Verb("boundary", HelpText = "Find every place along an axis where two strategies change rank, as CSV.")]
internal sealed class BoundaryVerb : Verb
{
    public override string[] Usage => ["AXES [--along AXIS] [--strategies A,B] [OPTIONS]"];

    public override string Details =>
        "Two strategies compete: random and asexual unless you name others. The whole span of one axis, which may be written FROM:TO, is "
        + "searched for each combination of the other axes' values. Places are refined to the solver's error, whatever the axis's step. "
        + "A row's kind is crossing, touch (equal at one place), tie (equal over a stretch), unresolved (the difference has faded below "
        + "that error), infeasible or failed. Strategies that must be integrated get --rtol 1e-10 and --atol 1e-13 by default.";

    public override Example[] Examples =>
    [
        new(
            "Where random mating and asexual growth change rank, for nine values of alpha",
            "boundary --along p --p 0:1 --alpha 0.1:0.9:9 --cost 0.01"),
        new(
            "The cost at which selective mating stops paying, at a real yeast fidelity",
            "boundary --strategies selective,asexual --mu 0.002 --alpha 0.5 --cost log:1e-12:1"),
        new(
            "The critical cost of sex with sixteen pairs of chromosomes",
            "boundary --chromosomes 16 --mu 0.5 --alpha 0.9 --cost log:1e-4:10"),
        new("A picture with a curve for each cost", "boundary --p 0:1 --alpha 0:1:101 --cost 0.001,0.01,0.1 --plot leaves.pdf"),
    ];

    public override string[] Omitted => ["fields", "tie"];

    public AxisFlags Axes { get; } = new() { TakesSpans = true };

    [Option("along", MetaValue = "AXIS", HelpText = "The name of the axis to search, such as p or cost. Needed if several have a range.")]
    public string? Along { get; set; }

    [Option("plot", MetaValue = "FILE", HelpText = "Draw the boundaries too, as .png, .pdf or .svg.")]
    public string? Plot { get; set; }

    [Option("overlay", MetaValue = "AXIS", HelpText = "With --plot: the axis that has a curve for each value. Default: a short one.")]
    public string? Overlay { get; set; }

    public ContestFlags Contest { get; } = new() { Solving = { TakesSpans = true } };

    public PictureFlags Picture { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        RunOptions options = Machine.ToOptions();
        BoundarySearch search = Prepare(options, terminal);
        PictureFile? plot = Picture.FileIfAsked(Plot);
        if (plot is null && Overlay is not null)
        {
            throw new BadInputException("--overlay is for a picture, but there is no --plot FILE. Ask for one, or leave it out.");
        }

        BoundaryChart? chart = plot is null ? null : new(search, Overlay);
        terminal.Error.WriteLine(
            $"Searching {Lines(search.LineCount)} along {search.AlongName} for where {search.First} and {search.Second} change rank.");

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
        IEnumerable<string> rows = kinds.Select(kind => $"{Text.Count(kind.Value)} {BoundaryCsv.Name(kind.Key)}");
        terminal.Error.WriteLine(
            $"Rows: {string.Join(", ", rows.DefaultIfEmpty("none"))}."
            + string.Concat(unbroken.Select(leader => $" On {Lines(leader.Value)}, {leader.Key} leads throughout.")));
        if (kinds.TryGetValue(BoundaryKind.Failed, out long failed))
        {
            terminal.Complain(
                $"A solver failed on {Text.Count(failed)} stretch{(failed == 1 ? "" : "es")}; see the rows of kind 'failed'.");
            return ExitCode.Failed;
        }

        return ExitCode.Done;
    }

    private static string Lines(long count) => count == 1 ? "1 line" : $"{Text.Count(count)} lines";

    private BoundarySearch Prepare(RunOptions options, Terminal terminal)
    {
        Strategy[] rivals = Contest.Named ?? [Strategy.Random, Strategy.Asexual];
        BoundarySearch.CheckRivals(rivals);
        Binding binding = Contest.Bind(Axes, terminal, contest => contest with
        {
            Strategies = rivals,
            Fields = Fields.Winner,
            Solver = contest.Solver with
            {
                RelativeTolerance = (Gives("rtol") ? contest.Solver : BoundarySearch.Tight).RelativeTolerance,
                AbsoluteTolerance = (Gives("atol") ? contest.Solver : BoundarySearch.Tight).AbsoluteTolerance,
            },
        });
        List<string> spans = [.. from given in Axes.Values.Append(Contest.Solving.Times) where given?.IsSpan == true select given.Name];
        var search = new BoundarySearch(binding.Grid, rivals, Along ?? spans.FirstOrDefault(), binding.Contest) { Simd = options.Simd };
        return spans.Find(axis => axis != search.AlongName) is { } other
            ? throw new BadInputException($"Only the searched axis may be written FROM:TO. Give {other} a count, as FROM:TO:COUNT.")
            : search;
    }
}
