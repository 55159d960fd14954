using System.Text;

namespace YeastSweep.Cli.Input;

/// <summary>Keys and column names as people spell them.</summary>
internal static class UserNames
{
    /// <summary>One spelling for <c>Alpha</c> and <c>α</c>, for <c>r_12</c> and <c>r₁₂</c>, and for <c>T_END</c> and <c>t-end</c>.</summary>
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

        // Windows-1252 has no Greek: μ is saved as the micro sign, and β as ß.
        return folded.ToString() switch
        {
            "α" => "alpha",
            "β" or "ß" => "beta",
            "μ" or "\u00B5" => "mu",
            string other => other,
        };
    }
}
