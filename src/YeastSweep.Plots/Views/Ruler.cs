using System.Globalization;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Views;

/// <summary>One axis of a run, as a picture sees it: finding values on it, thinning it and naming its values.</summary>
internal sealed class Ruler(Grid grid, int number)
{
    // A value typed to nine digits is that value.
    private const double Slack = 1e-9;

    public int Index => number;

    public Axis Axis { get; } = grid[number];

    public string Name { get; } = grid.NameOf(number);

    /// <summary>What stands for the axis in a sentence or an equation. A bare c would puzzle a reader.</summary>
    public string Symbol => Name == Parameter.Cost.Name() ? Name : Notation.Symbol(Name);

    public string Label => Notation.AxisLabel(Name);

    /// <summary>Whether the axis was given as logarithmic, or lists values that are spread more evenly that way.</summary>
    public bool IsLog
    {
        get
        {
            if (Axis.HasLogarithmicPart || Axis.Count > 1000)
            {
                return Axis.HasLogarithmicPart;
            }

            double[] positive = [.. Axis.Values.ToArray().Where(value => value > 0)];
            static double WidestGap(double[] values) => values.Zip(values[1..], (a, b) => (b - a) / (values[^1] - values[0])).Max();
            return positive.Length >= 3 && positive.Max() >= 30 * positive.Min() && WidestGap(Array.ConvertAll(positive, Math.Log)) < WidestGap(positive);
        }
    }

    /// <summary>Where the axis is held unless the user says: as near to the parameter's default as it comes. p and α have none.</summary>
    public int Usual => Array.Find(Parameters.Paper, spec => spec.Name == Name)?.Default is { } usual ? Nearest(usual) : (Axis.Count - 1) / 2;

    private string Extent =>
        Axis.Count == 1 ? $"has {Name} = {Text.Exact(Axis.First)} only" : $"has {Name} from {Text.Exact(Axis.Minimum)} to {Text.Exact(Axis.Maximum)}";

    /// <summary>The index of the value nearest to one that the user gave. A remark says so if it is not the same.</summary>
    public int Find(double value, List<string> remarks)
    {
        if (value < Axis.Minimum * (1 - Slack) || value > Axis.Maximum * (1 + Slack))
        {
            throw new BadInputException($"{Name} = {Text.Exact(value)} is outside the run, which {Extent}.");
        }

        int index = Nearest(value, IsLog);
        if (Math.Abs(Axis.Values[index] - value) > Slack * value)
        {
            remarks.Add($"{Name} = {Text.Exact(value)} is not in the run; using the nearest value, {Text.Exact(Axis.Values[index])}.");
        }

        return index;
    }

    public int Nearest(double value, bool log = false)
    {
        int after = Math.Min(Before(value), Axis.Count - 1), before = Math.Max(after - 1, 0);
        (double one, double other) = (Axis.Values[before], Axis.Values[after]);
        log &= one > 0 && other > 0 && value > 0;
        double Distance(double to) => Math.Abs(new Spacing(log).Apply(to) - new Spacing(log).Apply(value));
        return Distance(one) <= Distance(other) ? before : after;
    }

    /// <summary>The values between two ends, of which there must be two at least.</summary>
    public Picks Between(double from, double to)
    {
        int one = Before(Math.Min(from, to) * (1 - Slack) - double.Epsilon), other = Before(Math.Max(from, to) * (1 + Slack) + double.Epsilon);
        return Math.Abs(other - one) >= 2
            ? new(Math.Min(one, other), Math.Abs(other - one))
            : throw new BadInputException($"Fewer than two values of {Name} lie from {Text.Exact(from)} to {Text.Exact(to)}. The run {Extent}.");
    }

    /// <summary>At most so many of a stretch of values, evenly spread on the page, with both ends.</summary>
    public Picks Thin(Picks stretch, int most, bool log)
    {
        if (stretch.Count <= most)
        {
            return stretch;
        }

        int first = stretch.First, last = first + stretch.Count - 1;
        double At(int end, int inward) => new Spacing(log).Apply(Axis.Values[log && Axis.Values[end] == 0 ? end + inward : end]);
        (double from, double to) = (At(first, 1), At(last, -1));
        int steps = Math.Max(1, most - (log && Axis.Minimum == 0 ? 2 : 1));
        IEnumerable<double> places = Enumerable.Range(0, steps + 1).Select(i => double.Lerp(from, to, (double)i / steps));
        return Picks.Of([first, last, .. places.Select(at => Math.Clamp(Nearest(log ? Math.Pow(10, at) : at, log), first, last))]);
    }

    /// <summary>At most so many of a stretch of values, with both ends, a whole number of steps apart where that costs few.</summary>
    public static Picks Stride(Picks stretch, int most)
    {
        if (stretch.Count <= most)
        {
            return stretch;
        }

        int gaps = stretch.Count - 1;
        int steps = Enumerable.Range(0, (most / 3) + 1).Select(less => most - 1 - less).FirstOrDefault(n => n > 0 && gaps % n == 0, most - 1);
        return Picks.Of(Enumerable.Range(0, steps + 1).Select(i => stretch.First + (int)Math.Round((double)i * gaps / steps)));
    }

    /// <summary>A value in full if it is short, and otherwise to enough digits to tell it from its neighbours and from 1.</summary>
    public string ValueText(int index, int least = 3)
    {
        double value = Axis.Values[index], gap = Math.Min(value, Math.Abs(1 - value));
        gap = index > 0 ? Math.Min(gap, Math.Abs(value - Axis.Values[index - 1])) : gap;
        gap = index + 1 < Axis.Count ? Math.Min(gap, Math.Abs(value - Axis.Values[index + 1])) : gap;
        double Error(int digits) =>
            Math.Abs(double.Parse(value.Format("e" + (digits - 1)), CultureInfo.InvariantCulture) - value);
        bool Tells(int digits) => Error(digits) <= gap / 50;
        bool isShort = Error(9) <= 1e-14 * value;
        return Notation.Number(value, isShort && Tells(9) ? 9 : Enumerable.Range(least, 18 - least).First(Tells));
    }

    public string Equation(int index) => $"{Symbol} = {ValueText(index)}";

    /// <summary>How many values come before this one, in the axis's own order.</summary>
    private int Before(double value)
    {
        int low = 0, high = Axis.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = (Axis.Last >= Axis.First ? Axis.Values[middle] < value : Axis.Values[middle] > value) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
