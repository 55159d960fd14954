using System.Globalization;

namespace YeastSweep.Plots.Drawing;

/// <summary>Chooses round values for an axis's marks: as many as have room for their labels.</summary>
internal static class Ticks
{
    private static readonly int[] Multiples = [1, 2, 5], DecadeStrides = [1, 2, 3, 4, 5, 10, 20, 25, 50, 100, 200];

    /// <param name="scale">The axis.</param>
    /// <param name="length">Its length.</param>
    /// <param name="horizontal">Whether labels stand side by side.</param>
    public static IReadOnlyList<Tick> Of(Scale scale, float length, bool horizontal)
    {
        bool Fit(IEnumerable<Tick> ticks, float room) => KeepApart(ticks, length, horizontal, room);
        List<Tick> Unlabel(IEnumerable<Tick> ticks) => ticks.Aggregate(new List<Tick>(), (kept, tick) =>
            [.. kept, Fit([kept.FindLast(last => last.Label is not null), tick], horizontal ? 3 : 0) ? tick : tick with { Label = null }]);
        if (scale.OwnTicks is { } own)
        {
            return Unlabel(own.OrderBy(tick => tick.Position));
        }

        IEnumerable<List<Tick>> candidates = scale.Spacing == Spacing.Linear || scale.To - scale.From < 1 ? Linear(scale)
            : scale.Spacing.IsLog ? Logarithmic(scale)
            : SignedLogarithmic(scale, length, horizontal);
        List<Tick> best = [];
        foreach (List<Tick> candidate in candidates)
        {
            List<Tick> ticks = candidate.FindAll(tick => tick.Position >= scale.Start - 1e-9 && tick.Position <= 1 + 1e-9);
            int labels = ticks.Count(tick => tick.Label is not null);

            // One label gives no sense of scale, so a crowded choice with some labels dropped is better.
            best = labels > 1 || best.Count == 0 ? ticks : best;
            if (labels > 0 && labels <= Math.Max(scale.Spacing.IsSignedLog ? 9 : 6, length / 36) && Fit(ticks, horizontal ? 5 : 2))
            {
                break;
            }
        }

        return Unlabel(scale.ZeroSlot > 0 ? [new(scale.ZeroSlot / 2, "0"), .. best] : best);
    }

    /// <summary>Whether the labels of ticks in ascending order keep so far clear of each other.</summary>
    private static bool KeepApart(IEnumerable<Tick> ticks, float length, bool horizontal, float room)
    {
        double end = double.NegativeInfinity;
        foreach (Tick tick in ticks.Where(tick => tick.Label is not null))
        {
            double half = (horizontal ? tick.Width : TextStyle.Body.LineHeight) / 2;
            if ((tick.Position * length) - half < end + room)
            {
                return false;
            }

            end = (tick.Position * length) + half;
        }

        return true;
    }

    private static string Decade(int exponent) => exponent == 0 ? "1" : exponent == 1 ? "10" : Notation.PowerOfTen(exponent);

    private static IEnumerable<List<Tick>> Linear(Scale scale)
    {
        (double low, double high) = (scale.Spacing.Invert(scale.From), scale.Spacing.Invert(scale.To));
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
                    ticks.Add(new(scale.PositionOfSpaced(scale.Spacing.Apply(value)), label));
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
               select new Tick(scale.PositionOfSpaced(exponent + Math.Log10(multiple)), label(multiple, exponent)),
        ];

        if (scale.To - scale.From < 2)
        {
            yield return Marks(9, (multiple, exponent) =>
                Multiples.Contains(multiple) ? Notation.Number(multiple * Math.Pow(10, exponent)) : null);
        }

        foreach (int stride in DecadeStrides)
        {
            List<Tick> ticks = Marks(last - first <= 8 ? 9 : 1, (multiple, exponent) =>
                multiple > 1 || exponent % stride != 0 ? null : Decade(exponent));
            yield return last - first <= 40 ? ticks : ticks.FindAll(tick => tick.Label is not null);
        }
    }

    /// <summary>Zero, and the decades on both sides, labelled from the greatest inwards until they would meet zero's label.</summary>
    private static IEnumerable<List<Tick>> SignedLogarithmic(Scale scale, float length, bool horizontal)
    {
        int least = (int)Math.Ceiling(Math.Log10(scale.Spacing.LinearWithin));
        int most = (int)Math.Floor(Math.Log10(scale.Spacing.Invert(Math.Max(-scale.From, scale.To))) + 1e-9);
        var zero = new Tick(scale.Position(0), "0");
        Tick At(int sign, int exponent, int stride)
        {
            var tick = new Tick(scale.Position(sign * Math.Pow(10, exponent)), (sign < 0 ? "−" : "") + Decade(exponent));
            bool clear = zero.Position is < 0 or > 1 || KeepApart(sign < 0 ? [tick, zero] : [zero, tick], length, horizontal, room: 5);
            return clear && (most - exponent) % stride == 0 ? tick : tick with { Label = null };
        }

        int[] exponents = [.. Enumerable.Range(least, Math.Max(0, most - least + 1))];
        return DecadeStrides.Select(stride => (List<Tick>)
            [.. exponents.Select(e => At(-1, e, stride)).Reverse(), zero, .. exponents.Select(e => At(1, e, stride))]);
    }
}
