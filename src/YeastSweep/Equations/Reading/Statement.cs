namespace YeastSweep.Equations.Reading;

/// <summary>One statement, without comments or continuations.</summary>
/// <param name="Text">Its characters.</param>
/// <param name="Places">Where each of them, and its end, lie in the file; null if the statement is all that there is.</param>
internal sealed record Statement(string Text, int[]? Places = null)
{
    public int Place(int index) => Places?[index] ?? index;

    public ReadingException Error(int index, string message) => new(Place(index), message);

    /// <summary>The statement in lower case, once it is known to be safe to parse and to quote.</summary>
    public Statement Checked(int longest)
    {
        if (Text.Length > longest)
        {
            throw Error(0, $"This is longer than {YeastSweep.Text.Count(longest)} characters. Give parts of it names.");
        }

        for (int i = 0, depth = 0; i < Text.Length; i++)
        {
            if (Text[i] is not ((>= ' ' and <= '~') or '\t'))
            {
                string shown = char.IsLetter(Text[i]) || char.IsSymbol(Text[i]) ? $" '{Text[i]}'" : "";
                throw Error(i, $"The character{shown} (U+{(int)Text[i]:X4}) may stand only in a comment. " +
                    "Retype it in plain letters and signs, such as alpha, - and '.");
            }

            depth = Math.Max(0, depth + Text[i] switch { '(' => 1, ')' => -1, _ => 0 });
            if (depth > ModelLimits.Nesting)
            {
                throw Error(i, $"Brackets are nested more than {ModelLimits.Nesting} deep. Give the inner parts names.");
            }
        }

        return this with { Text = Text.ToLowerInvariant().Replace('\t', ' ') };
    }
}
