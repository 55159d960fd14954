using System.Text;

namespace YeastSweep.Cli.Input;

/// <summary>Keys and column names as people spell them.</summary>
internal static class UserNames
{
    /// <summary>The paper's third chance of co-segregation, which readers expect to be a parameter.</summary>
    public const string R14 = "r14";

    public const string WhyNoR14 =
        "r14 is not a parameter, because r14 = 1 - r12 - r13. Give r12 and r13; they are 0.5 and 0 unless given.";

    /// <summary>
    /// One spelling for <c>Alpha</c> and <c>α</c>, for <c>r_12</c> and <c>r₁₂</c>, and for <c>T_END</c> and <c>t-end</c>.
    /// </summary>
    public static string Fold(ReadOnlySpan<char> name)
    {
        var folded = new StringBuilder();
        foreach (char letter in name)
        {
            _ = letter switch
            {
                '_' or '-' or '\uFEFF' or '\u200B' => folded,
                _ when char.IsWhiteSpace(letter) => folded,
                >= '₀' and <= '₉' => folded.Append((char)('0' + letter - '₀')),

                // Turkish changes the case of i and I to these.
                'İ' or 'ı' => folded.Append('i'),
                _ => folded.Append(char.ToLowerInvariant(letter)),
            };
        }

        return SpellGreek(folded.ToString());
    }

    // Windows-1252 has no Greek: μ is saved as the micro sign, and β as ß.
    public static string SpellGreek(string text) =>
        text.Replace("α", "alpha").Replace("β", "beta").Replace("ß", "beta").Replace("μ", "mu").Replace("\u00B5", "mu");
}
