using YeastSweep.Cli.Input;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>Reads the text of an option. A missing option gives null, and a message names the option.</summary>
internal static class FlagValue
{
    public static double? Number(string name, string? text)
    {
        if (text is null)
        {
            return null;
        }

        return AxisParser.TryParseNumber(text, out double value)
            ? value
            : throw new BadInputException(
                $"{name} must be one finite number, like 0.5, 1e-3 or 1/3, but is {Text.Quote(text)}."
                + (text.Contains(',') ? " Decimals take a point, not a comma." : ""));
    }

    public static int? Integer(string name, string? text, int least, int most)
    {
        if (text is null)
        {
            return null;
        }

        bool isWhole = AxisParser.TryParseNumber(text, out double value) && double.IsInteger(value) && !text.Contains('/');
        return isWhole && value >= least && value <= most
            ? (int)value
            : throw new BadInputException(
                $"{name} must be a whole number from {Text.Count(least)} to {Text.Count(most)}, but is {Text.Quote(text)}.");
    }

    public static bool Truth(string name, string text) =>
        bool.TryParse(text, out bool truth)
            ? truth
            : throw new BadInputException($"{name} must be true or false, but is {Text.Quote(text)}.");

    public static Axis? Axis(string name, string? text)
    {
        try
        {
            return text is null ? null : Grids.Axis.Parse(text);
        }
        catch (BadInputException exception)
        {
            throw new BadInputException($"{name}: {exception.Message}");
        }
    }

    /// <summary>A comma list of strategies on the command line.</summary>
    public static Strategy[] Strategies(string text) => StrategyParser.ParseList(text, Origin.CommandLine.ReadModel);

    /// <summary>Refuses a model file where a verb takes a table or a specification.</summary>
    public static void RefuseModel(string path)
    {
        if (path.EndsWith(StrategyParser.Extension, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException($"{path} is a model. Write --strategies {path}, or list it there with its rivals, without spaces.");
        }
    }

    /// <summary>Reads a list such as <c>vv=0.9,vu=0.1</c>.</summary>
    public static Dictionary<string, double> Start(string text)
    {
        var start = new Dictionary<string, double>();
        foreach (string item in text.Split(',', StringSplitOptions.TrimEntries))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [string name, string number]
                || !AxisParser.TryParseNumber(number, out double value))
            {
                throw new BadInputException(
                    $"start must give each state one number, like vv=0.9,vu=0.1, but holds {Text.Quote(item)}. "
                    + "For several values or a formula, write --set vu=0:1:11.");
            }

            if (!start.TryAdd(name, value))
            {
                throw new BadInputException($"start gives {name} twice. Give it once.");
            }
        }

        return start;
    }

    /// <summary>The items of a comma list.</summary>
    public static string[] Names(string text) => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A path, with a leading ~ expanded: a shell leaves it alone in --out=~/runs, and so does a specification.</summary>
    public static string? Path(string name, string? text) => text switch
    {
        null => null,
        _ when string.IsNullOrWhiteSpace(text) || text.Contains('\0') =>
            throw new BadInputException($"{name} is empty or no path. Give it a path."),
        "~" or ['~', '/', ..] => Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + text[1..],
        _ => text,
    };
}
