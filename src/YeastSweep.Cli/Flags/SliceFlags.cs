using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage.Export;

namespace YeastSweep.Cli.Flags;

/// <summary>Part of a stored run's grid.</summary>
internal sealed class SliceFlags() : AxisFlagGroup(ofStoredRun: true)
{
    public override string Heading => "Slice (each one of the run's values, or FROM:TO with both ends included; default all)";

    public Box ToBox(Grid grid)
    {
        string own = grid.NameOf(Parameter.P), other = grid.UsesMu ? "p" : Parameters.Mu;
        return Given.ContainsKey(other)
            ? throw new BadInputException($"The run sweeps {own}, not {other}. Slice it with --{own}.")
            : Given.Aggregate(
                new Box(default, grid.Shape),
                (box, axis) => Selection.Narrow(box, grid, grid.Find(axis.Key), axis.Value));
    }
}
