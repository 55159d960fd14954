using System.Numerics;
using System.Runtime.Intrinsics;

namespace YeastSweep.Simd;

/// <summary>Sums with the same bits at every width: value i always goes to partial sum i mod 32.</summary>
internal static unsafe class LaneSum
{
    private const int Slots = Lanes.Slack;

    /// <summary>Sums the values that are not NaN, and counts them.</summary>
    [MethodImpl(AggressiveInlining)]
    public static (double Sum, int Count) OfNumbers<T>(double* values, int count)
        where T : unmanaged, ILanes<T> =>
        Of<T>(values, count) is var sum && !double.IsNaN(sum) ? (sum, count) : SkippingNaN<T>(values, count);

    [MethodImpl(AggressiveOptimization)]
    public static double Of<T>(double* values, int count)
        where T : unmanaged, ILanes<T>
    {
        double* partial = stackalloc double[Slots];
        nint whole = count & -Slots;
        for (nint slot = 0; slot < Slots; slot += 4 * T.Count)
        {
            T first = 0, second = 0, third = 0, fourth = 0;
            for (double* at = values + slot; at < values + whole; at += Slots)
            {
                first += T.Load(at);
                second += T.Load(at + T.Count);
                third += T.Load(at + (2 * T.Count));
                fourth += T.Load(at + (3 * T.Count));
            }

            T.Store(first, partial + slot);
            T.Store(second, partial + slot + T.Count);
            T.Store(third, partial + slot + (2 * T.Count));
            T.Store(fourth, partial + slot + (3 * T.Count));
        }

        double tail = 0;
        for (nint i = whole; i < count; i++)
        {
            tail += values[i];
        }

        Vector128<double> even = default, odd = default;
        for (nint slot = 0; slot < Slots; slot += 4)
        {
            even += Vector128.Load(partial + slot);
            odd += Vector128.Load(partial + slot + 2);
        }

        return Vector128.Sum(even + odd) + tail;
    }

    [MethodImpl(AggressiveOptimization)]
    private static (double Sum, int Count) SkippingNaN<T>(double* values, int count)
        where T : unmanaged, ILanes<T>
    {
        const int Block = 512;
        double* numbers = stackalloc double[Block];
        double sum = 0;
        int found = 0;
        for (int start = 0; start < count; start += Block)
        {
            int length = Math.Min(Block, count - start);
            for (int i = 0; i < length; i += T.Count)
            {
                T value = T.Load(values + start + i), isNumber = T.Equal(value, value);
                T.Store(value & isNumber, numbers + i);
                found += BitOperations.PopCount(T.Bits(isNumber) & (uint)((1L << Math.Min(T.Count, length - i)) - 1));
            }

            sum += Of<T>(numbers, length);
        }

        return (sum, found);
    }
}
