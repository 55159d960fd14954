using System.Text;

namespace YeastSweep.Equations.Reading;

/// <summary>Cuts a model's text into statements: comments go, and a line that ends in a backslash is joined to the next.</summary>
internal sealed class Source(string text)
{
    private readonly string text = WithPlainLineEnds(text.TrimStart('\uFEFF'));

    public static string WithPlainLineEnds(string text) => text.Replace("\r\n", "\n").Replace('\r', '\n');

    public string Place(int at)
    {
        ReadOnlySpan<char> before = text.AsSpan(0, at);
        return $"line {before.Count('\n') + 1}, column {at - before.LastIndexOf('\n')}";
    }

    public IEnumerable<Statement> Statements()
    {
        var code = new StringBuilder();
        var places = new List<int>();
        bool inComment = false;
        int strayBackslash = -1;
        for (int start = 0, end; start <= text.Length; start = end + 1)
        {
            end = text.IndexOf('\n', start) is >= 0 and int found ? found : text.Length;
            string line = text[start..end], trimmed = line.TrimStart();
            if (trimmed.StartsWith("#include", StringComparison.Ordinal))
            {
                throw new ReadingException(start, "'#include' is not supported, since a run keeps one text. Paste the other file in.");
            }

            inComment |= code.Length == 0 && IsComment(trimmed);
            int codeEnd = inComment ? 0 : line.AsSpan().IndexOfAny('#', '\\') is >= 0 and int mark ? mark : line.Length;
            if (strayBackslash >= 0 && !line.AsSpan(0, codeEnd).IsWhiteSpace())
            {
                throw new ReadingException(
                    strayBackslash,
                    "A backslash continues even a comment, so XPPAUT would drop the next line. Remove it; if you see none, save as UTF-8.");
            }

            code.Append(line, 0, codeEnd);
            for (int i = 0; i < codeEnd; i++)
            {
                places.Add(start + i);
            }

            int backslash = line.IndexOf('\\');
            ReadOnlySpan<char> after = line.AsSpan(backslash + 1).TrimStart('\\').Trim();
            bool inCode = backslash == codeEnd && !inComment;
            if (inCode && after is not ([] or ['#', ..]))
            {
                throw new ReadingException(start + backslash, "A backslash continues a line, and must end it. For a division write '/'.");
            }

            // In Shift JIS the second byte of a letter can be a backslash.
            bool continues = inCode || (inComment && after.IsEmpty && (backslash == 0 || (backslash > 0 && line[backslash - 1] <= '~')));
            strayBackslash = backslash >= 0 && !continues ? start + backslash : -1;
            if (!continues || end == text.Length)
            {
                if (code.ToString() is var statement && !string.IsNullOrWhiteSpace(statement))
                {
                    yield return new Statement(statement, [.. places, start + codeEnd]);
                }

                code.Clear();
                places.Clear();
                inComment = false;
            }
        }
    }

    // XPPAUT passes over a line that starts with %, unless it opens an array, and over a ruled line.
    private static bool IsComment(string line) =>
        line is ['#' or '"', ..] or ['\'', '\'', ..] or ['%'] or ['%', not '[', ..]
        || (line.Length > 2 && line.AsSpan().Trim("-* ").IsEmpty);
}
