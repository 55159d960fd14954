using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Grids;

/// <summary>The strictly monotonic values that one parameter takes. A string or a number converts to an axis.</summary>
public sealed class Axis
{
    private readonly AxisSegment[] segments;
    private LaneBuffer? values, fidelities;
    private bool isOrdered;

    private Axis(AxisSegment[] segments)
    {
        long count = 0;
        foreach (AxisSegment segment in segments)
        {
            count += double.IsFinite(segment.From) && double.IsFinite(segment.To)
                ? segment.Count
                : throw new BadInputException("an axis holds finite numbers only, not NaN or infinity.");
        }

        this.segments = segments;
        Count = count == 0 ? throw new BadInputException("the axis is empty. Give it at least one value.")
            : count > Limits.AxisValues ? throw AxisParser.TooManyValues(count)
            : (int)count;
    }

    /// <summary>The number of values.</summary>
    public int Count { get; }

    /// <summary>The values, in order.</summary>
    public ReadOnlySpan<double> Values => Buffer.Span;

    /// <summary>Stands for an axis whose values come point by point, as from a table.</summary>
    internal static Axis Open { get; } = Of(0);

    /// <summary>Whether any part of the axis is spaced logarithmically.</summary>
    internal bool HasLogarithmicPart => Array.Exists(segments, segment => segment.IsLogarithmic);

    internal double First => segments[0].From;

    internal double Last => segments[^1].To;

    internal double Minimum => Math.Min(First, Last);

    internal double Maximum => Math.Max(First, Last);

    /// <summary>Filled on first use, so that a grid past the limits is refused before its axes take memory.</summary>
    internal LaneBuffer Buffer => values ?? Interlocked.CompareExchange(ref values, Fill(), null) ?? values;

    /// <summary>p = exp(−mu) for each value, kept because a sweep reads it many times.</summary>
    internal LaneBuffer Fidelities => fidelities ?? Interlocked.CompareExchange(ref fidelities, FillFidelities(), null) ?? fidelities;

    /// <summary>The same as <see cref="Parse"/>.</summary>
    public static implicit operator Axis(string text) => Parse(text);

    /// <summary>An axis of one value.</summary>
    public static implicit operator Axis(double value) => Of(value);

    /// <summary>Reads <c>0.5</c>, <c>1/3</c>, <c>0:1:101</c> (from, to, count), <c>log:1e-4:10:64</c>, or a comma list of these.</summary>
    /// <exception cref="BadInputException">The text is malformed, ambiguous or too long.</exception>
    public static Axis Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(AxisParser.Parse(text));
    }

    /// <summary>The given values.</summary>
    public static Axis Of(params ReadOnlySpan<double> values)
    {
        var segments = new AxisSegment[values.Length <= Limits.AxisValues ? values.Length : throw AxisParser.TooManyValues(values.Length)];
        for (int i = 0; i < segments.Length; i++)
        {
            segments[i] = AxisSegment.Single(values[i] + 0.0);
        }

        return new(segments);
    }

    /// <summary>Evenly spaced values, both ends included.</summary>
    public static Axis Linear(double from, double to, int count) => new([AxisParser.Range(from, to, count, logarithmic: false)]);

    /// <summary>Values with evenly spaced logarithms, both ends included.</summary>
    public static Axis Logarithmic(double from, double to, int count) => new([AxisParser.Range(from, to, count, logarithmic: true)]);

    /// <summary>Text that <see cref="Parse"/> reads as the same values.</summary>
    public override string ToString()
    {
        string[] items = Array.ConvertAll(segments, segment => segment.ToString());

        // "0,1" would read as a decimal comma.
        if (items.Length == 2 && !items[0].AsSpan().ContainsAny(".:e") && !items[1].AsSpan().ContainsAny(".l"))
        {
            items[0] += ".0";
        }

        return string.Join(',', items);
    }

    /// <summary>Refuses an axis that has a value which the parameter cannot take.</summary>
    internal void CheckWithin(ParameterSpec parameter)
    {
        if (this == Open)
        {
            return;
        }

        foreach (AxisSegment segment in segments)
        {
            parameter.Check(segment.From);
            parameter.Check(segment.To);
        }

        foreach (double value in parameter.IsWhole ? Values : [])
        {
            parameter.Check(value);
        }
    }

    /// <summary>Refuses an axis that repeats a value or turns back.</summary>
    internal void CheckOrder(string name)
    {
        if (Count > 1 && !isOrdered)
        {
            CheckEachStep(name);
            isOrdered = true;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void CheckEachStep(string name)
    {
        ReadOnlySpan<double> all = Values;
        bool rising = all.Length > 1 && all[1] > all[0];
        for (int i = 1; i < all.Length; i++)
        {
            if (!(rising ? all[i] > all[i - 1] : all[i] < all[i - 1]))
            {
                throw Unordered(name, all[i - 1], all[i]);
            }
        }
    }

    private static BadInputException Unordered(string name, double previous, double next) =>
        new(
            $"{name} must be strictly increasing or strictly decreasing, but {Text.Exact(next)} follows {Text.Exact(previous)}. "
            + "Put the values in order, each once.");

    private LaneBuffer FillFidelities()
    {
        var buffer = new LaneBuffer(Count);
        for (int i = 0; i < Count; i++)
        {
            buffer.Span[i] = Model.Parameters.Fidelity(Values[i]);
        }

        buffer.PadAfter(Count);
        return buffer;
    }

    private LaneBuffer Fill()
    {
        var buffer = new LaneBuffer(Count);
        int start = 0;
        foreach (AxisSegment segment in segments)
        {
            segment.Fill(buffer.Span[start..]);
            start += segment.Count;
        }

        buffer.PadAfter(Count);
        return buffer;
    }
}
