using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace YeastSweep.Storage;

/// <summary>
/// Parallel loops that throw their first failure as it is, so that a caller can tell damage from an interruption by its type.
/// </summary>
internal static class Workers
{
    /// <summary>Calls <paramref name="work"/> once with each thread's number.</summary>
    public static void Run(int threads, Action<int> work) => Unwrapped(() => Parallel.For(0, threads, AtMost(threads), work));

    /// <summary>Hands out the numbers from 0 to <paramref name="jobs"/> − 1, one at a time, to whichever thread is free.</summary>
    public static void Share(int jobs, int threads, Action<int> work) =>
        Unwrapped(() => Parallel.ForEach(Partitioner.Create(0, jobs, 1), AtMost(threads), job => work(job.Item1)));

    private static ParallelOptions AtMost(int threads) => new() { MaxDegreeOfParallelism = threads };

    private static void Unwrapped(Action loop)
    {
        try
        {
            loop();
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
