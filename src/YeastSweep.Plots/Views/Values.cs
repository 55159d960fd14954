using System.Runtime.CompilerServices;
using YeastSweep.Plots.Drawing;
using YeastSweep.Plots.Reading;

namespace YeastSweep.Plots.Views;

/// <summary>What the numbers of a picture are like, and so the scale that suits them.</summary>
internal static class Values
{
    // A panel whose middling difference is this much smaller than the greatest would be nearly blank on a linear scale.
    private const double WideSpan = 200;

    // Below this share of the greatest, a difference is rounding error.
    private const double Resolution = 1e-16;

    /// <summary>The least and the greatest number that has a place on a scale, with its spacing applied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Low, double High) Extent(IEnumerable<Field> fields, Spacing spacing)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (Field field in fields)
        {
            for (int i = 0; i < field.Codes.Length; i++)
            {
                double value = field.Values[i];
                if (field.Codes[i] == Field.Value && double.IsFinite(value) && (value > 0 || !spacing.IsLog))
                {
                    (low, high) = (value < low ? value : low, value > high ? value : high);
                }
            }
        }

        return low > high ? (low, high) : (spacing.Apply(low), spacing.Apply(high));
    }

    /// <summary>The sizes of some evenly spread numbers of a slice that are not zero, in order.</summary>
    public static double[] Sizes(View view, Slice slice)
    {
        int[] Spread(RunAxis? axis) => axis is not null && view.Lattice[axis.Number].Count is var count
            ? [.. Enumerable.Range(0, 100).Select(i => (int)((i + 0.5) * count / 100)).Distinct()]
            : [0];
        int[] rows = Spread(view.Y);
        return
        [
            .. from x in Spread(view.X)
               from y in rows
               let size = Math.Abs(slice.Value(x, y))
               where slice.Code(x, y) == Field.Value && size > 0 && double.IsFinite(size)
               orderby size
               select size,
        ];
    }

    /// <summary>The scale that was asked for, or else the subject's own. Differences that span decades get a signed log.</summary>
    public static Spacing SpacingOf(Scene scene)
    {
        (ValueScale? asked, Subject subject) = (scene.Request.Scale, scene.Subject);
        if (asked == ValueScale.Linear || (asked != ValueScale.SignedLog && !subject.IsDifference))
        {
            return new(asked is null ? subject.IsLog : asked == ValueScale.Log);
        }

        double[][] panels =
            [.. scene.Fields.SelectMany(scene.View.SlicesOf).Select(slice => Sizes(scene.View, slice)).Where(sizes => sizes.Length > 0)];
        (double low, double high) = Extent(scene.Fields, Spacing.Linear);
        double greatest = Math.Max(-low, high);
        if (panels.Length == 0
            || (asked is null && (scene.Request.Range is not null || panels.All(sizes => sizes[sizes.Length / 2] * WideSpan > greatest))))
        {
            return Spacing.Linear;
        }

        // The decades reach down to all but the least fiftieth of the numbers, which lie along the tie curve.
        double least = Math.Max(panels.Min(sizes => sizes[sizes.Length / 50]), Math.Max(Resolution * greatest, 1e-290));
        return Spacing.SignedLog(Math.Pow(10, Math.Floor(Math.Log10(least))));
    }
}
