using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>A position or a size, with one number for each <see cref="Parameter"/>. The last axis varies fastest.</summary>
[InlineArray(Parameters.Count)]
internal struct Index6
{
    private int first;

    public static Index6 Ones => Of(1, 1, 1, 1, 1, 1);

    /// <summary>The number of cells in a block of this size.</summary>
    public readonly long Volume { [MethodImpl(AggressiveInlining)] get => (long)this[0] * this[1] * this[2] * this[3] * this[4] * this[5]; }

    public static Index6 Of(params ReadOnlySpan<int> values)
    {
        var index = default(Index6);
        values.CopyTo(index);
        return index;
    }

    /// <summary>A copy with <paramref name="others"/> on every axis outside <paramref name="axes"/>.</summary>
    public readonly Index6 Keep(ParameterSet axes, int others)
    {
        Index6 kept = this;
        for (int axis = 0; axis < Parameters.Count; axis++)
        {
            kept[axis] = axes.Has(axis) ? this[axis] : others;
        }

        return kept;
    }

    public readonly bool SameAs(in Index6 other) => ((ReadOnlySpan<int>)this).SequenceEqual(other);

    /// <summary>Where a position lies in memory, in a block of this size.</summary>
    public readonly long OffsetOf(in Index6 position)
    {
        long offset = 0;
        for (int axis = 0; axis < Parameters.Count; axis++)
        {
            offset = (offset * this[axis]) + position[axis];
        }

        return offset;
    }

    /// <summary>The inverse of <see cref="OffsetOf"/>.</summary>
    public readonly Index6 PositionOf(long offset)
    {
        var position = default(Index6);
        for (int axis = Parameters.Count - 1; axis >= 0; axis--)
        {
            (offset, long remainder) = Math.DivRem(offset, this[axis]);
            position[axis] = (int)remainder;
        }

        return position;
    }

    /// <summary>The distance in memory between neighbours along each axis, in a block of this size.</summary>
    public readonly Index6 Strides()
    {
        Index6 strides = Ones;
        for (int axis = Parameters.Count - 2; axis >= 0; axis--)
        {
            strides[axis] = strides[axis + 1] * this[axis + 1];
        }

        return strides;
    }

    [MethodImpl(AggressiveInlining)]
    public readonly int Dot(in Index6 other) =>
        (this[0] * other[0]) + (this[1] * other[1]) + (this[2] * other[2]) + (this[3] * other[3]) + (this[4] * other[4]) + (this[5] * other[5]);
}
