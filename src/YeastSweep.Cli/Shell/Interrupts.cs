using System.Runtime.InteropServices;

namespace YeastSweep.Cli.Shell;

/// <summary>Turns Ctrl-C and SIGTERM into cancellation, so that a verb can stop in good order.</summary>
internal sealed class Interrupts : IDisposable
{
    // A verb that is stuck, as on a silent pipe, is ended after this. Files appear whole or not at all, so nothing is lost.
    private const int GraceMilliseconds = 3000;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration interrupt, terminate;

    public Interrupts()
    {
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = true;
        int wait = source.IsCancellationRequested ? 0 : GraceMilliseconds;
        new Thread(() =>
        {
            Thread.Sleep(wait);
            Environment.Exit(ExitCode.Interrupted);
        })
        { IsBackground = true }.Start();
        source.Cancel();
    }
}
