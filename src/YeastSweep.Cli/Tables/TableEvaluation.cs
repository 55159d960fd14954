using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Kernels;

namespace YeastSweep.Cli.Tables;

/// <summary>Evaluates a user's table, with flags standing in for the columns that it lacks.</summary>
/// <param name="axes">The parameters that hold for every row.</param>
/// <param name="contest">Who competes.</param>
/// <param name="asked">The columns that --columns names.</param>
/// <param name="terminal">Where the table may come from, and where notes go.</param>
internal sealed class TableEvaluation(AxisFlags axes, ContestFlags contest, string[] asked, Terminal terminal)
{
    /// <param name="path">The file, or - for standard input.</param>
    /// <param name="write">Solves and prints the points, and gives the exit code.</param>
    public int Run(string path, Func<IPointSource, Binding, int> write)
    {
        FlagValue.RefuseModel(path);
        if (path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                $"{path} is a specification, which sweep reads. Give evaluate a table of points, or axes as flags.");
        }

        var parameters = new TableParameters(contest.Chosen, OneValueEach(), asked);
        string name = path == "-" ? "standard input" : path;
        using Stream stream = path == "-" ? terminal.OpenInput() : UserText.OpenFile(path);
        var numbers = new TableNumbers();
        if (stream.CanSeek)
        {
            using var trial = new PointTable(name, stream, parameters, numbers);
            trial.Check(terminal.Cancellation);
            stream.Position = 0;
        }

        using var table = new PointTable(name, stream, parameters, numbers);
        ColumnNotes.Write(table.Columns, parameters, terminal);
        int code = write(table, Bind(table.Columns));
        if (table.FirstComment is { } line)
        {
            terminal.Note($"lines that start with #, % or ! and a space were skipped as comments, the first on line {line}.");
        }

        if (table.UsedLegacyEncoding)
        {
            terminal.Note($"{name} is not UTF-8, and was read as Windows-1252. If its text looks wrong in the output, save it as UTF-8.");
        }

        return code;
    }

    private Grid OneValueEach()
    {
        Grid grid = axes.AsGiven();
        grid = contest.Solving.Times?.AddTo(grid) ?? grid;
        return Array.Find(grid.Named, axis => axis.Values.Count > 1) is { } swept
            ? throw new BadInputException(
                $"With a table, {AxisFlagGroup.OptionFor(swept.Name)} takes one value for all rows. Make it a column to vary it.")
            : grid;
    }

    private Binding Bind(TableColumn[] columns)
    {
        string[] read = [.. columns.Where(column => !column.IsCarried).Select(column => column.Name)];
        return contest.Bind(
            axes,
            terminal,
            more: grid => read.Aggregate(grid, (wider, name) => wider.With(name, Axis.Open)),
            needsOde: read.Contains(Question.Time) ? "The table's column t" : null);
    }
}
