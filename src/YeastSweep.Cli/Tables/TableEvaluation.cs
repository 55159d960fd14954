using System.Text.RegularExpressions;
using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Cli.Tables;

/// <summary>Evaluates a user's table, with flags standing in for the columns that it lacks.</summary>
internal static partial class TableEvaluation
{
    /// <returns>The exit code.</returns>
    public static int Run(string path, AxisFlags axes, ContestFlags flags, bool stability, RunOptions options, Terminal terminal)
    {
        if (path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"{path} is a specification, which sweep reads. Give evaluate a table of points, or axes as flags.");
        }

        double?[] given = GivenValues(axes);
        string name = path == "-" ? "standard input" : path;
        using Stream stream = path == "-" ? terminal.OpenInput() : UserText.OpenFile(path);
        var numbers = new TableNumbers();
        if (stream.CanSeek)
        {
            using var trial = new PointTable(name, stream, given, numbers);
            ContestFor(trial, flags);
            trial.Check(terminal.Cancellation);
            stream.Position = 0;
        }

        using var table = new PointTable(name, stream, given, numbers);
        Contest contest = ContestFor(table, flags);
        NoteDoubtfulColumns(table.Columns, given, terminal.Error);
        int code = ResultTable.Write(table, contest, stability, options, terminal);
        if (table.FirstComment is { } line)
        {
            terminal.Error.WriteLine($"Note: lines that start with # or % and a space were skipped as comments, the first on line {line}.");
        }

        if (table.UsedLegacyEncoding)
        {
            terminal.Error.WriteLine($"Note: {name} is not UTF-8, and was read as Windows-1252. If its text looks wrong in the output, save it as UTF-8.");
        }

        return code;
    }

    private static double?[] GivenValues(AxisFlags axes)
    {
        if (axes["p"] is not null && axes[Parameters.Mu] is not null)
        {
            throw new BadInputException("p and mu are both given, but each fixes the other. Give one of them.");
        }

        var given = new double?[Parameters.Count];
        foreach (Parameter parameter in Parameters.All)
        {
            string name = parameter == Parameter.P && axes[Parameters.Mu] is not null ? Parameters.Mu : parameter.Name();
            given[(int)parameter] = axes[name] switch
            {
                null => null,
                { Count: 1, First: double value } => name == Parameters.Mu ? Parameters.Fidelity(value) : value,
                _ => throw new BadInputException($"With a table, --{name} takes one value, which holds for every row. Make it a column to vary it."),
            };
        }

        return given;
    }

    private static Contest ContestFor(PointTable table, ContestFlags flags)
    {
        if (!Array.Exists(table.Columns, column => column.Slot == TableColumn.Time))
        {
            return flags.ToContest();
        }

        // Each row brings its own time; this one only says that no steady state is sought.
        Contest contest = flags.Solving.EndTime is null
            ? flags.ToContest("The table's column t")
            : throw new BadInputException("The table has a column t, and --t-end is given too. Leave out one of them.");
        return contest with { Solver = contest.Solver with { EndTime = 0 } };
    }

    [GeneratedRegex(@"time|duration|^t([\W_\d]|max|f$|final|stop|end)|[\W_]t$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeLike();

    /// <summary>A misspelt column would be carried through while its parameter quietly took the default.</summary>
    private static void NoteDoubtfulColumns(TableColumn[] columns, double?[] given, TextWriter messages)
    {
        string[] defaulted =
        [
            .. Parameters.All.Where(parameter => given[(int)parameter] is null && columns.All(column => column.Slot != (int)parameter)).Select(Parameters.Name),
        ];
        foreach (TableColumn column in columns)
        {
            string folded = UserNames.Fold(column.Name);
            string? meant = !column.IsCarried ? null
                : defaulted.FirstOrDefault(name => folded.Contains(name, StringComparison.Ordinal) || (folded, name) is ("c", "cost"))
                    ?? Text.Closest(folded, defaulted);
            if (folded == UserNames.R14)
            {
                messages.WriteLine($"Note: the column {Text.Quote(column.Name)} is only carried through. {UserNames.WhyNoR14}");
            }
            else if (meant is not null)
            {
                messages.WriteLine(
                    $"Note: the column {Text.Quote(column.Name)} is only carried through, and {meant} takes its default. If it holds {meant}, name it so.");
            }

            if (column.IsCarried && TimeLike().IsMatch(column.Name) && columns.All(other => other.Slot != TableColumn.Time))
            {
                messages.WriteLine($"Note: the column {Text.Quote(column.Name)} is only carried through. If it holds end times, name it t.");
            }

            if (column.Slot == TableColumn.Time)
            {
                messages.WriteLine("Note: the column t is each row's end time, so the results are states at those times, not steady states.");
            }
        }
    }
}
