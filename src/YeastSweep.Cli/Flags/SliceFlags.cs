using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage.Export;

namespace YeastSweep.Cli.Flags;

/// <summary>Part of a stored run's grid.</summary>
internal sealed class SliceFlags : FlagGroup
{
    public override string Heading => "Slice (each one of the run's values, or FROM:TO with both ends included; default all)";

    [Option('p', MetaValue = "VALUES", HelpText = "The values of p to keep.")]
    public string? P { get; set; }

    [Option("mu", MetaValue = "VALUES", HelpText = "The values of mu, in a run that sweeps mu.")]
    public string? Mu { get; set; }

    [Option("alpha", MetaValue = "VALUES", HelpText = "The values of alpha.")]
    public string? Alpha { get; set; }

    [Option("r12", MetaValue = "VALUES", HelpText = "The values of r12.")]
    public string? R12 { get; set; }

    [Option("r13", MetaValue = "VALUES", HelpText = "The values of r13.")]
    public string? R13 { get; set; }

    [Option("cost", MetaValue = "VALUES", HelpText = "The values of cost.")]
    public string? Cost { get; set; }

    [Option("beta", MetaValue = "VALUES", HelpText = "The values of beta.")]
    public string? Beta { get; set; }

    public Box ToBox(Grid grid)
    {
        if ((grid.UsesMu ? P : Mu) is not null)
        {
            string name = grid.NameOf(Parameter.P);
            throw new BadInputException($"The run sweeps {name}, not {(grid.UsesMu ? "p" : Parameters.Mu)}. Slice it with --{name}.");
        }

        string?[] texts = [P ?? Mu, Alpha, R12, R13, Cost, Beta];
        return Parameters.All.Aggregate(
            new Box(default, grid.Shape), (box, axis) => texts[(int)axis] is { } text ? Selection.Narrow(box, grid, axis, text) : box);
    }
}
