using System.Globalization;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Views;

/// <summary>One axis of a run, as a picture sees it: finding values on it, thinning it and naming its values.</summary>
internal sealed class RunAxis(Grid grid, int number)
{
    /// <summary>So many values or fewer are a list, not a continuum: nothing is painted between them.</summary>
    public const int ShortList = 8;

    // A value typed to nine digits is that value.
    private const double Slack = 1e-9;

    /// <summary>Its place among the axes of the grid.</summary>
    public int Number => number;

    public Axis Axis { get; } = grid[number];

    public string Name { get; } = grid.NameOf(number);

    /// <summary>The parameter's default, if it has one.</summary>
    public double? Default { get; init; }

    /// <summary>Whether it belongs to a model file alone, so that a name such as <c>alpha</c> need not have the paper's meaning.</summary>
    public bool IsUsers { get; init; }

    /// <summary>What stands for the axis in a sentence or an equation.</summary>
    public string Symbol => Notation.Symbol(Name);

    public string Label => IsUsers ? Symbol : Notation.AxisLabel(Name);

    /// <summary>Whether the axis was given as logarithmic, or lists values that are spread more evenly that way.</summary>
    public bool IsLog
    {
        get
        {
            if (Axis.HasLogarithmicPart || Axis.Count > 1000 || Axis.Minimum < 0)
            {
                return Axis.HasLogarithmicPart && Axis.Minimum >= 0;
            }

            double[] positive = [.. Axis.Values.ToArray().Where(value => value > 0)];
            static double WidestGap(double[] values) => values.Zip(values[1..], (a, b) => (b - a) / (values[^1] - values[0])).Max();
            int evenSteps =
                positive.Skip(2).Where((value, i) => Math.Abs(value + positive[i] - (2 * positive[i + 1])) <= Slack * value).Count();
            return positive.Length >= 3 && positive.Max() >= 30 * positive.Min() && 2 * evenSteps < positive.Length
                && WidestGap(Array.ConvertAll(positive, Math.Log)) < WidestGap(positive);
        }
    }

    /// <summary>Where the axis is held unless the user says: nearest to its default, at the last time, or else in the middle.</summary>
    public int Usual => Name == Question.Time ? Nearest(Axis.Maximum) : Default is { } value ? Nearest(value) : (Axis.Count - 1) / 2;

    private string Extent => Axis.Count == 1
        ? $"has {Name} = {Text.Exact(Axis.First)} only"
        : $"has {Name} from {Text.Exact(Axis.Minimum)} to {Text.Exact(Axis.Maximum)}";

    public static RunAxis[] AllOf(Binding binding) =>
    [
        .. binding.Grid.Names.Select((name, number) => new RunAxis(binding.Grid, number)
        {
            Default =
                binding.Contest.Strategies.Select(strategy => strategy.Find(name)?.Default).FirstOrDefault(value => value is not null),
            IsUsers = binding.Contest.Strategies.Where(strategy => strategy.Find(name) is not null).ToArray() is [_, ..] takers
                && takers.All(strategy => strategy.ModelText is not null),
        }),
    ];

    /// <summary>At most so many of a stretch of values, with both ends, a whole number of steps apart where that costs few.</summary>
    public static Picks Stride(Picks stretch, int most)
    {
        if (stretch.Count <= most)
        {
            return stretch;
        }

        int gaps = stretch.Count - 1;
        int steps =
            Enumerable.Range(0, (most / 3) + 1).Select(less => most - 1 - less).FirstOrDefault(n => n > 0 && gaps % n == 0, most - 1);
        return Picks.Of(Enumerable.Range(0, steps + 1).Select(i => stretch.First + (int)Math.Round((double)i * gaps / steps)));
    }

    /// <summary>The index of the value nearest to one that the user gave. A remark says so if it is not the same.</summary>
    public int Find(double value, List<string> remarks)
    {
        int index = Nearest(value, IsLog);
        if (Math.Abs(Axis.Values[index] - value) > Slack * Math.Abs(value) && ValueText(index) != Notation.Number(value, 9))
        {
            remarks.Add(value > Axis.Minimum && value < Axis.Maximum
                ? $"{Name} = {Text.Exact(value)} is not in the run; using the nearest value, {Text.Exact(Axis.Values[index])}."
                : throw new BadInputException($"{Name} = {Text.Exact(value)} is outside the run, which {Extent}."));
        }

        return index;
    }

