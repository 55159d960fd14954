using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Views;

/// <summary>One thing to draw: a panel of a map, or a curve.</summary>
/// <param name="Label">Its name above a panel or in a legend.</param>
/// <param name="Quantity">Where its cells come from.</param>
/// <param name="Colour">Its colour as a curve.</param>
/// <param name="Dash">Its dashes as a curve.</param>
internal sealed record Layer(string Label, Quantity Quantity, Colour Colour, int Dash = 0)
{
    /// <summary>Curves of one group share a panel, which bears its name.</summary>
    public string? Group { get; init; }

    /// <summary>The strategy that it belongs to.</summary>
    public Strategy? Strategy { get; init; }

    /// <summary>Whether it is left out where it has no number at all.</summary>
    public bool IsOptional { get; init; }

    /// <summary>In a projection, the winner's bit whose share this is.</summary>
    public uint Outcome { get; init; }

    public string FullLabel => Group is null ? Label : $"{Group}, {Label}";
}

/// <summary>What a picture is about, apart from its axes.</summary>
/// <param name="Title">The picture's title.</param>
/// <param name="ValueLabel">The label of the colour bar, or of the y axis of curves.</param>
/// <param name="Layers">What to draw.</param>
internal sealed record Subject(string Title, string ValueLabel, IReadOnlyList<Layer> Layers)
{
    /// <summary>Who competes, where the layers come from winners.</summary>
    public IReadOnlyList<Strategy> Competitors { get; init; } = [];

    /// <summary>Whether each layer is a strategy's lead over others, as a difference or a ratio.</summary>
    public bool IsComparison { get; init; }

    /// <summary>The strategy that the layers are compared with, if it is a single one.</summary>
    public Strategy? Baseline { get; init; }

    /// <summary>What is said of the one that leads.</summary>
    public string Leads { get; init; } = "is fitter";

    /// <summary>The value at a tie.</summary>
    public double Level { get; init; }

    public bool IsLog { get; init; }

    /// <summary>Whether the values are shares of a whole.</summary>
    public bool IsShare { get; init; }

    /// <summary>Whether the groups are different quantities, so that their curves need a y axis each.</summary>
    public bool HasUnlikeGroups { get; init; }

    /// <summary>What it means for a solved point to have no number.</summary>
    public string UndefinedLabel { get; init; } = "undefined";

    public bool IsDifference => IsComparison && Level == 0;

    public bool HasValues => IsShare || Layers[0].Quantity.HasValues;

    public AxisSet Axes => Quantity.Union(Layers.Select(layer => layer.Quantity.Axes));
}
