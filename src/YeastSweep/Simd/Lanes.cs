namespace YeastSweep.Simd;

/// <summary>Operations built from <see cref="ILanes{T}"/>, and so equally exact at every width.</summary>
internal static class Lanes
{
    /// <summary>The most lanes that one load or store touches. Every buffer has this much slack after its end.</summary>
    public const int Slack = 32;

    [MethodImpl(AggressiveInlining)]
    public static bool Any<T>(T mask)
        where T : unmanaged, ILanes<T> => T.Bits(mask) != 0;

    [MethodImpl(AggressiveInlining)]
    public static bool All<T>(T mask)
        where T : unmanaged, ILanes<T> => T.Bits(mask) == uint.MaxValue >> (32 - T.Count);

    [MethodImpl(AggressiveInlining)]
    public static T Clamp<T>(T value, T low, T high)
        where T : unmanaged, ILanes<T> => T.Min(T.Max(value, low), high);

    /// <summary>The square root within 5%, by halving the exponent. Unlike an estimate instruction, it is portable.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T RoughSqrt<T>(T value)
        where T : unmanaged, ILanes<T> => T.AddBits(T.ShiftBits(value, 1), BitConverter.Int64BitsToDouble(0x1FF7A3C597E71290));

    /// <summary>The reciprocal within 6%, by negating the exponent.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T RoughReciprocal<T>(T value)
        where T : unmanaged, ILanes<T> => T.SubtractBits(BitConverter.Int64BitsToDouble(0x7FDE623822FC16E6), value);
}
