namespace YeastSweep.Cli.Shell;

/// <summary>
/// Options that go together. Each is a <c>string?</c> or <c>bool</c> property with CommandLineParser's <c>[Option]</c>; numbers
/// are strings too, since that library reads "1,5" as 15. A public property that holds another group adds its options.
/// </summary>
internal abstract class FlagGroup
{
    /// <summary>The heading of these options in the help.</summary>
    public virtual string Heading => "Options";

    /// <summary>Refuses a value that is wrong whatever the other options say, so that a specification's fault can be given its line.</summary>
    public virtual void CheckValue(string name, string? text)
    {
    }

    /// <summary>Whether the flags that were given override a specification's <paramref name="key"/> under another name, as --mu does p.</summary>
    public virtual bool Supersedes(string key, IReadOnlyDictionary<string, string> specification) => false;
}

/// <summary>A verb: a class with <c>[Verb]</c>, listed in <see cref="VerbList"/>. Its operands are <c>string?</c> properties with <c>[Value]</c>.</summary>
internal abstract class Verb : FlagGroup
{
    /// <summary>What follows the verb in each form of the command, such as <c>DIR [OPTIONS]</c>.</summary>
    public abstract string[] Usage { get; }

    /// <summary>A paragraph for the verb's own help, after the one line of its <c>[Verb]</c>.</summary>
    public virtual string? Details => null;

    public abstract Example[] Examples { get; }

    /// <summary>The options of shared groups that this verb has no use for. They are hidden and refused.</summary>
    public virtual string[] Omitted => [];

    public string Name => VerbList.Describe(GetType()).Name;

    /// <returns>An <see cref="ExitCode"/>.</returns>
    /// <summary>Whether the verb, given no file, can take less time than CommandLineParser takes to load. Its checked options are then set directly.</summary>
    public virtual bool IsInstant => false;

    public abstract int Run(Terminal terminal);
}

/// <param name="Purpose">What the example does.</param>
/// <param name="Command">The command, from the verb on.</param>
internal sealed record Example(string Purpose, string Command);
