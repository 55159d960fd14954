using System.Globalization;
using System.Text.RegularExpressions;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;
using YeastSweep.Model;

namespace YeastSweep.Cli.Input;

/// <summary>One <c>key = value</c> of a specification, with the value written as its flag would take it.</summary>
internal sealed record Setting(string Key, string Value, int Line);

/// <summary>Reads the settings out of a TOML file.</summary>
internal static partial class SpecificationToml
{
    private const int MostCharacters = 32 << 20;

    /// <returns>The settings, with each line of [set] as one of the option set; and the entries of [models].</returns>
    public static (List<Setting> Settings, List<Setting> Models) Read(string path)
    {
        DocumentSyntax document = Parse(path, ReadText(path));
        List<Setting> settings = [.. document.KeyValues.Select(pair => Read(path, pair))], models = [];
        foreach (TableSyntaxBase table in document.Tables)
        {
            IEnumerable<Setting> entries = table.Items.Select(pair => Read(path, pair));
            switch (table is TableSyntax ? UserNames.Fold(NameOf(table.Name!)) : null)
            {
                case "set":
                    settings.AddRange(entries.Select(entry => new Setting("set", $"{entry.Key}={entry.Value}", entry.Line)));
                    break;
                case "models":
                    models.AddRange(entries);
                    break;
                default:
                    throw Fault(
                        path,
                        table.Span.Start.Line + 1,
                        "a specification has no [tables] but [set] and [models]. Remove this line; the other keys stand at the top level.");
            }
        }

        return (settings, models);
    }

    public static BadInputException Fault(string path, int line, string cause) => new(Origin.Line(path, line) + cause);

    private static Setting Read(string path, KeyValueSyntax pair)
    {
        (string key, int line) = (NameOf(pair.Key!), pair.Key!.Span.Start.Line + 1);
        try
        {
            return new Setting(key, ValueText(key, pair.Value), line);
        }
        catch (BadInputException exception)
        {
            throw Fault(path, line, exception.Message);
        }
    }

    private static string NameOf(KeySyntax key) => string.Join('.', key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(KeyText));

    private static string ReadText(string path)
    {
        using FileStream file = UserText.OpenFile(path);
        using var reader = new UserText(path, file);
        string text = reader.Take((int)Math.Min(file.CanSeek && file.Length > 0 ? file.Length : long.MaxValue, MostCharacters + 1));

        // Quoted text costs the parser little, and a run's own specification keeps its long axes and its models in it.
        int unquoted = text.Length;
        foreach (ValueMatch piece in Pieces().EnumerateMatches(text))
        {
            unquoted -= text[piece.Index] is '"' or '\'' ? Math.Max(piece.Length - 16, 0) : 0;
        }

        if (text.Length > MostCharacters || unquoted > Limits.SpecificationBytes)
        {
            throw new BadInputException(
                $"{path} is past the limit of 1 MB for a specification, or 32 MB with its quoted texts. "
                + "Write even stretches of an axis as from:to:count.");
        }

        // TOML wants α in quotes, and refuses the no-break spaces of text copied from a web page.
        return Pieces().Replace(
            text.Replace("\r\n", "\n").Replace('\r', '\n').TrimEnd('\u001A', '\0'),
            piece => piece.Groups["key"] is { Success: true } key ? $"\"{key.Value}\" = " : piece.Value);
    }

    private static DocumentSyntax Parse(string path, string text)
    {
        DocumentSyntax document;
        try
        {
            // Repeated keys are found later, in all their spellings.
            document = SyntaxParser.Parse(text, path, validate: false);
        }
        catch (TomlException exception)
        {
            throw new BadInputException($"{path} is not valid TOML: {exception.Message}");
        }

        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            int line = error.Span.Start.Line;
            throw Fault(path, line + 1, Explain(text.Split('\n').ElementAtOrDefault(line) ?? "", error.Message));
        }

        return document;
    }

    private static string Explain(string line, string parserMessage) => line.Split('=', 2, StringSplitOptions.TrimEntries) switch
    {
        [[not ('[' or ']' or '"'), ..] title] when !char.IsAsciiDigit(title[0]) =>
            $"{Text.Quote(title)} is not key = value. Start a title or a comment with #.",
        [string key, ""] => $"{key.Trim('"')} has no value. Give it one, or remove the line.",
        [string key, string value] when DecimalComma().Match(value) is { Success: true } number =>
            $"{key.Trim('"')} = {number.Value} is ambiguous: the comma could be a decimal comma. "
            + $"Write {number.Value.Replace(',', '.')} for that, or [{number.Value.Replace(",", ", ")}] for a list.",
        [_, [not ('[' or '{' or '"' or '\''), ..] value] =>
            $"{Text.Quote(value)} is no TOML value. Put ranges, fractions and names in straight quotes, as in p = \"0:1:101\", "
            + "and write numbers like 0.5.",
        _ => $"this is not valid TOML: {parserMessage.ReplaceLineEndings(" ")}",
    };

    private static string? KeyText(BareKeyOrStringValueSyntax? key) =>
        key is StringValueSyntax quoted ? quoted.Value : (key as BareKeySyntax)?.Key?.Text;

    private static string ValueText(string key, ValueSyntax? value) => value switch
    {
        StringValueSyntax text => text.Value ?? "",
        BooleanValueSyntax truth => truth.Value ? "true" : "false",
        IntegerValueSyntax integer => integer.Value.ToString(CultureInfo.InvariantCulture),

        // As typed, so that 1e-999 is refused and not read as zero.
        FloatValueSyntax number => number.Token!.Text!.Replace("_", ""),

        // The space keeps [0, 1] from reading as a decimal comma.
        ArraySyntax list => string.Join(", ", list.Items.Select(item => ItemText(key, item.Value))),
        _ => throw new BadInputException($"{key} must be a number, a list, or text in quotes such as \"0:1:101\"."),
    };

    private static string ItemText(string key, ValueSyntax? item) =>
        item is not ArraySyntax && ValueText(key, item) is string text && StrategyParser.Split(text).Count <= 1
            ? text
            : throw new BadInputException(
                $"an item in the list of {key} holds a comma or a list of its own. Give each value as one item, with a decimal point.");

    /// <summary>A bare key with its equals sign, or else a comment or a quoted text, within which nothing is a key.</summary>
    [GeneratedRegex(
        """"
        ^[^\S\n]* (?<key>[\w\-₀-₉]+) [^\S\n]* = [^\S\n]* | \#.*
        | ''' [\s\S]*? ('''|\z) | """ (?>[^"\\]+ | \\[\s\S] | "(?!""))* (""")?
        | '[^'\n]*'? | " (?>[^"\\\n]+ | \\.)* "?
        """",
        RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pieces();

    [GeneratedRegex(@"^[0-9]{1,20},[0-9]{1,20}([eE][-+]?[0-9]{1,3})?(?=\s*(#|$))")]
    private static partial Regex DecimalComma();
}
