using CommandLine;
using YeastSweep.Cli.Reports;
using YeastSweep.Cli.Shell;
using YeastSweep.Equations;

namespace YeastSweep.Cli.Verbs;

[Verb("model", HelpText = "List the model files that come with the tool, or print one to start your own from.")]
internal sealed class ModelVerb : Verb
{
    public override string[] Usage => ["[NAME]"];

    public override string Details => "A model is an XPPAUT .ode file. Save one, edit its equations, and give its path to --strategies.";

    public override Example[] Examples =>
    [
        new("See what there is", "model"),
        new("Start from asexual growth", "model asexual > mine.ode"),
    ];

    [Value(0, MetaName = "NAME", HelpText = "The model to print.")]
    public string? Model { get; set; }

    public override int Run(Terminal terminal)
    {
        if (Model is null)
        {
            TextTable.Write(terminal.Out, [.. ShippedModels.Names.Select(name => new[] { name, TitleOf(name) })]);
        }
        else
        {
            string chosen = Text.Choose("model", Path.GetFileNameWithoutExtension(Model), ShippedModels.Names, name => name);
            terminal.Out.Write(ShippedModels.TextOf(chosen));
        }

        return ExitCode.Done;
    }

    private static string TitleOf(string name) => ShippedModels.TextOf(name).Split('\n')[0].TrimStart('#').Trim();
}
