using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>The axes of a grid that is to be computed.</summary>
internal sealed class AxisFlags() : AxisFlagGroup(ofStoredRun: false)
{
    private readonly Dictionary<string, Axis> axes = [];

    public override string Heading => "Axes (each 0.5, 1/3, FROM:TO:COUNT, log:FROM:TO:COUNT, or a comma list of these)";

    public bool AnyGiven => Given.Count > 0;

    /// <summary>Null if the axis is not given.</summary>
    public Axis? this[string name] => axes.GetValueOrDefault(name);

    public Grid ToGrid() => new(this["p"], this["alpha"], this["r12"], this["r13"], this["cost"], this["beta"], this["mu"]);

    /// <summary>For a verb that takes one value on each axis.</summary>
    public Point ToPoint()
    {
        foreach ((string name, Axis axis) in axes)
        {
            if (axis.Count > 1)
            {
                throw new BadInputException($"{name} has {Text.Count(axis.Count)} values, but this verb takes one point. Give it one value.");
            }
        }

        return ToGrid().PointAt(default);
    }

    protected override void Take(string axis, string text)
    {
        foreach (double end in (axes[axis] = FlagValue.Axis(axis, text)!).Ends())
        {
            if (axis == Parameters.Mu)
            {
                Parameters.Fidelity(end);
            }
            else
            {
                Text.Choose("parameter", axis, Parameters.All, Parameters.Name).Check(end);
            }
        }
    }
}
