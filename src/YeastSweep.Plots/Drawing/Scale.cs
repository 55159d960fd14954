namespace YeastSweep.Plots.Drawing;

/// <summary>How values are spaced along an axis.</summary>
/// <param name="IsLog">Whether each decade takes the same room.</param>
/// <param name="LinearWithin">
/// If positive, the spacing is a signed logarithm: even within this distance of zero, and by decades on both sides beyond it.
/// </param>
internal readonly record struct Spacing(bool IsLog, double LinearWithin = 0)
{
    public static Spacing Linear => default;

    public static Spacing Log => new(true);

    public bool IsSignedLog => LinearWithin > 0;

    public static Spacing SignedLog(double linearWithin) => new(false, linearWithin);

    public double Apply(double value) =>
        IsSignedLog ? Math.CopySign(Math.Log10(1 + (Math.Abs(value) / LinearWithin)), value) : IsLog ? Math.Log10(value) : value;

    public double Invert(double at) =>
        IsSignedLog ? Math.CopySign(LinearWithin * (Math.Pow(10, Math.Abs(at)) - 1), at) : IsLog ? Math.Pow(10, at) : at;
}

/// <summary>
/// Places values along an axis, from 0 at its start to 1 at its end. A logarithmic axis that must show zero gives it a slot of
/// its own, set off by a gap.
/// </summary>
/// <param name="From">The start, with the spacing applied.</param>
/// <param name="To">The end, likewise.</param>
/// <param name="Spacing">How values are spaced.</param>
/// <param name="ZeroSlot">The share of the axis that stands for zero.</param>
internal sealed record Scale(double From, double To, Spacing Spacing = default, double ZeroSlot = 0)
{
    public const double LeastZeroSlot = 0.06;

    private const double Gap = 0.025;

    /// <summary>Ticks go exactly here, if given. Where their labels would meet, some go without.</summary>
    public IReadOnlyList<Tick>? OwnTicks { get; init; }

    /// <summary>Frames go exactly here, if given.</summary>
    public (double From, double To)[]? OwnParts { get; init; }

    /// <summary>Where the continuous part begins.</summary>
    public double Start => ZeroSlot > 0 ? ZeroSlot + Gap : 0;

    /// <summary>The stretches that get a frame each.</summary>
    public (double From, double To)[] Parts => OwnParts ?? (ZeroSlot > 0 ? [(0, ZeroSlot), (Start, 1)] : [(0, 1)]);

    /// <summary>A scale that holds every value that it can, with a margin at each end that is not given.</summary>
    public static Scale Fit(
        IEnumerable<double> values,
        Spacing spacing,
        double margin,
        double? minimum = null,
        double? maximum = null,
        bool slotForZero = false)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        bool zero = false;
        foreach (double value in values)
        {
            double at = spacing.Apply(value);
            (low, high) = double.IsFinite(at) ? (Math.Min(low, at), Math.Max(high, at)) : (low, high);
            zero |= value == 0;
        }

        (low, high) = low > high ? (0, 1) : (low, high);
        (low, high) = (minimum is { } least ? spacing.Apply(least) : low, maximum is { } most ? spacing.Apply(most) : high);
        double size = Math.Max(Math.Abs(low), Math.Abs(high));

        // A curve that is flat but for rounding must look flat.
        if (high - low <= Math.Max((margin > 0 ? 1e-13 : 1e-15) * size, 1e-300))
        {
            double pad = spacing.IsLog || size < 1e-299 ? 1 : 0.1 * size;
            (low, high) = minimum is null == maximum is null ? (low - pad, low + pad)
                : minimum is null ? (high - pad, high)
                : (low, low + pad);
        }

        double room = margin * (high - low), slot = spacing.IsLog && zero && slotForZero ? LeastZeroSlot : 0;
        return new(minimum is null ? low - room : low, maximum is null ? high + room : high, spacing, slot);
    }

    /// <summary>Where a value lies; not finite if it has no place.</summary>
    public double Position(double value) => value == 0 && ZeroSlot > 0 ? ZeroSlot / 2 : PositionOfSpaced(Spacing.Apply(value));

    /// <summary>The same for a value to which the spacing has been applied.</summary>
    public double PositionOfSpaced(double at) => Start + ((1 - Start) * ((at - From) / (To - From)));
}

/// <summary>A mark on an axis. A minor one has no label.</summary>
internal readonly record struct Tick(double Position, string? Label)
{
    public float Width => Label is null ? 0 : TextStyle.Body.Width(Label);
}
