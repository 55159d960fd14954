namespace YeastSweep.Equations.Reading;

/// <summary>Names as published files spell them, among them <c>k2'</c>, <c>k2"</c>, <c>P.E</c> and <c>_J0</c>.</summary>
internal static class Name
{
    /// <summary>The length of the name that a text in lower case starts with; 0 if there is none.</summary>
    public static int Length(ReadOnlySpan<char> text) =>
        text.TrimStart('_') is [>= 'a' and <= 'z', ..] && text.TrimStart("abcdefghijklmnopqrstuvwxyz0123456789_.") is var rest
            ? text.Length - rest.Length + rest switch { ['\'', '\'', ..] => 2, ['\'' or '"', ..] => 1, _ => 0 }
            : 0;

    /// <summary>The name outside its file, where it names options, columns and arrays: letters, digits and underscores.</summary>
    public static string Plain(string name) =>
        name.TrimStart('_').Replace('.', '_').Replace("''", "\"").Replace("\"", "_prime2").Replace("'", "_prime");

    public static string Suggestion(string name, IEnumerable<string> known) =>
        Text.Closest(name, known) is { } closest ? $" Did you mean '{closest}'?" : "";
}
