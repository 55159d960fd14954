using System.Reflection;
using CommandLine;

namespace YeastSweep.Cli.Shell;

/// <summary>One option or operand of a verb, and the property that receives it.</summary>
internal sealed class Flag(FlagGroup group, PropertyInfo property, BaseAttribute attribute)
{
    public FlagGroup Group => group;

    public BaseAttribute Attribute => attribute;

    /// <summary>An option's name without its dashes, or an operand's name in the usage.</summary>
    public string Name { get; } = attribute is OptionAttribute option
        ? option.LongName.Length > 0 ? option.LongName : option.ShortName
        : ((ValueAttribute)attribute).MetaName is { Length: > 0 } name ? name : property.Name.ToUpperInvariant();

    public bool IsOperand => attribute is ValueAttribute;

    public bool IsSwitch => property.PropertyType == typeof(bool);

    public object? Value
    {
        get => property.GetValue(group);
        set => property.SetValue(group, value);
    }

    public bool IsGiven => Value is not (null or false);

    /// <summary>All that a verb takes, in the order of declaration.</summary>
    public static List<Flag> Of(Verb verb)
    {
        var flags = new List<Flag>();
        Collect(verb, flags);
        string[] omitted = verb.Omitted;
        flags.RemoveAll(flag => Array.IndexOf(omitted, flag.Name) >= 0);
        return flags;
    }

    private static void Collect(FlagGroup group, List<Flag> flags)
    {
        foreach (PropertyInfo property in group.GetType().GetProperties())
        {
            if (property.PropertyType.IsSubclassOf(typeof(FlagGroup)))
            {
                Collect((FlagGroup)property.GetValue(group)!, flags);
            }
            else if (property.CanWrite && property.GetCustomAttribute<BaseAttribute>() is { } attribute)
            {
                flags.Add(new Flag(group, property, attribute));
            }
        }
    }
}
