using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Plots.Reading;

/// <summary>Ascending indices on one axis: a list, or a stretch that takes no memory however long it is.</summary>
internal readonly record struct Picks(int First, int Count, int[]? List = null)
{
    public int Last => this[Count - 1];

    public int this[int i] => List is null ? First + i : List[i];

    public static Picks Of(IEnumerable<int> indices)
    {
        int[] list = [.. indices.Distinct().Order()];
        return new(list[0], list.Length, list);
    }

    /// <summary>Which of the picks is nearest to an index that lies between the first and the last.</summary>
    public int Nearest(int index)
    {
        int at = List is null ? index - First : Array.BinarySearch(List, index);
        return at >= 0 ? at : index - this[~at - 1] <= this[~at] - index ? ~at - 1 : ~at;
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

/// <summary>Every combination of the picks on each axis of a grid.</summary>
internal sealed class Lattice(Picks[] picks)
{
    public GridIndex Shape { get; } = GridIndex.Of([.. picks.Select(axis => axis.Count)]);

    public int Rank => picks.Length;

    public Picks this[int axis] => picks[axis];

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

    /// <summary>Cuts a block into pieces, across its slowest axes.</summary>
    public static IEnumerable<Piece> Split(Lattice lattice, Box box)
    {
        if (box.Cells <= MostCells)
        {
            return [new(lattice, box)];
        }

        int axis = Enumerable.Range(0, lattice.Rank).First(axis => box.Extent[axis] > 1);
        int start = box.Start[axis], extent = box.Extent[axis], step = (int)Math.Max(1, MostCells / (box.Cells / extent));
        return Enumerable.Range(0, ((extent - 1) / step) + 1)
            .SelectMany(i => Split(lattice, box.With(axis, start + (i * step), Math.Min(step, extent - (i * step)))));
    }

    /// <summary>The grid index of the piece's i-th pick on an axis.</summary>
    public int Index(int axis, int i) => lattice[axis][box.Start[axis] + i];

    /// <summary>The piece with only its first pick on every other axis.</summary>
    public Piece Keep(AxisSet axes) => new(lattice, new(box.Start, box.Extent.Keep(axes, 1)));

    /// <summary>Gives each cell, in row-major order, the sum over the axes of <paramref name="term"/>(axis, i).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offsets(Span<int> offsets, Func<int, int, int> term)
    {
        int filled = 1;
        offsets[0] = Enumerable.Range(0, lattice.Rank).Sum(axis => term(axis, 0));
        for (int axis = lattice.Rank - 1; axis >= 0; filled *= box.Extent[axis--])
        {
            for (int i = 1, first = term(axis, 0); i < box.Extent[axis]; i++)
            {
                TensorPrimitives.Add(offsets[..filled], term(axis, i) - first, offsets.Slice(i * filled, filled));
            }
        }
    }

    /// <summary>Makes the piece's cells the points of a solver.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LoadInto(PointSolver solver)
    {
        solver.Resize(Cells);
        GridIndex strides = box.Extent.Strides();
        for (int axis = 0; axis < lattice.Rank; axis++)
        {
            ReadOnlySpan<double> values = solver.Grid[axis].Values;
            Span<double> input = solver.Input(axis);
            int run = box.Extent[axis] == 1 ? Cells : strides[axis];
            for (int at = 0, i = 0; at < Cells; at += run, i = (i + 1) % box.Extent[axis])
            {
                input.Slice(at, run).Fill(values[Index(axis, i)]);
            }
        }
    }
}
