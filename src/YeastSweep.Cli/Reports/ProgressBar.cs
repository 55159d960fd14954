using Spectre.Console;

namespace YeastSweep.Cli.Reports;

/// <summary>Progress on a screen, drawn by a thread of its own. A run too short to need it never loads Spectre.Console.</summary>
internal sealed class ProgressBar : IProgress<double>, IDisposable
{
    private const int DelayMilliseconds = 250, RefreshMilliseconds = 100;

    private readonly ManualResetEventSlim finished = new();
    private readonly Thread painter;
    private double done;

    public ProgressBar(TextWriter screen)
    {
        painter = new Thread(() =>
        {
            if (!finished.Wait(DelayMilliseconds))
            {
                Paint(screen);
            }
        })
        { IsBackground = true };
        painter.Start();
    }

    public void Report(double value) => Volatile.Write(ref done, value);

    /// <summary>Clears the bar and brings the cursor back.</summary>
    public void Dispose()
    {
        finished.Set();
        painter.Join();
        finished.Dispose();
    }

    // The width is that of standard output, and Windows throws if that is no screen.
    private static int Width() => !Console.IsOutputRedirected && Console.WindowWidth is > 20 and < 80 and int width ? width : 80;

    private void Paint(TextWriter screen)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(screen), Ansi = AnsiSupport.Yes, Interactive = InteractionSupport.Yes });
        console.Profile.Width = Width();
        console.Progress()
            .AutoRefresh(false)
            .AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn(), new TaskDescriptionColumn())
            .Start(display =>
            {
                ProgressTask task = display.AddTask("left", maxValue: 1);
                do
                {
                    task.Value = Math.Max(task.Value, Volatile.Read(ref done));
                    display.Refresh();
                }
                while (!finished.Wait(RefreshMilliseconds));
            });
    }
}
