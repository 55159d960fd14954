using System.IO.Hashing;
using System.Runtime.InteropServices;
using YeastSweep.Storage.Chunks;
using ZstdSharp;

namespace YeastSweep.Tests.Storage;

public class FrameTests
{
    [Fact]
    public void The_checksum_is_XXH64_at_every_short_length()
    {
        byte[] bytes = new byte[300];
        new Random(1).NextBytes(bytes);

        Assert.All(
            Enumerable.Range(0, bytes.Length),
            length => Assert.Equal(XxHash64.HashToUInt64(bytes.AsSpan(0, length)), FrameChecksum.Of(bytes.AsSpan(0, length))));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(17, 1)]
    [InlineData(18, 1)]
    [InlineData(5000, 3)]
    [InlineData(131_073, 1_000_000)]
    [InlineData(1_048_576, 50_000)]
    [InlineData(1_048_576, 1_000_000)]
    public void Zstandard_reads_codes_in_runs_of_any_length(int length, int run)
    {
        byte[] codes = [.. Enumerable.Range(0, length).Select(i => (byte)(1 << (i / run % 5)))];

        Assert.True(RoundTrip(codes, isCode: true) < 100 + (length / 1000));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(16_384)]
    [InlineData(40_001)]
    public void Smooth_doubles_are_stored_as_they_are(int count)
    {
        double[] values = [.. Enumerable.Range(1, count).Select(i => Math.Sqrt(i))];

        Assert.InRange(RoundTrip(MemoryMarshal.AsBytes(values.AsSpan()), isCode: false), 8 * count, (8 * count) + 30);
    }

    [Fact]
    public void Doubles_that_are_half_NaN_are_compressed()
    {
        double[] values = [.. Enumerable.Range(0, 40_000).Select(i => i % 20 < 10 ? Math.Sqrt(i) : double.NaN)];

        Assert.True(RoundTrip(MemoryMarshal.AsBytes(values.AsSpan()), isCode: false) < 5 * values.Length);
    }

    /// <returns>The frame's length.</returns>
    private static int RoundTrip(ReadOnlySpan<byte> content, bool isCode)
    {
        using var codec = new ChunkCodec();
        using var zstd = new Decompressor();
        byte[] frame = codec.Encode(content, isCode).ToArray();

        Assert.True(content.SequenceEqual(zstd.Unwrap(frame)));
        frame[^1] ^= 1;
        Assert.Throws<ZstdException>(() => zstd.Unwrap(frame).Length);
        return frame.Length;
    }
}
