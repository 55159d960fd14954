namespace YeastSweep.Plots.Drawing;

/// <summary>
/// Places values along an axis, from 0 at its start to 1 at its end. A logarithmic axis that must show zero gives it a slot of
/// its own, set off by a gap.
/// </summary>
/// <param name="From">The start: a value, or its decimal logarithm.</param>
/// <param name="To">The end, likewise.</param>
/// <param name="IsLog">Whether the axis is logarithmic.</param>
/// <param name="ZeroSlot">The share of the axis that stands for zero.</param>
internal sealed record Scale(double From, double To, bool IsLog, double ZeroSlot = 0)
{
    public const double LeastZeroSlot = 0.06;

    private const double Gap = 0.025;

    /// <summary>Ticks go exactly here, if given.</summary>
    public IReadOnlyList<Tick>? OwnTicks { get; init; }

    /// <summary>Where the continuous part begins.</summary>
    public double Start => ZeroSlot > 0 ? ZeroSlot + Gap : 0;

    /// <summary>A scale that holds every value that it can, with a margin at each end that is not given.</summary>
    public static Scale Fit(IEnumerable<double> values, bool log, double margin, double? minimum = null, double? maximum = null, bool slotForZero = false)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        bool zero = false;
        foreach (double value in values)
        {
            double at = Transform(value, log);
            (low, high) = double.IsFinite(at) ? (Math.Min(low, at), Math.Max(high, at)) : (low, high);
            zero |= value == 0;
        }

        (low, high) = low > high ? (0, 1) : (low, high);
        (low, high) = (minimum is { } least ? Transform(least, log) : low, maximum is { } most ? Transform(most, log) : high);
        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        if (high - low <= Math.Max(1e-15 * size, 1e-300))
        {
            double pad = log || size < 1e-299 ? 1 : 0.1 * size;
            (low, high) = minimum is null == maximum is null ? (low - pad, low + pad) : minimum is null ? (high - pad, high) : (low, low + pad);
        }

        double room = margin * (high - low);
        return new(minimum is null ? low - room : low, maximum is null ? high + room : high, log, log && zero && slotForZero ? LeastZeroSlot : 0);
    }

    public static double Transform(double value, bool log) => log ? Math.Log10(value) : value;

    /// <summary>Where a value lies; not finite if it has no place.</summary>
    public double Position(double value) => value == 0 && ZeroSlot > 0 ? ZeroSlot / 2 : PositionOfTransformed(Transform(value, IsLog));

    public double PositionOfTransformed(double at) => Start + ((1 - Start) * ((at - From) / (To - From)));
}

/// <summary>A mark on an axis. A minor one has no label.</summary>
internal readonly record struct Tick(double Position, string? Label);
