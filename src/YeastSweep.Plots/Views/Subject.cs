using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Views;

/// <summary>One thing to draw: a panel of a map, or a curve.</summary>
/// <param name="Label">Its name above a panel or in a legend.</param>
/// <param name="Quantity">Where its cells come from.</param>
/// <param name="Colour">Its colour as a curve.</param>
internal sealed record Layer(string Label, Quantity Quantity, Colour Colour)
{
    /// <summary>Curves of one group share a panel, which bears its name.</summary>
    public string? Group { get; init; }

    /// <summary>Dashed as a curve, and left out where it has no number at all.</summary>
    public bool IsMinor { get; init; }

    /// <summary>In a projection, the winner's bit whose share this is.</summary>
    public byte Outcome { get; init; }
}

/// <summary>What a picture is about, apart from its axes.</summary>
/// <param name="Title">The picture's title.</param>
/// <param name="ValueLabel">The label of the colour bar, or of the y axis of curves.</param>
/// <param name="Layers">What to draw.</param>
internal sealed record Subject(string Title, string ValueLabel, IReadOnlyList<Layer> Layers)
{
    /// <summary>Who competes, where the layers are winners or shares of wins.</summary>
    public IReadOnlyList<Strategy> Competitors { get; init; } = [];

    /// <summary>The strategy that the layers are compared with, in a difference or a ratio.</summary>
    public Strategy? Baseline { get; init; }

    /// <summary>The value at a tie with the baseline.</summary>
    public double Level { get; init; }

    public bool IsLog { get; init; }

    /// <summary>Whether the values are shares of a whole, so that their scale runs from 0 to 1.</summary>
    public bool IsShare { get; init; }

    /// <summary>What it means for a solved point to have no number.</summary>
    public string UndefinedLabel { get; init; } = "undefined";

    public bool HasValues => IsShare || Layers[0].Quantity.HasValues;

    public AxisSet Axes => Layers.Aggregate(AxisSet.None, (all, layer) => all | layer.Quantity.Axes);
}
