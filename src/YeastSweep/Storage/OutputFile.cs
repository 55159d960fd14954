namespace YeastSweep.Storage;

/// <summary>Writes a file that the user asked for, whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Refuses a path that cannot become a file, so that no work is spent on it.</summary>
    public static void Check(string path)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{Text.Quote(path)} is a folder. Give the name of a file.");
        }

        if (Disk.FileInTheWayOf(Disk.FolderOf(path)) is { } folder)
        {
            throw new BadInputException($"{Text.Quote(path)} cannot be written: {Text.Quote(folder)} is a file, not a folder. Give another path.");
        }
    }

    /// <summary>Writes the file, and makes its folder if need be.</summary>
    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        Directory.CreateDirectory(Disk.FolderOf(path));
        AtomicWriter.WriteFile(path, content);
    }
}
