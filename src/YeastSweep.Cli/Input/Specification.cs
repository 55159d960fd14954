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
        var settings = new Dictionary<Flag, Setting>();
        foreach (Setting setting in SpecificationToml.Read(path))
        {
            Flag flag = flags.Find(flag => UserNames.Fold(flag.Name) == UserNames.Fold(setting.Key))
                ?? throw SpecificationToml.Fault(path, setting.Line, Text.Unknown("key", setting.Key, flags.ConvertAll(flag => flag.Name)).Message);
            if (!settings.TryAdd(flag, setting))
            {
                throw SpecificationToml.Fault(path, setting.Line, $"{flag.Name} is already given on line {Text.Count(settings[flag].Line)}. Give it once.");
            }
        }

        flags.ForEach(flag => flag.Group.CheckValue(flag.Name, flag.Value as string));
        var values = settings.ToDictionary(pair => pair.Key.Name, pair => pair.Value.Value);
        foreach ((Flag flag, Setting setting) in settings.Where(pair => !pair.Key.IsGiven && !pair.Key.Group.Supersedes(pair.Key.Name, values)).ToList())
        {
            try
            {
                flag.Group.CheckValue(flag.Name, setting.Value);
                flag.Value = !flag.IsSwitch ? setting.Value
                    : bool.TryParse(setting.Value, out bool isOn) ? isOn
                    : throw new BadInputException($"{flag.Name} must be true or false, but is {Text.Quote(setting.Value)}.");
            }
            catch (BadInputException exception)
            {
                throw SpecificationToml.Fault(path, setting.Line, exception.Message);
            }
        }
    }
}
