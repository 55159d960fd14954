using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using YeastSweep.Grids;
using YeastSweep.Storage;
using YeastSweep.Storage.Chunks;

namespace YeastSweep.Plots.Reading;

/// <summary>Reads cells from a run's chunks, holding the last chunk of each array. A damaged or lost chunk is an error.</summary>
internal sealed class StoredCells(RunFolder run) : CellReader
{
    private readonly Dictionary<string, (ChunkReader Reader, GridIndex Position, ChunkState State)> loaded = [];
    private readonly int[] offsets = new int[Piece.MostCells];

    public override bool TryRead(ArraySpec array, Piece piece, Span<uint> codes) =>
        array.CellBytes == sizeof(byte) ? Gather<byte, uint>(array, piece, codes) : Gather<uint, uint>(array, piece, codes);

    public override void Dispose()
    {
        foreach ((ChunkReader reader, _, _) in loaded.Values)
        {
            reader.Dispose();
        }

        base.Dispose();
    }

    protected override bool TryRead(ArraySpec array, Piece piece, Span<double> values) => Gather<double, double>(array, piece, values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Gather<TStored, TCell>(ArraySpec array, Piece piece, Span<TCell> cells)
        where TStored : struct, INumberBase<TStored>
        where TCell : INumberBase<TCell>
    {
        if (Load(array, piece) is not { } reader)
        {
            return false;
        }

        (GridIndex start, GridIndex strides) = (reader.Box.Start, reader.Box.Extent.Strides().Keep(array.Axes, 0));
        piece.Offsets(offsets, (axis, i) => (piece.Index(axis, i) - start[axis]) * strides[axis]);
        ReadOnlySpan<TStored> chunk = MemoryMarshal.Cast<byte, TStored>(reader.Bytes);
        ReadOnlySpan<int> from = offsets.AsSpan(0, piece.Cells);
        for (int i = 0; i < from.Length; i++)
        {
            cells[i] = TCell.CreateTruncating(chunk[from[i]]);
        }

        return true;
    }

    private ChunkReader? Load(ArraySpec array, Piece piece)
    {
        GridIndex position = default;
        for (int axis = 0; axis < run.Grid.Rank; axis++)
        {
            position[axis] = array.Axes.Has(axis) ? piece.Index(axis, 0) / run.Plan.Tiling.TileShape[axis] : 0;
        }

        if (!loaded.TryGetValue(array.Name, out var chunk) || !chunk.Position.SameAs(position))
        {
            ChunkReader reader = chunk.Reader ?? run[array.Name].OpenReader();
            loaded[array.Name] = chunk = (reader, position, reader.Load(position));
        }

        return chunk.State switch
        {
            ChunkState.Sound => chunk.Reader,
            ChunkState.NotComputed => null,
            _ => throw chunk.Reader.Explain(chunk.State, position),
        };
    }
}
