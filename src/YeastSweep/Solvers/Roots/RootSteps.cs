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

/// <summary>Second order: −f/f′.</summary>
internal readonly struct NewtonStep : IRootStep
{
    public static double Reach => 2e-8;

    [MethodImpl(AggressiveInlining)]
    public static (T Numerator, T Denominator) From<T>(in Taylor<T> f)
        where T : unmanaged, ILanes<T> => (f.Residual, f.Slope);
}

/// <summary>Third order: −ff′/(f′² − ff″/2).</summary>
internal readonly struct HalleyStep : IRootStep
{
    public static double Reach => 1e-5;

    [MethodImpl(AggressiveInlining)]
    public static (T Numerator, T Denominator) From<T>(in Taylor<T> f)
        where T : unmanaged, ILanes<T> => (f.Residual * f.Slope, T.Fma(f.Residual, f.SecondOrder, f.Slope * f.Slope));
}

/// <summary>Fourth order: −f(f′² − ff″/2)/(f′³ − ff′f″ + f²f‴/6).</summary>
internal readonly struct HouseholderStep : IRootStep
{
    public static double Reach => 1e-4;

    [MethodImpl(AggressiveInlining)]
    public static (T Numerator, T Denominator) From<T>(in Taylor<T> f)
        where T : unmanaged, ILanes<T>
    {
        T curvature = f.Residual * f.SecondOrder, halley = T.Fma(f.Slope, f.Slope, curvature);
        return (f.Residual * halley, T.Fma(f.Slope, halley + curvature, f.ThirdOrder * f.Residual * f.Residual));
    }
}
