using YeastSweep.Simd;

namespace YeastSweep.Solvers.Roots;

/// <summary>Three linear equations, as the columns of their matrix and their right side.</summary>
internal struct LinearSystem<T>
    where T : unmanaged, ILanes<T>
{
    public Triple<T> First, Second, Third, Right;

    /// <summary>Cramer's rule, which needs one division and no pivots.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Triple<T> Solve()
    {
        Triple<T> minors = Second.Cross(Third);
        T scale = 1 / First.Dot(minors), x = Right.Dot(minors) * scale;
        Triple<T> mixed = First.Cross(Right);
        return new(x, Third.Dot(mixed) * scale, Second.Dot(mixed) * -scale);
    }
}
