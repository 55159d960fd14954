namespace YeastSweep.Storage.Export;

/// <summary>Writes an exported file, unless it would replace another unasked or cannot fit.</summary>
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
    /// <param name="write">Writes the content, given the file, which it leaves open, and the folder that it lies in.</param>
    public static void Write(string path, bool overwrite, double leastBytes, Action<FileStream, string> write)
    {
        OutputFile.Check(path);
        if (!overwrite && File.Exists(path))
        {
            throw new BadInputException($"{path} exists. Choose another name, or pass --overwrite to replace it.");
        }

        string folder = Disk.FolderOf(path);
        CheckRoom(folder, leastBytes);
        OutputFile.Write(path, overwrite, file => write(file, folder));
    }
}
