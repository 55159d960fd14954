using YeastSweep.Cli.Tables;
using YeastSweep.Kernels;

namespace YeastSweep.Cli.Input;

/// <summary>One pass through a user's table of points.</summary>
internal sealed class PointTable : IPointSource, IDisposable
{
    private readonly string name;
    private readonly UserText text;
    private readonly TableRows rows;
    private readonly TableNumbers numbers;
    private readonly char separator;
    private readonly ParameterSpec[][] ranges;
    private int headerCells;
    private bool hasRow;

    /// <param name="name">What to call the table in messages.</param>
    /// <param name="stream">Its bytes.</param>
    /// <param name="known">What its columns can give.</param>
    /// <param name="numbers">What is known of its decimal marks.</param>
    public PointTable(string name, Stream stream, TableParameters known, TableNumbers numbers)
    {
        (this.name, this.numbers) = (name, numbers);
        text = new UserText(name, stream);
        (separator, int line) = TableHeader.Find(name, text, known);
        rows = new TableRows(text, separator, line);
        try
        {
            Columns = ReadHeader(known);
            ranges = Array.ConvertAll(Columns, column => known.RangesOf(column.Name));
        }
        catch (BadInputException exception)
        {
            throw Fault(rows.Line, exception.Message);
        }
    }

    public TableColumn[] Columns { get; }

    public long? FirstComment => rows.FirstComment;

    public bool UsedLegacyEncoding => text.UsedLegacyEncoding;

    public bool Fill(PointBlock block)
    {
        FillUnsettled(block);
        CheckDecimalMarks();
        return block.Count > 0;
    }

    /// <summary>Reads to the end, to find any fault before a result is written.</summary>
    public void Check(CancellationToken cancellation)
    {
        for (var block = new PointBlock(Columns.Length); hasRow; FillUnsettled(block))
        {
            cancellation.ThrowIfCancellationRequested();
        }

        CheckDecimalMarks();
    }

    public void Dispose()
    {
        rows.Dispose();
        text.Dispose();
    }

    private TableColumn[] ReadHeader(TableParameters known)
    {
        rows.MoveNext();
        var columns = new TableColumn[rows.Filled];
        for (int i = 0; i < columns.Length; i++)
        {
            string? parameter = known.Recognise(rows[i].ToString());
            columns[i] = new(parameter ?? rows[i].ToString(), IsCarried: parameter is null);
            if (parameter is null)
            {
                continue;
            }

            if (Array.FindIndex(columns, 0, i, other => !other.IsCarried && known.AreSame(other.Name, parameter)) is >= 0 and int twin)
            {
                throw new BadInputException(
                    $"the columns {Quoted(rows[twin])} and {Quoted(rows[i])} give the same parameter. Remove or rename one of them.");
            }

            if (known.IsFlag(parameter))
            {
                throw new BadInputException(parameter == Question.Time
                    ? "the table has a column t, and --t-end is given too. Leave out one of them."
                    : $"{parameter} is both a column and a flag. Leave out one of them.");
            }
        }

        (headerCells, bool quotesNames) = (rows.Count, rows.IsQuoted(0));
        hasRow = rows.MoveNext();

        // R's write.table gives row names no heading. It quotes them and the headings, and never a number.
        bool hasRowNames = hasRow && rows.Count == headerCells + 1 && quotesNames && rows.IsQuoted(0)
            && (!columns[0].IsCarried || !rows[0].ContainsAnyExceptInRange('0', '9'))
            && !columns.Where((column, i) => !column.IsCarried && rows.IsQuoted(i + 1)).Any();
        headerCells += hasRowNames ? 1 : 0;
        return hasRowNames ? [new("", IsCarried: true), .. columns] : columns;
    }

    private void FillUnsettled(PointBlock block)
    {
        try
        {
            for (block.Clear(); hasRow && !block.IsFull; hasRow = rows.MoveNext())
            {
                ReadRow(block);
            }
        }
        catch (BadInputException exception)
        {
            throw Fault(rows.Line, exception.Message);
        }
    }

    private void ReadRow(PointBlock block)
    {
        // Whichever cell is missing or extra, those after it would stand under the wrong names.
        if (rows.Count < Columns.Length || rows.Count > headerCells || rows.Filled > Columns.Length)
        {
            string cure = rows.Count < Columns.Length ? "Give every column a cell, and put a name that holds a separator in quotes."
                : separator == ',' ? "Name every column, put text with a comma in quotes, and with decimal commas separate by semicolons."
                : "Name every column, also one of row names, and put text that holds a separator in quotes.";
            string cells = rows.Count == 1 ? "1 cell" : $"{rows.Count} cells";
            throw new BadInputException($"the row has {cells}, but the header names {Columns.Length}. {cure}");
        }

        for (int i = 0; i < Columns.Length; i++)
        {
            if (Columns[i].IsCarried)
            {
                block.AddText(rows[i]);
            }
            else
            {
                block.AddNumber(ReadNumber(Columns[i].Name, ranges[i], rows[i]));
            }
        }

        block.EndRow();
    }

    private double ReadNumber(string column, ParameterSpec[] within, ReadOnlySpan<char> cell)
    {
        // mu has no limit, but is never in the thousands.
        bool mayBeThousands = within is not ([{ Maximum: < 1000 }, ..] or [{ Name: "mu", Minimum: 0 }]);
        if (numbers.TryRead(cell, rows.Line, mayBeThousands, out double value))
        {
            foreach (ParameterSpec range in within)
            {
                range.Check(value);
            }

            return value;
        }

        throw new BadInputException(cell.IsEmpty
            ? $"{column} has no value in the row that starts {Quoted(rows[0])}. Fill it in, or remove the row."
            : $"{column} is {Quoted(cell)}, which is not a finite number. Write it like 0.5, 1e-3 or 1/3.");
    }

    private void CheckDecimalMarks()
    {
        if (numbers.Ambiguity(separator) is (long line, string cell))
        {
            throw Fault(
                line,
                $"{Text.Quote(cell)} is ambiguous: its mark could separate decimals or thousands. "
                + $"Write {cell}0 for decimals, or {cell.Remove(cell.Length - 4, 1)} for thousands.");
        }
    }

    private static string Quoted(ReadOnlySpan<char> cell) => Text.Quote(cell.ToString().ReplaceLineEndings(" "));

    private BadInputException Fault(long line, string cause) => new(Origin.Line(name, line) + cause);
}
