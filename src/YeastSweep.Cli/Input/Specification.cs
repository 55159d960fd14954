using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Equations;
using YeastSweep.Model;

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
        if (FlagValue.Path("The specification", path) is { } file)
        {
            FlagValue.RefuseModel(file);
            ApplyFile(file, verb);
        }
    }

    private static void ApplyFile(string path, Verb verb)
    {
        List<Flag> flags = Flag.Of(verb).FindAll(flag => !flag.IsOperand);
        Flag? FlagOf(Setting setting) => flags.Find(flag => UserNames.Fold(flag.Name) == UserNames.Fold(setting.Key));
        (List<Setting> written, List<Setting> models) = SpecificationToml.Read(path);
        var settings = new List<Setting>();
        foreach (Setting setting in written)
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
            Flag flag = FlagOf(setting)!;
            flag.Group.Origin = new(SpecificationToml.Place(path, setting.Line), file => ReadModel(file, path, models));
            flag.Group.Origin.Check(() => flag.Give(setting.Value));
        }
    }

    /// <summary>The text under [models] if there is one of that name, and otherwise a file, found from the specification's folder.</summary>
    private static string ReadModel(string file, string path, List<Setting> models) =>
        models.FindAll(model => file.Equals(model.Key, StringComparison.OrdinalIgnoreCase)
            || file.Equals(model.Key + StrategyParser.Extension, StringComparison.OrdinalIgnoreCase)) switch
        {
            [] => ModelFile.Read(Path.Combine(Path.GetDirectoryName(path) ?? "", FlagValue.Path("A model file", file)!)),
            [Setting model] => model.Value,
            [Setting first, Setting second, ..] =>
                throw new BadInputException($"[models] has {file} twice, on lines {first.Line} and {second.Line}. Remove one."),
        };

    private static string Unknown(string key, List<Flag> flags) =>
        UserNames.Fold(key) == UserNames.R14 ? UserNames.WhyNoR14 : Text.Unknown("key", key, flags.ConvertAll(flag => flag.Name)).Message;
}
