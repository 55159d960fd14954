using System.Numerics;
using YeastSweep.Analysis.Stability;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Cli.Reports;

/// <summary>What <c>--stability</c> adds to the results.</summary>
internal static class StabilityReport
{
    /// <returns>Null unless stability is wanted.</returns>
    public static StabilityEvaluator? EvaluatorFor(Contest contest, bool wanted) =>
        !wanted ? null
        : contest.Solver.EndTime is null ? new StabilityEvaluator(contest.Strategies)
        : throw new BadInputException("stability describes a steady state, but an end time is given. Leave out one of them.");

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
