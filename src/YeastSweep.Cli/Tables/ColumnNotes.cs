using System.Text.RegularExpressions;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Cli.Tables;

/// <summary>Points out the columns that may not do what was meant. A misspelt one would leave its parameter at the default.</summary>
internal static partial class ColumnNotes
{
    public static void Write(TableColumn[] columns, TableParameters known, Terminal terminal)
    {
        bool IsColumn(string name) => Array.Exists(columns, column => !column.IsCarried && known.AreSame(column.Name, name));
        if (Array.Find(known.Asked, name => !IsColumn(name)) is { } absent)
        {
            throw new BadInputException($"--columns names {absent}, but the table has no such column to read. Leave it out.");
        }

        string[] defaulted = [.. known.Defaulted.Where(name => !IsColumn(name))];
        foreach ((string name, bool isCarried) in columns)
        {
            if (isCarried && Doubt(name, known, defaulted, IsColumn(Question.Time)) is { } doubt)
            {
                terminal.Note($"the column {Text.Quote(name)} is only carried through{doubt}");
            }
            else if (!isCarried && name == Question.Time)
            {
                terminal.Note("the column t is each row's end time, so the results are states at those times, not steady states.");
            }
            else if (!isCarried && known.RangesOf(name) is [{ IsStart: true }, ..])
            {
                terminal.Note($"the column {name} is read as the start of that state.");
            }
        }
    }

    /// <returns>The end of a sentence about a carried column; null if there is nothing to say.</returns>
    private static string? Doubt(string heading, TableParameters known, string[] defaulted, bool hasTimes)
    {
        if (known.Unread(heading) is { } parameter)
        {
            return known.HasLabels
                ? $", as a label. To read it as the parameter, add --columns {parameter}."
                : $", since every strategy that has {parameter} sets it itself.";
        }

        string folded = UserNames.Fold(heading);
        bool IsMeant(ParameterSpec spec) => !spec.IsStart && UserNames.Fold(spec.Name) == folded;
        if (Strategy.BuiltIn.FirstOrDefault(strategy => Array.Exists(strategy.Parameters, IsMeant)) is { } owner)
        {
            return $", since no competing strategy has that parameter. To have it read, add one that has, such as {owner}.";
        }

        bool IsPart(string name) => name.Length > 2 && folded.Contains(UserNames.Fold(name), StringComparison.Ordinal);
        string? meant = Array.Find(defaulted, name => IsPart(name) || (folded, name) is ("c", "cost")) ?? Text.Closest(folded, defaulted);
        return folded == UserNames.R14 ? $". {UserNames.WhyNoR14}"
            : meant is not null ? $", and {meant} takes its default. If it holds {meant}, name it so."
            : !hasTimes && TimeLike().IsMatch(heading) ? ". If it holds end times, name it t."
            : null;
    }

    [GeneratedRegex(@"time|duration|^t([\W_\d]|max|f$|final|stop|end)|[\W_]t$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeLike();
}
