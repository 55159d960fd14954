using System.Diagnostics;
using System.Numerics;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>
/// Gives a block over some axes as a column along a strip over all of them, repeating values as NumPy's broadcasting does.
/// It remembers the last column, which the next strip often needs again.
/// </summary>
internal sealed unsafe class Broadcaster
{
    private readonly LaneBuffer buffer = new(InputBatch.Capacity);
    private double* origin;
    private AxisSet axes;
    private GridIndex strides, lengths, steps, sizes;
    private int levels;
    private Column column;

    /// <summary>Sets the block that the columns of the next walk come from.</summary>
    /// <param name="first">The value at the box's first cell.</param>
    /// <param name="blockAxes">The axes that the block has.</param>
    /// <param name="box">The size of the box.</param>
    [MethodImpl(AggressiveOptimization)]
    public void Bind(double* first, AxisSet blockAxes, in GridIndex box)
    {
        origin = first;
        axes = blockAxes;
        strides = box.Keep(axes, 1).Strides().Keep(axes, 0);
    }

    /// <summary>The column along a strip. Every strip of a walk must be asked for, in turn.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column Along(in Strips strip) => strip.Reshaped || (strip.Changed & axes) != 0 ? Refill(strip) : column;

    [MethodImpl(AggressiveOptimization)]
    private Column Refill(in Strips strip)
    {
        Debug.Assert(strip.Count > 0 && strip.Count <= buffer.Length);
        if (strip.Reshaped)
        {
            MergeAxes(strip.Extent);
        }

        double* source = origin + strip.Start.Dot(strides, strip.MovingAxes);
        if (levels == 0 || (levels == 1 && steps[0] == 0))
        {
            Fill(buffer.Pointer, *source, Lanes.Slack);
            return column = Column.Constant(buffer.Pointer);
        }

        if (levels == 1 && steps[0] == 1)
        {
            return column = Column.Varying(source);
        }

        Expand(levels - 1, source, buffer.Pointer);
        Fill(buffer.Pointer + strip.Count, buffer.Pointer[strip.Count - 1], Lanes.Slack);
        return column = Column.Varying(buffer.Pointer);
    }

    // Both write whole vectors; what spills past the end is overwritten by the next write, or lands in the slack.
    [MethodImpl(AggressiveInlining)]
    private static void Fill(double* destination, double value, int count)
    {
        var values = new Vector<double>(value);
        for (nint i = 0; i < count; i += Vector<double>.Count)
        {
            values.Store(destination + i);
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static void Copy(double* source, double* destination, int count)
    {
        for (nint i = 0; i < count; i += Vector<double>.Count)
        {
            Vector.Load(source + i).Store(destination + i);
        }
    }

    /// <summary>Describes the strip as the fewest nested loops, innermost first.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void MergeAxes(in GridIndex extent)
    {
        levels = 0;
        for (int axis = GridIndex.Length - 1, size = 1; axis >= 0; size *= extent[axis--])
        {
            if (levels > 0 && strides[axis] == steps[levels - 1] * lengths[levels - 1])
            {
                lengths[levels - 1] *= extent[axis];
            }
            else if (extent[axis] > 1)
            {
                (lengths[levels], steps[levels], sizes[levels]) = (extent[axis], strides[axis], size);
                levels++;
            }
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Expand(int level, double* source, double* destination)
    {
        int length = lengths[level], step = steps[level], size = sizes[level];
        if (level == 0 && step == 1)
        {
            Copy(source, destination, length);
        }
        else if (level == 0 || (level == 1 && steps[0] == 0))
        {
            for (int i = 0; i < length; i++, source += step, destination += size)
            {
                Fill(destination, *source, size);
            }
        }
        else if (step == 0)
        {
            Expand(level - 1, source, destination);
            for (int done = size, total = size * length; done < total; done *= 2)
            {
                Copy(destination, destination + done, Math.Min(done, total - done));
            }
        }
        else
        {
            for (int i = 0; i < length; i++, source += step, destination += size)
            {
                Expand(level - 1, source, destination);
            }
        }
    }
}
