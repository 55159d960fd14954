using System.IO.Compression;
using System.Runtime.InteropServices;

namespace YeastSweep.Plots.Report;

/// <summary>Compresses a report's arrays without loss. Page/run.js unpacks them.</summary>
internal static class Packing
{
    /// <summary>How many times numbers are differenced. On a fine grid each time saves about a byte of the eight.</summary>
    public const int Differences = 4;

    public static byte[] OfCodes(uint[] codes) => Deflated(MemoryMarshal.AsBytes(codes.AsSpan()), ZLibCompressionStrategy.Default);

    /// <summary>
    /// Numbers keep every bit, since fitnesses at a real fidelity differ in the twelfth digit. Their bit patterns are differenced along
    /// an axis, the signs are moved to the lowest bit, and the bytes are sorted by their place, which leaves long runs of zeros.
    /// </summary>
    /// <param name="values">The numbers.</param>
    /// <param name="stride">The distance between neighbours on that axis.</param>
    public static byte[] OfNumbers(double[] values, int stride)
    {
        long[] bits = MemoryMarshal.Cast<double, long>(values).ToArray();
        for (int pass = 0; pass < Differences; pass++)
        {
            for (int i = bits.Length - 1; i >= stride; i--)
            {
                bits[i] -= bits[i - stride];
            }
        }

        byte[] sorted = new byte[bits.Length * sizeof(long)];
        for (int i = 0; i < bits.Length; i++)
        {
            long folded = (bits[i] << 1) ^ (bits[i] >> 63);
            for (int place = 0; place < sizeof(long); place++)
            {
                sorted[(place * bits.Length) + i] = (byte)(folded >> (8 * place));
            }
        }

        return Deflated(sorted, ZLibCompressionStrategy.RunLengthEncoding);
    }

    private static byte[] Deflated(ReadOnlySpan<byte> bytes, ZLibCompressionStrategy strategy)
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, new ZLibCompressionOptions { CompressionStrategy = strategy }))
        {
            zlib.Write(bytes);
        }

        return packed.ToArray();
    }
}
