using System.IO.Compression;

namespace YeastSweep.Tests.Support;

/// <summary>The run folders that releases wrote.</summary>
internal static class Fixture
{
    public static string CopyTo(string name, string folder)
    {
        string fixture = Path.Combine(AppContext.BaseDirectory, "Fixtures", name);
        if (!Directory.Exists(fixture))
        {
            ZipFile.ExtractToDirectory(fixture + ".zip", folder);
            return folder;
        }

        foreach (string file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            string path = Path.Combine(folder, Path.GetRelativePath(fixture, file));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.Copy(file, path);
        }

        return folder;
    }
}
