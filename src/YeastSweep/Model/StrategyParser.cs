using YeastSweep.Kernels;

namespace YeastSweep.Model;

/// <summary>Reads strategies as users write them: <c>random</c>, <c>models/mine.ode</c> or <c>b=mine.ode(k=2*alpha)</c>.</summary>
internal static class StrategyParser
{
    public const string Extension = ".ode";

    private const string Everyone = "all";

    // Summaries count these beside the strategies' wins, and options use the last two.
    private static readonly string[] Reserved = ["tie", "infeasible", "failed", Everyone, "none"];

    /// <summary>Reads a comma list, in which <c>all</c> stands for the paper's five.</summary>
    /// <param name="text">The list.</param>
    /// <param name="readModel">Gives the text of a model file.</param>
    public static Strategy[] ParseList(string text, Func<string, string> readModel)
    {
        var strategies = new List<Strategy>();
        foreach (string item in Split(text))
        {
            strategies.AddRange(item.Equals(Everyone, StringComparison.OrdinalIgnoreCase) ? Strategy.All : [Parse(item, readModel)]);
        }

        return [.. strategies];
    }

    public static Strategy Parse(string text, Func<string, string> readModel)
    {
        ArgumentNullException.ThrowIfNull(text);
        string rest = text.Trim();
        string? name = null;
        if (rest.IndexOf('=') is > 0 and int equals && Identifier.TryFold(rest[..equals]) is not null)
        {
            (name, rest) = (CheckName(rest[..equals]), rest[(equals + 1)..].Trim());
        }

        if (rest.StartsWith('"') && rest.IndexOf('"', 1) is > 0 and int closing)
        {
            rest = rest.Remove(closing, 1)[1..];
        }

        // A path may hold brackets of its own, so the settings begin at the first bracket after the extension.
        int open = IsFile(rest) ? -1 : rest.IndexOf('(', Math.Max(0, rest.ToLowerInvariant().AsSpan().LastIndexOf(Extension)));
        if (open >= 0 && (name is null || !rest.EndsWith(')')))
        {
            throw new BadInputException(
                $"{Text.Quote(text)} {(name is null ? "is a variant without a name" : "does not end with its closing bracket")}. "
                + "Write it like repair=asexual(r13=0.2), in quotes for the shell.");
        }

        (string source, string settings) = open < 0 ? (rest, "") : (rest[..open].Trim(), rest[(open + 1)..^1]);
        Strategy original = IsFile(source) ? new ModelStrategy(name ?? NameOfFile(source), readModel(source), source) : BuiltIn(source);
        return name is null ? original : Variant(name, original, settings);
    }

    public static Strategy Variant(string name, Strategy original, string settings)
    {
        var ties = new List<TiedParameter>();
        foreach (string setting in Split(settings))
        {
            TiedParameter tie = ReadSetting(name, original, setting);
            if (ties.Exists(other => other.Name == tie.Name))
            {
                throw new BadInputException($"{name} sets {tie.Name} twice. Set it once.");
            }

            ties.Add(tie);
        }

        ties.AddRange(Array.FindAll(original.Settings, older => !ties.Exists(tie => tie.Name == older.Name)));
        ties.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        if (ties.Count == 0 && original.Name == name)
        {
            return original;
        }

        if (ties.Count == 0 && original.ModelText is { } text)
        {
            return new ModelStrategy(name, text, original.ModelName);
        }

        return Strategy.BuiltIn.Any(other => other.Name == name) && original.ModelText is null
            ? throw new BadInputException($"{name} is the name of a built-in strategy. Give the variant a name of its own.")
            : new VariantStrategy(name, original.Base, [.. ties]);
    }

    public static string CheckName(string name) =>
        Identifier.Fold("strategy", name) is var folded && Array.IndexOf(Reserved, folded) < 0
            ? folded
            : throw new BadInputException(
                $"{Text.Quote(name)} has another meaning, and cannot be the name of a strategy. Give another, as in mine={name}.ode.");

    /// <summary>The items of a comma list. A comma inside brackets or double quotes belongs to its item.</summary>
    public static List<string> Split(string text)
    {
        var items = new List<string>();
        int start = 0, depth = 0;
        for (int i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case '"':
                    i = Math.Max(i, text.IndexOf('"', i + 1));
                    break;
                case '(':
                    depth++;
                    break;
                case ')':
                    depth--;
                    break;
                case ',' when depth <= 0:
                    items.Add(text[start..i].Trim());
                    start = i + 1;
                    break;
                default:
                    break;
            }
        }

        items.Add(text[start..].Trim());
        items.RemoveAll(item => item.Length == 0);
        return items;
    }

    private static bool IsFile(string source) => source.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    private static Strategy BuiltIn(string name)
    {
        try
        {
            return Text.Choose("strategy", name, Strategy.BuiltIn, strategy => strategy.Name);
        }
        catch (BadInputException exception)
        {
            throw new BadInputException(
                $"{exception.Message} A model file's name ends in {Extension}, and a path with a comma goes in double quotes.");
        }
    }

    /// <summary>The file's stem as a name, so that <c>my model (1).ode</c> gives <c>my_model_1</c>.</summary>
    public static string NameOfFile(string path)
    {
        string stem = Path.GetFileNameWithoutExtension(path).Replace("(", "").Replace(")", "").Replace(' ', '_').Replace('.', '_');
        return Identifier.TryFold(stem) is { } name
            ? CheckName(name)
            : throw new BadInputException(
                $"The name of {Text.Quote(path)} cannot serve as a strategy's name, which holds only letters from a to z, digits and "
                + "underscores. Give it one, as in mine=FILE.ode.");
    }

    private static TiedParameter ReadSetting(string variant, Strategy original, string setting)
    {
        if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [string label, string formula])
        {
            throw new BadInputException(
                $"{variant} has the setting {Text.Quote(setting)}. Write each as name=value, with a decimal point, as in r13=0.2.");
        }

        if (formula.Contains(':'))
        {
            throw new BadInputException(
                $"{variant} gives {label} a range, but a variant takes one value or a formula. Sweep it with --set {setting}.");
        }

        string[] known = Array.ConvertAll(original.Parameters, spec => spec.Name);
        known = original.Find(Parameter.P.Name()) is null || known.Contains(Parameters.Mu) ? known : [.. known, Parameters.Mu];
        return TiedParameter.Read(Text.Choose($"parameter of {original.Base.Name}", label, known, name => name), formula);
    }
}
