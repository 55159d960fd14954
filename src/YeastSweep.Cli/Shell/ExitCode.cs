namespace YeastSweep.Cli.Shell;

internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>I/O, damage, or points that did not solve.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;
    public const int Interrupted = 130;
}
