namespace YeastSweep.Storage;

/// <summary>Writes a file that the user asked for, whole or not at all, and makes its folder if need be.</summary>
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
            throw new BadInputException(
                $"{Text.Quote(path)} cannot be written: {Text.Quote(folder)} is a file, not a folder. Give another path.");
        }
    }

    public static void Write(string path, ReadOnlySpan<byte> content)
    {
        try
        {
            Directory.CreateDirectory(Disk.FolderOf(path));
            PendingFile.Write(path, content);
        }
        catch (Exception exception) when (Explain(path, exception) is { } explained)
        {
            throw explained;
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="overwrite">Whether a file that is there may be replaced.</param>
    /// <param name="write">Writes the content to an unbuffered stream, and leaves that open.</param>
    public static void Write(string path, bool overwrite, Action<FileStream> write)
    {
        try
        {
            Directory.CreateDirectory(Disk.FolderOf(path));
            using var file = new PendingFile(path);
            using var stream = new FileStream(file.Handle, FileAccess.Write, bufferSize: 0);
            write(stream);
            if (!file.TryCommit(overwrite))
            {
                throw new IOException($"{path} was not written: another process removed its scratch file. Run the same command again.");
            }
        }
        catch (Exception exception) when (Explain(path, exception) is { } explained)
        {
            throw explained;
        }
    }

    private static IOException? Explain(string path, Exception exception) =>
        Disk.IsFull(exception) ? new($"{Disk.DescribeFull(exception, path)} Nothing was written or replaced. Make room, and try again.")
        : Disk.IsReadOnly(exception) ? new($"{path} cannot be written, because its folder is read-only. Choose another place with --out.")
        : null;
}
