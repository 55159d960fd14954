using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Chunks;

/// <summary>Reads an array one chunk at a time, in the memory of one chunk. It serves one thread.</summary>
internal sealed class ChunkReader : IDisposable
{
    private readonly RunFolder run;
    private readonly int array;
    private readonly Ledger ledger;
    private readonly ChunkFiles files;
    private readonly ChunkCodec codec = new();
    private readonly byte[] content;
    private double[]? widened;

    public ChunkReader(RunFolder run, int array)
    {
        (this.run, this.array) = (run, array);
        ledger = File.Exists(run.Layout.Ledger) ? run.OpenLedger() : throw Ledger.Lost(run.Layout);
        files = new ChunkFiles(run.Layout, run.Plan, ledger);
        content = new byte[run.Plan.ChunkCells(Spec.Axes) * Spec.CellBytes];
    }

    /// <summary>The box that the loaded chunk covers. At the grid's edge it reaches past the grid.</summary>
    public Box Box { get; private set; }

    /// <summary>The loaded chunk as it is stored: one code, or one little-endian double, for each cell of <see cref="Box"/>.</summary>
    public ReadOnlySpan<byte> Bytes => content;

    /// <summary>The loaded chunk as doubles, whatever its type.</summary>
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

    /// <summary>The positions of the chunks that a region of the grid touches, in row-major order.</summary>
    public IEnumerable<GridIndex> PositionsIn(Box region)
    {
        Box own = region.Project(Spec.Axes);
        GridIndex shape = run.Plan.Tiling.TileShape, first = default, counts = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            first[axis] = own.Start[axis] / shape[axis];
            counts[axis] = ((own.Start[axis] + own.Extent[axis] - 1) / shape[axis]) - first[axis] + 1;
        }

        for (long i = 0; i < counts.Volume; i++)
        {
            GridIndex position = counts.PositionOf(i);
            for (int axis = 0; axis < GridIndex.Length; axis++)
            {
                position[axis] += first[axis];
            }

            yield return position;
        }
    }

    /// <summary>Loads the chunk that the tile at a position projects on. Only a sound chunk has values.</summary>
    public ChunkState Load(in GridIndex position)
    {
        GridIndex owner = position.Keep(Spec.Axes, 0);
        Box = ChunkEncoder.PaddedBox(run.Plan, Spec, owner);
        if (!ledger.TryRead(run.Plan.Tiling.TileAt(owner)))
        {
            return ChunkState.NotComputed;
        }

        ChunkState state = files.Read(array, owner, out ReadOnlySpan<byte> frame);
        return state == ChunkState.Sound && !codec.TryDecode(frame, content) ? ChunkState.Damaged : state;
    }

    /// <summary>The error for a chunk that is not sound.</summary>
    public DamagedRunException Explain(ChunkState state, in GridIndex position)
    {
        string path = run.Layout.Chunk(Spec, position);
        string fault = state switch
        {
            ChunkState.Missing => "is missing",
            ChunkState.Damaged => "is damaged",
            _ when File.Exists(path) => "has no record in tiles.ledger: the run is unfinished, or the ledger is damaged",
            _ => "is not computed yet",
        };
        return new($"The chunk {path} {fault}. Run the same sweep again to compute it.");
    }

    public void Dispose()
    {
        ledger.Dispose();
        codec.Dispose();
    }
}
