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

    public string Lock => Path.Combine(root, ".lock");

    /// <summary>Where files are written before they are renamed into place.</summary>
    public string Partial => Path.Combine(root, ".partial");

    /// <summary>Patterns for the files that are derived from the arrays, and go when the run is replaced.</summary>
    public static IReadOnlyList<string> DerivedFiles { get; } = ["summary.json", "spec.toml", "report.html", "phase.png", "advantage-*.png"];

    public string Chunk(ArraySpec array, in Index6 position)
    {
        var key = new StringBuilder();
        for (int axis = 0; axis < Parameters.Count; axis++)
        {
            if (array.Axes.Has(axis))
            {
                key.Append(CultureInfo.InvariantCulture, $"{position[axis]}.");
            }
        }

        return Path.Join(Zarr, array.Name, key.ToString(0, key.Length - 1));
    }
}
