namespace YeastSweep.Cli.Shell;

/// <summary>A class with <c>[Verb]</c>, listed in <see cref="VerbList"/>. Its operands are properties with <c>[Value]</c>.</summary>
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
    public abstract int Run(Terminal terminal);
}

/// <param name="Purpose">What the example does.</param>
/// <param name="Command">The command, from the verb on.</param>
internal sealed record Example(string Purpose, string Command);
