using System.Numerics;
using YeastSweep.Analysis.Stability;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Cli.Reports;

/// <summary>What <c>--stability</c> adds to the results.</summary>
internal static class StabilityReport
{
    /// <summary>A row for each strategy at the evaluator's first point.</summary>
    public static void WriteTable(TextWriter output, Contest contest, StabilityEvaluator stability)
    {
        List<string[]> rows = [["strategy", "relaxation_time", "eigenvalues"]];
        foreach (Strategy strategy in contest.Strategies)
        {
            Spectrum spectrum = stability.Of(strategy, 0);
            rows.Add(spectrum.Eigenvalues.Count == 0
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
