using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

internal static class Quadratic
{
    /// <summary>The positive root of a·x² + 2·halfB·x = c, in whichever of its two forms does not cancel.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Root<T>(T a, T halfB, T c)
        where T : unmanaged, IArithmetic<T>
    {
        T sum = T.Sqrt(T.Fma(halfB, halfB, a * c)) + T.Abs(halfB), rising = halfB > 0;
        return T.Select(rising, c, sum) / T.Select(rising, sum, a);
    }

    /// <summary>The same root within a tenth, without the divider: a start for an iteration.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T RoughRoot<T>(T a, T halfB, T c)
        where T : unmanaged, ILanes<T>
    {
        T sum = Lanes.RoughSqrt(T.Abs(T.Fma(halfB, halfB, a * c))) + T.Abs(halfB), rising = halfB > 0;
        return T.Select(rising, c, sum) * Lanes.RoughReciprocal(T.Select(rising, sum, a));
    }
}