    public int Nearest(double value, bool log = false)
    {
        int after = Math.Min(Before(value), Axis.Count - 1), before = Math.Max(after - 1, 0);
        (double one, double other) = (Axis.Values[before], Axis.Values[after]);
        var spacing = new Spacing(log && one > 0 && other > 0 && value > 0);
        double Distance(double to) => Math.Abs(spacing.Apply(to) - spacing.Apply(value));
        return Distance(one) <= Distance(other) ? before : after;
    }

    /// <summary>The values between two ends, of which there must be two at least.</summary>
    public Picks Between(double from, double to)
    {
        static double Beyond(double end, int direction) => end + (direction * ((Slack * Math.Abs(end)) + double.Epsilon));
        int one = Before(Beyond(Math.Min(from, to), -1)), other = Before(Beyond(Math.Max(from, to), 1));
        return Math.Abs(other - one) >= 2
            ? new(Math.Min(one, other), Math.Abs(other - one))
            : throw new BadInputException(
                $"Fewer than two values of {Name} lie from {Text.Exact(from)} to {Text.Exact(to)}. The run {Extent}.");
    }

    /// <summary>At most so many of a stretch of values, evenly spread on the page, with both ends.</summary>
    public Picks Thin(Picks stretch, int most, bool log)
    {
        if (stretch.Count <= most)
        {
            return stretch;
        }

        (Spacing spacing, int first, int last) = (new(log), stretch.First, stretch.Last);
        double At(int end, int inward) => spacing.Apply(Axis.Values[log && Axis.Values[end] == 0 ? end + inward : end]);
        (double from, double to) = (At(first, 1), At(last, -1));
        int steps = Math.Max(1, most - (log && Axis.Minimum == 0 ? 2 : 1));
        IEnumerable<double> places = Enumerable.Range(0, steps + 1).Select(i => spacing.Invert(double.Lerp(from, to, (double)i / steps)));
        return Picks.Of([first, last, .. places.Select(place => Math.Clamp(Nearest(place, log), first, last))]);
    }

    /// <summary>A value in full if it is short, and otherwise to enough digits to tell it from its neighbours and from 1.</summary>
    public string ValueText(int index, int least = 3)
    {
        double value = Axis.Values[index], gap = Math.Min(Math.Abs(value), Math.Abs(1 - value));
        gap = index > 0 ? Math.Min(gap, Math.Abs(value - Axis.Values[index - 1])) : gap;
        gap = index + 1 < Axis.Count ? Math.Min(gap, Math.Abs(value - Axis.Values[index + 1])) : gap;
        double Error(int digits) => Math.Abs(double.Parse(value.Format("e" + (digits - 1)), CultureInfo.InvariantCulture) - value);
        bool Tells(int digits) => Error(digits) <= gap / 50;
        bool isShort = Error(9) <= 1e-14 * Math.Abs(value);
        return Notation.Number(value, isShort && Tells(9) ? 9 : Enumerable.Range(least, 18 - least).First(Tells));
    }

    public string Equation(int index) => $"{Symbol} = {ValueText(index)}";

    /// <summary>The axis of a chart along some of the values. Those of a short list get a tick each.</summary>
    public ChartAxis ToChartAxis(Picks picks, bool log) => new(Label, new(log))
    {
        Ticks = picks.Count > ShortList
            ? null
            : [.. Enumerable.Range(0, picks.Count).Select(i => (Axis.Values[picks[i]], ValueText(picks[i])))],
    };

    /// <summary>How many values come before this one, in the axis's own order.</summary>
    private int Before(double value)
    {
        int low = 0, high = Axis.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            bool isBefore = Axis.Last >= Axis.First ? Axis.Values[middle] < value : Axis.Values[middle] > value;
            (low, high) = isBefore ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
