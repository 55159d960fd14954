using nietras.SeparatedValues;

namespace YeastSweep.Cli.Input;

/// <summary>The rows of a delimited file, as cells without their quotes and padding.</summary>
internal sealed class TableRows(TextReader text, char separator, int firstLine) : IDisposable
{
    private readonly List<(Range Text, bool IsQuoted)> cells = [];
    private SepReader? reader;
    private string[]? headings;
    private char[] characters = [];
    private long nextLine = firstLine;

    /// <summary>The line of the file on which the row starts.</summary>
    public long Line { get; private set; } = firstLine;

    /// <summary>The number of cells, empty ones included.</summary>
    public int Count => cells.Count;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled { get; private set; }

    /// <summary>The first line that was skipped as a comment.</summary>
    public long? FirstComment { get; private set; }

    public ReadOnlySpan<char> this[int index] => characters.AsSpan(cells[index].Text);

    public bool IsQuoted(int index) => cells[index].IsQuoted;

    /// <summary>Moves to the next row that is neither empty nor a comment.</summary>
    public bool MoveNext()
    {
        try
        {
            // Sep's own unescaping would hide a stray quote, which swallows the rows up to the next one.
            reader ??= new Sep(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).From(text);
            for (Filled = 0, Line = nextLine; Filled == 0 && reader.MoveNext();)
            {
                ReadOnlySpan<char> row = reader.Current.Span;
                int breaks = row.ContainsAny('\n', '\r') ? row.Count('\n') + row.Count('\r') - row.Count("\r\n") : 0;
                (Line, nextLine) = (nextLine, nextLine + 1 + breaks);

                // A label may start with # too, and #N/A is no comment. Nor is what a stray quote has joined to one.
                if (breaks == 0 && row.TrimStart(' ') is ['#' or '%' or '!'] or ['#' or '%' or '!', ' ', ..])
                {
                    // Files that were joined keep their headers, which may be written as comments.
                    string[] words = WordsOf(row);
                    FirstComment = headings is null || words.SequenceEqual(headings) || !headings.ToHashSet().SetEquals(words)
                        ? FirstComment ?? Line
                        : throw new BadInputException("this second header has the columns in another order. Split the file here.");
                }
                else
                {
                    headings ??= WordsOf(row);
                    Split(reader.Current);
                }
            }

            return Filled > 0;
        }
        catch (NotSupportedException)
        {
            throw new BadInputException("the row is longer than 16 million characters. Look for a quote that is never closed.");
        }
    }

    public void Dispose() => reader?.Dispose();

    private string[] WordsOf(ReadOnlySpan<char> row) =>
        row.ToString().Split([separator, ' ', '"', '#', '%', '!'], StringSplitOptions.RemoveEmptyEntries);

    private void Split(SepReader.Row row)
    {
        if (row.ColCount > Limits.TableColumns)
        {
            throw new BadInputException($"the row has more than {Text.Count(Limits.TableColumns)} cells, which is the limit.");
        }

        characters = characters.Length < row.Span.Length ? new char[2 * row.Span.Length] : characters;
        cells.Clear();
        for (int column = 0, end = 0; column < row.ColCount; column++)
        {
            // Files that were joined keep their byte-order marks, and DOS ended a file with Ctrl-Z.
            ReadOnlySpan<char> raw = row[column].Span.Trim().TrimStart('\uFEFF').TrimEnd('\u001A');
            if (!raw.IsEmpty || separator != ' ')
            {
                ReadOnlySpan<char> cell = raw.Contains('"') ? Unquote(raw) : raw;
                cell.CopyTo(characters.AsSpan(end));
                cells.Add((end..(end += cell.Length), raw is ['"', ..]));
                Filled = cell.IsEmpty ? Filled : cells.Count;
            }
        }
    }

    private ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell is ['"', .. var inner, '"'] && inner.Count('"') == 2 * inner.Count("\"\"")
            ? (inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : inner).Trim()
        : cell.ContainsAny(separator, '\n', '\r') || cell.Count('"') % 2 != 0
            ? throw new BadInputException(
                $"the cell {Text.Quote(cell[..Math.Min(cell.Length, 100)].ToString().Split('\r', '\n')[0])} has a stray quote, "
                + "so its end is unclear. Put the whole cell in quotes, and double each quote inside it.")
        : cell;
}
