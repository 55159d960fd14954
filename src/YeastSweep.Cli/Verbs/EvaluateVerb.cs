using CommandLine;
using YeastSweep.Analysis.Stability;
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
        "A table needs the columns p (or mu) and alpha, and may have r12, r13, cost, beta and t (the end time). A flag gives every row "
        + "a value that the table lacks. Other columns are carried through, and the results are appended.";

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
    public string? Table { get; set; }

    public AxisFlags Axes { get; } = new();

    [Option("json", HelpText = "Print one point as a JSON object, with the names of the CSV columns.")]
    public bool Json { get; set; }

    [Option("csv", HelpText = "Print CSV even for one point.")]
    public bool Csv { get; set; }

    [Option("stability", HelpText = "Add each steady state's relaxation time, and the eigenvalues of its Jacobian.")]
    public bool Stability { get; set; }

    public ContestFlags Contest { get; } = new();

    public MachineFlags Machine { get; } = new();

    public override int Run(Terminal terminal)
    {
        RunOptions options = Machine.ToOptions();
        Grid? grid = Table is null ? Axes.ToGrid() : null;
        if (Json && (Csv || grid?.Points != 1))
        {
            throw new BadInputException(Csv ? "--json and --csv are both given. Choose one." : "--json prints one point, and many come as CSV. Leave it out.");
        }

        if (Contest.HasIdleTie)
        {
            terminal.Error.WriteLine("Note: --tie has no effect without the field winner.");
        }

        return grid is null ? TableEvaluation.Run(FlagValue.Path("POINTS.csv", Table)!, Axes, Contest, Stability, options, terminal)
            : grid.Points > 1 || Csv ? WriteGrid(grid, Contest.ToContest(), options, terminal)
            : WritePoint(grid, Contest.ToContest(), options, terminal);
    }

    private int WriteGrid(Grid grid, Contest contest, RunOptions options, Terminal terminal) =>
        ResultTable.Write(new GridPoints(grid), contest, Stability, options, terminal);

    private int WritePoint(Grid grid, Contest contest, RunOptions options, Terminal terminal)
    {
        WarmUp.Expect(grid, contest, sweeps: false);

        // Every width gives the same bits, and the scalar kernels are the quickest to compile.
        var evaluator = new Evaluator(contest, options.Simd == SimdWidth.Auto ? SimdWidth.Scalar : options.Simd);
        StabilityEvaluator? stability = StabilityReport.EvaluatorFor(contest, Stability);
        evaluator.Evaluate(grid.PointAt(default));
        stability?.Evaluate(grid.PointAt(default));
        var report = new PointReport(grid, contest, evaluator, stability);
        if (Json)
        {
            terminal.OutBytes.Write(report.ToJson());
        }
        else
        {
            report.WriteTable(terminal.Out);
        }

        return Failures.Report(evaluator.Winners[0] == WinnerCode.Failed ? 1 : 0, 1, contest, terminal);
    }
}
