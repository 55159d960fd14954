using System.Runtime.InteropServices;
using static System.Numerics.BitOperations;

namespace YeastSweep.Storage.Chunks;

/// <summary>
/// XXH64 with seed 0, whose low half is a Zstandard frame's checksum. System.IO.Hashing has it too, but makes a call for
/// every 32 bytes, and was the largest cost in storing a run.
/// </summary>
internal static class FrameChecksum
{
    private const ulong Prime1 = 0x9E3779B185EBCA87, Prime2 = 0xC2B2AE3D27D4EB4F, Prime3 = 0x165667B19E3779F9;
    private const ulong Prime4 = 0x85EBCA77C2B2AE63, Prime5 = 0x27D4EB2F165667C5;

    [MethodImpl(AggressiveOptimization)]
    public static ulong Of(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<ulong> words = MemoryMarshal.Cast<byte, ulong>(bytes);
        ulong hash = Prime5;
        if (words.Length >= 4)
        {
            ulong a = unchecked(Prime1 + Prime2), b = Prime2, c = 0, d = unchecked(0 - Prime1);
            for (; words.Length >= 4; words = words[4..])
            {
                a = Round(a, words[0]);
                b = Round(b, words[1]);
                c = Round(c, words[2]);
                d = Round(d, words[3]);
            }

            hash = RotateLeft(a, 1) + RotateLeft(b, 7) + RotateLeft(c, 12) + RotateLeft(d, 18);
            hash = Merge(Merge(Merge(Merge(hash, a), b), c), d);
        }

        hash += (ulong)bytes.Length;
        foreach (ulong word in words)
        {
            hash = (RotateLeft(hash ^ Round(0, word), 27) * Prime1) + Prime4;
        }

        ReadOnlySpan<byte> rest = bytes[(bytes.Length & -8)..];
        if (rest.Length >= 4)
        {
            hash = (RotateLeft(hash ^ (MemoryMarshal.Read<uint>(rest) * Prime1), 23) * Prime2) + Prime3;
        }

        foreach (byte last in rest[(rest.Length & 4)..])
        {
            hash = RotateLeft(hash ^ (last * Prime5), 11) * Prime1;
        }

        hash = (hash ^ (hash >> 33)) * Prime2;
        hash = (hash ^ (hash >> 29)) * Prime3;
        return hash ^ (hash >> 32);
    }

    [MethodImpl(AggressiveInlining)]
    private static ulong Round(ulong sum, ulong word) => RotateLeft(sum + (word * Prime2), 31) * Prime1;

    [MethodImpl(AggressiveInlining)]
    private static ulong Merge(ulong hash, ulong sum) => ((hash ^ Round(0, sum)) * Prime1) + Prime4;
}
