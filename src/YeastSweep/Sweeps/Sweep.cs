using System.Diagnostics;
using System.Runtime.ExceptionServices;
using YeastSweep.Grids;

namespace YeastSweep.Sweeps;

/// <summary>Computes a grid on all cores.</summary>
public static class Sweep
{
    /// <summary>Computes every point and keeps only the summary. <c>RunFolder.Write</c> stores the arrays too.</summary>
    /// <param name="grid">The points.</param>
    /// <param name="contest">What to compute at each; null for the defaults.</param>
    /// <param name="options">How to go about it; null for the defaults.</param>
    /// <param name="cancellation">Stops the sweep within one batch of points.</param>
    /// <exception cref="BadInputException">The contest or the options are not valid.</exception>
    public static SweepSummary Run(Grid grid, Contest? contest = null, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(grid);
        return Run(new SweepPlan(grid, contest ?? new(), stores: false), options ?? new(), null, cancellation);
    }

    /// <param name="plan">The sweep.</param>
    /// <param name="options">How to go about it.</param>
    /// <param name="openSink">Makes each thread's sink; null to keep the summary alone.</param>
    /// <param name="cancellation">Stops the sweep.</param>
    /// <param name="stacks">The stacks to compute, if not those of the options' shard.</param>
    internal static SweepSummary Run(
        SweepPlan plan, RunOptions options, Func<ITileSink>? openSink, CancellationToken cancellation, long[]? stacks = null)
    {
        options.Validate();
        long started = Stopwatch.GetTimestamp();
        (long first, long end) = stacks is null ? plan.Stacks.TilesOf(options.Shard) : (0, stacks.Length);
        int threads = (int)Math.Clamp(end - first, 1, options.ResolvedThreads);
        SharedSolves?[] shared = SharedSolves.For(plan, threads);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var total = new Tally(plan.Contest.Strategies);
        var gate = new Lock();
        long handedOut = 0, count = end - first, solves = 0, resumed = 0;
        long[] failedStacks = [];
        Exception? failure = null;

        // Stacks go out one at a time and in order, which keeps the threads on tiles that share their solves.
        void Work()
        {
            var worker = new TileWorker(plan, shared, options.Simd, stop.Token);
            Tally tally = new(plan.Contest.Strategies), own = new(plan.Contest.Strategies);
            long kept = 0;
            using ITileSink? sink = openSink?.Invoke();
            for (long next; (next = Interlocked.Increment(ref handedOut) - 1) < count;)
            {
                stop.Token.ThrowIfCancellationRequested();
                if (next * 1000 / count != (next - 1) * 1000 / count)
                {
                    options.Progress?.Report((double)next / count);
                }

                long stack = stacks?[next] ?? first + next;
                if (sink?.TryRestore(stack, tally) == true)
                {
                    kept += tally.Points;
                }
                else
                {
                    worker.ComputeStack(stack, tally, sink);
                }

                own.Add(tally);
                if (tally.Failed > 0)
                {
                    lock (gate)
                    {
                        failedStacks = [.. failedStacks.Append(stack).Order().Take(SweepSummary.MostFailedRegions)];
                    }
                }
            }

            lock (gate)
            {
                total.Add(own);
                solves += worker.Solves;
                resumed += kept;
            }
        }

        Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ =>
        {
            try
            {
                Work();
            }
            catch (Exception exception)
            {
                // The first failure is the cause; it stops the other threads, and is thrown as it is.
                Interlocked.CompareExchange(ref failure, exception, null);
                stop.Cancel();
            }
        });

        if (failure is not null)
        {
            cancellation.ThrowIfCancellationRequested();
            ExceptionDispatchInfo.Throw(failure);
        }

        options.Progress?.Report(1);
        return new SweepSummary(plan.Contest, total)
        {
            Solves = solves,
            Resumed = resumed,
            Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds,
            FailedRegions = failedStacks.Length == 0 ? [] : Array.ConvertAll(failedStacks, plan.CellsOfStack),
        };
    }
}
