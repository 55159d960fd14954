using Microsoft.Win32.SafeHandles;

namespace YeastSweep.Storage;

/// <summary>Makes files appear whole or not at all, by writing under a name of its own and renaming. It serves one thread.</summary>
internal sealed class AtomicWriter(string scratchFolder)
{
    /// <summary>Matches the names that unfinished files have.</summary>
    public const string ScratchPattern = ".yeastsweep-*.partial";

    private const int Attempts = 8;

    private readonly string scratch = ScratchIn(scratchFolder);

    public static string ScratchIn(string folder) => Path.Combine(folder, $".yeastsweep-{Guid.NewGuid():N}.partial");

    /// <summary>Writes one file through a scratch file in its own folder.</summary>
    public static void WriteFile(string path, ReadOnlySpan<byte> content) => new AtomicWriter(Disk.FolderOf(path)).Write(path, content);

    /// <summary>Writes a file that must not exist yet, and that no reader looks for.</summary>
    public static void WriteNew(string path, ReadOnlySpan<byte> content)
    {
        using SafeFileHandle file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite);
        Disk.Write(file, content, 0);
    }

    public void Write(string path, ReadOnlySpan<byte> content)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                WriteNew(scratch, content);
                File.Move(scratch, path, overwrite: true);
                return;
            }
            catch (IOException exception) when (Disk.IsAbsence(exception) && attempt < Attempts && Directory.Exists(Disk.FolderOf(path)))
            {
                // Where locks do not reach, a process that finishes takes our scratch file for litter.
                Directory.CreateDirectory(scratchFolder);
            }
            catch when (File.Exists(scratch))
            {
                File.Delete(scratch);
                throw;
            }
        }
    }
}
