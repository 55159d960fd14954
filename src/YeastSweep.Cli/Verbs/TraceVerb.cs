using CommandLine;
using YeastSweep.Analysis.Trajectories;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Reports;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Solvers;

namespace YeastSweep.Cli.Verbs;

[Verb("trace", HelpText = "Follow populations through time, as CSV and a picture.")]
internal sealed class TraceVerb : Verb
{
    private const int DefaultSamples = 201, MostSamples = 1_000_000;

    /// <summary>Where XPPAUT stops if a file gives no <c>@ total</c>.</summary>
    private const double DefaultTotal = 20;

    public override string[] Usage => ["--strategy NAME AXES --t-end T [OPTIONS]", "--strategies A,B AXES --times AXIS [OPTIONS]"];

    public override string Details =>
        "Each axis takes one value. A row gives the time, the states and the mean fitness. With --strategies it gives each one's growth "
        + "too, and a column ends in its strategy's name. A model file is followed to its '@ total' unless you give a time. For the "
        + "built-in strategies, time is in units of the wild type's division time, 1/kappa_vv.";

    public override Example[] Examples =>
    [
        new(
            "From the wild type to mutation-selection balance",
            "trace --strategy random --p 0.7 --alpha 0.5 --cost 0.1 --t-end 20 --plot trace.png"),
        new(
            "Who recovers first when every cell is damaged",
            "trace --strategies asexual,random --p 0.9 --alpha 0.5 --cost 0.01 --start vu=1 --t-end 20 --plot recovery.png"),
        new(
            "Fast mating and slow selection on one logarithmic axis",
            "trace --strategy random --p 0.7 --alpha 0.5 --cost 1e-4 --times 0,log:1e-4:100:121"),
        new(
            "Haploids of one type, which mate only after switching",
            "trace --strategy selective --p 0.9 --alpha 0.5 --cost 1 --beta 0.5 --t-end 30 --mating-types --pm 0.05 --start va=1"),
    ];

    public override string[] Omitted => ["judge", "tie"];

    [Option("strategy", MetaValue = "NAME", HelpText = "The one strategy to follow: a built-in, a model file or a variant.")]
    public string? OneStrategy { get; set; }

    [Option("times", MetaValue = "AXIS", HelpText = "The times to print, rising. By default 201 from 0 to --t-end.")]
    public string? Times { get; set; }

    [Option("mating-types", HelpText = "Follow haploids of types a and alpha apart. --start then also takes va, valpha, ua and ualpha.")]
    public bool TypesApart { get; set; }

    [Option("pm", MetaValue = "X", HelpText = "With --mating-types, the chance that a bud switches type. Default 0.")]
    public double? Switching { get; set; }

    [Option("plot", MetaValue = "FILE", HelpText = "Draw the trajectories, as .png, .pdf or .svg.")]
    public string? Plot { get; set; }

    public AxisFlags Axes { get; } = new();

    public ContestFlags Contest { get; } = new();

    public PictureFlags Picture { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        // One trajectory takes one lane of one thread, which is within any limit.
        Machine.Check();
        Strategy[] strategies = ChooseStrategies();
        bool namesStrategies = OneStrategy is null || strategies.Length > 1;
        Dictionary<string, double>? start = ChooseStart(strategies);
        if (Switching is not null && !TypesApart)
        {
            throw new BadInputException("pm has no effect while the mating types are pooled. Add --mating-types, or leave it out.");
        }

        MatingTypes? types = TypesApart ? new(Switching ?? 0, start) : null;
        PictureFile? plot = Picture.FileIfAsked(Plot);
        Contest Adjust(Contest contest) => contest with
        {
            Strategies = strategies,
            Start = types?.PooledStart() ?? start,
            Fields = ChooseFields(strategies, withGrowth: namesStrategies),
            Solver = contest.Solver with { EndTime = null },
        };
        Binding binding = Contest.Bind(Axes, terminal, Adjust, grid => grid.With(Question.Time, ChooseTimes(grid, strategies)), "trace");
        binding = WithStepWithinRows(binding);

        Trajectory[] trajectories = types is null
            ? Trajectory.AllOf(binding, terminal.Cancellation)
            : [types.Follow(binding, terminal.Cancellation)];
        Write(new CsvWriter(terminal.Out), trajectories, namesStrategies);
        if (Array.FindAll(trajectories, own => own.Status != SolveStatus.Solved) is { Length: > 0 } failed)
        {
            terminal.Out.Flush();
            terminal.Complain(string.Join('\n', failed.Select(own =>
                $"{own.Strategy} stopped after t = {Text.Exact(own.Times.Count == 0 ? 0 : own.Times[^1])} with the status "
                + Failures.Advice(own.Status, binding))));
            return ExitCode.Failed;
        }

        if (plot is not null)
        {
            PictureFlags.Report(new TrajectoryChart(binding, trajectories, start).ToChart().Save(plot), terminal);
            terminal.Error.WriteLine($"Drew {plot.Path}");
        }

        return ExitCode.Done;
    }

