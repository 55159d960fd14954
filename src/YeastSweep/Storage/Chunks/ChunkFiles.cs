using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;

namespace YeastSweep.Storage.Chunks;

internal enum ChunkState
{
    Sound,

    /// <summary>The ledger does not have its tile as finished.</summary>
    NotComputed,

    /// <summary>The ledger has it, but its file is gone.</summary>
    Missing,

    /// <summary>Its file is not the one that was written.</summary>
    Damaged,
}

/// <summary>Reads chunk files and checks them against the ledger. It serves one thread.</summary>
internal sealed class ChunkFiles(RunLayout layout, SweepPlan plan, Ledger ledger)
{
    private byte[] buffer = [];

    /// <summary>Reads a chunk of the tile whose record is the ledger's current one.</summary>
    /// <param name="array">The index in <see cref="SweepPlan.Arrays"/>.</param>
    /// <param name="position">The position of the tile, which must own the chunk.</param>
    /// <param name="frame">The file's bytes if it is sound, valid until the next call.</param>
    public ChunkState Read(int array, in GridIndex position, out ReadOnlySpan<byte> frame)
    {
        ArraySpec spec = plan.Arrays[array];
        frame = [];
        try
        {
            using SafeFileHandle file = File.OpenHandle(layout.Chunk(spec, position), share: FileShare.ReadWrite | FileShare.Delete);
            long length = RandomAccess.GetLength(file);
            int longest = ChunkCodec.LongestFrame(plan.ChunkCells(spec.Axes) * spec.CellBytes), filled = 0;
            if (length > longest)
            {
                return ChunkState.Damaged;
            }

            buffer = buffer.Length < length ? new byte[longest] : buffer;
            while (filled < length && RandomAccess.Read(file, buffer.AsSpan(filled, (int)length - filled), filled) is > 0 and int read)
            {
                filled += read;
            }

            frame = buffer.AsSpan(0, filled);
            return Ledger.Hash(frame) == ledger.ChunkHashes[array] ? ChunkState.Sound : ChunkState.Damaged;
        }
        catch (Exception exception) when (Disk.IsAbsence(exception) || Directory.Exists(layout.Chunk(spec, position)))
        {
            return ChunkState.Missing;
        }
    }
}
