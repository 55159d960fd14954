using YeastSweep.Cli.Reports;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Tables;

/// <summary>Streams points through several threads, and writes their rows in the order in which they came.</summary>
internal static class ResultTable
{
    // Bounds the memory, however many threads there are.
    private const int MostBlocks = 64;

    /// <returns>The exit code.</returns>
    public static int Write(IPointSource source, Binding binding, bool stability, RunOptions options, Terminal terminal)
    {
        TaskScheduler threads = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, options.ResolvedThreads).ConcurrentScheduler;
        int blocks = options.ResolvedThreads == 1 ? 1 : Math.Min(2 * options.ResolvedThreads, MostBlocks);
        var pending = new Queue<(BlockSolver Solver, Task Work)>();
        var failures = new List<Failure>();
        long rows = 0, failed = 0;

        BlockSolver NewSolver() => new(source.Columns, new ResultColumns(binding, stability, options.Simd, terminal.Cancellation));

        BlockSolver WriteOldest()
        {
            (BlockSolver solver, Task work) = pending.Dequeue();
            work.Wait(terminal.Cancellation);
            terminal.Cancellation.ThrowIfCancellationRequested();
            terminal.OutBytes.Write(solver.Rows);
            (rows, failed) = (rows + solver.Block.Count, failed + solver.Results.Solver.Winners.Count(WinnerCode.Failed));
            Failures.Collect(solver.Results.Solver, failures);
            return solver;
        }

        // The header waits for the first block, so that a short table with a fault prints nothing.
        BlockSolver next = NewSolver();
        bool more = source.Fill(next.Block);
        WriteHeader(source.Columns, [.. next.Results.Columns.Select(column => column.Name)], terminal);
        while (more)
        {
            pending.Enqueue((next, Task.Factory.StartNew(next.Solve, terminal.Cancellation, TaskCreationOptions.None, threads)));
            next = pending.Count == blocks ? WriteOldest() : NewSolver();
            more = !terminal.Unread.IsCancellationRequested && source.Fill(next.Block);
        }

        next.Dispose();
        while (pending.Count > 0)
        {
            WriteOldest().Dispose();
        }

        return Failures.Report(failed, rows, failures, binding, terminal);
    }

    /// <summary>A carried column that has a result's name, as in a table that was evaluated before, gives that name up.</summary>
    private static void WriteHeader(TableColumn[] columns, string[] results, Terminal terminal)
    {
        string[] names = Array.ConvertAll(columns, column => column.Name);
        string[] clashes = [.. names.Intersect(results)];
        for (int i = 0; i < names.Length; i++)
        {
            string name = names[i];
            while (results.Contains(names[i]) && names.Contains(name))
            {
                name = "input_" + name;
            }

            names[i] = name;
        }

        if (clashes.Length > 0)
        {
            terminal.Note($"these columns have the names of results, so they get the prefix input_: {string.Join(", ", clashes)}.");
        }

        new CsvWriter(terminal.Out).Row([.. names, .. results]);
    }
}
