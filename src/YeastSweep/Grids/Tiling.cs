using YeastSweep.Model;

namespace YeastSweep.Grids;

/// <summary>
/// Cuts a grid into tiles. A tile is the unit of work, and its projection on an array's axes is one chunk of that array.
/// Several tiles can project on the same chunk; the first of them owns it.
/// </summary>
internal sealed class Tiling
{
    /// <summary>
    /// The order in which tiles are numbered, slowest axis first. The recombination chances come last, so that tiles that
    /// share a costly mating solve are neighbours.
    /// </summary>
    public static readonly Index6 Order =
        Index6.Of((int)Parameter.P, (int)Parameter.Alpha, (int)Parameter.Cost, (int)Parameter.Beta, (int)Parameter.R12, (int)Parameter.R13);

    public readonly Index6 GridShape, TileShape, Counts;

    private readonly Index6 orderedCounts;

    public Tiling(Index6 gridShape, Index6 tileShape)
    {
        (GridShape, TileShape) = (gridShape, tileShape);
        for (int axis = 0; axis < Parameters.Count; axis++)
        {
            Counts[axis] = ((gridShape[axis] - 1) / tileShape[axis]) + 1;
        }

        orderedCounts = Reorder(Counts);
    }

    public long Count => Counts.Volume;

    /// <summary>A tile's position, in tiles along each axis.</summary>
    public Index6 PositionOf(long tile)
    {
        Index6 ordered = orderedCounts.PositionOf(tile), position = default;
        for (int i = 0; i < Parameters.Count; i++)
        {
            position[Order[i]] = ordered[i];
        }

        return position;
    }

    public long TileAt(in Index6 position) => orderedCounts.OffsetOf(Reorder(position));

    public Box BoxAt(in Index6 position)
    {
        Index6 start = default, extent = default;
        for (int axis = 0; axis < Parameters.Count; axis++)
        {
            start[axis] = position[axis] * TileShape[axis];
            extent[axis] = Math.Min(TileShape[axis], GridShape[axis] - start[axis]);
        }

        return new Box(start, extent);
    }

    public static bool Owns(in Index6 position, ParameterSet axes) => position.SameAs(position.Keep(axes, 0));

    /// <summary>How many chunks an array over these axes has.</summary>
    public long ChunksOver(ParameterSet axes) => Counts.Keep(axes, 1).Volume;

    /// <summary>How many chunks over these axes must be held at once for none to be solved twice, as tiles go by in order.</summary>
    public long ChunksInUse(ParameterSet axes) => Counts.Keep(axes & ~OuterAxes(axes), 1).Volume;

    /// <summary>The axes that come, in <see cref="Order"/>, before the first one along which such chunks are shared.</summary>
    public ParameterSet OuterAxes(ParameterSet axes)
    {
        var outer = ParameterSet.None;
        for (int i = 0; i < Parameters.Count && (axes.Has(Order[i]) || Counts[Order[i]] == 1); i++)
        {
            outer |= (ParameterSet)(1 << Order[i]);
        }

        return outer;
    }

    /// <summary>A shard's tiles, from the first up to but not including the end. Where balance allows, no solve is split between shards.</summary>
    public (long First, long End) TilesOf(Shard? shard)
    {
        if (shard is null)
        {
            return (0, Count);
        }

        long blocks = ChunksOver(ParameterSet.P | ParameterSet.Alpha), matingBlocks = ChunksOver(~(ParameterSet.R12 | ParameterSet.R13));
        long groups = blocks >= 4L * shard.Count ? blocks : matingBlocks >= 4L * shard.Count ? matingBlocks : Count;
        long Start(int index) => (long)((((Int128)groups * index) + shard.Count - 1) / shard.Count) * (Count / groups);
        return (Start(shard.Index), Start(shard.Index + 1));
    }

    private static Index6 Reorder(in Index6 index) =>
        Index6.Of(index[Order[0]], index[Order[1]], index[Order[2]], index[Order[3]], index[Order[4]], index[Order[5]]);
}
