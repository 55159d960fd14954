using YeastSweep.Solvers;

namespace YeastSweep.Grids;

/// <summary>One item of an axis: a single value, or evenly spaced values with both ends exact.</summary>
internal readonly record struct AxisSegment(double From, double To, int Count, bool IsLogarithmic)
{
    public static AxisSegment Single(double value) => new(value, value, 1, false);

    public void Fill(Span<double> values)
    {
        if (IsLogarithmic)
        {
            FillLogarithmic(values);
        }
        else if (Count > 2)
        {
            FillLinear(values);
        }

        // Adding zero turns −0 into 0.
        values[0] = From + 0.0;
        values[Count - 1] = To + 0.0;
    }

    public override string ToString() => Count == 1
        ? Text.Exact(From)
        : FormattableString.Invariant($"{(IsLogarithmic ? "log:" : "")}{Text.Exact(From)}:{Text.Exact(To)}:{Count}");

    [MethodImpl(AggressiveOptimization)]
    private void FillLinear(Span<double> values)
    {
        // With the ends scaled to whole numbers only the division rounds, so 0.05:0.95:19 holds 0.15 and not its neighbour.
        double scale = 1;
        while (scale <= 1e9 && !(Math.Round(From * scale) / scale == From && Math.Round(To * scale) / scale == To))
        {
            scale *= 10;
        }

        (double first, double last, scale) = scale <= 1e9 ? (Math.Round(From * scale), Math.Round(To * scale), scale) : (From, To, 1);
        double steps = Count - 1;
        for (int i = 1; i < Count - 1; i++)
        {
            values[i] = Math.FusedMultiplyAdd(first, steps - i, last * i) / (steps * scale);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void FillLogarithmic(Span<double> values)
    {
        double first = PortableMath.Log10(From), last = PortableMath.Log10(To), steps = Count - 1;
        for (int i = 1; i < Count - 1; i++)
        {
            values[i] = PortableMath.Exp10(Math.FusedMultiplyAdd(first, steps - i, last * i) / steps);
        }
    }
}
