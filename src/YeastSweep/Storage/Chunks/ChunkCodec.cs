using System.Runtime.InteropServices;
using ZstdSharp;
using ZstdSharp.Unsafe;

namespace YeastSweep.Storage.Chunks;

/// <summary>
/// Turns blocks into Zstandard frames with a checksum (RFC 8878), and back. It serves one thread, and what it returns is
/// valid until its next call.
/// </summary>
internal sealed class ChunkCodec : IDisposable
{
    public const int Level = 1;

    private Compressor? compressor;
    private Decompressor? decompressor;
    private byte[] frame = [];

    /// <summary>No frame of this many content bytes is longer.</summary>
    public static int LongestFrame(int contentBytes) => contentBytes + (contentBytes >> 7) + 128;

    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> content, bool isCode = false)
    {
        if (frame.Length < LongestFrame(content.Length))
        {
            frame = GC.AllocateUninitializedArray<byte>(LongestFrame(content.Length));
        }

        // Most blocks of codes lie inside one region of the map, and are a few long runs.
        int length = isCode ? PlainFrame.TryWriteRuns(content, frame, mostRuns: 16 + (content.Length >> 12)) ?? Compress(content)
            : OftenRepeat(MemoryMarshal.Cast<byte, long>(content)) ? Compress(content)
            : PlainFrame.WriteRaw(content, frame);

        // Blosc would take a frame as long as its content for the content itself.
        return frame.AsSpan(0, length == content.Length ? PlainFrame.WriteRaw(content, frame) : length);
    }

    /// <returns>False unless the frame is sound and fills <paramref name="content"/> exactly.</returns>
    public bool TryDecode(ReadOnlySpan<byte> encoded, Span<byte> content)
    {
        try
        {
            decompressor ??= new Decompressor();
            return decompressor.Unwrap(encoded, content) == content.Length;
        }
        catch (ZstdException)
        {
            return false;
        }
    }

    public void Dispose()
    {
        compressor?.Dispose();
        decompressor?.Dispose();
    }

    // Smooth doubles shrink by a tenth, at a fifth of the disk's speed. Only those that repeat, as NaN does over an
    // infeasible region, are worth the work.
    [MethodImpl(AggressiveOptimization)]
    private static bool OftenRepeat(ReadOnlySpan<long> patterns)
    {
        const int Samples = 128;
        const uint GoldenRatio = 0x9E3779B9;
        int repeats = 0;
        for (uint sample = 0; sample < Samples && patterns.Length > 1; sample++)
        {
            // Irregular places, which no row length can fall in step with.
            int at = (int)(((ulong)(sample * GoldenRatio) * (ulong)(patterns.Length - 1)) >> 32);
            repeats += patterns[at] == patterns[at + 1] ? 1 : 0;
        }

        return repeats > Samples / 4;
    }

    private int Compress(ReadOnlySpan<byte> content)
    {
        if (compressor is null)
        {
            compressor = new Compressor(Level);
            compressor.SetParameter(ZSTD_cParameter.ZSTD_c_checksumFlag, 1);
        }

        return compressor.Wrap(content, frame);
    }
}
