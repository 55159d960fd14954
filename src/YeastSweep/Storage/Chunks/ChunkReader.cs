using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Chunks;

/// <summary>Reads an array one tile at a time, and from each chunk file only the blocks that it needs. It serves one thread.</summary>
internal sealed class ChunkReader(RunFolder run, int array) : IDisposable
{
    private readonly BlockReader blocks = new(run);
    private readonly byte[] content = new byte[new BlockIndex(run.Plan, run.Plan.Arrays[array]).BlockBytes];
    private double[]? widened;

    /// <summary>The box that the loaded block covers. At the grid's edge it reaches past the grid.</summary>
    public Box Box { get; private set; }

    /// <summary>The loaded block as it is stored: one code, or one little-endian double, for each cell of <see cref="Box"/>.</summary>
    public ReadOnlySpan<byte> Bytes => content;

    /// <summary>The loaded block as doubles, whatever its type.</summary>
    public ReadOnlySpan<double> Values
    {
        get
        {
            if (!Spec.IsCode)
            {
                return MemoryMarshal.Cast<byte, double>(content);
            }

            widened ??= new double[content.Length / Spec.CellBytes];
            if (Spec.CellBytes == sizeof(byte))
            {
                TensorPrimitives.ConvertChecked<byte, double>(content, widened);
            }
            else
            {
                TensorPrimitives.ConvertChecked<uint, double>(MemoryMarshal.Cast<byte, uint>(content), widened);
            }

            return widened;
        }
    }

    private ArraySpec Spec => run.Plan.Arrays[array];

    /// <summary>The positions of the tiles that a region of the grid touches, in row-major order.</summary>
    public IEnumerable<GridIndex> PositionsIn(Box region)
    {
        Box own = region.Project(Spec.Axes);
        GridIndex shape = run.Plan.Tiling.TileShape, first = run.Plan.Tiling.PositionHolding(own.Start), counts = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            counts[axis] = ((own.Start[axis] + own.Extent[axis] - 1) / shape[axis]) - first[axis] + 1;
        }

        for (long i = 0; i < counts.Volume; i++)
        {
            yield return new Box(first, counts).CellAt(i);
        }
    }

    /// <summary>Loads the block that the tile at a position projects on. Only a sound one has values.</summary>
    public ChunkState Load(in GridIndex position)
    {
        Box = BlockEncoder.PaddedBox(run.Plan, Spec, position);
        return blocks.Read(array, position, content);
    }

    /// <summary>The error for a chunk that is not sound.</summary>
    public DamagedRunException Explain(ChunkState state, in GridIndex position)
    {
        string path = blocks.PathOf(array, position);
        string fault = state switch
        {
            ChunkState.Missing => "is missing",
            ChunkState.Damaged => "is damaged",
            _ when File.Exists(path) => "has no record in tiles.ledger: the run is unfinished, or the ledger is damaged",
            _ => "is not computed yet",
        };
        return new($"The chunk {path} {fault}. Run the same sweep again to compute it.");
    }

    public void Dispose() => blocks.Dispose();
}
