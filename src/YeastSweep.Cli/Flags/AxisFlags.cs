using CommandLine;
using YeastSweep.Cli.Shell;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>The six axes.</summary>
internal sealed class AxisFlags : FlagGroup
{
    public override string Heading => "Axes (each 0.5, 1/3, FROM:TO:COUNT, log:FROM:TO:COUNT, or a comma list of these)";

    [Option('p', MetaValue = "AXIS", HelpText = "Chance that a chromosome is copied without error, 0 to 1.")]
    public string? P { get; set; }

    [Option("mu", MetaValue = "AXIS", HelpText = "Errors per copy, instead of --p: p = exp(-mu).")]
    public string? Mu { get; set; }

    [Option("alpha", MetaValue = "AXIS", HelpText = "Fitness with one broken chromosome, 0 to 1.")]
    public string? Alpha { get; set; }

    [Option("r12", MetaValue = "AXIS", HelpText = "Chance that the two parent chromosomes co-segregate. Default 0.5.")]
    public string? R12 { get; set; }

    [Option("r13", MetaValue = "AXIS", HelpText = "Chance that a parent chromosome co-segregates with its copy. Default 0.")]
    public string? R13 { get; set; }

    [Option("cost", MetaValue = "AXIS", HelpText = "Cost of sex, 0 to 1e9. Default 0.")]
    public string? Cost { get; set; }

    [Option("beta", MetaValue = "AXIS", HelpText = "Growth rate of viable haploids, 0 to 100. Default 0.")]
    public string? Beta { get; set; }

    public bool AnyGiven => (P ?? Mu ?? Alpha ?? R12 ?? R13 ?? Cost ?? Beta) is not null;

    /// <summary>The text given for a parameter, which for <see cref="Parameter.P"/> may be that of mu.</summary>
    public string? TextOf(Parameter parameter) => new[] { P ?? Mu, Alpha, R12, R13, Cost, Beta }[(int)parameter];

    public override void CheckValue(string name, string? text)
    {
        foreach (double end in FlagValue.Axis(name, text)?.Ends() ?? [])
        {
            if (name == Parameters.Mu)
            {
                Parameters.Fidelity(end);
            }
            else
            {
                Text.Choose("axis", name, Parameters.All, Parameters.Name).Check(end);
            }
        }
    }

    public override bool Supersedes(string key, IReadOnlyDictionary<string, string> specification) => key is "p" or Parameters.Mu && (P ?? Mu) is not null;

    public Grid ToGrid() => new(
        FlagValue.Axis("p", P),
        FlagValue.Axis("alpha", Alpha),
        FlagValue.Axis("r12", R12),
        FlagValue.Axis("r13", R13),
        FlagValue.Axis("cost", Cost),
        FlagValue.Axis("beta", Beta),
        FlagValue.Axis("mu", Mu));

    /// <summary>For a verb that takes one value on each axis.</summary>
    public Point ToPoint()
    {
        Grid grid = ToGrid();
        foreach (Parameter parameter in Parameters.All)
        {
            if (grid[parameter].Count > 1)
            {
                throw new BadInputException(
                    $"{grid.NameOf(parameter)} has {Text.Count(grid[parameter].Count)} values, but this verb takes one point. Give it one value.");
            }
        }

        return grid.PointAt(default);
    }
}
