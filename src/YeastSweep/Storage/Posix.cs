using System.Runtime.InteropServices;
using System.Text;

namespace YeastSweep.Storage;

/// <summary>The calls into the C library that .NET has no counterpart for.</summary>
internal static unsafe class Posix
{
    private static readonly delegate* unmanaged<int, int> CloseCall = (delegate* unmanaged<int, int>)Find("close");

    /// <summary>.NET drops the result of close(2), which is where a network file system reports that a write was lost.</summary>
    /// <exception cref="IOException">The close failed. Its HResult is the errno, as in .NET's own errors.</exception>
    public static void Close(int descriptor)
    {
        if (CloseCall(descriptor) != 0)
        {
            int error = Marshal.GetLastSystemError();
            throw new IOException($"A file could not be saved: {Marshal.GetPInvokeErrorMessage(error)}.", error);
        }
    }

    /// <summary>What statvfs(3) says of the file system that holds a folder; null if it says nothing, as off 64-bit Linux.</summary>
    public static (ulong Blocks, ulong FreeBlocks, ulong Inodes, ulong FreeInodes)? Capacity(string folder)
    {
        const int Blocks = 2, FreeBlocks = 4, Inodes = 5, FreeInodes = 7;
        ulong* fields = stackalloc ulong[32];
        fixed (byte* path = Encoding.UTF8.GetBytes(folder + '\0'))
        {
            return OperatingSystem.IsLinux() && Environment.Is64BitProcess
                && ((delegate* unmanaged<byte*, ulong*, int>)Find("statvfs"))(path, fields) == 0
                ? (fields[Blocks], fields[FreeBlocks], fields[Inodes], fields[FreeInodes])
                : null;
        }
    }

    // Looked up in the whole process, not in libc, so that a preloaded library which took .NET's writes also takes the close.
    public static nint Find(string name) =>
        OperatingSystem.IsWindows() ? 0 : NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), name);
}
