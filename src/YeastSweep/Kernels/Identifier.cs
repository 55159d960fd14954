namespace YeastSweep.Kernels;

/// <summary>The names of parameters and strategies. They become the names of arrays, files and columns, so they are kept plain.</summary>
internal static class Identifier
{
    private const int MostLetters = 64;

    /// <summary>The name in lower case, with '_' for '-'.</summary>
    /// <exception cref="BadInputException">It holds anything but ASCII letters, digits and underscores.</exception>
    public static string Fold(string kind, string name) =>
        TryFold(name) ?? throw new BadInputException(
            $"{Text.Quote(name)} cannot be the name of a {kind}. Use up to {MostLetters} letters from a to z, digits and underscores.");

    public static string? TryFold(string name)
    {
        name = name.Trim().Replace('-', '_');
        foreach (char letter in name)
        {
            if (!char.IsAsciiLetterOrDigit(letter) && letter != '_')
            {
                return null;
            }
        }

        return name.Length is > 0 and <= MostLetters ? name.ToLowerInvariant() : null;
    }
}
