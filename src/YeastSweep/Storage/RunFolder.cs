using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage;

/// <summary>A sweep on disk: a Zarr group that xarray opens, with its specification and summary.</summary>
public sealed class RunFolder
{
    private RunFolder(RunLayout layout, RunAttributes attributes)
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
    /// <exception cref="BadInputException">The request is not valid, or the folder holds something else.</exception>
    public static SweepSummary Write(string path, Grid grid, Contest? contest = null, RunOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(grid);
        options ??= new();
        options.Validate();
        var layout = new RunLayout(path);
        RunAttributes run = RunClaim.Prepare(layout, new SweepPlan(grid, contest ?? new(), stores: true));
        SweepSummary summary = Sweep.Run(run.Plan, options, () => new TileWriter(layout, run.Plan, run.Fingerprint), cancellation);
        if (options.Shard is null)
        {
            new AtomicWriter(layout.Partial).Write(layout.Summary, SummaryJson.ToBytes(summary));
        }

        return summary;
    }

    /// <summary>Opens a run, finished or not, for reading.</summary>
    /// <exception cref="BadInputException">The folder is no run folder, or its format is newer than this release.</exception>
    /// <exception cref="DamagedRunException">Its specification is damaged.</exception>
    public static RunFolder Open(string path) => Open(path, Strategy.All);

    internal static RunFolder Open(string path, IReadOnlyList<Strategy> strategies)
    {
        var layout = new RunLayout(path);
        return File.Exists(layout.Attributes)
            ? new RunFolder(layout, RunAttributes.Read(layout, strategies))
            : throw new BadInputException($"{Text.Quote(path)} is not a run folder: it has no data.zarr/.zattrs. Give the folder that a sweep wrote.");
    }

    /// <summary>The array of one strategy's output, if the run stores it.</summary>
    internal StoredArray? Find(Strategy strategy, Output output) =>
        Arrays.FirstOrDefault(array => array.Spec.Job?.Strategy == strategy && array.Spec.Output == output);
}
