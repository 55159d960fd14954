using YeastSweep.Analysis.Comparison;
using YeastSweep.Plots.Drawing;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Plots;

/// <summary>Time against error: a panel for each workload, and a curve for each solver over its tolerances or steps.</summary>
internal static class WorkPrecisionChart
{
    // A logarithmic axis has no place for an error of zero.
    private const double LeastError = 1e-17;

    public static Chart Of(IEnumerable<Measurement> measurements, SimdWidth width)
    {
        ChartPanel[] panels =
        [
            .. measurements.Where(run => run.Width == width).GroupBy(run => run.Workload).Select(workload => new ChartPanel(
                new(workload.Key.Strategy.HasFitness ? "worst error in φ" : "worst error in a state", Spacing.Log),
                new("nanoseconds a point", Spacing.Log),
                [.. workload.Where(run => !double.IsNaN(run.WorstError)).GroupBy(run => (run.Options.Solver, Failed: run.Failed > 0))
                    .Select(Curve)])
            { Title = workload.Key.Title }),
        ];
        return new(panels)
        {
            Title = "Work against precision",
            Caption = $"One thread, {(width == SimdWidth.Scalar ? "no" : width.Name() + "-bit")} vectors. Down and left is better. "
                + "A curve joins a solver's tolerances or steps; a options that failed at some points stands apart. "
                + "A marker that would hide another is moved aside, along a grey line from its true place.",
        };
    }

    private static Series Curve(IGrouping<(Solver Solver, bool Failed), Measurement> runs) => new(
        runs.Key.Solver.Name() + (runs.Key.Failed ? ", with failures" : ""),
        [.. runs.Select(run => Math.Max(run.WorstError, LeastError))],
        [.. runs.Select(run => run.Nanoseconds)])
    {
        Colour = Palette.At((int)runs.Key.Solver),
        Line = runs.Key.Solver.IsOde() && !runs.Key.Failed,
        Markers = true,
    };
}
