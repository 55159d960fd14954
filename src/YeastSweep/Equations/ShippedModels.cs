namespace YeastSweep.Equations;

/// <summary>The files of <c>models/</c>, which the library carries. Each is named by its stem.</summary>
internal static class ShippedModels
{
    private const string Extension = ".ode";

    public static string[] Names =>
    [
        .. typeof(ShippedModels).Assembly.GetManifestResourceNames()
            .Where(file => file.EndsWith(Extension, StringComparison.Ordinal))
            .Select(file => file[..^Extension.Length])
            .Order(StringComparer.Ordinal),
    ];

    public static string TextOf(string name)
    {
        using var reader = new StreamReader(typeof(ShippedModels).Assembly.GetManifestResourceStream(name + Extension)!);
        return reader.ReadToEnd();
    }

    public static OdeModel Read(string name) => OdeReader.Read(TextOf(name), name + Extension);
}
