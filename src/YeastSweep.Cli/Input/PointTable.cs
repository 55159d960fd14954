using YeastSweep.Cli.Tables;
using YeastSweep.Model;
using YeastSweep.Solvers;

namespace YeastSweep.Cli.Input;

/// <summary>One pass through a user's table of points.</summary>
internal sealed class PointTable : IPointSource, IDisposable
{
    private readonly string name;
    private readonly UserText text;
    private readonly TableRows rows;
    private readonly TableNumbers numbers;
    private readonly char separator;
    private readonly Point defaults;
    private int headerCells;
    private bool hasRow;

    /// <param name="name">What to call the table in messages.</param>
    /// <param name="stream">Its bytes.</param>
    /// <param name="given">The values that flags give to parameters, by <see cref="Parameter"/>.</param>
    /// <param name="numbers">What is known of its decimal marks.</param>
    public PointTable(string name, Stream stream, double?[] given, TableNumbers numbers)
    {
        (this.name, this.numbers) = (name, numbers);
        text = new UserText(name, stream);
        (separator, int line) = TableHeader.Find(name, text, Array.FindAll([Parameter.P, Parameter.Alpha], parameter => given[(int)parameter] is null));
        rows = new TableRows(text, separator, line);
        defaults = Parameters.All.Aggregate(new Point(0, 0), (point, parameter) => point.With(parameter, given[(int)parameter] ?? point[parameter]));
        try
        {
            Columns = ReadHeader(given);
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
        bool any = FillUnsettled(block);
        CheckDecimalMarks();
        return any;
    }

    /// <summary>Reads to the end, to find any fault before a result is written.</summary>
    public void Check(CancellationToken cancellation)
    {
        var block = new PointBlock(Columns.Length);
        while (FillUnsettled(block))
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

    private TableColumn[] ReadHeader(double?[] given)
    {
        rows.MoveNext();
        var columns = new TableColumn[rows.Filled];
        for (int i = 0; i < columns.Length; i++)
        {
            TableColumn column = columns[i] = TableHeader.Recognise(rows[i]) ?? new TableColumn(rows[i].ToString(), TableColumn.Carried);
            int twin = column.IsCarried ? -1 : Array.FindIndex(columns, 0, i, earlier => earlier.Slot == column.Slot);
            if (twin >= 0)
            {
                throw new BadInputException(
                    $"the columns {Text.Quote(rows[twin].ToString())} and {Text.Quote(rows[i].ToString())} give the same parameter. "
                    + "Remove or rename one of them.");
            }

            if (column.Slot is >= 0 and < Parameters.Count && given[column.Slot] is not null)
            {
                throw new BadInputException($"{column.Name} is both a column and a flag. Leave out one of them.");
            }
        }

        (headerCells, bool quotesNames) = (rows.Count, rows.IsQuoted(0));
        hasRow = rows.MoveNext();

        // R's write.table gives row names no heading. It quotes them and the headings, and never a number.
        bool hasRowNames = hasRow && rows.Count == headerCells + 1 && quotesNames && rows.IsQuoted(0)
            && (!columns[0].IsCarried || !rows[0].ContainsAnyExceptInRange('0', '9'))
            && !columns.Where((column, i) => !column.IsCarried && rows.IsQuoted(i + 1)).Any();
        headerCells += hasRowNames ? 1 : 0;
        return hasRowNames ? [new TableColumn("", TableColumn.Carried), .. columns] : columns;
    }

    private bool FillUnsettled(PointBlock block)
    {
        block.Clear();
        try
        {
            for (; hasRow && !block.IsFull; hasRow = rows.MoveNext())
            {
                ReadRow(block);
            }
        }
        catch (BadInputException exception)
        {
            throw Fault(rows.Line, exception.Message);
        }

        return block.Count > 0;
    }

    private void ReadRow(PointBlock block)
    {
        // Whichever cell is missing or extra, those after it would stand under the wrong names.
        if (rows.Count < Columns.Length || rows.Count > headerCells || rows.Filled > Columns.Length)
        {
            string cure = rows.Count < Columns.Length ? "Give every column a cell, and put a name that holds a separator in quotes."
                : separator == ',' ? "Name every column, put text with a comma in quotes, and with decimal commas separate by semicolons."
                : "Name every column, and put text that holds a separator in quotes.";
            throw new BadInputException($"the row has {rows.Count} cells, but the header names {Columns.Length}. {cure}");
        }

        Point point = defaults;
        double time = 0;
        for (int i = 0; i < Columns.Length; i++)
        {
            TableColumn column = Columns[i];
            if (column.IsCarried)
            {
                block.AddText(rows[i]);
                continue;
            }

            double value = ReadNumber(column, rows[i]);
            block.AddNumber(value);
            if (column.Slot == TableColumn.Time)
            {
                SolverOptions.CheckEndTime(time = value);
            }
            else
            {
                point = point.With((Parameter)column.Slot, column.Name == Parameters.Mu ? Parameters.Fidelity(value) : value);
            }
        }

        point.Validate();
        block.EndRow(point, time);
    }

    private double ReadNumber(TableColumn column, ReadOnlySpan<char> cell)
    {
        bool mayBeThousands = column.Slot == TableColumn.Time || ((Parameter)column.Slot).Maximum() >= 1000;
        if (numbers.TryRead(cell, rows.Line, mayBeThousands, out double value))
        {
            return value;
        }

        static string Quoted(ReadOnlySpan<char> text) => Text.Quote(text.ToString().ReplaceLineEndings(" "));
        throw new BadInputException(cell.IsEmpty
            ? $"{column.Name} has no value in the row that starts {Quoted(rows[0])}. Fill it in, or remove the row."
            : $"{column.Name} is {Quoted(cell)}, which is not a finite number. Write it like 0.5, 1e-3 or 1/3.");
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

    private BadInputException Fault(long line, string cause) => new(FormattableString.Invariant($"{name}, line {line}: {cause}"));
}
