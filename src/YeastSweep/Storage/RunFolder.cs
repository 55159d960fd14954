using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;
using YeastSweep.Storage.Metadata;
using YeastSweep.Storage.Writing;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage;

/// <summary>A sweep on disk: a Zarr group that xarray opens, with its specification and summary.</summary>
public sealed class RunFolder
{
    internal RunFolder(RunLayout layout, RunAttributes attributes)
    {
        (Layout, Attributes) = (layout, attributes);
        Arrays = [.. attributes.Plan.Arrays.Select((_, index) => new StoredArray(this, index))];
    }

    /// <summary>The run's points.</summary>
    public Grid Grid => Plan.Grid;

    /// <summary>What the run computes at each point.</summary>
    public Contest Contest => Plan.Contest;

    /// <summary>The arrays of results.</summary>
    public IReadOnlyList<StoredArray> Arrays { get; }

    internal RunLayout Layout { get; }

    internal RunAttributes Attributes { get; }

    internal SweepPlan Plan => Attributes.Plan;

    /// <summary>An array by its name, such as <c>winner</c> or <c>phi_random</c>.</summary>
    /// <exception cref="BadInputException">The run has no such array.</exception>
    public StoredArray this[string name] => Text.Choose("array", name, Arrays, array => array.Name);

    /// <summary>Computes a grid into a folder. If the folder holds the same run, only what is missing or damaged is computed.</summary>
    /// <param name="path">A new or empty folder, or one that holds this run.</param>
    /// <param name="grid">The points.</param>
    /// <param name="contest">What to compute at each; null for the defaults.</param>
    /// <param name="options">How to go about it; null for the defaults.</param>
    /// <param name="cancellation">Stops the sweep; what is finished stays.</param>
    /// <exception cref="BadInputException">
    /// The request is not valid, the folder holds something else, or the run cannot fit on the disk.
    /// </exception>
    /// <exception cref="IOException">A write failed. What is finished stays.</exception>
    public static SweepSummary Write(
        string path, Grid grid, Contest? contest = null, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(grid);
        return RunWriter.Write(new RunLayout(path), new SweepPlan(grid, contest ?? new(), stores: true), options ?? new(), cancellation);
    }

    /// <summary>Opens a run, finished or not, for reading.</summary>
    /// <exception cref="BadInputException">The folder is no run folder, or its format is newer than this release.</exception>
    /// <exception cref="DamagedRunException">Its specification is damaged.</exception>
    public static RunFolder Open(string path)
    {
        var layout = new RunLayout(path);
        if (File.Exists(layout.Attributes) || ((layout.IsMarked || File.Exists(layout.AttributesCopy)) && Path.Exists(layout.Zarr)))
        {
            return new RunFolder(layout, RunAttributes.Read(layout));
        }

        if (layout.IsMarked)
        {
            throw new DamagedRunException(
                $"{path} has no data.zarr: its sweep was stopped as it began, or the arrays were removed. Run the same sweep again.");
        }

        if (File.Exists(Path.Combine(path, ".zgroup")))
        {
            throw new BadInputException($"{Text.Quote(path)} is a Zarr group, not a run folder. Give the folder that holds data.zarr.");
        }

        string cause = Path.Exists(path) ? "it has no data.zarr/.zattrs" : "it does not exist";
        throw new BadInputException($"{Text.Quote(path)} is not a run folder: {cause}. Give the folder that a sweep wrote.");
    }

    internal Ledger OpenLedger() => new(Layout, Attributes);

    /// <summary>The array of one strategy's output, if the run stores it.</summary>
    internal StoredArray? Find(Strategy strategy, OutputSpec output) =>
        Arrays.FirstOrDefault(array => array.Spec.Job?.Strategy == strategy && array.Spec.Output == output);
}
