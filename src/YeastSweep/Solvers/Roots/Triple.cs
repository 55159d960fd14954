using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

/// <summary>A vector in three unknowns.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Triple<T>(T x, T y, T z)
    where T : unmanaged, ILanes<T>
{
    public readonly T X = x, Y = y, Z = z;

    [MethodImpl(AggressiveInlining)]
    public T Dot(in Triple<T> other) => T.Fma(X, other.X, T.Fma(Y, other.Y, Z * other.Z));

    [MethodImpl(AggressiveInlining)]
    public Triple<T> Cross(in Triple<T> other) =>
        new(T.Fnma(Z, other.Y, Y * other.Z), T.Fnma(X, other.Z, Z * other.X), T.Fnma(Y, other.X, X * other.Y));
}
