using System.Reflection;
using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Cli.Verbs;

namespace YeastSweep.Cli;

/// <summary>The verbs, in the order in which the help lists them.</summary>
internal static class VerbList
{
    public static Type[] All { get; } =
    [
        // Computing.
        typeof(SweepVerb),
        typeof(EvaluateVerb),
        typeof(ModelVerb),

        // Following the dynamics.
        typeof(TraceVerb),

        // Drawing.
        typeof(PlotVerb),

        // Analysing.
        typeof(BoundaryVerb),
        typeof(PaperVerb),
        typeof(CompareVerb),

        // Looking after runs.
        typeof(StatusVerb),
        typeof(VerifyVerb),
        typeof(ExportVerb),
        typeof(SubmitVerb),
    ];

    public static VerbAttribute Describe(Type verb) => verb.GetCustomAttribute<VerbAttribute>()!;

    public static Verb Create(string name) =>
        name.StartsWith('-')
            ? throw new BadInputException(
                $"A verb must come before {Text.Quote(name)}, as in '{Tool.Name} sweep ...'. '{Tool.Name} --help' lists them.")
            : (Verb)Activator.CreateInstance(Text.Choose("verb", name, All, verb => Describe(verb).Name))!;
}
