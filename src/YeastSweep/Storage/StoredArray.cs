using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Storage;

/// <summary>One array of a run. It has only the dimensions that its values depend on.</summary>
public sealed class StoredArray
{
    private readonly RunFolder run;
    private readonly int index;

    internal StoredArray(RunFolder run, int index) => (this.run, this.index) = (run, index);

    /// <summary>The array's name in the Zarr group.</summary>
    public string Name => Spec.Name;

    /// <summary>The array's axes, slowest first. <see cref="RunFolder.Grid"/> has their values.</summary>
    public IReadOnlyList<string> DimensionNames => field ??= Array.ConvertAll(Spec.Axes.Members(), run.Grid.NameOf);

    /// <summary>The same as <see cref="DimensionNames"/>, for an array over the paper's six parameters alone.</summary>
    /// <exception cref="BadInputException">The array has another dimension.</exception>
    public IReadOnlyList<Parameter> Dimensions => field ??= [.. DimensionNames.Select(PaperParameter)];

    internal ArraySpec Spec => run.Plan.Arrays[index];

    /// <summary>All of the array's cells.</summary>
    internal Box Whole => new Box(default, run.Grid.Shape).Project(Spec.Axes);

    internal GridIndex TileShape => run.Plan.Tiling.TileShape.Keep(Spec.Axes, 1);

    /// <summary>Reads a block in row-major order, from only the chunks that it touches. Codes come as whole numbers.</summary>
    /// <param name="ranges">A range of indices for each of the first <see cref="DimensionNames"/>; the others are read whole.</param>
    /// <exception cref="BadInputException">A range does not fit the array, or the block is too large for one .NET array.</exception>
    /// <exception cref="DamagedRunException">Part of the block is damaged or not yet computed.</exception>
    public double[] Read(params ReadOnlySpan<Range> ranges)
    {
        Box box = Whole;
        int[] axes = Spec.Axes.Members();
        for (int d = 0; d < ranges.Length; d++)
        {
            int length = d < axes.Length
                ? run.Grid[axes[d]].Count
                : throw new BadInputException($"{Name} has only {axes.Length} dimensions.");
            (int from, int to) = (ranges[d].Start.GetOffset(length), ranges[d].End.GetOffset(length));
            box = from >= 0 && from < to && to <= length
                ? box.With(axes[d], from, to - from)
                : throw new BadInputException($"The range {ranges[d]} does not fit {run.Grid.NameOf(axes[d])}, which has {length} values.");
        }

        if (box.Cells > Array.MaxLength)
        {
            throw new BadInputException($"{Name} is too large to read at once. Give ranges.");
        }

        double[] values = new double[box.Cells];
        using ChunkReader reader = OpenReader();
        foreach (GridIndex position in reader.PositionsIn(box))
        {
            ChunkState state = reader.Load(position);
            Box.CopyShared(state == ChunkState.Sound ? reader.Values : throw reader.Explain(state, position), reader.Box, values, box);
        }

        return values;
    }

    internal ChunkReader OpenReader() => new(run, index);

    private Parameter PaperParameter(string dimension) =>
        Array.FindIndex(Parameters.All, parameter => run.Grid.NameOf(parameter) == dimension) is >= 0 and int found
            ? Parameters.All[found]
            : throw new BadInputException($"{Name} has the dimension {dimension}, which is none of the paper's six. Use DimensionNames.");
}
