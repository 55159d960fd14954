using System.Globalization;
using YeastSweep.Cli.Input;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>What an option gives a parameter: an axis, or a formula that ties it to other parameters.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Axis">Its values; null for a formula.</param>
/// <param name="Formula">Its formula; null for an axis.</param>
/// <param name="Origin">Where it was written.</param>
internal sealed record GivenValues(string Name, Axis? Axis, string? Formula, Origin Origin)
{
    /// <summary>Whether the values were written FROM:TO, which only a verb that looks between them takes.</summary>
    public bool IsSpan { get; private init; }

    public static GivenValues Read(string name, string text, Origin origin, bool takesSpan = false)
    {
        if (takesSpan && !text.Contains(',') && text.Split(':') is [not "log", _] or ["log", _, _])
        {
            return Read(name, text + ":33", origin) with { IsSpan = true };
        }

        if (AxisParser.TryParseNumber(text, out _) || !IsFormula(text))
        {
            // A whole number has no decimals, so 1,16 is a list.
            bool isWholeList = name == Parameters.Chromosomes.Name && !text.Contains(' ');
            return new(name, FlagValue.Axis(name, isWholeList ? text.Replace(",", " ,") : text), null, origin);
        }

        if (text.Split('-') is [string from, string to] && AxisParser.TryParseNumber(from, out double least)
            && AxisParser.TryParseNumber(to, out double most) && least < most)
        {
            throw new BadInputException(
                $"{name}: {Text.Quote(text)} could be a range or a difference. "
                + $"Write {from.Trim()}:{to.Trim()}:11 for 11 values, or one number.");
        }

        string formula = UserNames.SpellGreek(text.Replace('−', '-'));
        _ = TiedParameter.Read(name, formula);
        return new(name, null, formula, origin);
    }

    public Grid AddTo(Grid grid) => Axis is null ? grid.Tie(Name, Formula!) : grid.With(Name, Axis);

    /// <summary>Whatever looks like a list, a range or a single number is read as an axis, whose messages then explain any slip.</summary>
    private static bool IsFormula(string text) =>
        !text.Contains(':') && StrategyParser.Split($"_{text}_").Count == 1
        && text.Any(letter => !char.IsAsciiDigit(letter) && letter is not ('.' or '/' or ' ' or '%'))
        && !double.TryParse(text, CultureInfo.InvariantCulture, out _)
        && !text.Trim().TrimStart('+', '-').Equals("inf", StringComparison.OrdinalIgnoreCase);
}
