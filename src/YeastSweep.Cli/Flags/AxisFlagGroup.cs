using CommandLine;
using YeastSweep.Cli.Input;
using YeastSweep.Cli.Shell;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>The options that name an axis: one for each built-in parameter, and --set for any parameter at all.</summary>
/// <param name="ofStoredRun">Whether the options pick from the values of a run, and so have no defaults.</param>
internal abstract class AxisFlagGroup(bool ofStoredRun) : FlagGroup
{
    /// <summary>The axis of --t-end.</summary>
    public const string Time = "t";

    private static readonly Declaration[] Declarations =
    [
        new("p", "Chance that a set of chromosomes is copied without error.", "0 to 1."),
        new("mu", "Errors per copy, instead of --p: p = exp(-mu).", "0 or more."),
        new("alpha", "Fitness with one broken chromosome.", "0 to 1."),
        new("r12", "Chance that the two parent chromosomes co-segregate.", "Default 0.5."),
        new("r13", "Chance that a parent chromosome co-segregates with its copy.", "Default 0."),
        new("cost", "Cost of sex.", "0 to 1e9. Default 0."),
        new("beta", "Growth rate of viable haploids.", "0 to 100. Default 0."),
        new("chromosomes", "Pairs of chromosomes.", "1 to 32; yeast has 16. Default 1."),
        new("sex", "For mixed: the share of divisions that are meiotic.", "Default 1."),
        new("selfing", "For mixed: the share of meioses that mate within the tetrad.", "Default 0."),
        new("choosiness", "For mixed: how much less readily a broken haploid mates.", "Default 0."),
        new("stress-sex", "For mixed: --sex while stressed.", "Default: the same as --sex."),
        new("period", "Length of one good season and one of stress.", "Default: no seasons."),
        new("stress-share", "Share of the period that is stress.", "Default 0.5."),
        new("slowdown", "Growth rates under stress, over those in good times.", "Default 0.1."),
        new("t-end", "The time.", ""),
    ];

    /// <summary>The text that was given for each axis, in order, by the axis's name: <c>mu</c>, <c>stress_sex</c>, <c>k</c>.</summary>
    public OrderedDictionary<string, string> Given { get; } = [];

    /// <summary>How the user gives an axis: <c>--cost</c>, or <c>--set k</c>.</summary>
    public static string OptionFor(string axis) =>
        Array.Find(Declarations, declared => AxisOf(declared.Option) == axis) is { } found ? "--" + found.Option : "--set " + axis;

    public override bool Supersedes(Setting setting, List<Setting> specification)
    {
        string axis = AxisOf(setting.Key == "set" ? setting.Value.Split('=')[0] : setting.Key);
        return axis is "p" or Parameters.Mu ? Given.ContainsKey("p") || Given.ContainsKey(Parameters.Mu) : Given.ContainsKey(axis);
    }

    protected override List<Flag> Declare()
    {
        List<Flag> flags = base.Declare();
        string values = ofStoredRun ? "VALUES" : "AXIS";
        foreach ((string option, string meaning, string range) in Declarations)
        {
            if (ofStoredRun || AxisOf(option) != Time)
            {
                var attribute = new OptionAttribute(option) { MetaValue = values, HelpText = ofStoredRun ? meaning : $"{meaning} {range}" };
                flags.Add(new Flag(this, attribute, text => Add(AxisOf(option), text)));
            }
        }

        string help = ofStoredRun
            ? "Any other axis of the run. Repeatable."
            : "Any parameter of a strategy, or the start of one of its states. Repeatable.";
        var set = new OptionAttribute("set") { MetaValue = "NAME=" + values, HelpText = help };
        flags.Add(new Flag(this, set, Set) { IsRepeatable = true });
        return flags;
    }

    /// <summary>Reads and checks an axis's text as it is given.</summary>
    protected virtual void Take(string axis, string text)
    {
    }

    // Model files ignore letter case, but tell k_1 from k1, and may have a t_end of their own.
    protected static string AxisOf(string name)
    {
        string axis = name.Trim().ToLowerInvariant();
        return axis == "t-end" ? Time : UserNames.SpellGreek(axis.Replace('-', '_'));
    }

    private void Set(string assignment)
    {
        if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string text])
        {
            throw new BadInputException($"--set takes a name and its values, as in --set k=0.5, but is {Text.Quote(assignment)}.");
        }

        if (text.Contains('=') && StrategyParser.Split(text).Count > 1)
        {
            throw new BadInputException($"--set takes one name, but is {Text.Quote(assignment)}. Write --set before each.");
        }

        Add(AxisOf(name), text);
    }

    private void Add(string axis, string text)
    {
        if (!Given.TryAdd(axis, text))
        {
            throw new BadInputException($"{axis} is given twice. Give it once; where it takes several values, join them with commas.");
        }

        Take(axis, text);
    }

    private sealed record Declaration(string Option, string Meaning, string Range);
}
