using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

/// <summary>A vector in three unknowns.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Triple<T>(T x, T y, T z)
    where T : unmanaged, ILanes<T>
{
    public readonly T X = x, Y = y, Z = z;

    /// <summary>Solves the system with these columns by Cramer's rule, which needs one division and no pivots.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Triple<T> Solve(in Triple<T> first, in Triple<T> second, in Triple<T> third, in Triple<T> right)
    {
        Triple<T> minors = second.Cross(third), mixed = first.Cross(right);
        T scale = 1 / first.Dot(minors);
        return new(right.Dot(minors) * scale, third.Dot(mixed) * scale, second.Dot(mixed) * -scale);
    }

    [MethodImpl(AggressiveInlining)]
    private T Dot(in Triple<T> other) => T.Fma(X, other.X, T.Fma(Y, other.Y, Z * other.Z));

    [MethodImpl(AggressiveInlining)]
    private Triple<T> Cross(in Triple<T> other) =>
        new(T.Fnma(Z, other.Y, Y * other.Z), T.Fnma(X, other.Z, Z * other.X), T.Fnma(Y, other.X, X * other.Y));
}
