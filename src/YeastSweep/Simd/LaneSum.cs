using System.Numerics;
using System.Runtime.Intrinsics;

namespace YeastSweep.Simd;

/// <summary>A sum with the same bits at every width: value i always goes to partial sum i mod 32.</summary>
internal readonly unsafe struct LaneSum
{
    /// <summary>The zeroed doubles that a sum needs: its partial sums, and room to put them on a cache line.</summary>
    public const int Scratch = Slots + 8;

    private const int Slots = Lanes.Slack;

    private readonly double* partial;

    [MethodImpl(AggressiveInlining)]
    public LaneSum(double* scratch) => partial = (double*)(((nint)scratch + 63) & -64);

    /// <summary>Sums the values that are not NaN, and counts them.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static (double Sum, int Count) OfNumbers<T>(double* values, int count)
        where T : unmanaged, ILanes<T>
    {
        double* scratch = stackalloc double[Scratch];
        var sum = new LaneSum(scratch);
        int numbers = 0;
        nint i = 0;
        for (; i <= count - T.Count; i += T.Count)
        {
            T value = T.Load(values + i), isNumber = T.Equal(value, value);
            sum.Add(i, value & isNumber);
            numbers += BitOperations.PopCount(T.Bits(isNumber));
        }

        for (; i < count; i++)
        {
            if (!double.IsNaN(values[i]))
            {
                sum.Add<Scalar>(i, values[i]);
                numbers++;
            }
        }

        return (sum.Total(), numbers);
    }

    [MethodImpl(AggressiveInlining)]
    public void Add<T>(nint index, T value)
        where T : unmanaged, ILanes<T>
    {
        double* slot = partial + (index & (Slots - 1));
        T.Store(T.Load(slot) + value, slot);
    }

    /// <summary>Adds the values from <paramref name="index"/> up to <paramref name="count"/>, which fill no whole vector.</summary>
    [MethodImpl(AggressiveInlining)]
    public void AddTail(double* values, nint index, nint count)
    {
        for (; index < count; index++)
        {
            partial[index & (Slots - 1)] += values[index];
        }
    }

    [MethodImpl(AggressiveInlining)]
    public double Total()
    {
        Vector128<double> even = default, odd = default;
        for (int slot = 0; slot < Slots; slot += 4)
        {
            even += Vector128.Load(partial + slot);
            odd += Vector128.Load(partial + slot + 2);
        }

        return Vector128.Sum(even + odd);
    }
}
