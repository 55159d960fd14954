using Microsoft.Win32.SafeHandles;

namespace YeastSweep.Storage.Writing;

/// <summary>
/// Writers share a run's lock; whoever deletes files holds it alone. .NET turns the sharing mode into flock, and carries on
/// where the file system has none, so no result may depend on the lock.
/// </summary>
internal static class RunLock
{
    public static TimeSpan RetryInterval => TimeSpan.FromMilliseconds(20);

    /// <summary>Waits while another process holds the lock alone, which it does only to delete.</summary>
    public static SafeFileHandle TakeShared(RunLayout layout, CancellationToken cancellation)
    {
        while (true)
        {
            // On NFS .NET takes a shared lock only on a file that is open for reading alone.
            if (TryOpen(layout, FileAccess.Read, FileShare.Read) is { } handle)
            {
                return handle;
            }

            cancellation.ThrowIfCancellationRequested();
            Thread.Sleep(RetryInterval);
        }
    }

    /// <returns>Null if anyone else holds the lock.</returns>
    public static SafeFileHandle? TryTakeAlone(RunLayout layout) => TryOpen(layout, FileAccess.ReadWrite, FileShare.None);

    private static SafeFileHandle? TryOpen(RunLayout layout, FileAccess access, FileShare share)
    {
        try
        {
            return File.OpenHandle(layout.Lock, FileMode.OpenOrCreate, access, share);
        }
        catch (IOException exception) when (IsHeld(exception))
        {
            return null;
        }
    }

    // A sharing violation, or EWOULDBLOCK.
    private static bool IsHeld(IOException exception) =>
        OperatingSystem.IsWindows() ? (exception.HResult & 0xFFFF) == 32 : exception.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
}
