using CommandLine;
using YeastSweep.Analysis;
using YeastSweep.Analysis.Comparison;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots;
using YeastSweep.Plots.Drawing;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Storage;

namespace YeastSweep.Cli.Verbs;

[Verb("compare", HelpText = "Measure the speed and the error of each solver and vector width on this machine.")]
internal sealed class CompareVerb : Verb
{
    private const string Table = "compare.csv", PictureName = "work-precision";

    public override string[] Usage => ["[AXES] [--out DIR] [OPTIONS]"];

    public override string Details =>
        $"Without p and alpha, the built-in strategies get a default grid. Of a large grid {Text.Count(Workload.MostPoints)} points are "
        + "sampled, and a slow solver gets fewer. Each solver is judged by a tight run of another method. "
        + "Points that a solver fails are a result, not an error.";

    public override Example[] Examples =>
    [
        new("Every solver on the default grid", "compare --out runs/compare"),
        new(
            "Two integrators on a stiff grid",
            "compare --p 0.1:0.9:9 --alpha 0.5 --cost log:1e-10:1e-4:7 --t-end 50 --solvers rosenbrock,dopri5"),
    ];

    public AxisFlags Axes { get; } = new();

    [Option("out", MetaValue = "DIR",
        HelpText = $"Where {Table} and the picture go: a new or empty folder, or one that this verb wrote. Default: only print.")]
    public string? Out { get; set; }

    [Option("strategies", MetaValue = "A,B",
        HelpText = "Whose equations to solve, or all. Default random, the only one on which the root finders differ.")]
    public string? Strategies { get; set; }

    [Option("solvers", MetaValue = "A,B",
        HelpText = "From householder, newton, halley, closed-form, brent, rosenbrock, dopri5, rk4. Default all.")]
    public string? Solvers { get; set; }

    [Option("solver", MetaValue = "NAME", HelpText = "The same as --solvers.")]
    public string? OneSolver { get; set; }

    [Option("method", MetaValue = "NAME", HelpText = "roots or ode: only the solvers of that method.")]
    public string? Method { get; set; }

    [Option("t-end", MetaValue = "T", HelpText = "Compare the integrators at this time alone. Default: the steady state, and t = 10.")]
    public string? EndTime { get; set; }

    [Option("simd", MetaValue = "A,B",
        HelpText = "Vector widths, from 512, 256, 128, scalar and auto. Default: all that the processor has.")]
    public string? Simd { get; set; }

    [Option("threads", MetaValue = "N", HelpText = "The most threads to use. Times are always taken on one.")]
    public string? Threads { get; set; }

    [Option("no-plots", HelpText = "Skip the picture.")]
    public bool NoPlots { get; set; }

    [Option("json", HelpText = "Print the measurements as JSON on standard output, and the tables on standard error.")]
    public bool Json { get; set; }

    public PictureSetFlags Picture { get; } = new();

    public override int Run(Terminal terminal)
    {
        new MachineFlags { Threads = Threads }.Check();
        SolverComparison comparison = ToComparison(terminal);
        string? path = FlagValue.Path("out", Out);
        ReportFolder? folder = path is null ? null : new(path, Table, Measurement.Header);
        Picture.RefuseIf(path is null || NoPlots, NoPlots ? "--no-plots is given" : "there is no --out DIR");
        PictureFile? picture = path is null || NoPlots ? null : Picture.In(path)[PictureName];
        Workload[] workloads = comparison.Plan();
        terminal.Error.WriteLine(
            "Times are nanoseconds a point on one thread, by vector width. "
            + "Errors are absolute, in the mean fitness, or in the states of a model without one.");
        TextWriter tables = Json ? terminal.Error : terminal.Out;
        var all = new List<Measurement>();
        foreach (Workload workload in workloads)
        {
            List<Measurement> measurements = comparison.Run(workload, terminal.Cancellation);
            tables.WriteLine($"{(all.Count > 0 ? "\n" : "")}{workload.Title}");
            Print(tables, measurements, comparison.Widths);
            tables.Flush();
            all.AddRange(measurements);
        }

        folder?.WriteTable(csv => all.ForEach(measurement => measurement.Write(csv)));
        if (picture is not null)
        {
            PictureFlags.Report(WorkPrecisionChart.Of(all, comparison.Widths[^1]).Save(picture), terminal);
        }

        if (Json)
        {
            terminal.WriteJson(json => json.WriteObjects("measurements", all, measurement => measurement.Write(json)));
        }

        string written = picture is null ? Table : $"{Table} and {Path.GetFileName(picture.Path)}";
        terminal.Error.WriteLine(
            folder is null ? "Add --out DIR to keep these as CSV, with a work-precision plot." : $"Wrote {written} in {Out}.");
        return ExitCode.Done;
    }

