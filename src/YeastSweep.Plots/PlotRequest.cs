using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots;

/// <summary>A picture of a run, with its axes by name. Whatever is left null is chosen to suit the run.</summary>
internal sealed record PlotRequest
{
    public Shown Show { get; init; }

    /// <summary>Among <see cref="Shown.Fractions"/>, the one state to show, such as <c>x_vv</c>.</summary>
    public string? State { get; init; }

    /// <summary>Whom to show, or who competes. A comparison is of the others with the last, or of a lone one with asexual.</summary>
    public IReadOnlyList<Strategy>? Strategies { get; init; }

    public string? X { get; init; }

    public string? Y { get; init; }

    /// <summary>Draws curves along x, even where there is a second axis for a map.</summary>
    public bool Curves { get; init; }

    /// <summary>The axes with a panel for each value: none, one, or one for rows and one for columns.</summary>
    public IReadOnlyList<string>? Panels { get; init; }

    /// <summary>The axis whose values share a panel, each as a curve or as a tie curve.</summary>
    public string? Overlay { get; init; }

    /// <summary>The axes over which to take the share that each strategy wins.</summary>
    public IReadOnlyList<string> Project { get; init; } = [];

    /// <summary>Shows a projection for this strategy alone.</summary>
    public Strategy? ShareOf { get; init; }

    /// <summary>One value fixes an axis, and several give a panel each. Each goes to the nearest value of the run.</summary>
    public Dictionary<string, Axis> At { get; init; } = [];

    /// <summary>Narrows an axis to the values between two ends.</summary>
    public Dictionary<string, (double From, double To)> Within { get; init; } = [];

    public bool? LogX { get; init; }

    public bool? LogY { get; init; }

    /// <summary>The scale of the colour bar, or of the y axis of curves.</summary>
    public ValueScale? Scale { get; init; }

    /// <summary>The ends of the colour bar, or of the y axis of curves.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>A value to mark with a line across curves, in place of the value at a tie.</summary>
    public (double Value, string Label)? Landmark { get; init; }

    public string? Title { get; init; }

    /// <summary>A sentence to put before the caption.</summary>
    public string? Comment { get; init; }

    /// <returns>What the user should hear of, such as a value moved onto the grid.</returns>
    public IReadOnlyList<string> Save(Sampler sampler, PictureFile file) => new Scene(this, sampler, file).Save();
}

/// <summary>What a picture of a run shows.</summary>
internal enum Shown
{
    Winner,
    Phi,
    Growth,
    Difference,
    Ratio,
    Fractions,
    Status,
    SettleTime,
    CriticalCost,
    CostRegime,
}

internal enum ValueScale
{
    Linear,
    Log,
    SignedLog,
}

internal static class ShownNames
{
    public static string Name(this Shown shown) => shown switch
    {
        Shown.SettleTime => "settle-time",
        Shown.CriticalCost => "critical-cost",
        Shown.CostRegime => "cost-regime",
        _ => shown.ToString().ToLowerInvariant(),
    };

    public static string Name(this ValueScale scale) => scale == ValueScale.SignedLog ? "signed-log" : scale.ToString().ToLowerInvariant();

    /// <summary>The request, set to show a quantity or a state of the run that is known by its name.</summary>
    public static PlotRequest Showing(this PlotRequest request, string name, SweepPlan plan)
    {
        (string Name, Shown Show, string? State)[] choices =
        [
            .. Enum.GetValues<Shown>().Select(shown => (shown.Name(), shown, (string?)null)),
            .. plan.Jobs.SelectMany(Subjects.StatesOf).Distinct().Select(state => (state.Name, Shown.Fractions, state.Name)),
        ];
        (_, Shown show, string? state) = Text.Choose("quantity", name, choices, choice => choice.Name);
        return request with { Show = show, State = state };
    }
}
