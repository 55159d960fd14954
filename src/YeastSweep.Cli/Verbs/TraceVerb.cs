using CommandLine;
using YeastSweep.Analysis.Trajectories;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Solvers;

namespace YeastSweep.Cli.Verbs;

[Verb("trace", HelpText = "Follow one population through time, as CSV and a picture.")]
internal sealed class TraceVerb : Verb
{
    private const int DefaultSamples = 201, MostSamples = 1_000_000;

    public override string[] Usage => ["--strategy NAME AXES --t-end T [OPTIONS]", "--strategy NAME AXES --times AXIS [OPTIONS]"];

    public override string Details =>
        "Each axis takes one value. A row gives the time, the five fractions and the mean fitness; --mating-types adds the four kinds of "
        + "haploid. Time is in units of the wild type's division time, 1/kappa_vv.";

    public override Example[] Examples =>
    [
        new("From the wild type to mutation-selection balance", "trace --strategy random --p 0.7 --alpha 0.5 --cost 0.1 --t-end 20 --plot trace.png"),
        new("Fast mating and slow selection on one logarithmic axis", "trace --strategy random --p 0.7 --alpha 0.5 --cost 1e-4 --times 0,log:1e-4:100:121"),
        new(
            "Haploids of one type, which mate only after switching",
            "trace --strategy selective --p 0.9 --alpha 0.5 --cost 1 --beta 0.5 --t-end 30 --mating-types --pm 0.05 --start va=1"),
    ];

    [Option("strategy", MetaValue = "NAME", HelpText = "The strategy to follow, such as asexual, selective or random.")]
    public string? StrategyName { get; set; }

    [Option("times", MetaValue = "AXIS", HelpText = "The times to print, rising. By default 201 from 0 to --t-end.")]
    public string? Times { get; set; }

    [Option("start", MetaValue = "LIST", HelpText = "The fractions at time 0, such as vv=0.9,vu=0.1: any of vv, vu, uu, v and u. Default vv=1.")]
    public string? Start { get; set; }

    [Option("mating-types", HelpText = "Follow haploids of types a and alpha apart. --start then also takes va, valpha, ua and ualpha.")]
    public bool MatingTypes { get; set; }

    [Option("pm", MetaValue = "X", HelpText = "With --mating-types, the chance that a bud switches type. Default 0.")]
    public string? Switching { get; set; }

    [Option("plot", MetaValue = "FILE", HelpText = "Draw the trajectory, as .png, .pdf or .svg.")]
    public string? Plot { get; set; }

    public AxisFlags Axes { get; } = new();

    public SolverFlags Solving { get; } = new();

    public PictureFlags Picture { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        // One trajectory takes one lane of one thread, which is within any limit.
        Machine.Check();
        var strategy = Strategy.Parse(StrategyName ?? throw new BadInputException($"--strategy is missing. Choose from: {string.Join(", ", Strategy.All)}."));
        Point point = Axes.ToPoint();
        SolverOptions options = Solving.ToOptions("trace");
        Axis times = ChooseTimes(options);
        double? switching = MatingTypes ? FlagValue.Number("pm", Switching) ?? 0
            : Switching is null ? null
            : throw new BadInputException("pm has no effect while the mating types are pooled. Add --mating-types, or leave it out.");
        var trajectory = new Trajectory(strategy, point, Start is null ? Mix.WildType : Mix.Parse(Start, MatingTypes), options, switching);
        PictureFile? plot = Picture.FileIfAsked(Plot);
        TrajectoryChart? chart = plot is null ? null : new TrajectoryChart(strategy, point, switching);
        var csv = new CsvWriter(terminal.Out);
        csv.Row(["t", "x_vv", "x_vu", "x_uu", "x_v", "x_u", "phi", .. MatingTypes ? ["x_va", "x_valpha", "x_ua", "x_ualpha"] : Array.Empty<string>()]);
        foreach (double time in times.Values)
        {
            terminal.Cancellation.ThrowIfCancellationRequested();
            if (trajectory.AdvanceTo(time) is var status and not SolveStatus.Solved)
            {
                terminal.Out.Flush();
                terminal.Complain(
                    $"The {options.Solver.Name()} solver stopped after t = {Text.Exact(trajectory.Time)} with the status {status.Name()}. "
                    + Advice(options.Solver));
                return ExitCode.Failed;
            }

            WriteRow(csv, trajectory);
            chart?.Add(trajectory);
        }

        if (plot is not null)
        {
            PictureFlags.Report(chart!.ToChart(times.HasLogarithmicPart).Save(plot), terminal);
            terminal.Error.WriteLine($"Drew {plot.Path}");
        }

        return ExitCode.Done;
    }

    private static string Advice(Solver solver) => solver switch
    {
        Solver.Rosenbrock => "Try looser tolerances or an earlier end.",
        Solver.Rk4 => "Try a shorter --step, or --solver rosenbrock.",
        _ => "Try --solver rosenbrock.",
    };

    private Axis ChooseTimes(SolverOptions options)
    {
        if ((Times is null) == (options.EndTime is null))
        {
            throw new BadInputException(
                Times is null
                    ? "--t-end is missing. Give the time at which to stop, or a list of --times."
                    : "--t-end and --times are both given. Choose one.");
        }

        Axis times = FlagValue.Axis("times", Times)
            ?? (options.EndTime is > 1e-300 and var end ? Axis.Linear(0, end, DefaultSamples) : Axis.Of(options.EndTime!.Value));
        if (times.Count > MostSamples || times.First < 0 || times.First > times.Last)
        {
            throw new BadInputException($"times must rise from 0 or later, and have at most {Text.Count(MostSamples)} values.");
        }

        times.CheckOrder("times");
        (options with { EndTime = times.Last }).Validate();
        return Plot is null || times.Count > 1 ? times : throw new BadInputException("A picture needs at least two times. Give more, or leave out --plot.");
    }

    private void WriteRow(CsvWriter csv, Trajectory trajectory)
    {
        Mix x = trajectory.Fractions;
        csv.Number(trajectory.Time).Number(x.Vv).Number(x.Vu).Number(x.Uu).Number(x.V).Number(x.U).Number(trajectory.Phi);
        if (MatingTypes)
        {
            csv.Number(x.Va).Number(x.VAlpha).Number(x.Ua).Number(x.UAlpha);
        }

        csv.EndRow();
    }
}
