using CommandLine.Text;

namespace YeastSweep.Cli.Shell;

/// <summary>The help pages, made from the verbs' own attributes.</summary>
internal static class Help
{
    /// <summary>Stands for the list of strategies in an option's text, which must be a constant.</summary>
    public const string EveryStrategy = "{strategies}";

    private const int Width = 100;

    public static void WriteOverview(TextWriter output)
    {
        output.WriteLine("YeastSweep: does a yeast-like population do better with sex or without?");
        output.WriteLine();
        output.WriteLine($"Usage: {Tool.Name} VERB [OPTIONS]");
        output.WriteLine();
        output.WriteLine("Verbs:");
        foreach (Type type in VerbList.All)
        {
            CommandLine.VerbAttribute verb = VerbList.Describe(type);
            WriteEntry(output, verb.Name, verb.HelpText, 12);
        }

        WriteExamples(
            output,
            [
                new("Compare the strategies at one point", "evaluate --p 0.9 --alpha 0.5"),
                new(
                    "Draw where sex beats asexual growth, at three costs of sex",
                    "sweep --strategies asexual,random --p 0:1:1001 --alpha 0:1:1001 --cost 0.001,0.01,0.1 --out runs/first"),
            ]);
        output.WriteLine();
        output.WriteLine($"'{Tool.Name} VERB --help' shows a verb's options and examples, and '{Tool.Name} --version' the version.");
        output.WriteLine("Exit codes: 0 done, 1 failed, 2 bad input, 130 interrupted.");
    }

    public static void Write(Verb verb, TextWriter output)
    {
        WriteEntry(output, "", VerbList.Describe(verb.GetType()).HelpText, 0);
        output.WriteLine();
        string lead = "Usage:";
        foreach (string form in verb.Usage)
        {
            output.WriteLine($"{lead} {Tool.Name} {verb.Name} {form}");
            lead = "      ";
        }

        if (verb.Details is { } details)
        {
            output.WriteLine();
            WriteEntry(output, "", details, 0);
        }

        List<Flag> flags = Flag.Of(verb).FindAll(flag => !flag.Attribute.Hidden);
        while (flags.Count > 0)
        {
            string heading = HeadingOf(flags[0]);
            output.WriteLine();
            WriteEntry(output, "", heading + ":", 0);
            foreach (Flag flag in flags.FindAll(flag => HeadingOf(flag) == heading))
            {
                string term = flag.IsOperand ? flag.Name : flag.IsSwitch ? $"--{flag.Name}" : $"--{flag.Name} {Placeholder(flag)}";
                WriteEntry(output, term, flag.Attribute.HelpText.Replace(EveryStrategy, string.Join(", ", Model.Strategy.BuiltIn)), 24);
                flags.Remove(flag);
            }
        }

        WriteExamples(output, verb.Examples);
    }

    public static string Placeholder(Flag flag) => flag.Attribute.MetaValue is { Length: > 0 } name ? name : "VALUE";

    private static string HeadingOf(Flag flag) => flag.IsOperand ? "Arguments" : flag.Group.Heading;

    private static void WriteExamples(TextWriter output, Example[] examples)
    {
        output.WriteLine();
        output.WriteLine("Examples:");
        foreach (Example example in examples)
        {
            output.WriteLine($"  # {example.Purpose}");
            output.WriteLine($"  {Tool.Name} {example.Command}");
        }
    }

    /// <summary>Writes a term, then its text wrapped to start at a column.</summary>
    private static void WriteEntry(TextWriter output, string term, string text, int column)
    {
        string lead = term.Length > 0 ? $"  {term} " : "";
        if (lead.Length > column)
        {
            output.WriteLine(lead.TrimEnd());
            lead = "";
        }

        output.WriteLine(lead + TextWrapper.WrapAndIndentText(text, column, Width - column).ReplaceLineEndings("\n")[lead.Length..]);
    }
}
