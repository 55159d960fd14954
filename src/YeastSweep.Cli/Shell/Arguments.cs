using YeastSweep.Cli.Input;

namespace YeastSweep.Cli.Shell;

/// <summary>
/// Fills a verb from its arguments, in one pass over the options that it declares with CommandLineParser's attributes. That library's
/// own pass would refuse --p=0.5, take some negative numbers for options, and add a fifth to the time of a short sweep.
/// </summary>
internal static class Arguments
{
    /// <returns>False if the arguments ask for help, whatever else is wrong with them.</returns>
    public static bool Bind(Verb verb, ReadOnlySpan<string> args)
    {
        List<Flag> flags = Flag.Of(verb);
        BadInputException? firstFault = null;
        bool optionsEnded = false;
        while (!args.IsEmpty)
        {
            string arg = args[0];
            args = args[1..];
            try
            {
                if (optionsEnded || !IsOption(arg))
                {
                    (flags.Find(flag => flag is { IsOperand: true, IsGiven: false }) ?? throw TooMany(verb, arg)).Give(arg);
                }
                else if (arg is "-h" or "--help")
                {
                    return false;
                }
                else if (!(optionsEnded = arg == "--"))
                {
                    TakeOption(verb, flags, arg, ref args);
                }
            }
            catch (BadInputException fault)
            {
                firstFault ??= fault;
            }
        }

        if (firstFault is not null)
        {
            throw firstFault;
        }

        return flags.Find(flag => flag is { Attribute.Required: true, IsGiven: false }) is { } missing
            ? throw new BadInputException($"{(missing.IsOperand ? "" : "--")}{missing.Name} is missing. {Usage(verb)}")
            : true;
    }

    // A lone dash is standard input, and -0.5 is a number.
    private static bool IsOption(string arg) => arg is ['-', not ('.' or (>= '0' and <= '9')), ..];

    private static void TakeOption(Verb verb, List<Flag> flags, string arg, ref ReadOnlySpan<string> rest)
    {
        string[] parts = arg.Split('=', 2);
        string typed = parts[0];

        // -p is the same as --p, and --stress_sex as --stress-sex, but -alpha is a slip.
        string name = typed is ['-', '-', ..] ? typed[2..].Replace('_', '-') : typed.Length == 2 ? typed[1..] : typed;
        Flag flag = flags.Find(flag => !flag.IsOperand && flag.Name == name) ?? throw Unknown(verb, flags, typed);
        if (flag.IsSwitch)
        {
            flag.Give(parts.Length == 1 ? "true" : throw new BadInputException($"--{name} takes no value."));
        }
        else if (parts.Length == 2)
        {
            flag.Give(parts[1]);
        }
        else if (rest is [not ("-h" or ['-', '-', ..]) and string value, ..])
        {
            rest = rest[1..];
            flag.Give(value);
        }
        else
        {
            throw new BadInputException($"--{name} needs a value, as in --{name} {Help.Placeholder(flag)}.");
        }
    }

    private static BadInputException TooMany(Verb verb, string arg) =>
        new($"{Text.Quote(arg)} is one argument too many. Write a list without spaces, as in 0.1,0.2. {Usage(verb)}");

    private static BadInputException Unknown(Verb verb, List<Flag> flags, string typed)
    {
        string name = typed.TrimStart('-');
        string[] known = [.. flags.Where(flag => !flag.IsOperand).Select(flag => flag.Name)];
        if (known.Contains("r13") && UserNames.Fold(name) == UserNames.R14)
        {
            return new BadInputException(UserNames.WhyNoR14);
        }

        string? near = name.Length > 1
            ? Text.Closest(name, known) ?? known.FirstOrDefault(option => option.StartsWith(name, StringComparison.OrdinalIgnoreCase))
            : null;
        near ??= known.FirstOrDefault(option => option.Equals(name, StringComparison.OrdinalIgnoreCase));
        string hint = near is null || verb.Omitted.Contains(name) ? "" : $" Did you mean --{near}?";
        string models = known.Contains("set") && name.Length > 0 ? $" For a parameter of a model file, write --set {name}=VALUE." : "";
        return new BadInputException(
            $"Unknown option {Text.Quote(typed)} for {verb.Name}.{hint}{models} '{Tool.Name} {verb.Name} --help' lists the options.");
    }

    private static string Usage(Verb verb) => $"Usage: {Tool.Name} {verb.Name} {verb.Usage[0]}";
}
