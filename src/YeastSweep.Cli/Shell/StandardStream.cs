using System.Runtime.InteropServices;

namespace YeastSweep.Cli.Shell;

/// <summary>Nobody reads standard output any more.</summary>
internal sealed class OutputClosedException : IOException;

/// <summary>
/// Standard output or error on Unix. Console's stream hides a closed pipe, so a table piped to head would be computed to its
/// end, and a FileStream keeps an offset of its own, so it would overwrite what others write to the same file.
/// </summary>
internal sealed unsafe partial class StandardStream(int descriptor) : Stream
{
    private const int OutputDescriptor = 1, ErrorDescriptor = 2;
    private const int Interrupted = 4, BrokenPipe = 32;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static Stream Output() => OperatingSystem.IsWindows() ? OnWindows(OutputDescriptor) : new StandardStream(OutputDescriptor);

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
                written = WriteSome(descriptor, bytes, buffer.Length);
            }

            int error = written < 0 ? Marshal.GetLastPInvokeError() : 0;
            if (written >= 0)
            {
                buffer = buffer[(int)written..];
            }
            else if (error == Interrupted || error == WouldBlock)
            {
                Thread.Sleep(1);
            }
            else if (descriptor == ErrorDescriptor)
            {
                // A lost message is no reason to stop a long run.
                return;
            }
            else
            {
                throw error == BrokenPipe ? new OutputClosedException() : new IOException($"Cannot write the output: {Marshal.GetPInvokeErrorMessage(error)}.");
            }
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

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteSome(int descriptor, byte* bytes, nint count);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsTerminal(int descriptor);
}
