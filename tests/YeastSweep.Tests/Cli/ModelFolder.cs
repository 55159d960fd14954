using YeastSweep.Tests.Support;

namespace YeastSweep.Tests.Cli;

/// <summary>A folder with a model whose every result is known in closed form.</summary>
internal sealed class ModelFolder : IDisposable
{
    /// <summary>From x(0) = 0, x = k (1 − exp(−rate t)), and the steady fitness is k.</summary>
    public const string Relax = "par k=2, rate=1\nx' = rate*(k - x)\naux fitness=x\ndone\n";

    private readonly TempFolder folder = new();

    public ModelFolder() => Write("relax.ode", Relax);

    public string this[string name] => folder[name];

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder[name])!);
        File.WriteAllText(folder[name], text);
    }

    /// <summary>Runs a command in which @/ stands for this folder.</summary>
    public Outcome Run(string line) => Command.Run([.. line.Split(' ').Select(word => word.Replace("@/", folder.Path + "/"))]);

    public void Dispose() => folder.Dispose();
}
