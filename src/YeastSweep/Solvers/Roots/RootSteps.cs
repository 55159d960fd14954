using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

/// <summary>One of Householder's iterations for a root.</summary>
internal interface IRootStep
{
    /// <summary>The relative distance from the root within which one more step leaves only rounding error.</summary>
    static abstract double Reach { get; }

    /// <summary>The step as a fraction, so that the caller can share its division.</summary>
    static abstract (T Numerator, T Denominator) From<T>(in Taylor<T> f)
        where T : unmanaged, ILanes<T>;
}

/// <summary>Second order.</summary>
internal readonly struct NewtonStep : IRootStep
{
    public static double Reach => 2e-8;

    [MethodImpl(AggressiveInlining)]
    public static (T Numerator, T Denominator) From<T>(in Taylor<T> f)
        where T : unmanaged, ILanes<T> => (f.Deficit, f.Slope);
}

/// <summary>Third order.</summary>
internal readonly struct HalleyStep : IRootStep
{
    public static double Reach => 1e-5;

    [MethodImpl(AggressiveInlining)]
    public static (T Numerator, T Denominator) From<T>(in Taylor<T> f)
        where T : unmanaged, ILanes<T> => (f.Deficit * f.Slope, T.Fma(f.Deficit, f.Bend, f.Slope * f.Slope));
}

/// <summary>Fourth order.</summary>
internal readonly struct HouseholderStep : IRootStep
{
    public static double Reach => 1e-4;

    [MethodImpl(AggressiveInlining)]
    public static (T Numerator, T Denominator) From<T>(in Taylor<T> f)
        where T : unmanaged, ILanes<T>
    {
        T bent = f.Deficit * f.Bend, halley = T.Fma(f.Slope, f.Slope, bent);
        return (f.Deficit * halley, T.Fma(f.Slope, halley + bent, f.Twist * f.Deficit * f.Deficit));
    }
}
