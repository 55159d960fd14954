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
        var columns = new TableColumn[rows.Count];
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

        return columns;
    }

    private bool FillUnsettled(PointBlock block)
    {
        block.Clear();
        try
        {
            while (!block.IsFull && rows.MoveNext())
            {
                // A label in the first column may start with # too, and #N/A is no comment.
                bool isComment = rows[0] is ['#'] or ['#', ' ', ..] && (rows.Count == 1 || !Columns[0].IsCarried);
                if (!isComment)
                {
                    ReadRow(block);
                }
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
        if (rows.Count > Columns.Length)
        {
            string cure = separator == ','
                ? "With decimal commas, separate the cells by semicolons or tabs; put text that holds a comma in quotes."
                : "Name every column.";
            throw new BadInputException($"the row has {Text.Count(rows.Count)} cells, but the header names {Text.Count(Columns.Length)}. {cure}");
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
