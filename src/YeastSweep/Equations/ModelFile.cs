using YeastSweep.Equations.Reading;

namespace YeastSweep.Equations;

internal static class ModelFile
{
    /// <summary>A model file's text, the same whatever encoding and line ends it was saved with.</summary>
    /// <exception cref="BadInputException">The file is missing, too large or no text.</exception>
    public static string Read(string path)
    {
        using FileStream file = UserText.OpenFile(path);
        using var reader = new UserText(path, file);
        int most = file is { CanSeek: true, Length: > 0 and < ModelLimits.Characters } ? (int)file.Length : ModelLimits.Characters;
        string text = reader.Take(most + 1);
        ModelLimits.CheckSize(text, path);
        return Source.WithPlainLineEnds(text);
    }
}
