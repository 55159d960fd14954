namespace YeastSweep.Plots;

/// <summary>The files embedded in this assembly.</summary>
internal static class Resources
{
    public static Stream Open(string name) =>
        typeof(Resources).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"This build lacks {name}.");
}
