using System.Globalization;

namespace YeastSweep.Plots.Drawing;

/// <summary>Chooses round values for an axis's marks: as many as have room for their labels.</summary>
internal static class Ticks
{
    private static readonly int[] Multiples = [1, 2, 5], DecadeStrides = [1, 2, 3, 4, 5, 10, 20, 25, 50, 100, 200];

    /// <param name="scale">The axis.</param>
    /// <param name="length">Its length in points.</param>
    /// <param name="horizontal">Whether labels stand side by side.</param>
    public static IReadOnlyList<Tick> Of(Scale scale, float length, bool horizontal)
    {
        if (scale.OwnTicks is { } own)
        {
            return own;
        }

        IEnumerable<List<Tick>> candidates = scale.IsLog && scale.To - scale.From >= 1 ? Logarithmic(scale) : Linear(scale);
        List<Tick> zero = scale.ZeroSlot > 0 ? [new(scale.ZeroSlot / 2, "0")] : [], best = [];
        foreach (List<Tick> candidate in candidates)
        {
            List<Tick> ticks = candidate.FindAll(tick => tick.Position >= scale.Start - 1e-9 && tick.Position <= 1 + 1e-9);
            int labels = ticks.Count(tick => tick.Label is not null);
            best = labels > 0 ? ticks : best;
            if (labels > 0 && labels <= Math.Max(6, length / 36) && Fit(ticks, length, horizontal, room: 6))
            {
                break;
            }
        }

        // The label of zero matters more than its neighbour's.
        return [.. zero, .. best.Select(tick => Fit([.. zero, tick], length, horizontal, room: 2) ? tick : tick with { Label = null })];
    }

    /// <summary>Whether the labels of ticks in ascending order keep so many points clear of each other.</summary>
    public static bool Fit(IEnumerable<Tick> ticks, float length, bool horizontal, float room)
    {
        double end = double.NegativeInfinity;
        foreach (Tick tick in ticks.Where(tick => tick.Label is not null))
        {
            double half = (horizontal ? TextStyle.Tick.Width(tick.Label!) : TextStyle.Tick.LineHeight) / 2;
            if ((tick.Position * length) - half < end + room)
            {
                return false;
            }

            end = (tick.Position * length) + half;
        }

        return true;
    }

    private static IEnumerable<List<Tick>> Linear(Scale scale)
    {
        (double low, double high) = scale.IsLog ? (Math.Pow(10, scale.From), Math.Pow(10, scale.To)) : (scale.From, scale.To);
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        int finest = (int)Math.Floor(Math.Log10(Math.Max(Math.Max(high - low, 1e-12 * size) / 10, 1e-305)));
        for (int exponent = finest; exponent <= finest + 2; exponent++)
        {
            foreach (int multiple in Multiples)
            {
                double step = multiple * Math.Pow(10, exponent);
                var ticks = new List<Tick>();
                for (double k = Math.Floor(low / step); k <= Math.Ceiling(high / step); k++)
                {
                    double value = (k * step) + 0.0;
                    string label = exponent <= 4 && size >= 2e-3
                        ? value.ToString("F" + Math.Max(0, -exponent), CultureInfo.InvariantCulture).Replace('-', '−')
                        : Notation.Number(value, 14);
                    ticks.Add(new(scale.PositionOfTransformed(Scale.Transform(value, scale.IsLog)), label));
                }

                yield return ticks;
            }
        }
    }

    private static IEnumerable<List<Tick>> Logarithmic(Scale scale)
    {
        int first = (int)Math.Floor(scale.From), last = (int)Math.Ceiling(scale.To);
        List<Tick> Marks(int perDecade, Func<int, int, string?> label) =>
        [
            .. from exponent in Enumerable.Range(first, last - first + 1)
               from multiple in Enumerable.Range(1, perDecade)
               select new Tick(scale.PositionOfTransformed(exponent + Math.Log10(multiple)), label(multiple, exponent)),
        ];

        if (scale.To - scale.From < 2)
        {
            yield return Marks(9, (multiple, exponent) => Multiples.Contains(multiple) ? Notation.Number(multiple * Math.Pow(10, exponent)) : null);
        }

        foreach (int stride in DecadeStrides)
        {
            List<Tick> ticks = Marks(last - first <= 8 ? 9 : 1, (multiple, exponent) =>
                multiple > 1 || exponent % stride != 0 ? null : exponent == 0 ? "1" : exponent == 1 ? "10" : Notation.PowerOfTen(exponent));
            yield return last - first <= 40 ? ticks : ticks.FindAll(tick => tick.Label is not null);
        }
    }
}
