using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using YeastSweep.Grids;
using YeastSweep.Model;

namespace YeastSweep.Plots.Reading;

/// <summary>Ascending indices on one axis: a list, or a stretch that takes no memory however long it is.</summary>
internal readonly record struct Picks(int First, int Count, int[]? List = null)
{
    public int this[int i] => List is null ? First + i : List[i];

    public static Picks Of(IEnumerable<int> indices)
    {
        int[] list = [.. indices.Distinct().Order()];
        return new(list[0], list.Length, list);
    }

    public double[] ValuesOn(Axis axis)
    {
        double[] values = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            values[i] = axis.Values[this[i]];
        }

        return values;
    }
}

/// <summary>Every combination of the picks on a grid's axes.</summary>
internal sealed class Lattice(Picks[] picks)
{
    public GridIndex Shape { get; } = GridIndex.Of([.. picks.Select(axis => axis.Count)]);

    public Picks this[int axis] => axis < picks.Length ? picks[axis] : new(0, 1);

    /// <summary>The lattice with a single index on every other axis.</summary>
    public Lattice Keep(AxisSet axes, Func<int, int> indexOn) =>
        new([.. picks.Select((pick, axis) => axes.Has(axis) ? pick : new Picks(indexOn(axis), 1))]);
}

/// <summary>A block of a lattice that lies within one tile of the run, and is small enough for a cache.</summary>
internal sealed class Piece(Lattice lattice, Box box)
{
    public const int MostCells = 1 << 15;

    /// <summary>Its place in the lattice.</summary>
    public Box Box => box;

    public int Cells { get; } = (int)box.Cells;

    /// <summary>The grid index of the piece's i-th pick on an axis.</summary>
    public int Index(int axis, int i) => lattice[axis][box.Start[axis] + i];

    /// <summary>Cuts a block into pieces, across its slowest axes.</summary>
    public static IEnumerable<Piece> Split(Lattice lattice, Box box)
    {
        if (box.Cells <= MostCells)
        {
            return [new(lattice, box)];
        }

        int axis = AxisSet.All.Members().First(axis => box.Extent[axis] > 1);
        int start = box.Start[axis], extent = box.Extent[axis], step = (int)Math.Max(1, MostCells / (box.Cells / extent));
        return Enumerable.Range(0, ((extent - 1) / step) + 1)
            .SelectMany(i => Split(lattice, box.With(axis, start + (i * step), Math.Min(step, extent - (i * step)))));
    }

    /// <summary>Gives each cell, in row-major order, the sum over the axes of <paramref name="term"/>(axis, i).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offsets(Span<int> offsets, Func<int, int, int> term)
    {
        int filled = 1;
        offsets[0] = 0;
        for (int axis = GridIndex.Length - 1; axis >= 0; axis--)
        {
            // Downwards, so that the first block is the last to change.
            for (int i = box.Extent[axis] - 1; i >= 0; i--)
            {
                TensorPrimitives.Add(offsets[..filled], term(axis, i), offsets.Slice(i * filled, filled));
            }

            filled *= box.Extent[axis];
        }
    }
}
