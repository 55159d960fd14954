using System.IO.Hashing;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage;

/// <summary>
/// One thread's view of the file that says which tiles are finished. A tile's record has a fixed place, so that writers
/// need not agree on anything, and holds its tally and the hashes of its chunks. A record that is torn, or that belongs
/// to another specification, fails its own hash and counts as absent.
/// </summary>
internal sealed class Ledger : IDisposable
{
    private const int CountWords = 3, WordsPerStrategy = 3;

    private readonly SafeFileHandle? file;
    private readonly long[] record;
    private readonly long fingerprint;
    private readonly int strategies;
    private bool hasWritten;

    public Ledger(RunLayout layout, SweepPlan plan, long fingerprint, bool writable)
    {
        this.fingerprint = fingerprint;
        strategies = plan.Contest.Strategies.Count;
        record = new long[RecordBytes(plan) / sizeof(long)];
        file = writable ? File.OpenHandle(layout.Ledger, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite)
            : File.Exists(layout.Ledger) ? File.OpenHandle(layout.Ledger, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : null;
    }

    /// <summary>For each array, the hash of the chunk file that the current record's tile owns; 0 if it owns none.</summary>
    public Span<long> ChunkHashes => record.AsSpan()[(CountWords + (WordsPerStrategy * strategies))..^1];

    /// <summary>No tile from this one on has a record.</summary>
    public long End => file is null ? 0 : RandomAccess.GetLength(file) / Bytes.Length;

    private Span<byte> Bytes => MemoryMarshal.AsBytes(record.AsSpan());

    public static int RecordBytes(SweepPlan plan) => (CountWords + (WordsPerStrategy * plan.Contest.Strategies.Count) + plan.Arrays.Length + 1) * sizeof(long);

    /// <summary>A run has a ledger from its start, so that one without is known to have lost it.</summary>
    public static void Create(RunLayout layout) => File.OpenHandle(layout.Ledger, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();

    public static DamagedRunException Lost(RunLayout layout) => new(
        $"{layout.Ledger} is missing, and no chunk can be trusted without it. If this run is a copy, copy that file too; otherwise run the same sweep again.");

    public static long Hash(ReadOnlySpan<byte> bytes, long seed = 0) => (long)XxHash3.HashToUInt64(bytes, seed);

    /// <summary>Makes a tile's record the current one, if it has a sound one.</summary>
    public bool TryRead(long tile) =>
        file is not null && RandomAccess.Read(file, Bytes, tile * Bytes.Length) == Bytes.Length && record[^1] == RecordHash(tile);

    public void CopyTo(Tally tally)
    {
        tally.Clear();
        (tally.Points, tally.Infeasible, tally.Failed) = (record[0], record[1], record[2]);
        for (int s = 0, word = CountWords; s < strategies; s++, word += WordsPerStrategy)
        {
            (tally.PhiSums[s], tally.Solved[s], tally.Wins[s]) = (BitConverter.Int64BitsToDouble(record[word]), record[word + 1], record[word + 2]);
        }
    }

    /// <summary>Records a tile as finished, with the current <see cref="ChunkHashes"/>.</summary>
    public void Write(long tile, Tally tally)
    {
        (record[0], record[1], record[2]) = (tally.Points, tally.Infeasible, tally.Failed);
        for (int s = 0, word = CountWords; s < strategies; s++, word += WordsPerStrategy)
        {
            (record[word], record[word + 1], record[word + 2]) = (BitConverter.DoubleToInt64Bits(tally.PhiSums[s]), tally.Solved[s], tally.Wins[s]);
        }

        record[^1] = RecordHash(tile);
        hasWritten = true;
        Disk.Write(file!, Bytes, tile * Bytes.Length);
    }

    /// <exception cref="IOException">The system reports only now that a record was not written.</exception>
    public void Dispose()
    {
        if (hasWritten && !file!.IsClosed)
        {
            Disk.Close(file);
        }

        file?.Dispose();
    }

    private long RecordHash(long tile) => Hash(Bytes[..^sizeof(long)], fingerprint + tile);
}
