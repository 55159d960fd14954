using System.Reflection;
using CommandLine;
using YeastSweep.Cli.Flags;

namespace YeastSweep.Cli.Shell;

/// <summary>One option or operand of a verb.</summary>
/// <param name="group">The group that declares it.</param>
/// <param name="attribute">Its name and its help.</param>
/// <param name="take">Reads, checks and keeps a value.</param>
internal sealed class Flag(FlagGroup group, BaseAttribute attribute, Action<string> take)
{
    public FlagGroup Group => group;

    public BaseAttribute Attribute => attribute;

    /// <summary>An option's name without its dashes, or an operand's name in the usage.</summary>
    public string Name { get; } = attribute is OptionAttribute option
        ? option.LongName.Length > 0 ? option.LongName : option.ShortName
        : ((ValueAttribute)attribute).MetaName;

    public bool IsOperand => attribute is ValueAttribute;

    public bool IsSwitch { get; private init; }

    public bool IsRepeatable { get; init; }

    public bool IsGiven { get; private set; }

    /// <summary>All that a verb takes, in the order of declaration.</summary>
    public static List<Flag> Of(Verb verb)
    {
        string[] omitted = verb.Omitted;
        return verb.Flags.FindAll(flag => Array.IndexOf(omitted, flag.Name) < 0);
    }

    /// <summary>The option of a <c>string</c>, <c>bool</c> or <c>double</c> property, whose setter may refuse a value.</summary>
    public static Flag Of(FlagGroup group, PropertyInfo property, BaseAttribute attribute)
    {
        Type type = property.PropertyType;
        Flag? flag = null;
        object? Read(string text) =>
            type == typeof(string) ? text
            : type == typeof(bool) ? FlagValue.Truth(flag!.Name, text)
            : FlagValue.Number(flag!.Name, text);
        void Take(string text) => property.SetValue(group, Read(text), BindingFlags.DoNotWrapExceptions, null, null, null);
        return flag = new Flag(group, attribute, Take) { IsSwitch = type == typeof(bool) };
    }

    /// <summary>Takes a value from the command line or from a specification.</summary>
    public void Give(string text)
    {
        if (IsGiven && !IsRepeatable)
        {
            string lists = IsSwitch ? "" : "; where it takes several values, join them with commas";
            throw new BadInputException($"--{Name} is given twice. Give it once{lists}.");
        }

        take(text);
        IsGiven = true;
    }
}
