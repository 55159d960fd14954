using System.Globalization;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Export;

/// <summary>Picks a slice of a grid by the values on its axes.</summary>
internal static class Selection
{
    /// <summary>A typed value stands for a coordinate that differs by less than this part of itself.</summary>
    private const double Nearness = 1e-5;

    /// <summary>Pictures print a coordinate to at least so many significant digits, less any zeros at the end.</summary>
    private const int PrintedDigits = 3;

    /// <summary>Narrows a box along one axis.</summary>
    /// <param name="box">The slice so far.</param>
    /// <param name="grid">The run's grid.</param>
    /// <param name="axis">The axis.</param>
    /// <param name="text">One of the axis's values, or FROM:TO with both ends included and either left out.</param>
    public static Box Narrow(in Box box, Grid grid, int axis, string text)
    {
        string name = grid.NameOf(axis);
        ReadOnlySpan<double> values = grid[axis].Values;
        double Number(string part, double ifEmpty) =>
            string.IsNullOrWhiteSpace(part) && !double.IsNaN(ifEmpty) ? ifEmpty
            : AxisParser.TryParseNumber(part, out double value) ? value
            : throw new BadInputException($"{name} must be one of the run's values, or FROM:TO, but is {Text.Quote(text)}.");

        if (text.Split(':') is not [string first, string second])
        {
            double wanted = Number(text, double.NaN);
            return Find(values, wanted) is { } index
                ? box.With(axis, index, 1)
                : throw new BadInputException(
                    $"The run has no {name} of {Text.Exact(wanted)}. The nearest is {Text.Exact(values[Nearest(values, wanted)])}.");
        }

        double from = Snap(values, Number(first, double.NegativeInfinity)), to = Snap(values, Number(second, double.PositiveInfinity));
        int start = 0, count = 0;
        for (int i = values.Length - 1; i >= 0; i--)
        {
            (start, count) = values[i] >= Math.Min(from, to) && values[i] <= Math.Max(from, to) ? (i, count + 1) : (start, count);
        }

        return count > 0
            ? box.With(axis, start, count)
            : throw new BadInputException(
                $"The run has no {name} within {Text.Quote(text)}. Its values are {Text.Quote(grid[axis].ToString())}.");
    }

    /// <summary>
    /// The coordinate that a typed number stands for. It is all but equal, or else it rounds to the number, as 0.0031623 does to
    /// 0.00316, and no neighbour comes near.
    /// </summary>
    private static int? Find(ReadOnlySpan<double> values, double typed)
    {
        int nearest = Nearest(values, typed), digits = PrintedDigits;
        while (Rounded(typed, digits) != typed)
        {
            digits++;
        }

        double value = values[nearest], error = Math.Abs(value - typed);
        bool standsAlone = (nearest == 0 || Math.Abs(values[nearest - 1] - value) > 10 * error)
            && (nearest == values.Length - 1 || Math.Abs(values[nearest + 1] - value) > 10 * error);
        return error <= Nearness * Math.Abs(value) || (standsAlone && Rounded(value, digits) == typed) ? nearest : null;
    }

    private static double Snap(ReadOnlySpan<double> values, double typed) =>
        double.IsFinite(typed) && Find(values, typed) is { } index ? values[index] : typed;

    private static double Rounded(double value, int digits) => double.Parse(value.Format($"e{digits - 1}"), CultureInfo.InvariantCulture);

    private static int Nearest(ReadOnlySpan<double> values, double wanted)
    {
        int nearest = 0;
        for (int i = 1; i < values.Length; i++)
        {
            nearest = Math.Abs(values[i] - wanted) < Math.Abs(values[nearest] - wanted) ? i : nearest;
        }

        return nearest;
    }
}
