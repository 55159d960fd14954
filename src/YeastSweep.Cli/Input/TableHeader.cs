using System.Text.RegularExpressions;
using YeastSweep.Cli.Tables;
using YeastSweep.Model;

namespace YeastSweep.Cli.Input;

/// <summary>Finds a point table's header under any title, and with it the separator.</summary>
internal static partial class TableHeader
{
    private const int SearchedCharacters = 1 << 18;

    /// <summary>The slot that a column fills, and the name that it goes by; null for a column that is carried through.</summary>
    public static TableColumn? Recognise(ReadOnlySpan<char> name)
    {
        string folded = UserNames.Fold(name.TrimStart('#'));
        foreach (Parameter parameter in Parameters.All)
        {
            if (folded == parameter.Name())
            {
                return new TableColumn(folded, (int)parameter);
            }
        }

        return folded == Parameters.Mu ? new TableColumn(folded, (int)Parameter.P) : folded is "t" or "tend" ? new TableColumn("t", TableColumn.Time) : null;
    }

    /// <summary>Leaves <paramref name="text"/> at the start of the header.</summary>
    /// <param name="name">What to call the file in messages.</param>
    /// <param name="text">The file, at its start.</param>
    /// <param name="required">The parameters that must have columns.</param>
    public static (char Separator, int Line) Find(string name, UserText text, Parameter[] required)
    {
        string head = text.Take(SearchedCharacters);
        var lines = new List<(int Start, int Number, string Text)>();
        for (int start = 0, number = 1; start < head.Length && lines.Count < 1000; number++)
        {
            int end = head.IndexOfAny(['\r', '\n'], start) is >= 0 and int found ? found : head.Length;
            start += CommentMark().Match(head[start..end]).Length;
            if (!head.AsSpan(start..end).IsWhiteSpace())
            {
                lines.Add((start, number, head[start..end]));
            }

            start = end + (head.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
        }

        // Spaces separate columns only if nothing else does, since a title has them too.
        foreach (string separators in (string[])[",;\t|", " "])
        {
            for (int i = 0; i < lines.Count; i++)
            {
                // Of two such lines in a row, the first is a title that lists the parameters.
                if (SeparatorOf(lines[i].Text, separators, required) is { } separator
                    && (i + 1 == lines.Count || SeparatorOf(lines[i + 1].Text, separators, required) is null))
                {
                    text.Return(head.AsMemory(lines[i].Start));
                    return (separator, lines[i].Number);
                }
            }
        }

        throw Missing(name, lines.ConvertAll(line => (line.Number, line.Text)), required);
    }

    // NumPy, MATLAB, COMSOL and Fortran programs write the header as a comment.
    [GeneratedRegex(@"^ *([#%!]+ +|[%!](?=\p{L}))+")]
    private static partial Regex CommentMark();

    private static int[] SlotsIn(string line, params char[] separators) =>
        [
            .. line.Split(separators)
                .Select(cell => cell.Length > 100 ? null : Recognise(cell.Trim().Trim('"')))
                .OfType<TableColumn>()
                .Select(column => column.Slot),
        ];

    private static char? SeparatorOf(string line, string separators, Parameter[] required)
    {
        (char separator, int[] slots) = separators.Select(separator => (separator, Slots: SlotsIn(line, separator))).MaxBy(split => split.Slots.Length);
        if (slots.Length == 0 || !required.All(parameter => slots.Contains((int)parameter)))
        {
            return null;
        }

        // In a table of one column, a comma can only be a decimal comma.
        return line.Contains(separator) ? separator : ';';
    }

    private static BadInputException Missing(string name, List<(int Number, string Text)> lines, Parameter[] required)
    {
        const string Cure = "A table needs a header that names its columns, such as p,alpha,cost.";
        if (lines.Count == 0)
        {
            return new BadInputException($"{name} is empty. {Cure}");
        }

        (int number, string text) = lines.MaxBy(line => SlotsIn(line.Text, ',', ';', '\t', '|').Length);
        int[] slots = SlotsIn(text, ',', ';', '\t', '|');
        string[] absent =
        [
            .. required.Where(parameter => !slots.Contains((int)parameter)).Select(parameter => parameter == Parameter.P ? "p (or mu)" : parameter.Name()),
        ];
        string cause = absent.Length > 0 ? $"has no column {string.Join(" or ", absent)}" : slots.Length > 0 ? "mixes separators" : "names no parameter";
        return new BadInputException($"{name}, line {Text.Count(number)}: {Text.Quote(text)} {cause}. {Cure}");
    }
}
