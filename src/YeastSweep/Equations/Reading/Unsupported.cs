namespace YeastSweep.Equations.Reading;

/// <summary>Names the parts of XPPAUT's format that are more than ordinary differential equations.</summary>
internal static class Unsupported
{
    /// <summary>XPPAUT knows a keyword by its first letters.</summary>
    public static void CheckKeyword(string word, int at)
    {
        string? what = word switch
        {
            ['g', 'r', ..] => "Groups",
            ['g', ..] => "Events",
            ['w', ..] => "Noise terms",
            ['m', 'a', ..] => "Markov variables",
            ['t', 'a', ..] => "Tables",
            ['s', 'p', ..] => "Arrays",
            ['s', 'o', ..] => "Algebraic equations",
            ['v', 'o', ..] => "Integral equations",
            ['e', 'x', ..] => "External libraries",
            ['o', 'p', ..] => "Option files",
            _ => null,
        };
        if (what is not null)
        {
            throw ReadingException.Unsupported(at, what, word);
        }
    }

    /// <summary>Runs before the grammar, which would stop at their syntax with a message that does not name them.</summary>
    public static void CheckFormulas(Statement statement)
    {
        string text = statement.Text;
        for (int i = 0, length; i < text.Length; i += Math.Max(1, length))
        {
            length = Name.Length(text.AsSpan(i));
            ReadOnlySpan<char> word = text.AsSpan(i, Math.Max(1, length));
            string? what = word is "[" ? "Arrays" : length == 0 ? null : text.AsSpan(i + length).TrimStart() switch
            {
                ['{' or '[', ..] when word is "int" => "Integrals",
                ['(', ..] => word switch
                {
                    "delay" or "del_shft" => "Delays",
                    "ran" or "normal" or "poisson" => "Noise terms",
                    "shift" or "ishift" or "sum" => "Arrays",
                    "erf" or "erfc" or "besselj" or "bessely" or "besseli" or "lgamma" => "Special functions",
                    _ => null,
                },
                _ => null,
            };
            if (what is not null)
            {
                throw ReadingException.Unsupported(statement.Place(i), what, word is "[" ? "[...]" : word.ToString());
            }
        }
    }
}
