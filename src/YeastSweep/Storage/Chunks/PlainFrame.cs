using System.Buffers.Binary;

namespace YeastSweep.Storage.Chunks;

/// <summary>
/// Writes the two kinds of Zstandard frame that need no compressor (RFC 8878), which the library offers no way to ask for.
/// </summary>
internal static class PlainFrame
{
    private const int BlockBytes = 1 << 17, BlockHeaderBytes = 3, RawBlock = 0, RunBlock = 1;

    /// <summary>A frame of the content as it is.</summary>
    /// <returns>The frame's length.</returns>
    public static int WriteRaw(ReadOnlySpan<byte> content, Span<byte> frame)
    {
        int length = WriteHeader(content, frame);
        for (int start = 0; start < content.Length; start += BlockBytes)
        {
            int size = Math.Min(BlockBytes, content.Length - start);
            length = WriteBlock(frame, length, RawBlock, size, content.Slice(start, size), start + size == content.Length);
        }

        return WriteChecksum(content, frame, length);
    }

    /// <summary>A frame with a block for each run of equal bytes.</summary>
    /// <returns>The frame's length, or null if it would need more than <paramref name="mostRuns"/> blocks.</returns>
    public static int? TryWriteRuns(ReadOnlySpan<byte> content, Span<byte> frame, int mostRuns)
    {
        // Decoders up to zstd 1.4.3 stumble over a run in first place.
        int length = WriteBlock(frame, WriteHeader(content, frame), RawBlock, 1, content[..1], content.Length == 1);
        for (int start = 1, runs = 0; start < content.Length; runs++)
        {
            if (runs == mostRuns)
            {
                return null;
            }

            ReadOnlySpan<byte> rest = content.Slice(start, Math.Min(BlockBytes, content.Length - start));
            int size = rest.IndexOfAnyExcept(rest[0]) is > 0 and int end ? end : rest.Length;
            start += size;
            length = WriteBlock(frame, length, RunBlock, size, rest[..1], start == content.Length);
        }

        return WriteChecksum(content, frame, length);
    }

    private static int WriteHeader(ReadOnlySpan<byte> content, Span<byte> frame)
    {
        // The magic number, then a descriptor: a four-byte content size, a single segment, and a checksum.
        ReadOnlySpan<byte> header = [0x28, 0xB5, 0x2F, 0xFD, 0b1010_0100];
        header.CopyTo(frame);
        BinaryPrimitives.WriteInt32LittleEndian(frame[header.Length..], content.Length);
        return header.Length + sizeof(int);
    }

    private static int WriteBlock(Span<byte> frame, int at, int kind, int size, ReadOnlySpan<byte> payload, bool isLast)
    {
        BinaryPrimitives.WriteInt32LittleEndian(frame[at..], (size << 3) | (kind << 1) | (isLast ? 1 : 0));
        payload.CopyTo(frame[(at + BlockHeaderBytes)..]);
        return at + BlockHeaderBytes + payload.Length;
    }

    private static int WriteChecksum(ReadOnlySpan<byte> content, Span<byte> frame, int at)
    {
        BinaryPrimitives.WriteUInt32LittleEndian(frame[at..], (uint)FrameChecksum.Of(content));
        return at + sizeof(uint);
    }
}
