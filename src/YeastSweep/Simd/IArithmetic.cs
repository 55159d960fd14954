namespace YeastSweep.Simd;

/// <summary>
/// The operations that lanes of doubles (<see cref="ILanes{T}"/>) share with lanes of singles, which round as they load and do twice
/// as many points at once. Each is exactly specified in its own precision.
/// </summary>
internal unsafe interface IArithmetic<T>
    where T : unmanaged, IArithmetic<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator <(T a, T b);

    static abstract T operator >(T a, T b);

    static abstract T Load(double* source);

    static abstract void Store(T value, double* destination);

    /// <summary>a·b + c, rounded once.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>c − a·b, rounded once.</summary>
    static abstract T Fnma(T a, T b, T c);

    static abstract T Sqrt(T a);

    static abstract T Abs(T a);

    /// <summary>a &gt; b ? a : b, so b when either is NaN.</summary>
    static abstract T Max(T a, T b);

    static abstract T Select(T mask, T ifSet, T ifClear);
}
