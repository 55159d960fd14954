using YeastSweep.Cli.Shell;

namespace YeastSweep.Cli.Input;

/// <summary>A TOML file whose keys are a verb's options.</summary>
internal static class Specification
{
    /// <summary>Fills in the options that the command line left open.</summary>
    /// <param name="path">The file; nothing is done if it is null.</param>
    /// <param name="verb">The verb, with its flags already read.</param>
    public static void Apply(string? path, Verb verb)
    {
        // Apart from the rest, so that Tomlyn is loaded only when there is a file.
        if (Flags.FlagValue.Path("The specification", path) is { } file)
        {
            ApplyFile(file, verb);
        }
    }

    private static void ApplyFile(string path, Verb verb)
    {
        List<Flag> flags = Flag.Of(verb).FindAll(flag => !flag.IsOperand);
        Flag? FlagOf(Setting setting) => flags.Find(flag => UserNames.Fold(flag.Name) == UserNames.Fold(setting.Key));
        var settings = new List<Setting>();
        foreach (Setting setting in SpecificationToml.Read(path))
        {
            Flag flag = FlagOf(setting) ?? throw SpecificationToml.Fault(path, setting.Line, Unknown(setting.Key, flags));
            if (!flag.IsRepeatable && settings.Find(earlier => earlier.Key == flag.Name) is { } twin)
            {
                throw SpecificationToml.Fault(path, setting.Line, $"{flag.Name} is already given on line {twin.Line}. Give it once.");
            }

            settings.Add(setting with { Key = flag.Name });
        }

        bool IsOverridden(Setting setting, Flag flag) => (flag.IsGiven && !flag.IsRepeatable) || flag.Group.Supersedes(setting, settings);
        foreach (Setting setting in settings.FindAll(setting => !IsOverridden(setting, FlagOf(setting)!)))
        {
            try
            {
                FlagOf(setting)!.Give(setting.Value);
            }
            catch (BadInputException exception)
            {
                throw SpecificationToml.Fault(path, setting.Line, exception.Message);
            }
        }
    }

    private static string Unknown(string key, List<Flag> flags) =>
        UserNames.Fold(key) == UserNames.R14 ? UserNames.WhyNoR14 : Text.Unknown("key", key, flags.ConvertAll(flag => flag.Name)).Message;
}
