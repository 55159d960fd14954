using YeastSweep.Cli.Shell;

namespace YeastSweep.Cli;

/// <summary>Runs one command line, and turns whatever happens into a message and an exit code.</summary>
internal static class Tool
{
    public const string Name = "yeastsweep";

    public static string Version => typeof(Tool).Assembly.GetName().Version!.ToString(3);

    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            int code = Dispatch(args, terminal);
            terminal.Finish();
            return code;
        }
        catch (Exception exception)
        {
            return Report(exception, terminal);
        }
    }

    private static int Dispatch(string[] args, Terminal terminal)
    {
        switch (args)
        {
            case []:
                Help.WriteOverview(terminal.Error);
                return ExitCode.BadInput;
            case ["help"] or ["-h" or "--help", ..] or ["help", "help" or "-h" or "--help"]:
                Help.WriteOverview(terminal.Out);
                return ExitCode.Done;
            case ["--version" or "version"]:
                terminal.Out.WriteLine($"{Name} {Version}");
                return ExitCode.Done;
            case ["help", string name, ..]:
                Help.Write(VerbList.Create(name), terminal.Out);
                return ExitCode.Done;
        }

        Verb verb = VerbList.Create(args[0]);
        if (Arguments.Bind(verb, args.AsSpan(1)))
        {
            return verb.Run(terminal);
        }

        Help.Write(verb, terminal.Out);
        return ExitCode.Done;
    }

    private static int Report(Exception exception, Terminal terminal)
    {
        while (exception is AggregateException or TypeInitializationException && exception.InnerException is { } cause)
        {
            exception = cause;
        }

        (int code, string message) = exception switch
        {
            OperationCanceledException => (ExitCode.Interrupted, "Interrupted."),
            BadInputException => (ExitCode.BadInput, exception.Message),
            IOException or UnauthorizedAccessException => (ExitCode.Failed, exception.Message),
            OutOfMemoryException => (ExitCode.Failed, "Out of memory. Use fewer --threads, or ask for more memory."),
            _ => (
                ExitCode.Failed,
                $"Internal error ({exception.GetType().Name}): "
                + $"{exception.Message} Please report it; YEASTSWEEP_DEBUG=1 shows where it arose."),
        };
        try
        {
            terminal.Out.Flush();
        }
        catch (IOException)
        {
            // The first failure is the one to report.
        }

        terminal.Complain(Environment.GetEnvironmentVariable("YEASTSWEEP_DEBUG") == "1" ? exception.ToString() : message);
        return code;
    }
}
