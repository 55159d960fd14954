using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage.Export;

namespace YeastSweep.Cli.Flags;

/// <summary>Part of a stored run's grid.</summary>
internal sealed class SliceFlags() : AxisFlagGroup(ofStoredRun: true)
{
    public override string Heading => "Slice (each one of the run's values, or FROM:TO with both ends included; default all)";

    public Box ToBox(Grid grid) =>
        Given.Aggregate(new Box(default, grid.Shape), (box, axis) => Selection.Narrow(box, grid, AxisOf(grid, axis.Key), axis.Value));

    private static int AxisOf(Grid grid, string name)
    {
        string? twin = name == Parameters.Mu ? "p" : name == "p" ? Parameters.Mu : null;
        string choices = grid.Rank == 0 ? "It is a single point." : $"Slice it with {string.Join(", ", grid.Names.Select(OptionFor))}.";
        return grid.IndexOf(name) is >= 0 and int axis ? axis
            : twin is not null && grid.IndexOf(twin) >= 0
            ? throw new BadInputException($"The run sweeps {twin}, not {name}. Slice it with --{twin}.")
            : grid.TieOf(name) is not null ? throw new BadInputException($"The run ties {name} to a formula, so it is no axis. {choices}")
            : throw new BadInputException($"The run has no axis {Text.Quote(name)}. {choices}");
    }
}
