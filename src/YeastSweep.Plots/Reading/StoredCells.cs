using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Plots.Reading;

/// <summary>Reads cells from a run's chunks, holding the last chunk of each array. A damaged or lost chunk is an error.</summary>
internal sealed class StoredCells(RunFolder run) : CellReader
{
    private readonly Dictionary<StoredArray, (ChunkReader Reader, GridIndex Position, ChunkState State)> loaded = [];
    private readonly int[] offsets = new int[Piece.MostCells];

    public override bool TryRead(StoredArray array, Piece piece, Span<byte> codes) => Gather(array, piece, codes);

    public override void Dispose()
    {
        foreach ((ChunkReader reader, _, _) in loaded.Values)
        {
            reader.Dispose();
        }

        base.Dispose();
    }

    protected override bool TryRead(StoredArray array, Piece piece, Span<double> values) => Gather(array, piece, values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Gather<T>(StoredArray array, Piece piece, Span<T> cells)
        where T : struct
    {
        if (Load(array, piece) is not { } reader)
        {
            return false;
        }

        (GridIndex start, GridIndex strides) = (reader.Box.Start, reader.Box.Extent.Strides().Keep(array.Spec.Axes, 0));
        piece.Offsets(offsets, (axis, i) => (piece.Index(axis, i) - start[axis]) * strides[axis]);
        ReadOnlySpan<T> chunk = MemoryMarshal.Cast<byte, T>(reader.Bytes);
        ReadOnlySpan<int> from = offsets.AsSpan(0, piece.Cells);
        for (int i = 0; i < from.Length; i++)
        {
            cells[i] = chunk[from[i]];
        }

        return true;
    }

    private ChunkReader? Load(StoredArray array, Piece piece)
    {
        GridIndex position = default;
        for (int axis = 0; axis < GridIndex.Length; axis++)
        {
            position[axis] = array.Spec.Axes.Has(axis) ? piece.Index(axis, 0) / run.Plan.Tiling.TileShape[axis] : 0;
        }

        if (!loaded.TryGetValue(array, out var chunk) || !chunk.Position.SameAs(position))
        {
            ChunkReader reader = chunk.Reader ?? array.OpenReader();
            loaded[array] = chunk = (reader, position, reader.Load(position));
        }

        return chunk.State switch
        {
            ChunkState.Sound => chunk.Reader,
            ChunkState.NotComputed => null,
            _ => throw chunk.Reader.Explain(chunk.State, position),
        };
    }
}
