using System.Runtime.InteropServices;
using YeastSweep.Storage;

namespace YeastSweep.Cli.Shell;

/// <summary>
/// Standard output or error on Unix. Console's stream hides a closed pipe, so a table piped to head would be computed to its
/// end, and a FileStream keeps an offset of its own, so it would overwrite what others write to the same file.
/// </summary>
/// <param name="descriptor">1 or 2.</param>
/// <param name="unread">Cancelled when the pipe's reader has gone. What is written after that is dropped.</param>
internal sealed unsafe partial class StandardStream(int descriptor, CancellationTokenSource? unread = null) : Stream
{
    private const int OutputDescriptor = 1, ErrorDescriptor = 2;
    private const int Interrupted = 4, BrokenPipe = 32;

    private readonly delegate* unmanaged<int, byte*, nint, nint> writeSome =
        (delegate* unmanaged<int, byte*, nint, nint>)Posix.Find("write");
    private bool hasWritten;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static Stream Output(CancellationTokenSource unread) =>
        OperatingSystem.IsWindows() ? OnWindows(OutputDescriptor) : new StandardStream(OutputDescriptor, unread);

    public static Stream Error() => OperatingSystem.IsWindows() ? OnWindows(ErrorDescriptor) : new StandardStream(ErrorDescriptor);

    public static bool ErrorIsScreen() => OperatingSystem.IsWindows() ? ErrorIsConsole() : IsTerminal(ErrorDescriptor) == 1;

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            nint written;
            fixed (byte* bytes = buffer)
            {
                written = writeSome(descriptor, bytes, buffer.Length);
            }

            int error = written < 0 ? Marshal.GetLastSystemError() : 0;
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
                hasWritten = true;
            }
            else if (error == Interrupted || error == WouldBlock)
            {
                Thread.Sleep(1);
            }
            else if (descriptor == ErrorDescriptor || error == BrokenPipe)
            {
                // A lost message is no reason to stop a long run, and a verb whose reader has gone still owes its verdict.
                unread?.Cancel();
                return;
            }
            else
            {
                throw new IOException($"Cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}.");
            }
        }
    }

    /// <summary>A network file system reports a lost write only when the file is closed.</summary>
    public void Finish()
    {
        if (hasWritten)
        {
            Posix.Close(descriptor);
        }
    }

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static Stream OnWindows(int descriptor)
    {
        Console.OutputEncoding = System.Text.Encoding.UTF8;
        return descriptor == OutputDescriptor ? Console.OpenStandardOutput() : Console.OpenStandardError();
    }

    private static bool ErrorIsConsole() => !Console.IsErrorRedirected;

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsTerminal(int descriptor);
}
