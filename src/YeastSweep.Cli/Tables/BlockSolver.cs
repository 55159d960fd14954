using System.Text;
using YeastSweep.Analysis.Stability;
using YeastSweep.Cli.Reports;
using YeastSweep.Grids;
using YeastSweep.Simd;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Tables;

/// <summary>Turns one block of points at a time into rows of CSV. It serves one thread at a time.</summary>
internal sealed class BlockSolver : IDisposable
{
    private readonly Evaluator evaluator;
    private readonly StabilityEvaluator? stability;
    private readonly Contest contest;
    private readonly TableColumn[] columns;
    private readonly bool hasTimes;
    private readonly MemoryStream bytes = new();
    private readonly StreamWriter writer;
    private readonly string?[] winnerNames = new string?[256];

    public BlockSolver(TableColumn[] columns, Contest contest, bool wantsStability, SimdWidth simd)
    {
        (this.columns, this.contest) = (columns, contest);
        evaluator = new Evaluator(contest, simd);
        stability = StabilityReport.EvaluatorFor(contest, wantsStability);
        hasTimes = Array.Exists(columns, column => column.Slot == TableColumn.Time);
        writer = new StreamWriter(bytes, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 12);
        Block = new PointBlock(columns.Length);
    }

    public PointBlock Block { get; }

    /// <summary>The names of the columns that follow those of the input.</summary>
    public IEnumerable<string> ResultNames =>
        evaluator.Arrays.SelectMany(array => array.Job is null ? [array.Name, Winners.NameColumn] : new[] { array.Name }).Concat(stability?.ColumnNames ?? []);

    /// <summary>The rows of the last block, as UTF-8.</summary>
    public ReadOnlySpan<byte> Rows => bytes.GetBuffer().AsSpan(0, (int)bytes.Length);

    /// <summary>The points of the last block that did not solve.</summary>
    public int Failed => evaluator.Winners.Count(WinnerCode.Failed);

    public void Solve()
    {
        evaluator.Evaluate(Block.Points, hasTimes ? Block.Times : []);
        stability?.Evaluate(Block.Points);
        bytes.SetLength(0);
        var csv = new CsvWriter(writer);
        for (int row = 0, numbers = 0, texts = 0; row < Block.Count; row++)
        {
            foreach (TableColumn column in columns)
            {
                _ = column.IsCarried ? csv.Text(Block.Text(texts++)) : csv.Number(Block.Number(numbers++));
            }

            WriteResults(csv, row);
            csv.EndRow();
        }

        writer.Flush();
    }

    public void Dispose() => writer.Dispose();

    private void WriteResults(CsvWriter csv, int row)
    {
        byte winner = evaluator.Winners[row];
        foreach (ArraySpec array in evaluator.Arrays)
        {
            _ = array.Job is null ? csv.Number(winner).Text(winnerNames[winner] ??= Winners.Name(winner, contest)) : csv.Number(evaluator.Values(array)[row]);
        }

        foreach (double value in stability?.Columns(row) ?? [])
        {
            csv.Number(value);
        }
    }
}
