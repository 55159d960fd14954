using Microsoft.Win32.SafeHandles;

namespace YeastSweep.Storage;

/// <summary>Makes files appear whole or not at all, by writing under a name of its own and renaming. It serves one thread.</summary>
internal sealed class AtomicWriter(string scratchFolder)
{
    private readonly string scratch = Path.Combine(scratchFolder, Guid.NewGuid().ToString("N"));

    /// <exception cref="IOException">The write failed, or the file exists and <paramref name="replace"/> is false.</exception>
    public void Write(string path, ReadOnlySpan<byte> content, bool replace = true)
    {
        try
        {
            using (SafeFileHandle file = File.OpenHandle(scratch, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite))
            {
                RandomAccess.Write(file, content, 0);
            }

            File.Move(scratch, path, replace);
        }
        catch (IOException) when (File.Exists(scratch))
        {
            File.Delete(scratch);
            throw;
        }
    }
}
