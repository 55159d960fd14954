using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

/// <summary>c3·y³ + c2·y² + c1·y − c0, with c3, c2 and c0 not negative: convex for y &gt; 0, with one root there.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Cubic<T>(T c3, T c2, T c1, T c0)
    where T : unmanaged, ILanes<T>
{
    public readonly T C3 = c3, C2 = c2, C1 = c1, C0 = c0;

    /// <summary>The Taylor coefficients at y, by synthetic division.</summary>
    [MethodImpl(AggressiveInlining)]
    public Taylor<T> At(T y)
    {
        T first = T.Fma(C3, y, C2), second = T.Fma(first, y, C1), again = T.Fma(C3, y, first);
        return new(T.Fnma(second, y, C0), T.Fma(again, y, second), T.Fma(C3, y, again), C3);
    }
}

/// <summary>A function near a point: −f, f′, f″/2 and f‴/6.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Taylor<T>(T residual, T slope, T secondOrder, T thirdOrder)
    where T : unmanaged, ILanes<T>
{
    public readonly T Residual = residual, Slope = slope, SecondOrder = secondOrder, ThirdOrder = thirdOrder;

    /// <summary>Whether the function rises through a root within <paramref name="distance"/>, by Newton's estimate.</summary>
    [MethodImpl(AggressiveInlining)]
    public T IsWithin(T distance) => T.Abs(Residual) < distance * Slope;
}
