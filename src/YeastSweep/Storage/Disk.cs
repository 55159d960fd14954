using System.IO.Enumeration;
using Microsoft.Win32.SafeHandles;

namespace YeastSweep.Storage;

/// <summary>The file operations that must stand up to whatever lies at a path.</summary>
internal static class Disk
{
    /// <summary>The unit in which common file systems give space to a file.</summary>
    public const int BlockBytes = 4096;

    private static int OverQuota => OperatingSystem.IsLinux() ? 122 : 69;

    public static bool IsAbsence(Exception exception) => exception is FileNotFoundException or DirectoryNotFoundException;

    /// <summary>Whether a write failed for want of space, of inodes or of quota.</summary>
    public static bool IsFull(Exception exception)
    {
        const int WindowsHandleDiskFull = 39, WindowsDiskFull = 112, NoSpace = 28;
        return exception is IOException && (OperatingSystem.IsWindows()
            ? (exception.HResult & 0xFFFF) is WindowsHandleDiskFull or WindowsDiskFull
            : exception.HResult == NoSpace || exception.HResult == OverQuota);
    }

    /// <summary>A sentence that says what has run out at a path. The system has one error for both space and inodes.</summary>
    public static string DescribeFull(Exception exception, string path) =>
        exception.HResult == OverQuota ? $"No space is left in your quota, of bytes or of files (inodes), on the disk that holds {path}."
        : Posix.Capacity(NearestFolder(path)) is { Inodes: > 0 } disk
            && (double)disk.FreeInodes / disk.Inodes < (double)disk.FreeBlocks / disk.Blocks
            ? $"No inodes are left on the disk that holds {path}: it has space, but too many files."
        : $"No space is left on the disk that holds {path}.";

    public static bool IsReadOnly(Exception exception)
    {
        const int ReadOnlyFileSystem = 30;
        return exception is UnauthorizedAccessException or IOException { HResult: ReadOnlyFileSystem };
    }

    /// <summary>The full path of the folder that a file lies in.</summary>
    public static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    /// <summary>The file, if any, that lies where a folder or one of its parents would have to be made.</summary>
    public static string? FileInTheWayOf(string folder)
    {
        string? part = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        while (part is not null && !Path.Exists(part))
        {
            part = Path.GetDirectoryName(part);
        }

        return File.Exists(part) ? part : null;
    }

    /// <returns>The bytes of a file; none if it is too long, or a pipe or a device; null if there is no file.</returns>
    public static byte[]? ReadSmall(string path, long mostBytes)
    {
        try
        {
            var info = new FileInfo(path);
            info = info.Exists && info.LinkTarget is not null ? (FileInfo)info.ResolveLinkTarget(returnFinalTarget: true)! : info;
            return info.Length > 0 && info.Length <= mostBytes ? File.ReadAllBytes(path) : [];
        }
        catch (IOException exception) when (IsAbsence(exception))
        {
            return null;
        }
    }

    /// <summary>Makes a file that must not exist yet. Whoever writes to it must <see cref="Close"/> it.</summary>
    public static SafeFileHandle CreateNew(string path) =>
        File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Opens a file that exists. Whoever writes to it must <see cref="Close"/> it.</summary>
    public static SafeFileHandle OpenToWrite(string path) =>
        File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);

    /// <returns>False if the file ends before <paramref name="bytes"/> is full.</returns>
    public static bool TryRead(SafeFileHandle file, Span<byte> bytes, long offset)
    {
        int filled = 0;
        while (filled < bytes.Length && RandomAccess.Read(file, bytes[filled..], offset + filled) is > 0 and int read)
        {
            filled += read;
        }

        return filled == bytes.Length;
    }

    /// <summary>Closes a file that was written, and throws if the system only now reports that a write failed.</summary>
    public static void Close(SafeFileHandle file)
    {
        if (OperatingSystem.IsWindows())
        {
            file.Dispose();
            return;
        }

        int descriptor = (int)file.DangerousGetHandle();
        file.SetHandleAsInvalid();
        Posix.Close(descriptor);
    }

    public static void Write(SafeFileHandle file, ReadOnlySpan<byte> content, long offset)
    {
        try
        {
            RandomAccess.Write(file, content, offset);
        }
        catch (ArgumentOutOfRangeException exception)
        {
            // This is how .NET reports EFBIG.
            throw new IOException(
                "A file grew past the largest size allowed here. "
                + "Raise the limit (ulimit -f) or use another disk, and run the same command again.",
                exception);
        }
    }

    /// <summary>Deletes a file or a tree, if there is one. A link goes, and what it points to stays.</summary>
    public static void Remove(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                Directory.Delete(path, recursive: true);
            }
            else
            {
                File.Delete(path);
            }
        }
        catch (IOException exception) when (IsAbsence(exception))
        {
            // Another process was quicker.
        }
    }

    /// <summary>The bytes that may still be written at a path, which need not exist yet; infinite if the system does not tell.</summary>
    public static double FreeBytes(string path)
    {
        try
        {
            var drive = new DriveInfo(NearestFolder(path));
            return drive.AvailableFreeSpace is var free && (free > 0 || drive.TotalSize > 0) ? free : double.PositiveInfinity;
        }
        catch (Exception exception) when (exception is IOException or ArgumentException or UnauthorizedAccessException)
        {
            return double.PositiveInfinity;
        }
    }

    /// <summary>The files that may still be made at a path; infinite if the system does not tell.</summary>
    public static double FreeInodes(string path) =>
        Posix.Capacity(NearestFolder(path)) is { Inodes: > 0 } disk ? disk.FreeInodes : double.PositiveInfinity;

    /// <summary>Whether the file system at a path is known to give even the smallest file a whole block.</summary>
    public static bool UsesWholeBlocks(string path) =>
        new DriveInfo(NearestFolder(path)).DriveFormat is "ext2" or "ext3" or "ext4" or "xfs" or "tmpfs" or "udev" or "apfs";

    public static double InWholeBlocks(double bytes) => Math.Ceiling(bytes / BlockBytes) * BlockBytes;

    /// <summary>The space that the files under a folder take, links aside.</summary>
    public static double UsedBytes(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        return Directory.Exists(folder)
            ? new FileSystemEnumerable<double>(folder, (ref entry) => entry.IsDirectory ? 0 : InWholeBlocks(entry.Length), options).Sum()
            : 0;
    }

    private static string NearestFolder(string path)
    {
        string existing = Path.GetFullPath(path);
        while (!Directory.Exists(existing) && Path.GetDirectoryName(existing) is { } parent)
        {
            existing = parent;
        }

        return existing;
    }
}
