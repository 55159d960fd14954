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

    public string Ledger => Path.Combine(root, "tiles.ledger");

    public string Summary => Path.Combine(root, "summary.json");

    public string Specification => Path.Combine(root, "spec.toml");

    /// <summary>An empty file. It is the first that a run makes and is never removed, so it marks the folder as a run's.</summary>
    public string Lock => Path.Combine(root, ".yeastsweep.lock");

    /// <summary>Whether a sweep has been here, whatever has become of its attributes.</summary>
    public bool IsMarked => File.Exists(Lock) || File.Exists(Ledger);

    /// <summary>The files that are derived from the arrays, and go when the run is replaced.</summary>
    public IEnumerable<string> DerivedFiles()
    {
        string[] names =
        [
            "summary.json", "spec.toml", "report.html", "phase.png", "runner-up.png", "phi.png", "fractions.png", "critical-cost.png", "plot.png",
            .. Strategy.All.Select(strategy => $"advantage-{strategy.Name}.png"),
        ];
        return names.Select(name => Path.Combine(root, name)).Where(File.Exists);
    }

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
}
