using Microsoft.Win32.SafeHandles;

namespace YeastSweep.Storage;

/// <summary>
/// A file that is being written. It lies under a scratch name in its own folder, since a rename across folders takes a wide lock on
/// Lustre, and takes its real name only once every write and the close have succeeded.
/// </summary>
internal sealed class PendingFile : IDisposable
{
    /// <summary>Matches the names that unfinished files have.</summary>
    public const string ScratchPattern = ".yeastsweep-*.partial";

    private readonly string scratch;
    private bool isCommitted;

    public PendingFile(string path)
    {
        (Target, scratch) = (path, ScratchIn(Disk.FolderOf(path)));
        Handle = Disk.CreateNew(scratch);
    }

    /// <summary>The name that the file is to have.</summary>
    public string Target { get; }

    public SafeFileHandle Handle { get; private set; }

    public static string ScratchIn(string folder) => Path.Combine(folder, $".yeastsweep-{Guid.NewGuid():N}.partial");

    /// <summary>Writes a file whole or not at all, into a folder that exists.</summary>
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        while (true)
        {
            using var file = new PendingFile(path);
            file.Write(content, 0);
            if (file.TryCommit())
            {
                return;
            }
        }
    }

    /// <summary>Writes a file whole or not at all, unless it already holds the same.</summary>
    public static void Update(string path, ReadOnlySpan<byte> content)
    {
        if (!content.SequenceEqual(Disk.ReadSmall(path, content.Length)))
        {
            Write(path, content);
        }
    }

    public void Write(ReadOnlySpan<byte> content, long offset)
    {
        try
        {
            Handle = Handle.IsClosed ? Disk.OpenToWrite(scratch) : Handle;
            Disk.Write(Handle, content, offset);
        }
        catch (FileNotFoundException)
        {
            // The commit will find the same.
        }
    }

    /// <summary>Gives the descriptor back to the system. A later write opens the file again.</summary>
    public void Close()
    {
        if (!Handle.IsClosed)
        {
            Disk.Close(Handle);
        }
    }

    /// <summary>Closes the file and gives it its name.</summary>
    /// <returns>False if the scratch file is gone. Where locks do not reach, another sweep may take it for a killed one's.</returns>
    public bool TryCommit(bool overwrite = true)
    {
        Close();
        try
        {
            File.Move(scratch, Target, overwrite);
            return isCommitted = true;
        }
        catch (FileNotFoundException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        Handle.Dispose();
        if (!isCommitted)
        {
            Disk.Remove(scratch);
        }
    }
}
