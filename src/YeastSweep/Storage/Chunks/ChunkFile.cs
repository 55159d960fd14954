using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace YeastSweep.Storage.Chunks;

/// <summary>Reads the frames of chunk files, and keeps the last file open. It trusts nothing in a file, and serves one thread.</summary>
internal sealed class ChunkFile : IDisposable
{
    private SafeFileHandle? file;
    private BlockIndex? index;
    private (string? Path, ChunkState State) opened;
    private long length;
    private byte[] buffer = [];

    /// <returns>Sound if the file is there and its header fits.</returns>
    public ChunkState Open(string path, BlockIndex blocks)
    {
        if (opened.Path != path)
        {
            Dispose();
            index = blocks;
            opened = (path, OpenAnew(path, blocks));
        }

        return opened.State;
    }

    /// <returns>A block's frame, valid until the next call; empty if the file does not hold one there.</returns>
    public ReadOnlySpan<byte> Frame(int block)
    {
        long start = index!.IsBareFrame ? 0 : (long)IntegerAt(BlockIndex.HeaderBytes + (block * sizeof(int))) + sizeof(int);
        long size = index.IsBareFrame ? length : start > index.DataOffset ? IntegerAt(start - sizeof(int)) : 0;
        int longest = ChunkCodec.LongestFrame(index.BlockBytes);
        if (size <= 0 || size > longest)
        {
            return [];
        }

        buffer = buffer.Length < size ? new byte[longest] : buffer;
        return Disk.TryRead(file!, buffer.AsSpan(0, (int)size), start) ? buffer.AsSpan(0, (int)size) : [];
    }

    public void Dispose()
    {
        file?.Dispose();
        opened = default;
    }

    private ChunkState OpenAnew(string path, BlockIndex blocks)
    {
        try
        {
            file = File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception exception) when (Disk.IsAbsence(exception) || Directory.Exists(path))
        {
            return ChunkState.Missing;
        }

        length = RandomAccess.GetLength(file);
        Span<byte> stored = stackalloc byte[BlockIndex.HeaderBytes], expected = stackalloc byte[BlockIndex.HeaderBytes];
        blocks.WriteHeader(expected, (int)Math.Min(length, int.MaxValue));
        return blocks.IsBareFrame || (Disk.TryRead(file, stored, 0) && stored.SequenceEqual(expected))
            ? ChunkState.Sound
            : ChunkState.Damaged;
    }

    private int IntegerAt(long offset)
    {
        int value = 0;
        return Disk.TryRead(file!, MemoryMarshal.AsBytes(new Span<int>(ref value)), offset) ? value : 0;
    }
}
