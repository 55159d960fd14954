using System.Globalization;

namespace YeastSweep;

/// <summary>Wording shared by messages and files. Nothing here depends on the locale.</summary>
internal static class Text
{
    /// <summary>The shortest text that reads back as the same number.</summary>
    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>A number in one of .NET's formats.</summary>
    public static string Format(this double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A size to three digits, in powers of 1000.</summary>
    public static string Bytes(double bytes)
    {
        string[] units = ["B", "kB", "MB", "GB", "TB", "PB"];
        int unit = 0;
        for (; bytes >= 999.5 && unit < units.Length - 1; unit++)
        {
            bytes /= 1000;
        }

        return string.Create(CultureInfo.InvariantCulture, $"{bytes:G3} {units[unit]}");
    }

    /// <summary>Quotes a user's text, cut short so that a message stays readable.</summary>
    public static string Quote(string text) => text.Length <= 60 ? $"'{text}'" : $"'{text[..57]}...'";

    /// <summary>Words as a POSIX shell reads them back.</summary>
    public static string ShellWords(IEnumerable<string> words) => string.Join(' ', words.Select(ShellWord));

    /// <summary>Finds a choice by name, whatever its letter case and whether it is written with '-' or '_'.</summary>
    public static T Choose<T>(string kind, string name, IReadOnlyList<T> choices, Func<T, string> nameOf)
    {
        foreach (T choice in choices)
        {
            if (Fold(nameOf(choice)) == Fold(name))
            {
                return choice;
            }
        }

        throw Unknown(kind, name, [.. choices.Select(nameOf)]);
    }

    public static BadInputException Unknown(string kind, string name, IReadOnlyList<string> known)
    {
        string hint = Closest(name, known) is { } closest ? $" Did you mean '{closest}'?" : "";
        return new BadInputException($"Unknown {kind} {Quote(name)}.{hint} Choose from: {string.Join(", ", known)}.");
    }

    /// <summary>The known name that <paramref name="name"/> most likely misspells, if any is near.</summary>
    public static string? Closest(string name, IEnumerable<string> known) =>
        name.Length > 100
            ? null
            : known.Select(candidate => (Name: candidate, Distance: EditDistance(Fold(name), Fold(candidate))))
                .Where(match => match.Distance <= (match.Name.Length + 1) / 3 || (match.Distance == 1 && name.Length > 1))
                .OrderBy(match => match.Distance)
                .Select(match => match.Name)
                .FirstOrDefault();

    private static string ShellWord(string word)
    {
        bool isPlain = word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:=,%+@".Contains(letter));
        return isPlain ? word : $"'{word.Replace("'", @"'\''")}'";
    }

    private static string Fold(string name) => name.Trim().ToLowerInvariant().Replace('-', '_');

    private static int EditDistance(string left, string right)
    {
        int[] row = [.. Enumerable.Range(0, right.Length + 1)];
        for (int i = 0; i < left.Length; i++)
        {
            int diagonal = row[0]++;
            for (int j = 0; j < right.Length; j++)
            {
                int substitution = diagonal + (left[i] == right[j] ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.Min(substitution, Math.Min(row[j], diagonal) + 1);
            }
        }

        return row[^1];
    }
}
