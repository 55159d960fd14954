using YeastSweep.Grids;
using YeastSweep.Model;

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
    public Index6 Start, Extent;

    /// <summary>The strip's place in the box's block of memory, and its cells.</summary>
    public int Offset, Count;

    /// <summary>The axes along which the strip starts elsewhere than the last one did.</summary>
    public ParameterSet Moved;

    /// <summary>Whether the strip is the first, or differs in size from the last one.</summary>
    public bool Reshaped;

    private readonly Index6 box;
    private readonly int cutAxis, step, row;

    [MethodImpl(AggressiveOptimization)]
    public Strips(in Index6 boxExtent)
    {
        box = boxExtent;
        Extent = Index6.Ones;
        (cutAxis, row) = (Parameters.Count - 1, 1);
        while (cutAxis > 0 && (long)row * box[cutAxis] < LongEnough)
        {
            row *= Extent[cutAxis] = box[cutAxis];
            cutAxis--;
        }

        int pieces = ((box[cutAxis] - 1) / (PointBatch.Capacity / row)) + 1;
        step = ((box[cutAxis] - 1) / pieces) + 1;
        Start[cutAxis] = -step;
    }

    [MethodImpl(AggressiveInlining)]
    public bool MoveNext()
    {
        Start[cutAxis] += step;
        Moved = step < box[cutAxis] ? (ParameterSet)(1 << cutAxis) : ParameterSet.None;
        for (int axis = cutAxis; Start[axis] >= box[axis]; Start[--axis]++)
        {
            if (axis == 0)
            {
                return false;
            }

            Start[axis] = 0;
            Moved |= box[axis - 1] > 1 ? (ParameterSet)(1 << (axis - 1)) : ParameterSet.None;
        }

        Extent[cutAxis] = Math.Min(step, box[cutAxis] - Start[cutAxis]);
        Offset += Count;
        Reshaped = Count != Extent[cutAxis] * row;
        Count = Extent[cutAxis] * row;
        return true;
    }
}
