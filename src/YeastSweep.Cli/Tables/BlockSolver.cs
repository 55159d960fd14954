using System.Text;
using YeastSweep.Cli.Reports;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Tables;

/// <summary>Turns one block of points at a time into rows of CSV. It serves one thread at a time.</summary>
internal sealed class BlockSolver : IDisposable
{
    private readonly TableColumn[] columns;
    private readonly int[] axes;
    private readonly MemoryStream bytes = new();
    private readonly StreamWriter writer;
    private readonly CsvWriter csv;
    private readonly Dictionary<uint, string> winnerNames = [];

    public BlockSolver(TableColumn[] columns, ResultColumns results)
    {
        (this.columns, Results) = (columns, results);
        axes = [.. columns.Where(column => !column.IsCarried).Select(column => results.Solver.Grid.IndexOf(column.Name))];
        writer = new StreamWriter(bytes, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 12);
        csv = new CsvWriter(writer);

        // Slow points go in short blocks, so that every thread gets some.
        Block = new PointBlock(columns.Length + results.Columns.Count, results.Solver.Binding.IsSlow ? 64 : 1024);
    }

    public PointBlock Block { get; }

    public ResultColumns Results { get; }

    /// <summary>The rows of the last block, as UTF-8.</summary>
    public ReadOnlySpan<byte> Rows => bytes.GetBuffer().AsSpan(0, (int)bytes.Length);

    public void Solve()
    {
        PointSolver solver = Results.Solver;
        solver.Resize(Block.Count);
        for (int i = 0; i < axes.Length; i++)
        {
            Span<double> input = solver.Input(axes[i]);
            for (int row = 0; row < input.Length; row++)
            {
                input[row] = Block.Number((row * axes.Length) + i);
            }
        }

        Results.Solve();
        WriteRows();
    }

    public void Dispose() => writer.Dispose();

    private string NameOf(uint winner) =>
        winnerNames.TryGetValue(winner, out string? name) ? name : winnerNames[winner] = Winners.Name(winner, Results.Solver.Contest);

    private void WriteRows()
    {
        bytes.SetLength(0);
        for (int row = 0, numbers = 0, texts = 0; row < Block.Count; row++)
        {
            foreach (TableColumn column in columns)
            {
                _ = column.IsCarried ? csv.Text(Block.Text(texts++)) : csv.Number(Block.Number(numbers++));
            }

            foreach (ResultColumn result in Results.Columns)
            {
                _ = result.IsWinnerName ? csv.Text(NameOf(Results.Solver.Winners[row])) : csv.Number(result.Values[row]);
            }

            csv.EndRow();
        }

        writer.Flush();
    }
}
