using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Maps;

/// <summary>
/// Gives numbers their colours: from dark to light, or from white at a tie to the colour of whoever is fitter. The bar spans the
/// numbers that are drawn, and no more.
/// </summary>
internal sealed class ColourScale
{
    private const int Steps = 4096;

    // On a log scale a few cells near an edge of the domain would otherwise take most of the colours.
    private const double Outliers = 0.01;

    private static readonly Colour Centre = new(0xF8F8F8), Violet = new(0x5E3C99), Brown = new(0x9A5B13);

    /// <param name="scene">The picture.</param>
    /// <param name="fields">Those of its fields that share the colours.</param>
    public ColourScale(Scene scene, Field[] fields)
    {
        (Subject subject, Spacing spacing) = (scene.Subject, Values.SpacingOf(scene));
        (double low, double high) = Values.Extent(fields, spacing);
        IEnumerable<Slice> slices = spacing.IsLog ? fields.SelectMany(scene.View.SlicesOf) : [];
        double[] sizes = [.. slices.SelectMany(slice => Values.Sizes(scene.View, slice)).Order()];
        int outliers = (int)(Outliers * sizes.Length);
        (double from, double to) = scene.Request.Range is (var start, var end) ? (spacing.Apply(start), spacing.Apply(end))
            : outliers > 0 ? (Math.Max(low, spacing.Apply(sizes[outliers])), Math.Min(high, spacing.Apply(sizes[^(1 + outliers)])))
            : (low, high);

        Scale scale = Scale.Fit(from <= to ? [from, to] : [], Spacing.Linear, margin: 0) with { Spacing = spacing };
        if (scale.From != from)
        {
            scale = scale with { OwnTicks = from <= to ? [new(0.5, Notation.Number(spacing.Invert(from), 6))] : [] };
        }

        Ends = from > to ? "" : Span(spacing.Invert(from), spacing.Invert(to), spacing.IsLog);
        (Ahead, Behind) = Sides(subject, scene.Plan.Contest.Strategies);
        Bar = new(subject.ValueLabel, scale, subject.IsComparison ? Diverging(scale, subject.Level) : Sequential());
        Notes.AddRange(low < scale.From || high > scale.To ? ["Values past the ends of the colour bar take the colours of its ends."] : []);
        if (spacing.IsLog && Values.Extent(fields, Spacing.Linear).Low is <= 0 and var least)
        {
            Notes.Add($"{(least == 0 ? "Zero takes" : "Zero and below take")} the lowest colour of the bar.");
        }
    }

    /// <summary>The key to panels that each have a scale of their own.</summary>
    public static ColourBar Relative =>
        new("value, over the range above each panel", new(0, 1) { OwnTicks = [new(0, "low"), new(1, "high")] }, Sequential());

    public ColourBar Bar { get; }

    /// <summary>The values at the ends of the bar, in words.</summary>
    public string Ends { get; }

    /// <summary>Sentences for the caption.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The colour where a strategy is fitter than the baseline.</summary>
    public Colour Ahead { get; }

    /// <summary>The colour where the baseline is fitter.</summary>
    public Colour Behind { get; }

    public static Colour[] Sequential(int steps = Steps) =>
        [.. Enumerable.Range(0, steps).Select(i => Palette.Sequential(i / (steps - 1.0)))];

    /// <summary>Two ends, each to the digits that the distance between them calls for.</summary>
    private static string Span(double low, double high, bool isLog)
    {
        int digits = low == high ? 6 : (int)Math.Clamp(3 + Math.Log10(Math.Max(-low, high) / (high - low)), 3, 12);
        string Rounded(double end) => Notation.Number(!isLog && Math.Abs(end) < 1e-3 * (high - low) ? 0 : end, digits);
        return low == high ? Rounded(low) : $"{Rounded(low)} to {Rounded(high)}";
    }

    /// <summary>A pair of strategies keeps its own colours if one is asexual, from whose orange the others stand out.</summary>
    private static (Colour Ahead, Colour Behind) Sides(Subject subject, IReadOnlyList<Strategy> all)
    {
        // The reds and browns of strategies other than the paper's are too like it.
        Colour Own(Strategy? strategy) => strategy is not null && Strategy.All.Contains(strategy) ? Palette.Of(strategy, all) : Violet;
        Strategy? only = subject.Layers is [var layer] ? layer.Strategy : null;
        return subject.Baseline == Strategy.Asexual || only == Strategy.Asexual ? (Own(only), Own(subject.Baseline)) : (Violet, Brown);
    }

    /// <summary>
    /// Equal distances from a tie have equal depths on both sides. Unless the scale is a signed log, depth is the square root of the
    /// distance, so that a small advantage shows beside a large loss.
    /// </summary>
    private Colour[] Diverging(Scale scale, double level)
    {
        double tie = scale.Position(level), reach = Math.Max(Math.Abs(tie), Math.Abs(1 - tie));
        return [.. Enumerable.Range(0, Steps).Select(step =>
        {
            double offset = ((step + 0.5) / Steps) - tie, depth = Math.Pow(Math.Abs(offset) / reach, scale.Spacing.IsSignedLog ? 1 : 0.5);

            // A Bézier curve from white past the side's colour to a dark shade of it; a corner would show as a false ridge.
            Colour side = offset > 0 ? Ahead : Behind;
            return Centre.Towards(side, depth).Towards(side.Towards(side.Towards(Colour.Black, 0.4), depth), depth);
        })];
    }
}