    /// <summary>A fixed step that is longer than every gap between the rows is cut to the longest gap.</summary>
    private static Binding WithStepWithinRows(Binding binding)
    {
        SolverOptions solver = binding.Contest.Solver;
        double[] times = [0, .. binding.Grid[Question.Time].Values];
        double longestGap = times.Zip(times.Skip(1), (earlier, later) => later - earlier).Max();
        return solver.Solver == Solver.Rk4 && longestGap > 0 && longestGap < solver.Step
            ? binding.Part(binding.Contest with { Solver = solver with { Step = longestGap } })
            : binding;
    }

    private static void Write(CsvWriter csv, Trajectory[] trajectories, bool namesStrategies)
    {
        IEnumerable<string> Header(Trajectory own) => own.Names.Select(name => namesStrategies ? $"{name}_{own.Strategy}" : name);
        csv.Row([Question.Time, .. trajectories.SelectMany(Header)]);
        double[][] columns = [.. trajectories.SelectMany(own => own.Columns).Select(column => column.Values)];
        foreach ((int row, double time) in trajectories.MaxBy(own => own.Times.Count)!.Times.Index())
        {
            csv.Number(time);
            Array.ForEach(columns, column => csv.Number(column[row]));
            csv.EndRow();
        }
    }

    private Strategy[] ChooseStrategies() => (OneStrategy, Contest.Named) switch
    {
        (null, { } named) => named,
        (null, null) => throw new BadInputException(
            $"--strategy is missing. Give a model file, or one of: {string.Join(", ", Strategy.BuiltIn)}."),
        (_, not null) => throw new BadInputException("--strategy and --strategies are both given. Name them all under --strategies."),
        _ => FlagValue.Strategies(OneStrategy),
    };

    private Fields ChooseFields(Strategy[] strategies, bool withGrowth)
    {
        if (!Gives("fields"))
        {
            Fields phi = strategies.Any(own => own.HasFitness) ? Fields.Phi : Fields.None;
            Fields growth = withGrowth && strategies.All(own => own.HasFitness) ? Fields.Growth : Fields.None;
            return Fields.Fractions | phi | growth;
        }

        return (Contest.Chosen.Fields & (Fields.Winner | Fields.CriticalCost)) == 0
            ? Contest.Chosen.Fields
            : throw new BadInputException(
                "A trace keeps phi, fractions and growth. For the other fields, give evaluate several times with --t-end.");
    }

    /// <summary>States may be named as their columns are, and any built-in strategy may be given an empty class of haploids.</summary>
    private Dictionary<string, double>? ChooseStart(Strategy[] strategies)
    {
        if (Contest.Chosen.Start is not { } given)
        {
            return null;
        }

        bool areBuiltIn = Array.TrueForAll(strategies, own => own.ModelText is null);
        var start = new Dictionary<string, double>();
        foreach ((string label, double value) in given)
        {
            bool isColumn = label.StartsWith("x_", StringComparison.Ordinal) && strategies.All(own => own.Find(label) is null);
            string name = isColumn ? label[2..] : label;
            if (areBuiltIn && !TypesApart && MatingTypes.Classes.Contains(name))
            {
                throw new BadInputException($"start gives {name}, which is one mating type. Add --mating-types, or give {name[0]}.");
            }

            bool isNoHaploids = areBuiltIn && value == 0 && name is "v" or "u";
            if (!isNoHaploids && !start.TryAdd(name, value))
            {
                throw new BadInputException($"start gives {name} twice. Give it once.");
            }
        }

        return start;
    }

    private Axis ChooseTimes(Grid grid, Strategy[] strategies)
    {
        if (Times is not null && (Contest.Solving.EndTime is not null || grid.Gives(Question.Time)))
        {
            throw new BadInputException("--t-end and --times are both given. Choose one.");
        }

        Axis times = FlagValue.Axis("times", Times) ?? TimesUpToEnd(grid, strategies);
        if (times.Count > MostSamples || times.First < 0)
        {
            throw new BadInputException($"times must rise from 0 or later, and have at most {Text.Count(MostSamples)} values.");
        }

        return Plot is null || times.Count > 1
            ? times
            : throw new BadInputException("A picture needs at least two times. Give more, or leave out --plot.");
    }

    /// <summary>The times that --t-end lists; otherwise even steps up to its one time, or to the end that the model files give.</summary>
    private Axis TimesUpToEnd(Grid grid, Strategy[] strategies)
    {
        if (grid.Gives(Question.Time))
        {
            return grid.IndexOf(Question.Time) >= 0
                ? grid[Question.Time]
                : throw new BadInputException("A trace needs its times as numbers, not as a formula.");
        }

        double end = Contest.Solving.EndTime
            ?? strategies.Select(own => own.Base).OfType<ModelStrategy>().Max(file => (double?)(file.Model.Total ?? DefaultTotal))
            ?? throw new BadInputException("--t-end is missing. Give the time at which to stop, or a list of --times.");
        return end > 1e-300 ? Axis.Linear(0, end, DefaultSamples) : Axis.Of(end);
    }
}
