using System.Text.RegularExpressions;
using YeastSweep.Cli.Tables;

namespace YeastSweep.Cli.Input;

/// <summary>Finds a point table's header under any title, and with it the separator.</summary>
internal static partial class TableHeader
{
    private const int SearchedCharacters = 1 << 18;

    /// <summary>Leaves <paramref name="text"/> at the start of the header.</summary>
    public static (char Separator, int Line) Find(string name, UserText text, TableParameters known)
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
                // Of two such lines in a row, the first is a title that lists the parameters, unless the second holds a number.
                if (SeparatorOf(lines[i].Text, separators, known) is { } separator
                    && (i + 1 == lines.Count || SeparatorOf(lines[i + 1].Text, separators, known) is not { } next
                        || lines[i + 1].Text.Split(next).Any(cell => cell.Trim(' ', '"') is [>= '+' and <= '9', ..])))
                {
                    text.Return(head.AsMemory(lines[i].Start));
                    return (separator, lines[i].Number);
                }
            }
        }

        throw Missing(name, lines.ConvertAll(line => (line.Number, line.Text)), known);
    }

    // NumPy, MATLAB, COMSOL, Fortran and C programs write the header as a comment.
    [GeneratedRegex(@"^ *([#%!/]+ +|[%!](?=\p{L}))+")]
    private static partial Regex CommentMark();

    private static string[] SlotsIn(string line, TableParameters known, params char[] separators) =>
    [
        .. line.Split(separators).Where(cell => cell.Length <= 100)
            .Select(cell => known.Recognise(cell.Trim().Trim('"'))).OfType<string>().Select(known.Slot),
    ];

    private static char? SeparatorOf(string line, string separators, TableParameters known)
    {
        char separator = separators.MaxBy(candidate => SlotsIn(line, known, candidate).Length);
        if (SlotsIn(line, known, separator) is not [_, ..] slots || known.Required.Except(slots).Any())
        {
            return null;
        }

        // In a table of one column, a comma can only be a decimal comma.
        return line.Contains(separator) ? separator : ';';
    }

    private static BadInputException Missing(string name, List<(int Number, string Text)> lines, TableParameters known)
    {
        string cure = $"A table needs a header that names its columns, such as {known.Example}.";
        if (lines.Count == 0)
        {
            return new BadInputException($"{name} is empty. {cure}");
        }

        (int number, string text) = lines.MaxBy(line => SlotsIn(line.Text, known, ',', ';', '\t', '|').Length);
        string[] slots = SlotsIn(text, known, ',', ';', '\t', '|');
        string[] absent = [.. known.Required.Except(slots).Select(slot => slot == "p" ? "p (or mu)" : slot)];
        string cause = absent.Length > 0 ? $"has no column {string.Join(" or ", absent)}"
            : slots.Length > 0 ? "mixes separators" : "names no parameter";
        return new BadInputException($"{Origin.Line(name, number)}{Text.Quote(text)} {cause}. {cure}");
    }
}
