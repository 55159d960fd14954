using nietras.SeparatedValues;

namespace YeastSweep.Cli.Input;

/// <summary>The rows of a delimited file, as cells without their quotes and padding.</summary>
internal sealed class TableRows(TextReader text, char separator, int firstLine) : IDisposable
{
    private SepReader? reader;
    private char[] characters = new char[1024];
    private int[] ends = new int[16];

    /// <summary>The line of the file on which the row starts.</summary>
    public long Line { get; private set; } = firstLine;

    /// <summary>The number of cells, up to the last that is not empty.</summary>
    public int Count { get; private set; }

    private long NextLine { get; set; } = firstLine;

    /// <summary>A cell past the end of the row is empty.</summary>
    public ReadOnlySpan<char> this[int index] => index < Count ? characters.AsSpan(ends[index]..ends[index + 1]) : [];

    /// <summary>Moves to the next row that is not empty.</summary>
    public bool MoveNext()
    {
        try
        {
            // Sep's own unescaping would hide a stray quote, which swallows the rows up to the next one.
            reader ??= new Sep(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(text);
            for (Count = 0, Line = NextLine; Count == 0 && reader.MoveNext();)
            {
                SepReader.Row row = reader.Current;
                (Line, NextLine) = (NextLine, NextLine + 1 + BreaksIn(row.Span));
                Split(row);
            }

            return Count > 0;
        }
        catch (NotSupportedException)
        {
            throw new BadInputException("the row is longer than 16 million characters. Look for a quote that is never closed.");
        }
    }

    public void Dispose() => reader?.Dispose();

    private static int BreaksIn(ReadOnlySpan<char> row) => row.ContainsAny('\n', '\r') ? row.Count('\n') + row.Count('\r') - row.Count("\r\n") : 0;

    private void Split(SepReader.Row row)
    {
        if (row.ColCount > Limits.TableColumns)
        {
            throw new BadInputException($"the row has more than {Text.Count(Limits.TableColumns)} cells, which is the limit.");
        }

        characters = characters.Length < row.Span.Length ? new char[2 * row.Span.Length] : characters;
        ends = ends.Length <= row.ColCount ? new int[2 * row.ColCount] : ends;
        for (int column = 0, cells = 0; column < row.ColCount; column++)
        {
            // Files that were joined keep their byte-order marks, and DOS ended a file with Ctrl-Z.
            ReadOnlySpan<char> cell = row[column].Span.Trim().TrimStart('\uFEFF').TrimEnd('\u001A');
            if (cell.IsEmpty && separator == ' ')
            {
                continue;
            }

            Span<char> room = characters.AsSpan(ends[cells]);
            cell = cell.Contains('"') ? Unquote(cell, room).Trim() : cell;
            cell.CopyTo(room);
            ends[cells + 1] = ends[cells] + cell.Length;
            cells++;
            Count = cell.IsEmpty ? Count : cells;
        }
    }

    private ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell, Span<char> room)
    {
        if (cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\""))
        {
            int length = 0;
            for (int i = 0; i < inner.Length; i += inner[i] == '"' ? 2 : 1)
            {
                room[length++] = inner[i];
            }

            return room[..length];
        }

        return cell.ContainsAny(separator, '\n', '\r') || cell.Count('"') % 2 != 0
            ? throw new BadInputException(
                $"the cell {Text.Quote(cell[..Math.Min(cell.Length, 100)].ToString().ReplaceLineEndings("\n").Split('\n')[0])} has a stray quote, "
                + "so its end is unclear. Put the whole cell in quotes, and double each quote inside it.")
            : cell;
    }
}
