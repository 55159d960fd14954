using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

/// <summary>The matrix [[a, b], [c, d]].</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Matrix2<T>(T a, T b, T c, T d)
    where T : unmanaged, IArithmetic<T>
{
    [MethodImpl(AggressiveInlining)]
    public Matrix2<T> Inverse()
    {
        T scale = 1 / T.Fnma(b, c, a * d), opposite = 0 - scale;
        return new(d * scale, b * opposite, c * opposite, a * scale);
    }

    [MethodImpl(AggressiveInlining)]
    public (T X, T Y) Times(T x, T y) => (T.Fma(a, x, b * y), T.Fma(c, x, d * y));
}
