namespace YeastSweep.Grids;

/// <summary>A rectangular part of a grid.</summary>
internal readonly struct Box(GridIndex start, GridIndex extent)
{
    public readonly GridIndex Start = start, Extent = extent;

    public long Cells => Extent.Volume;

    /// <summary>The box as an array with only these axes sees it: start 0 and extent 1 on the others.</summary>
    public Box Project(AxisSet axes) => new(Start.Keep(axes, 0), Extent.Keep(axes, 1));

    /// <summary>The box with its range along one axis replaced.</summary>
    public Box With(int axis, int from, int count)
    {
        GridIndex newStart = Start, newExtent = Extent;
        (newStart[axis], newExtent[axis]) = (from, count);
        return new(newStart, newExtent);
    }

    /// <summary>The position in the grid of the cell at an offset in the box's block of memory.</summary>
    public GridIndex CellAt(long offset)
    {
        GridIndex cell = Extent.PositionOf(offset);
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            cell[axis] += Start[axis];
        }

        return cell;
    }

    /// <summary>The inverse of <see cref="CellAt"/>.</summary>
    public long OffsetOf(GridIndex cell)
    {
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            cell[axis] -= Start[axis];
        }

        return Extent.OffsetOf(cell);
    }

    /// <summary>The cells that both boxes hold; an extent is 0 if there are none.</summary>
    public Box Intersect(in Box other)
    {
        GridIndex from = default, count = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            from[axis] = Math.Max(Start[axis], other.Start[axis]);
            count[axis] = Math.Max(0, Math.Min(Start[axis] + Extent[axis], other.Start[axis] + other.Extent[axis]) - from[axis]);
        }

        return new(from, count);
    }

    /// <summary>Copies the cells that two boxes share, from the block of one to the block of the other.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void CopyShared<T>(ReadOnlySpan<T> source, in Box sourceBox, Span<T> destination, in Box destinationBox)
    {
        Box shared = sourceBox.Intersect(destinationBox);
        if (shared.Cells == 0)
        {
            return;
        }

        // The trailing axes that both blocks hold whole are one row.
        int outer = GridIndex.Length - 1, row = shared.Extent[outer];
        while (outer > 0 && shared.Extent[outer] == sourceBox.Extent[outer] && shared.Extent[outer] == destinationBox.Extent[outer])
        {
            row *= shared.Extent[--outer];
        }

        GridIndex sourceStrides = sourceBox.Extent.Strides(), destinationStrides = destinationBox.Extent.Strides(), done = default;
        int from = 0, to = 0;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            from += (shared.Start[axis] - sourceBox.Start[axis]) * sourceStrides[axis];
            to += (shared.Start[axis] - destinationBox.Start[axis]) * destinationStrides[axis];
        }

        while (true)
        {
            source.Slice(from, row).CopyTo(destination[to..]);
            int axis = outer - 1;
            for (; axis >= 0 && ++done[axis] == shared.Extent[axis]; axis--)
            {
                from -= (done[axis] - 1) * sourceStrides[axis];
                to -= (done[axis] - 1) * destinationStrides[axis];
                done[axis] = 0;
            }

            if (axis < 0)
            {
                return;
            }

            from += sourceStrides[axis];
            to += destinationStrides[axis];
        }
    }
}
