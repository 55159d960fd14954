using System.Diagnostics;
using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>Aligned arrays of vectors, which last as long as this does.</summary>
internal sealed unsafe class Scratch<T>
    where T : unmanaged, ILanes<T>
{
    private readonly List<LaneBuffer> buffers = [];

    /// <summary>result = Σ weights[k] · row k of the table.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Combine(T* weights, T* table, nint rows, nint columns, T* result)
    {
        Debug.Assert(rows >= 0 && columns > 0 && result != table);
        nint j = 0;

        // Four sums at a time hide the latency of each.
        for (; j + 4 <= columns; j += 4)
        {
            T first = 0, second = 0, third = 0, fourth = 0;
            for (T* weight = weights, entry = table + j; weight < weights + rows; weight++, entry += columns)
            {
                T factor = *weight;
                first = T.Fma(factor, entry[0], first);
                second = T.Fma(factor, entry[1], second);
                third = T.Fma(factor, entry[2], third);
                fourth = T.Fma(factor, entry[3], fourth);
            }

            (result[j], result[j + 1], result[j + 2], result[j + 3]) = (first, second, third, fourth);
        }

        for (; j < columns; j++)
        {
            T sum = 0;
            for (T* weight = weights, entry = table + j; weight < weights + rows; weight++, entry += columns)
            {
                sum = T.Fma(*weight, *entry, sum);
            }

            result[j] = sum;
        }
    }

    /// <summary><paramref name="count"/> vectors of zeros.</summary>
    public T* Take(int count)
    {
        buffers.Add(new(count * T.Count));
        return (T*)buffers[^1].Pointer;
    }
}