    private static void Print(TextWriter output, List<Measurement> measurements, IReadOnlyList<SimdWidth> widths)
    {
        void Line(string solver, string setting, IEnumerable<string> cells) =>
            output.WriteLine($"  {solver,-12}{setting,-11}{string.Concat(cells.Select(cell => $" {cell,11}"))}");
        static string Time(Measurement? run) => run?.Nanoseconds.Format(run.Nanoseconds < 100 ? "F1" : "N0") ?? "";

        Line("solver", "", [.. widths.Select(width => width.Name() + " ns"), "worst error", "failed"]);
        foreach (IGrouping<SolverOptions, Measurement> runs in measurements.GroupBy(run => run.Options))
        {
            // Widths agree bit for bit, so the run that covered most points speaks for all.
            Measurement fullest = runs.MaxBy(run => run.Points)!;
            Line(runs.Key.Solver.Name(), SolverSettings.Describe(runs.Key),
            [
                .. widths.Select(width => Time(runs.FirstOrDefault(run => run.Width == width))),
                double.IsNaN(fullest.WorstError) ? "-" : fullest.WorstError.Format("0.0e+00"),
                $"{fullest.Failed}/{fullest.Points}",
                .. fullest.Unchecked > 0 ? [$"({fullest.Unchecked} without a reference)"] : Array.Empty<string>(),
            ]);
        }
    }

    private static IReadOnlyList<T> Choose<T>(string option, string? text, Converter<string, T> parse, IReadOnlyList<T> all) =>
        text is null or "all" ? all
        : FlagValue.Names(text) is { Length: > 0 } names ? [.. Array.ConvertAll(names, parse).Distinct()]
        : throw new BadInputException($"{option} is empty. Name at least one, or leave it out.");

    private IReadOnlyList<Solver> ChooseSolvers(IReadOnlyList<Solver> all)
    {
        if (Solvers is not null && OneSolver is not null)
        {
            throw new BadInputException("--solver and --solvers are both given. Name them all under --solvers.");
        }

        Solver Parse(string? name) => new SolverFlags { Method = Method, Solver = name }.Chosen(null).Solver;
        Solver[] ofMethod = [.. all.Where(solver => Method is null || solver.IsOde() == Parse(null).IsOde())];
        return Choose("solvers", Solvers ?? OneSolver, Parse, ofMethod);
    }

    private SolverComparison ToComparison(Terminal terminal)
    {
        Strategy[] strategies = [.. FlagValue.Strategies(Strategies ?? Strategy.Random.Name).Distinct()];
        ContestFlags.WriteNotes(strategies, terminal);
        bool hasOwnAxes = Axes.Given.Keys.Any(axis => axis is "p" or Parameters.Mu or "alpha")
            || Array.TrueForAll(strategies, own => own.ModelText is not null);
        Grid grid = Axes.Check(Axes.AsGiven(hasOwnAxes ? null : SolverComparison.DefaultGrid), new() { Strategies = strategies });
        var comparison = new SolverComparison(grid) { EndTime = FlagValue.Number("t-end", EndTime) };
        SolverOptions.CheckEndTime(comparison.EndTime ?? 0);
        return comparison with
        {
            Strategies = strategies,
            Solvers = ChooseSolvers(comparison.Solvers),
            Widths = [.. Choose("simd", Simd, name => SimdWidths.Parse(name).Resolve(), comparison.Widths).Order()],
        };
    }
}
