using System.Reflection;
using CommandLine;
using YeastSweep.Cli.Input;

namespace YeastSweep.Cli.Shell;

/// <summary>
/// Options that go together. Each is a <c>string</c>, <c>bool</c> or <c>double</c> property with CommandLineParser's <c>[Option]</c>.
/// A check in its setter serves flags and specifications alike, and a specification's fault then gets its line. A public property
/// that holds another group adds that group's options.
/// </summary>
internal abstract class FlagGroup
{
    /// <summary>The heading of these options in the help.</summary>
    public virtual string Heading => "Options";

    /// <summary>The options of this group and of those in it, in the order of declaration.</summary>
    public List<Flag> Flags => field ??= Declare();

    /// <summary>Where the value that is being given was written.</summary>
    public Origin Origin { get; set; } = Origin.CommandLine;

    public bool Gives(string option) => Flags.Exists(flag => flag.Name == option && flag.IsGiven);

    /// <summary>Whether the flags that were given override a specification's setting under another name, as --mu does p.</summary>
    public virtual bool Supersedes(Setting setting, List<Setting> specification) => false;

    protected virtual List<Flag> Declare()
    {
        var flags = new List<Flag>();
        foreach (PropertyInfo property in GetType().GetProperties())
        {
            if (property.PropertyType.IsSubclassOf(typeof(FlagGroup)))
            {
                flags.AddRange(((FlagGroup)property.GetValue(this)!).Flags);
            }
            else if (property.CanWrite && property.GetCustomAttribute<BaseAttribute>() is { } attribute)
            {
                flags.Add(Flag.Of(this, property, attribute));
            }
        }

        return flags;
    }
}
