using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>
/// The rates [[a, αb], [c, αd]] of two classes of cell. Their larger eigenvalue is (a + αd)/2 + sqrt((a − αd)²/4 + αbc). The three
/// fields do not depend on α, so a kernel can work them out once for many points.
/// </summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct GrowthMatrix<T>(T halfA, T halfD, T coupling)
    where T : unmanaged, ILanes<T>
{
    /// <summary>a/2, d/2 and bc.</summary>
    public readonly T HalfA = halfA, HalfD = halfD, Coupling = coupling;

    [MethodImpl(AggressiveInlining)]
    public T Middle(T alpha) => T.Fma(alpha, HalfD, HalfA);

    [MethodImpl(AggressiveInlining)]
    public T HalfGap(T alpha) => T.Fnma(alpha, HalfD, HalfA);

    /// <summary>Half the distance between the eigenvalues. The terms are not negative, so nothing cancels.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Radius(T alpha)
    {
        T halfGap = HalfGap(alpha);
        return T.Sqrt(T.Fma(halfGap, halfGap, alpha * Coupling));
    }

    /// <summary>The eigenvalue, to about 2e-16.</summary>
    [MethodImpl(AggressiveInlining)]
    public T Larger(T alpha) => Middle(alpha) + Radius(alpha);

    /// <summary>The same with all its digits: where the sum would cancel, the determinant α(ad − bc) over the other eigenvalue.</summary>
    [MethodImpl(AggressiveInlining)]
    public T PreciselyLarger(T alpha)
    {
        T middle = Middle(alpha), radius = Radius(alpha), determinant = alpha * T.Fma(4 * HalfA, HalfD, -Coupling);
        return T.Select(middle < 0, T.Abs(determinant / (middle - radius)), middle + radius);
    }
}
