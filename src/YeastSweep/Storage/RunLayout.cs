using System.Globalization;
using System.Text;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Storage;

/// <summary>Where each file of a run folder lies.</summary>
internal sealed class RunLayout(string root)
{
    public string Root => root;

    public string Zarr { get; } = Path.Combine(root, "data.zarr");

    /// <summary>The group's attributes, which hold the specification. This file makes a folder a run folder.</summary>
    public string Attributes => Path.Combine(Zarr, ".zattrs");

    /// <summary>The same attributes, where other programs leave them alone.</summary>
    public string AttributesCopy => Path.Combine(root, "attributes.json");

    public string Ledger => Path.Combine(root, "tiles.ledger");

    public string Summary => Path.Combine(root, "summary.json");

    public string Specification => Path.Combine(root, "spec.toml");

    /// <summary>An empty file. It is the first that a run makes and is never removed, so it marks the folder as a run's.</summary>
    public string Lock => Path.Combine(root, ".yeastsweep.lock");

    /// <summary>Whether a sweep has been here, whatever has become of its attributes.</summary>
    public bool IsMarked => File.Exists(Lock) || File.Exists(Ledger);

    /// <summary>The advice for a run whose metadata is harmed.</summary>
    public string HowToMend => "Run the same sweep again to mend it; that keeps what is computed, and any arrays that you added"
        + (File.Exists(Specification) ? $": {ResumeCommand}" : ".");

    public string ResumeCommand => Text.ShellWords(["yeastsweep", "sweep", Plain(Specification), "--out", Plain(root)]);

    /// <summary>The files that are derived from the arrays, and go when the run is replaced.</summary>
    /// <param name="strategies">The run's strategies, where they are known.</param>
    public IEnumerable<string> DerivedFiles(IEnumerable<Strategy> strategies)
    {
        string[] pictures =
        [
            "phase", "runner-up", "phi", "growth", "fractions", "critical-cost", "plot",
            .. Strategy.All.Union(strategies).Select(strategy => $"advantage-{strategy.Name}"),
        ];
        string[] names =
        [
            "summary.json", "attributes.json", "spec.toml", "report.html",
            .. pictures.SelectMany(name => (string[])[name + ".png", name + ".pdf", name + ".svg"]),
        ];
        return names.Select(name => Path.Combine(root, name)).Where(File.Exists);
    }

    /// <summary>The file of the chunk that the stack at a position projects on.</summary>
    public string Chunk(ArraySpec array, in GridIndex position)
    {
        var key = new StringBuilder();
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            if (array.Axes.Has(axis))
            {
                key.Append(CultureInfo.InvariantCulture, $"{position[axis]}.");
            }
        }

        return Path.Join(Zarr, array.Name, key.Length == 0 ? "0" : key.ToString(0, key.Length - 1));
    }

    /// <summary>A path that no command line takes for an option.</summary>
    private static string Plain(string path) => path.StartsWith('-') ? "./" + path : path;
}
