namespace YeastSweep.Grids;

/// <summary>
/// A position or a size, with one number for each axis of a grid. The last axis varies fastest. Past the grid's own axes a
/// position is 0 and a size is 1.
/// </summary>
[InlineArray(Length)]
internal struct GridIndex
{
    public const int Length = Limits.Axes;

    private int first;

    public static GridIndex Ones => Of();

    /// <summary>The number of cells in a block of this size.</summary>
    public readonly long Volume
    {
        get
        {
            long volume = 1;
            foreach (int length in this)
            {
                volume *= length;
            }

            return volume;
        }
    }

    /// <summary>The size with these first lengths.</summary>
    public static GridIndex Of(params ReadOnlySpan<int> lengths)
    {
        var size = default(GridIndex);
        for (int axis = 0; axis < Length; axis++)
        {
            size[axis] = axis < lengths.Length ? lengths[axis] : 1;
        }

        return size;
    }

    /// <summary>A copy with <paramref name="others"/> on every axis outside <paramref name="axes"/>.</summary>
    public readonly GridIndex Keep(AxisSet axes, int others)
    {
        GridIndex kept = this;
        for (int axis = 0; axis < Length; axis++)
        {
            kept[axis] = axes.Has(axis) ? this[axis] : others;
        }

        return kept;
    }

    public readonly bool SameAs(in GridIndex other) => ((ReadOnlySpan<int>)this).SequenceEqual(other);

    /// <summary>Where a position lies in memory, in a block of this size.</summary>
    public readonly long OffsetOf(in GridIndex position)
    {
        long offset = 0;
        for (int axis = 0; axis < Length; axis++)
        {
            offset = (offset * this[axis]) + position[axis];
        }

        return offset;
    }

    /// <summary>The inverse of <see cref="OffsetOf"/>.</summary>
    public readonly GridIndex PositionOf(long offset)
    {
        var position = default(GridIndex);
        for (int axis = Length - 1; axis >= 0 && offset > 0; axis--)
        {
            if (this[axis] > 1)
            {
                (offset, long remainder) = Math.DivRem(offset, this[axis]);
                position[axis] = (int)remainder;
            }
        }

        return position;
    }

    /// <summary>The distance in memory between neighbours along each axis, in a block of this size.</summary>
    public readonly GridIndex Strides()
    {
        var strides = default(GridIndex);
        for (int axis = Length - 1, stride = 1; axis >= 0; stride *= this[axis--])
        {
            strides[axis] = stride;
        }

        return strides;
    }

    /// <summary>The sum of the products over the first <paramref name="axes"/> axes.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly int Dot(in GridIndex other, int axes = Length)
    {
        int sum = 0;
        for (int axis = 0; axis < axes; axis++)
        {
            sum += this[axis] * other[axis];
        }

        return sum;
    }
}
