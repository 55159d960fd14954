using YeastSweep.Cli.Shell;

namespace YeastSweep.Cli.Reports;

/// <summary>Progress in the form that suits standard error: a bar on a screen, and a few lines in a log.</summary>
internal sealed class ProgressDisplay(Terminal terminal) : IProgress<double>, IDisposable
{
    private IProgress<double>? display;

    public void Start() => display = terminal.IsInteractive ? new ProgressBar(terminal.Error) : new ProgressLines(terminal.Error);

    public void Report(double value) => display?.Report(value);

    public void Dispose() => (display as IDisposable)?.Dispose();
}
