using System.Globalization;
using YeastSweep.Cli.Input;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>What an option gives a parameter: an axis, or a formula that ties it to other parameters.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Axis">Null for a formula.</param>
/// <param name="Text">The values as they were written.</param>
/// <param name="Origin">Where they were written.</param>
internal sealed record GivenValues(string Name, Axis? Axis, string Text, Origin Origin)
{
    public static GivenValues Read(string name, string text, Origin origin)
    {
        if (!IsFormula(text))
        {
            return new(name, FlagValue.Axis(name, text), text, origin);
        }

        text = UserNames.SpellGreek(text.Trim());
        _ = TiedParameter.Read(name, text);
        return new(name, null, text, origin);
    }

    public Grid AddTo(Grid grid) => Axis is null ? grid.Tie(Name, Text) : grid.With(Name, Axis);

    /// <summary>Whatever looks like a list, a range or a single number is read as an axis, whose messages then explain any slip.</summary>
    private static bool IsFormula(string text) =>
        text.Any(letter => !char.IsAsciiDigit(letter) && letter is not ('.' or '/' or ' ')) && !text.Contains(':') && StrategyParser.Split($"_{text}_").Count == 1
        && !AxisParser.TryParseNumber(text, out _) && !double.TryParse(text, CultureInfo.InvariantCulture, out _)
        && !text.Trim().TrimStart('+', '-').Equals("inf", StringComparison.OrdinalIgnoreCase);
}
