using System.Buffers;
using YeastSweep.Model;

namespace YeastSweep.Cli.Tables;

/// <summary>Some rows of input: their points, and their cells to be written out again. It is bounded in rows and in size.</summary>
internal sealed class PointBlock(int columns)
{
    private const int MostRows = 1024, MostCells = 1 << 15, MostCharacters = 1 << 17;

    private readonly Point[] points = new Point[MostRows];
    private readonly double[] times = new double[MostRows];
    private readonly List<double> numbers = [];
    private readonly List<int> textEnds = [0];
    private readonly ArrayBufferWriter<char> text = new();

    public int Count { get; private set; }

    public bool IsFull => Count == MostRows || Count * columns >= MostCells || text.WrittenCount >= MostCharacters;

    public ReadOnlySpan<Point> Points => points.AsSpan(0, Count);

    public ReadOnlySpan<double> Times => times.AsSpan(0, Count);

    /// <summary>The numeric cells are numbered row after row.</summary>
    public double Number(int index) => numbers[index];

    /// <summary>The carried cells are numbered row after row.</summary>
    public ReadOnlySpan<char> Text(int index) => text.WrittenSpan[textEnds[index]..textEnds[index + 1]];

    public void Clear()
    {
        Count = 0;
        numbers.Clear();
        textEnds.RemoveRange(1, textEnds.Count - 1);
        text.ResetWrittenCount();
    }

    public void AddNumber(double value) => numbers.Add(value);

    public void AddText(ReadOnlySpan<char> cell)
    {
        text.Write(cell);
        textEnds.Add(text.WrittenCount);
    }

    public void EndRow(in Point point, double time)
    {
        (points[Count], times[Count]) = (point, time);
        Count++;
    }
}
