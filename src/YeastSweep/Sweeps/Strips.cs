using YeastSweep.Grids;
using YeastSweep.Kernels;

namespace YeastSweep.Sweeps;

/// <summary>
/// Walks a box in memory order, in strips that each make one batch. A strip runs across the box's trailing axes, so short
/// axes and odd lengths leave no lanes idle.
/// </summary>
internal struct Strips
{
    // A strip this long is efficient as it is, and ending it there keeps the next axis constant along it.
    private const int LongEnough = 500;

    /// <summary>Where the strip starts within the box, and its size.</summary>
    public GridIndex Start, Extent;

    /// <summary>The strip's place in the box's block of memory, and its cells.</summary>
    public int Offset, Count;

    /// <summary>The axes along which the strip starts elsewhere than the last one did; all of them if it is reshaped.</summary>
    public AxisSet Changed;

    /// <summary>Whether the strip is the first, or differs in size from the last one.</summary>
    public bool Reshaped;

    private readonly GridIndex box;
    private readonly int cutAxis, step, row;

    [MethodImpl(AggressiveOptimization)]
    public Strips(in GridIndex boxExtent)
    {
        box = boxExtent;
        Extent = GridIndex.Ones;
        (cutAxis, row) = (GridIndex.Length - 1, 1);
        while (cutAxis > 0 && (long)row * box[cutAxis] < LongEnough)
        {
            row *= Extent[cutAxis] = box[cutAxis];
            cutAxis--;
        }

        int pieces = ((box[cutAxis] - 1) / (InputBatch.Capacity / row)) + 1;
        step = ((box[cutAxis] - 1) / pieces) + 1;
        Start[cutAxis] = -step;
    }

    /// <summary>How many leading axes a strip can start along.</summary>
    public readonly int MovingAxes => cutAxis + 1;

    [MethodImpl(AggressiveInlining)]
    public bool MoveNext()
    {
        Start[cutAxis] += step;
        Changed = step < box[cutAxis] ? AxisSets.Only(cutAxis) : AxisSet.None;
        for (int axis = cutAxis; Start[axis] >= box[axis]; Start[--axis]++)
        {
            if (axis == 0)
            {
                return false;
            }

            Start[axis] = 0;
            Changed |= box[axis - 1] > 1 ? AxisSets.Only(axis - 1) : AxisSet.None;
        }

        Extent[cutAxis] = Math.Min(step, box[cutAxis] - Start[cutAxis]);
        Offset += Count;
        Reshaped = Count != Extent[cutAxis] * row;
        Count = Extent[cutAxis] * row;
        Changed = Reshaped ? AxisSet.All : Changed;
        return true;
    }
}
