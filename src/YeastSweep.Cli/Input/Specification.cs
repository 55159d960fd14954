using YeastSweep.Cli.Flags;
using YeastSweep.Cli.Shell;
using YeastSweep.Equations;
using YeastSweep.Model;

namespace YeastSweep.Cli.Input;

/// <summary>A TOML file whose keys are a verb's options.</summary>
internal sealed class Specification
{
    private readonly string path;
    private readonly List<Flag> flags;
    private readonly List<Setting> settings = [];
    private readonly Dictionary<string, Setting> models = new(StringComparer.OrdinalIgnoreCase);

    private Specification(string path, Verb verb)
    {
        (this.path, flags) = (path, Flag.Of(verb).FindAll(flag => !flag.IsOperand));
        (List<Setting> written, List<Setting> texts) = SpecificationToml.Read(path);
        written.ForEach(Add);
        texts.ForEach(AddModel);
    }

    /// <summary>Fills in the options that the command line left open.</summary>
    /// <param name="path">The file; nothing is done if it is null.</param>
    /// <param name="verb">The verb, with its flags already read.</param>
    public static void Apply(string? path, Verb verb)
    {
        if (FlagValue.Path("The specification", path) is { } file)
        {
            FlagValue.RefuseModel(file);
            new Specification(file, verb).Apply();
        }
    }

    private void Apply()
    {
        bool IsOverridden(Setting setting, Flag flag) => (flag.IsGiven && !flag.IsRepeatable) || flag.Group.Supersedes(setting, settings);
        foreach (Setting setting in settings.FindAll(setting => !IsOverridden(setting, FlagOf(setting.Key)!)))
        {
            Flag flag = FlagOf(setting.Key)!;
            if (setting.Key == "set" && setting.Value.Split('=')[0] is var name && IsOnlyAnOption(name))
            {
                throw Fault(setting, $"{name} is an option, and no parameter. Move it above the line [set].");
            }

            flag.Group.Origin = new(Origin.Line(path, setting.Line), ReadModel);
            flag.Group.Origin.Check(() => flag.Give(setting.Value));
        }
    }

    private void Add(Setting setting)
    {
        Flag flag = FlagOf(setting.Key) ?? throw Fault(setting, Unknown(setting.Key));
        if (!flag.IsRepeatable && settings.Find(earlier => earlier.Key == flag.Name) is { } twin)
        {
            throw Fault(setting, $"{flag.Name} is already given on line {twin.Line}. Give it once.");
        }

        settings.Add(setting with { Key = flag.Name });
    }

    private void AddModel(Setting model)
    {
        if (!model.Key.EndsWith(StrategyParser.Extension, StringComparison.OrdinalIgnoreCase))
        {
            throw Fault(model, $"{model.Key} stands under [models], whose keys are names like \"mine.ode\". Rename it or move it up.");
        }

        if (!models.TryAdd(model.Key, model))
        {
            throw Fault(model, $"{model.Key} is already given on line {models[model.Key].Line}. Give it once.");
        }
    }

    /// <summary>The text of that name under [models], or else a file, which is found from the specification's folder.</summary>
    private string ReadModel(string file) =>
        models.GetValueOrDefault(file)?.Value
        ?? ModelFile.Read(Path.Combine(Path.GetDirectoryName(path) ?? "", FlagValue.Path("A model file", file)!));

    /// <summary>
    /// Whether a name under [set] is that of an option, and of nothing that a strategy has or a formula uses. A line that is added at
    /// the end of a file falls under its last table, which is easily missed.
    /// </summary>
    private bool IsOnlyAnOption(string name) =>
        FlagOf(name) is { Group: not AxisFlags, Name: not "t-end" }
        && FlagOf("strategies")?.Group is ContestFlags contest
        && contest.Chosen.Strategies.All(strategy => strategy.Find(name.ToLowerInvariant()) is null)
        && settings.Count(setting => setting.Value.Contains(name, StringComparison.OrdinalIgnoreCase)) == 1;

    private Flag? FlagOf(string key) => flags.Find(flag => UserNames.Fold(flag.Name) == UserNames.Fold(key));

    private string Unknown(string key) => UserNames.Fold(key) == UserNames.R14
        ? UserNames.WhyNoR14
        : Text.Unknown("key", key, flags.ConvertAll(flag => flag.Name)).Message + " A model's parameter goes under a line [set].";

    private BadInputException Fault(Setting setting, string cause) => SpecificationToml.Fault(path, setting.Line, cause);
}
