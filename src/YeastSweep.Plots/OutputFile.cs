using YeastSweep.Storage;

namespace YeastSweep.Plots;

/// <summary>Writes a picture or a report whole or not at all.</summary>
internal static class OutputFile
{
    /// <summary>Refuses a path that cannot become a file, so that no work is spent on it.</summary>
    public static void Check(string path)
    {
        if (Directory.Exists(path))
        {
            throw new BadInputException($"{Text.Quote(path)} is a folder. Give the name of a file.");
        }

        for (string? folder = FolderOf(path); folder is not null && !Directory.Exists(folder); folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(folder))
            {
                throw new BadInputException($"{Text.Quote(path)} cannot be written: {Text.Quote(folder)} is a file, not a folder. Give another path.");
            }
        }
    }

    /// <param name="path">The file. Its folder is made if need be.</param>
    /// <param name="content">What it is to hold.</param>
    /// <param name="scratchFolder">Where it is written before it is renamed; its own folder if null.</param>
    public static void Write(string path, ReadOnlySpan<byte> content, string? scratchFolder = null)
    {
        Directory.CreateDirectory(FolderOf(path));
        new AtomicWriter(Directory.CreateDirectory(scratchFolder ?? FolderOf(path)).FullName).Write(path, content);
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;
}
