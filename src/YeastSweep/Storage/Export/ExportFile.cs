namespace YeastSweep.Storage.Export;

/// <summary>Makes an exported file appear whole or not at all.</summary>
internal static class ExportFile
{
    public static void CheckRoom(string folder, double bytes)
    {
        if (Disk.FreeBytes(folder) is var free && bytes > free)
        {
            throw new BadInputException(
                $"The export will not fit: it needs at least {Text.Bytes(bytes)} in {folder}, which has {Text.Bytes(free)} free. "
                + "Export a slice, or use another disk.");
        }
    }

    /// <param name="path">The file.</param>
    /// <param name="overwrite">Whether a file that is there may be replaced.</param>
    /// <param name="leastBytes">The space that writing it surely takes.</param>
    /// <param name="write">Writes the content, given the file and the folder that it lies in.</param>
    public static void Write(string path, bool overwrite, double leastBytes, Action<FileStream, string> write)
    {
        OutputFile.Check(path);
        if (!overwrite && File.Exists(path))
        {
            throw new BadInputException($"{path} exists. Choose another name, or pass --overwrite to replace it.");
        }

        string folder = Disk.FolderOf(path);
        CheckRoom(folder, leastBytes);
        Directory.CreateDirectory(folder);
        string scratch = AtomicWriter.ScratchIn(folder);
        try
        {
            using (var file = new FileStream(scratch, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
            {
                write(file, folder);
            }

            File.Move(scratch, path, overwrite);
        }
        catch (IOException exception) when (Disk.IsFull(exception))
        {
            throw new IOException($"No space is left on the disk for {path}, so nothing was written. Export a slice, or free some space.", exception);
        }
        finally
        {
            File.Delete(scratch);
        }
    }
}
