using System.Diagnostics;
using System.Runtime;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Analysis.Comparison;

/// <summary>Times a solver's kernels, warm and within a bounded time.</summary>
/// <param name="PassSeconds">About the longest that one pass may take. A slower kernel gets fewer points.</param>
/// <param name="RepeatSeconds">How long passes are repeated for the best time.</param>
internal sealed record KernelTimer(double PassSeconds, double RepeatSeconds)
{
    // Fills every lane of the widest integrator.
    private const int LeastBatch = 32;

    /// <summary>
    /// Solves the first of the points, or a few points over and over to fill the lanes, and leaves the results in the solver.
    /// </summary>
    /// <returns>The size of the batch, and its best time.</returns>
    public (int Batch, double Seconds) Time(PointSolver solver, GridIndex[] distinct, CancellationToken cancellation)
    {
        GridIndex[] points = [.. Enumerable.Range(0, Workload.MostPoints).Select(i => distinct[i % distinct.Length])];
        long compiled = JitInfo.GetCompiledMethodCount();
        for (int batch = LeastBatch; ; batch *= 4)
        {
            // The first pass compiles all that these points need, and is not timed.
            solver.SolveCells(points.AsSpan(0, batch));
            double seconds = Pass(solver, cancellation);
            if (batch >= points.Length || 4 * seconds > PassSeconds)
            {
                return (batch, Repeat(solver, seconds, compiled, cancellation));
            }
        }
    }

    private static double Pass(PointSolver solver, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        long start = Stopwatch.GetTimestamp();
        solver.SolveAgain();
        return (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
    }

    /// <summary>
    /// The runtime optimises hot code only a tenth of a second after it last compiled any, so new code is repeated for longer.
    /// </summary>
    private double Repeat(PointSolver solver, double best, long compiled, CancellationToken cancellation)
    {
        for (double spent = best, until = RepeatSeconds; ;)
        {
            if (JitInfo.GetCompiledMethodCount() is var now && now != compiled)
            {
                (compiled, until) = (now, Math.Min(spent + (5 * RepeatSeconds), 20 * RepeatSeconds));
            }

            if (spent >= until)
            {
                return best;
            }

            double seconds = Pass(solver, cancellation);
            (best, spent) = (Math.Min(best, seconds), spent + seconds);
        }
    }
}
