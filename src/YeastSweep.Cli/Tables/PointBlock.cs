using System.Buffers;

namespace YeastSweep.Cli.Tables;

/// <summary>Some rows of input: their numbers, and the text that is carried through. It is bounded in rows and in size.</summary>
internal sealed class PointBlock(int columns, int mostRows = 1024)
{
    private const int MostCells = 1 << 15, MostCharacters = 1 << 17;

    private readonly List<double> numbers = [];
    private readonly List<int> textEnds = [0];
    private readonly ArrayBufferWriter<char> text = new();

    public int Count { get; private set; }

    public bool IsFull => Count == mostRows || Count * columns >= MostCells || text.WrittenCount >= MostCharacters;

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

    public void EndRow() => Count++;
}
