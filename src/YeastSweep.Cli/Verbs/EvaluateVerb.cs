using CommandLine;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Reports;
using YeastSweep.Cli.Shell;
using YeastSweep.Cli.Tables;
using YeastSweep.Grids;
using YeastSweep.Simd;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Verbs;

[Verb("evaluate", HelpText = "Solve one point, as a readable table, or many, as CSV.")]
internal sealed class EvaluateVerb : Verb
{
    public override string[] Usage => ["AXES [OPTIONS]", "POINTS.csv [OPTIONS]"];

    public override string Details =>
        "In a table, a column that is named after a parameter gives it, and a column t gives the end time. The built-in strategies need "
        + "p (or mu) and alpha. A flag gives every row a value that the table lacks. Other columns are carried through, and the results "
        + "are appended.";

    public override Example[] Examples =>
    [
        new("Who wins at one point", "evaluate --p 0.9 --alpha 0.5 --cost 0.01"),
        new(
            "What the population is made of, and how costly sex may be before it loses",
            "evaluate --mu 0.002 --alpha 0.9 --fields phi,fractions,critical-cost"),
        new("A curve, as CSV", "evaluate --p 0:1:101 --alpha 0.5 > curve.csv"),
        new("Your own points, at time 20 after a start from the wild type", "evaluate points.csv --t-end 20 > results.csv"),
    ];

    [Value(0, MetaName = "POINTS.csv", HelpText = "A table with one point to a row, or - for standard input.")]
    public string? Table { get; set => field = FlagValue.Path("POINTS.csv", value); }

    public AxisFlags Axes { get; } = new();

    [Option("json", HelpText = "Print one point as a JSON object, with the names of the CSV columns.")]
    public bool Json { get; set; }

    [Option("csv", HelpText = "Print CSV even for one point.")]
    public bool Csv { get; set; }

    [Option("stability", HelpText = "Add each steady state's relaxation time, and the eigenvalues of its Jacobian.")]
    public bool Stability { get; set; }

    [Option(
        "columns",
        MetaValue = "A,B",
        HelpText = "Columns such as chromosomes or period to read as parameters. Among the paper's five they are otherwise labels.")]
    public string? Columns { get; set; }

    public ContestFlags Contest { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        RunOptions options = Machine.ToOptions();
        Binding? grid = Table is null ? Contest.Bind(Axes, terminal) : null;
        string? fault = Json && Csv ? "--json and --csv are both given. Choose one."
            : Json && grid?.Grid.Points != 1 ? "--json prints one point, and many come as CSV. Leave it out."
            : Columns is not null && Table is null ? "--columns names columns of a table, but no table is given. Leave it out."
            : null;
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }

        if (!Contest.Chosen.Fields.HasFlag(Fields.Winner)
            && Contest.Flags.Find(flag => flag is { IsGiven: true, Name: "tie" or "judge" }) is { } idle)
        {
            terminal.Note($"--{idle.Name} has no effect without the field winner.");
        }

        int WriteRows(IPointSource points, Binding binding)
        {
            WriteCautions(binding, terminal);
            return ResultTable.Write(points, binding, Stability, options, terminal);
        }

        return grid is null ? new TableEvaluation(Axes, Contest, FlagValue.Names(Columns ?? ""), terminal).Run(Table!, WriteRows)
            : grid.Grid.Points > 1 || Csv ? WriteRows(new GridPoints(grid.Grid), grid)
            : WritePoint(grid, options, terminal);
    }

    private static void WriteCautions(Binding binding, Terminal terminal) =>
        Meanings.Cautions(binding, binding.Contest.Fields.HasFlag(Fields.Winner)).ForEach(terminal.Note);

    private int WritePoint(Binding binding, RunOptions options, Terminal terminal)
    {
        WarmUp.Expect(binding, sweeps: false);

        // Every width gives the same bits, and the scalar kernels are the quickest to compile.
        SimdWidth simd = options.Simd == SimdWidth.Auto ? SimdWidth.Scalar : options.Simd;
        var results = new ResultColumns(binding, Stability, simd, terminal.Cancellation);
        results.Solver.Resize(1);
        results.Solve();
        var report = new PointReport(results);
        if (Json)
        {
            WriteCautions(binding, terminal);
            terminal.OutBytes.Write(report.ToJson());
        }
        else
        {
            report.WriteTable(terminal.Out);
        }

        var failures = new List<Failure>();
        Failures.Collect(results.Solver, failures);
        return Failures.Report(failures.Count, 1, failures, binding, terminal);
    }
}
