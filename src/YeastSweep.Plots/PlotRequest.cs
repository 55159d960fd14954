using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;
using YeastSweep.Storage;

namespace YeastSweep.Plots;

/// <summary>A picture of a run. Whatever is left null is chosen to suit the run: <c>new PlotRequest().Save(run, "phase.png")</c>.</summary>
internal sealed record PlotRequest
{
    public Shown Show { get; init; }

    /// <summary>Whom to show, or who competes. A difference or ratio compares the others with the last, or a lone one with asexual.</summary>
    public IReadOnlyList<Strategy>? Strategies { get; init; }

    public int? X { get; init; }

    public int? Y { get; init; }

    /// <summary>Draws curves along x, even where there is a second axis for a map.</summary>
    public bool Curves { get; init; }

    /// <summary>The axes with a panel for each value: none, one, or one for rows and one for columns.</summary>
    public IReadOnlyList<int>? Panels { get; init; }

    /// <summary>The axes over which to take the share that each strategy wins.</summary>
    public IReadOnlyList<int> Project { get; init; } = [];

    /// <summary>Shows a projection for this strategy alone.</summary>
    public Strategy? ShareOf { get; init; }

    /// <summary>One value fixes an axis, and several give a panel each. Each goes to the nearest value of the run.</summary>
    public Dictionary<int, Axis> At { get; init; } = [];

    /// <summary>Narrows an axis to the values between two ends.</summary>
    public Dictionary<int, (double From, double To)> Within { get; init; } = [];

    public bool? LogX { get; init; }

    public bool? LogY { get; init; }

    /// <summary>Whether the colour bar, or the y axis of curves, is logarithmic.</summary>
    public bool? LogValues { get; init; }

    /// <summary>The ends of the colour bar, or of the y axis of curves.</summary>
    public (double From, double To)? Range { get; init; }

    /// <summary>Empty for none.</summary>
    public string? Title { get; init; }

    /// <summary>Saves the picture as PNG, PDF or SVG, by the extension.</summary>
    /// <returns>What the user should hear of, such as a value moved onto the grid.</returns>
    public IReadOnlyList<string> Save(RunFolder run, string path) => Save(new Sampler(run), new PictureFile(path));

    public IReadOnlyList<string> Save(Sampler sampler, PictureFile file)
    {
        var scene = new Scene(this, sampler, file.PixelsPerPoint);
        SavedFigure saved = scene.ToFigure().Save(file);
        return [.. scene.Remarks, .. saved.Remarks];
    }
}

/// <summary>What a picture of a run shows.</summary>
internal enum Shown
{
    Winner,
    Phi,
    Difference,
    Ratio,
    Fractions,
    Vv,
    Vu,
    Uu,
    V,
    U,
    Status,
    SettleTime,
    CriticalCost,
}

internal static class ShownNames
{
    public static string Name(this Shown shown) => shown switch
    {
        >= Shown.Vv and <= Shown.U => "x_" + shown.ToString().ToLowerInvariant(),
        Shown.SettleTime => "settle-time",
        Shown.CriticalCost => "critical-cost",
        _ => shown.ToString().ToLowerInvariant(),
    };

    public static Shown Parse(string name) => Text.Choose("quantity", name, Enum.GetValues<Shown>(), Name);
}
