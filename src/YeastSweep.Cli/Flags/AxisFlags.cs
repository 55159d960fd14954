using YeastSweep.Cli.Input;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Model;

namespace YeastSweep.Cli.Flags;

/// <summary>The axes and the tied parameters of a grid that is to be computed.</summary>
internal sealed class AxisFlags() : AxisFlagGroup(ofStoredRun: false)
{
    private readonly List<GivenValues> parameters = [];

    public override string Heading =>
        "Axes (each 0.5, 1/3, FROM:TO:COUNT, log:FROM:TO:COUNT, a comma list of these, or a formula of other parameters such as alpha/2)";

    /// <summary>Whether an axis may be written FROM:TO, for a verb that looks between its values.</summary>
    public bool TakesSpans { get; init; }

    public IReadOnlyList<GivenValues> Values => parameters;

    /// <summary>The grid of what was given, with no defaults filled in.</summary>
    /// <param name="grid">The axes to start from; none if null.</param>
    public Grid AsGiven(Grid? grid = null)
    {
        grid ??= Grid.Empty;
        foreach (GivenValues parameter in parameters)
        {
            parameter.Origin.Check(() => grid = parameter.AddTo(grid));
        }

        return grid;
    }

    /// <summary>A parameter's range depends on who competes, so it is checked late, but still with the line that gave the values.</summary>
    /// <returns>The same grid.</returns>
    public Grid Check(Grid grid, Contest contest)
    {
        List<ParameterSpec> specs = Dimensions.SpecsOf(contest);
        specs.AddRange(Dimensions.MuGivesP(grid, contest) ? [Parameters.MuSpec] : []);
        foreach (GivenValues parameter in parameters)
        {
            List<ParameterSpec> own = specs.FindAll(spec => spec.Name == parameter.Name);
            if (own.Count == 0 && Misplaced(parameter) is { } cause && !Dimensions.NamesInFormulas(grid, contest).Contains(parameter.Name))
            {
                throw new BadInputException(parameter.Origin.Place + cause);
            }

            foreach (ParameterSpec spec in own)
            {
                parameter.Origin.Check(() => parameter.Axis?.CheckWithin(spec));
            }
        }

        return grid;
    }

    protected override void Take(string axis, string text) =>
        parameters.Add(GivenValues.Read(Identifier.Fold("parameter", axis), text, Origin, TakesSpans));

    private static string? Misplaced(GivenValues parameter) => parameter.Name switch
    {
        UserNames.R14 => UserNames.WhyNoR14,
        "t_end" => "The end time is t-end, or t.",
        _ => null,
    };
}
