using System.Numerics;
using YeastSweep.Analysis.Stability;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Reports;

/// <summary>What <c>--stability</c> adds to the results.</summary>
internal static class StabilityReport
{
    public static StabilityEvaluator EvaluatorFor(Binding binding) =>
        !binding.IsSteady ? throw new BadInputException("stability describes a steady state, but an end time is given. Leave out one of them.")
        : binding.Grid.Rank > Parameters.Count || binding.Grid.Ties.Length > 0
        ? throw new BadInputException("stability takes only the paper's six parameters, with no ties.")
        : new StabilityEvaluator(binding.Contest.Strategies);

    /// <summary>Finds the stability at the points that a solver holds.</summary>
    public static void Evaluate(StabilityEvaluator stability, PointSolver solver)
    {
        var points = new Point[solver.Winners.Length];
        for (int i = 0; i < points.Length; i++)
        {
            double Value(int axis) => solver.Input(axis)[i];
            points[i] = new(solver.Grid.UsesMu ? Parameters.Fidelity(Value(0)) : Value(0), Value(1), Value(2), Value(3), Value(4), Value(5));
        }

        stability.Evaluate(points);
    }

    /// <summary>A row for each strategy at the evaluator's first point.</summary>
    public static void WriteTable(TextWriter output, Contest contest, StabilityEvaluator stability)
    {
        List<string[]> rows = [["strategy", "relaxation_time", "eigenvalues"]];
        foreach (Strategy strategy in contest.Strategies)
        {
            Spectrum spectrum = stability.Of(strategy, 0);
            rows.Add(spectrum.Eigenvalues.Length == 0
                ? [strategy.Name, "unknown"]
                :
                [
                    strategy.Name,
                    double.IsFinite(spectrum.RelaxationTime) ? Number(spectrum.RelaxationTime) : "infinite",
                    string.Join(", ", spectrum.Eigenvalues.Select(Number)),
                ]);
        }

        output.WriteLine();
        TextTable.Write(output, rows);
    }

    private static string Number(double value) => value.Format("g7");

    private static string Number(Complex value) =>
        value.Imaginary == 0 ? Number(value.Real) : $"{Number(value.Real)}{(value.Imaginary > 0 ? "+" : "")}{Number(value.Imaginary)}i";
}
