using CommandLine;

namespace YeastSweep.Cli.Shell;

/// <summary>
/// Fills a verb from its arguments. CommandLineParser binds them, once they have been checked and put in the one form that it
/// reads safely: on its own it refuses --p=0.5, takes some negative numbers for options, and suggests nothing for a misspelling.
/// </summary>
internal static class Arguments
{
    public static bool AskForHelp(string[] args)
    {
        foreach (string arg in args)
        {
            if (arg is "-h" or "--help" or "--")
            {
                return arg != "--";
            }
        }

        return false;
    }

    public static void Bind(Verb verb, ReadOnlySpan<string> args)
    {
        List<Flag> flags = Flag.Of(verb);
        var given = new Dictionary<Flag, string?>();
        var operands = new List<string>();
        bool optionsEnded = false;
        for (int i = 0; i < args.Length; i++)
        {
            if (optionsEnded || !IsOption(args[i]))
            {
                AddOperand(verb, flags, operands, args[i]);
            }
            else if (args[i] == "--")
            {
                optionsEnded = true;
            }
            else
            {
                string[] parts = args[i].Split('=', 2);
                Flag flag = Find(verb, flags, parts[0]);
                string? value = parts.Length == 2 ? parts[1]
                    : !flag.IsSwitch && i + 1 < args.Length && !args[i + 1].StartsWith("--", StringComparison.Ordinal) ? args[++i]
                    : null;
                if (flag.IsSwitch != value is null)
                {
                    throw new BadInputException(
                        flag.IsSwitch ? $"--{flag.Name} takes no value." : $"--{flag.Name} needs a value, as in --{flag.Name} {Help.Placeholder(flag)}.");
                }

                if (!given.TryAdd(flag, value))
                {
                    throw new BadInputException(
                        $"--{flag.Name} is given twice. Give it once{(flag.IsSwitch ? "" : "; where it takes several values, join them with commas")}.");
                }
            }
        }

        CheckRequired(verb, flags, given, operands.Count);
        if (verb.IsInstant && operands.Count == 0)
        {
            foreach ((Flag flag, string? value) in given)
            {
                flag.Value = flag.IsSwitch ? true : value;
            }
        }
        else
        {
            Parse(verb, given, operands);
        }
    }

    // A lone dash is standard input, and -0.5 is a number.
    private static bool IsOption(string arg) => arg is ['-', not ('.' or (>= '0' and <= '9')), ..];

    private static void AddOperand(Verb verb, List<Flag> flags, List<string> operands, string arg)
    {
        operands.Add(arg);
        if (operands.Count > flags.FindAll(flag => flag.IsOperand).Count)
        {
            throw new BadInputException(
                $"{Text.Quote(arg)} is one argument too many. Write a list without spaces, as in 0.1,0.2. Usage: {Tool.Name} {verb.Name} {verb.Usage[0]}");
        }
    }

    private static Flag Find(Verb verb, List<Flag> flags, string typed)
    {
        // -p is the same as --p, but -alpha is a slip.
        string name = typed.StartsWith("--", StringComparison.Ordinal) ? typed[2..] : typed.Length == 2 ? typed[1..] : typed;
        return flags.Find(flag => !flag.IsOperand && flag.Name == name) ?? throw Unknown(verb, flags, typed);
    }

    private static BadInputException Unknown(Verb verb, List<Flag> flags, string typed)
    {
        string name = typed.TrimStart('-');
        string[] known = [.. flags.Where(flag => !flag.IsOperand).Select(flag => flag.Name)];
        string? near = name.Length > 1
            ? Text.Closest(name, known) ?? known.FirstOrDefault(option => option.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            : null;
        near ??= known.FirstOrDefault(option => option.Equals(name, StringComparison.OrdinalIgnoreCase));
        string hint = near is null || verb.Omitted.Contains(name) ? "" : $" Did you mean --{near}?";
        return new BadInputException($"Unknown option {Text.Quote(typed)} for {verb.Name}.{hint} '{Tool.Name} {verb.Name} --help' lists the options.");
    }

    private static void CheckRequired(Verb verb, List<Flag> flags, Dictionary<Flag, string?> given, int operands)
    {
        foreach (Flag flag in flags)
        {
            if (flag.Attribute.Required && (flag.Attribute is ValueAttribute operand ? operand.Index >= operands : !given.ContainsKey(flag)))
            {
                throw new BadInputException($"{(flag.IsOperand ? "" : "--")}{flag.Name} is missing. Usage: {Tool.Name} {verb.Name} {verb.Usage[0]}");
            }
        }
    }

    private static void Parse(Verb verb, Dictionary<Flag, string?> given, List<string> operands)
    {
        var lines = new Dictionary<FlagGroup, List<string>> { [verb] = [] };
        foreach ((Flag flag, string? value) in given)
        {
            lines.TryAdd(flag.Group, []);
            lines[flag.Group].AddRange(value is null ? ["--" + flag.Name] : ["--" + flag.Name, value]);
        }

        lines[verb].AddRange(["--", .. operands]);
        using var parser = new Parser(settings => (settings.GetoptMode, settings.AutoHelp, settings.AutoVersion) = (true, false, false));
        foreach ((FlagGroup group, List<string> line) in lines)
        {
            if (parser.ParseArguments<object>(() => group, line) is NotParsed<object> refusal)
            {
                throw new BadInputException(
                    $"The arguments cannot be read ({refusal.Errors.First().Tag}). '{Tool.Name} {verb.Name} --help' lists the options.");
            }
        }
    }
}
