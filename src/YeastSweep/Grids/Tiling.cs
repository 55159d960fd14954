namespace YeastSweep.Grids;

/// <summary>
/// Cuts a grid into tiles. A tile's projection on an array's axes is one chunk of that array. Several tiles can project on the
/// same chunk; the first of them owns it.
/// </summary>
internal sealed class Tiling
{
    public readonly GridIndex GridShape, TileShape, Counts;

    /// <summary>The order in which tiles are numbered, slowest axis first.</summary>
    private readonly GridIndex order;

    private readonly GridIndex orderedCounts;
    private readonly AxisSet cheapAxes;

    /// <param name="gridShape">The size of the grid.</param>
    /// <param name="tileShape">The size of a whole tile.</param>
    /// <param name="cheapAxes">The axes that are numbered last, so that tiles which share a costly solve are neighbours.</param>
    public Tiling(GridIndex gridShape, GridIndex tileShape, AxisSet cheapAxes)
    {
        (GridShape, TileShape, this.cheapAxes) = (gridShape, tileShape, cheapAxes);
        order = GridIndex.Of([.. (~cheapAxes).Members(), .. cheapAxes.Members()]);
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            Counts[axis] = ((gridShape[axis] - 1) / tileShape[axis]) + 1;
        }

        orderedCounts = Reorder(Counts);
    }

    public long Count => Counts.Volume;

    /// <summary>A tile's position, in tiles along each axis.</summary>
    public GridIndex PositionOf(long tile)
    {
        GridIndex ordered = orderedCounts.PositionOf(tile), position = default;
        for (int i = 0; i < GridIndex.Length; i++)
        {
            position[order[i]] = ordered[i];
        }

        return position;
    }

    /// <summary>The position of the tile that holds a cell.</summary>
    public GridIndex PositionHolding(GridIndex cell)
    {
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            cell[axis] /= TileShape[axis];
        }

        return cell;
    }

    public long TileAt(in GridIndex position) => orderedCounts.OffsetOf(Reorder(position));

    public Box BoxAt(in GridIndex position)
    {
        GridIndex start = default, extent = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            start[axis] = position[axis] * TileShape[axis];
            extent[axis] = Math.Min(TileShape[axis], GridShape[axis] - start[axis]);
        }

        return new Box(start, extent);
    }

    public static bool Owns(in GridIndex position, AxisSet axes) => position.SameAs(position.Keep(axes, 0));

    /// <summary>How many chunks an array over these axes has.</summary>
    public long ChunksOver(AxisSet axes) => Counts.Keep(axes, 1).Volume;

    /// <summary>How many chunks over these axes must be held at once for none to be solved twice, as tiles go by in order.</summary>
    public long ChunksInUse(AxisSet axes) => Counts.Keep(axes & ~OuterAxes(axes), 1).Volume;

    /// <summary>The axes that come, in the order of tiles, before the first one along which such chunks are shared.</summary>
    public AxisSet OuterAxes(AxisSet axes)
    {
        var outer = AxisSet.None;
        for (int i = 0; i < GridIndex.Length && (axes.Has(order[i]) || Counts[order[i]] == 1); i++)
        {
            outer |= AxisSets.Only(order[i]);
        }

        return outer;
    }

    /// <summary>
    /// A shard's tiles, from the first up to but not including the end. Where balance allows, no solve is split between shards.
    /// </summary>
    public (long First, long End) TilesOf(Shard? shard)
    {
        if (shard is null)
        {
            return (0, Count);
        }

        long blocks = ChunksOver(AxisSets.Only(order[0]) | AxisSets.Only(order[1])), costlyBlocks = ChunksOver(~cheapAxes);
        long groups = blocks >= 4L * shard.Count ? blocks : costlyBlocks >= 4L * shard.Count ? costlyBlocks : Count;
        long Start(int index) => (long)((((Int128)groups * index) + shard.Count - 1) / shard.Count) * (Count / groups);
        return (Start(shard.Index), Start(shard.Index + 1));
    }

    private GridIndex Reorder(in GridIndex index)
    {
        var ordered = default(GridIndex);
        for (int i = 0; i < GridIndex.Length; i++)
        {
            ordered[i] = index[order[i]];
        }

        return ordered;
    }
}
