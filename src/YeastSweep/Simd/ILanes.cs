namespace YeastSweep.Simd;

/// <summary>
/// A vector of doubles, one grid point to a lane. Every operation is exactly specified, so a formula written against
/// this interface gives the same bits at every width. Comparisons return masks: all bits set in a lane where they hold.
/// </summary>
/// <remarks>
/// The JIT stops inlining once a method has about a thousand locals, and each operation here takes a few. A long
/// calculation is therefore split into short passes over a block of points, which also lets the processor overlap the
/// independent vectors of a pass.
/// </remarks>
internal unsafe interface ILanes<T> : IArithmetic<T>
    where T : unmanaged, ILanes<T>
{
    // Declared again, because C# looks for no conversion in a base interface.
    static abstract implicit operator T(double value);

    static abstract T operator -(T a);

    static abstract T operator <=(T a, T b);

    static abstract T operator >=(T a, T b);

    static abstract T operator &(T a, T b);

    static abstract T operator |(T a, T b);

    static abstract T operator ~(T a);

    /// <summary>Stores the lowest byte of each lane's bit pattern.</summary>
    static abstract void StoreLowBytes(T value, byte* destination);

    /// <summary>a &lt; b ? a : b, so b when either is NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The smallest lane, if none is NaN.</summary>
    static abstract double Least(T a);

    static abstract T Equal(T a, T b);

    /// <summary>One bit for each lane of a mask, lane 0 lowest.</summary>
    static abstract uint Bits(T mask);

    /// <summary>Adds the lanes' bit patterns as integers.</summary>
    static abstract T AddBits(T a, T b);

    /// <summary>Subtracts the lanes' bit patterns as integers.</summary>
    static abstract T SubtractBits(T a, T b);

    /// <summary>Shifts the lanes' bit patterns right, filling with zeros.</summary>
    static abstract T ShiftBits(T a, int count);

    static abstract T ShiftBitsLeft(T a, int count);

    static abstract T Floor(T a);
}
