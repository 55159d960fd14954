using System.Text.Json;
using YeastSweep.Simd;
using YeastSweep.Solvers;
using YeastSweep.Storage;

namespace YeastSweep.Analysis.Comparison;

/// <summary>How one solver did on one workload at one vector width.</summary>
/// <param name="Workload">The job.</param>
/// <param name="Options">The solver and its settings.</param>
/// <param name="Width">The vector width.</param>
/// <param name="Nanoseconds">The time a point, on one thread.</param>
/// <param name="Points">How many of the workload's points there was time for.</param>
/// <param name="Failed">Those that the solver did not solve.</param>
/// <param name="Unchecked">Those that it solved and the reference did not.</param>
/// <param name="WorstError">The largest absolute error in φ among the rest; NaN if there are none.</param>
/// <param name="Reference">The solver that gave the reference.</param>
internal sealed record Measurement(
    Workload Workload,
    SolverOptions Options,
    SimdWidth Width,
    double Nanoseconds,
    int Points,
    int Failed,
    int Unchecked,
    double WorstError,
    Solver Reference)
{
    public static string[] Header =>
    [
        "strategy", "costs", "t_end", "method", "solver", "rtol", "atol", "step",
        "simd", "ns_per_point", "worst_error", "points", "failed", "unchecked", "reference",
    ];

    /// <summary>A setting that does not apply is an empty cell.</summary>
    public void Write(CsvWriter csv)
    {
        static string Cell(double? value, bool applies = true) => applies && value is { } number ? Text.Exact(number) : "";
        Solver solver = Options.Solver;
        csv.Text(Workload.Strategy.Name).Text(Workload.Costs).Text(Cell(Workload.EndTime)).Text(solver.Method()).Text(solver.Name());
        csv.Text(Cell(Options.RelativeTolerance, solver.IsOde())).Text(Cell(Options.AbsoluteTolerance, solver.IsOde()));
        csv.Text(Cell(Options.Step, solver == Solver.Rk4));
        csv.Text(Width.Name()).Number(Math.Round(Nanoseconds, 2)).Number(WorstError);
        csv.Number(Points).Number(Failed).Number(Unchecked).Text(Reference.Name()).EndRow();
    }

    /// <summary>The same as members of an object, with null for what does not apply.</summary>
    public void Write(Utf8JsonWriter json)
    {
        Solver solver = Options.Solver;
        json.WriteString("strategy", Workload.Strategy.Name);
        json.WriteString("costs", Workload.Costs);
        json.WriteNumberOrNull("t_end", Workload.EndTime ?? double.NaN);
        json.WriteString("method", solver.Method());
        json.WriteString("solver", solver.Name());
        json.WriteNumberOrNull("rtol", solver.IsOde() ? Options.RelativeTolerance : double.NaN);
        json.WriteNumberOrNull("atol", solver.IsOde() ? Options.AbsoluteTolerance : double.NaN);
        json.WriteNumberOrNull("step", solver == Solver.Rk4 ? Options.Step : double.NaN);
        json.WriteString("simd", Width.Name());
        json.WriteNumber("ns_per_point", Math.Round(Nanoseconds, 2));
        json.WriteNumberOrNull("worst_error", WorstError);
        json.WriteNumber("points", Points);
        json.WriteNumber("failed", Failed);
        json.WriteNumber("unchecked", Unchecked);
        json.WriteString("reference", Reference.Name());
    }
}
