using System.Runtime.CompilerServices;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;
using YeastSweep.Plots.Views;

namespace YeastSweep.Plots.Maps;

/// <summary>Gives numbers their colours: from dark to light, or from white at a tie to the colour of whoever is fitter.</summary>
internal sealed class ColourScale
{
    private const int Steps = 4096;

    // On a log scale a few cells near an edge of the domain would otherwise take most of the colours.
    private const double Outliers = 0.01;

    private static readonly Colour Centre = new(0xF8F8F8), Violet = new(0x5E3C99), Brown = new(0x9A5B13);

    public ColourScale(Scene scene)
    {
        (Subject subject, bool log) = (scene.Subject, scene.LogValues);
        (double low, double high, double[] sample) = Survey(scene.Layers.Select(layer => layer.Field), log);
        (double from, double to) = log && sample.Length >= 1 / Outliers
            ? (sample[(int)(Outliers * sample.Length)], sample[^(1 + (int)(Outliers * sample.Length))])
            : (low, high);
        double level = new Spacing(log).Apply(subject.Level);
        if (scene.Request.Range is (var start, var end))
        {
            (from, to) = (new Spacing(log).Apply(start), new Spacing(log).Apply(end));
        }
        else if (subject.Baseline is not null)
        {
            double reach = from <= to ? Math.Max(Math.Abs(from - level), Math.Abs(to - level)) : 0;
            (from, to) = reach > 0 ? (level - reach, level + reach) : (level - 1, level + 1);
        }
        else if (subject.IsShare && !log)
        {
            (from, to) = (0, 1);
        }

        Scale scale = Scale.Fit(from <= to ? [from, to] : [], Spacing.Linear, margin: 0) with { Spacing = new(log) };
        Saturates = low < scale.From || high > scale.To;
        HidesZero = log && scene.Layers.Any(layer => HasZero(layer.Field));
        (Ahead, Behind) = Sides(subject);
        Bar = new(subject.ValueLabel, scale, subject.Baseline is null ? Sequential() : Diverging(Ahead, Behind, scale.PositionOfSpaced(level)));
    }

    public ColourBar Bar { get; }

    /// <summary>Whether some numbers lie past the ends of the bar.</summary>
    public bool Saturates { get; }

    /// <summary>Whether the bar is logarithmic and some numbers are zero, which has no place on it.</summary>
    public bool HidesZero { get; }

    /// <summary>The colour where a strategy is fitter than the baseline.</summary>
    public Colour Ahead { get; }

    /// <summary>The colour where the baseline is fitter.</summary>
    public Colour Behind { get; }

    public static Colour[] Sequential(int steps = Steps)
    {
        return [.. Enumerable.Range(0, steps).Select(i => Palette.Sequential(i / (steps - 1.0)))];
    }

    /// <summary>Colour grows as the square root of the distance from a tie, so that a small advantage shows beside a large loss.</summary>
    private static Colour[] Diverging(Colour ahead, Colour behind, double tie) => [.. Enumerable.Range(0, Steps).Select(step =>
    {
        double offset = ((step + 0.5) / Steps) - tie, depth = Math.Sqrt(Math.Abs(offset) / Math.Max(tie, 1 - tie));

        // A Bézier curve from white past the side's colour to a dark shade of it; a corner would show as a false ridge.
        Colour side = offset > 0 ? ahead : behind;
        return Centre.Towards(side, depth).Towards(side.Towards(side.Towards(Colour.Black, 0.4), depth), depth);
    })];

    /// <summary>A pair of strategies keeps its own colours against asexual's orange, from which all of them stand out.</summary>
    private static (Colour Ahead, Colour Behind) Sides(Subject subject) =>
        subject.Baseline != Strategy.Asexual && !(subject.Layers is [var layer] && layer.Colour == Palette.Of(Strategy.Asexual)) ? (Violet, Brown)
        : (subject.Layers is [var only] ? only.Colour : Violet, Palette.Of(subject.Baseline ?? Strategy.Asexual));

    public int StepOf(double value) => (int)Math.Clamp(Bar.Scale.Position(Bar.Scale.Spacing.IsLog ? Math.Max(value, 0) : value) * Steps, 0, Steps - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasZero(Field field)
    {
        for (int i = 0; i < field.Codes.Length; i++)
        {
            if (field.Codes[i] == Field.Value && field.Values[i] <= 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The least and the greatest number on the scale, and a sorted sample if it is logarithmic.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Low, double High, double[] Sample) Survey(IEnumerable<Field> fields, bool log)
    {
        const int Stride = 7;
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        var sample = new List<double>();
        foreach (Field field in fields)
        {
            for (int i = 0; i < field.Codes.Length; i++)
            {
                double value = field.Values[i];
                if (field.Codes[i] == Field.Value && double.IsFinite(value) && (value > 0 || !log))
                {
                    (low, high) = (value < low ? value : low, value > high ? value : high);
                    if (log && i % Stride == 0)
                    {
                        sample.Add(Math.Log10(value));
                    }
                }
            }
        }

        sample.Sort();
        return low > high ? (low, high, []) : (new Spacing(log).Apply(low), new Spacing(log).Apply(high), [.. sample]);
    }
}
