using YeastSweep.Equations;

namespace YeastSweep.Cli.Input;

/// <summary>Where an option's value was written: on the command line, or on a line of a specification.</summary>
/// <param name="Place">What a message about it begins with.</param>
/// <param name="ReadModel">Gives the text of a model file that it names.</param>
internal sealed record Origin(string Place, Func<string, string> ReadModel)
{
    public static Origin CommandLine { get; } = new("", path => ModelFile.Read(Flags.FlagValue.Path("A model file", path)!));

    /// <summary>The place of a line in a file.</summary>
    public static string Line(string file, long line) => FormattableString.Invariant($"{file}, line {line}: ");

    /// <summary>Runs a check, and adds the place to its complaint.</summary>
    public void Check(Action check)
    {
        try
        {
            check();
        }
        catch (BadInputException exception) when (Place.Length > 0)
        {
            throw new BadInputException(Place + exception.Message);
        }
    }
}
