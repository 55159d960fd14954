using System.Runtime.ExceptionServices;

namespace YeastSweep.Storage;

internal static class Workers
{
    /// <summary>Calls <paramref name="work"/> once with each thread's number, and throws the first failure as it is.</summary>
    public static void Run(int threads, Action<int> work)
    {
        try
        {
            Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
