using System.IO.Hashing;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using YeastSweep.Grids;
using YeastSweep.Storage.Metadata;
using YeastSweep.Sweeps;

namespace YeastSweep.Storage;

/// <summary>
/// One thread's view of the file that says which tiles are finished. A tile's record has a fixed place, so that writers
/// need not agree on anything, and holds its tally and the hashes of its blocks. A record that is torn, or that belongs
/// to another specification, fails its own hash and counts as absent.
/// </summary>
internal sealed class Ledger : IDisposable
{
    private const int CountWords = 3, WordsPerStrategy = 3;

    private readonly SafeFileHandle? file;
    private readonly long[] record;
    private readonly List<long> heldTiles = [], heldRecords = [];
    private readonly long fingerprint;
    private readonly int strategies, format;
    private bool hasWritten;

    public Ledger(RunLayout layout, RunAttributes run, bool writable = false)
    {
        (fingerprint, strategies, format) = (run.Fingerprint, run.Plan.Contest.Strategies.Count, run.Format);
        record = new long[RecordBytes(run.Plan) / sizeof(long)];
        file = writable ? OpenToWrite(layout)
            : File.Exists(layout.Ledger) ? File.OpenHandle(layout.Ledger, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
            : null;
    }

    /// <summary>For each array, the hash of the frame that the current record's tile owns; 0 if it owns none.</summary>
    public Span<long> BlockHashes => record.AsSpan()[(CountWords + (WordsPerStrategy * strategies))..^1];

    /// <summary>No tile from this one on has a record.</summary>
    public long End => file is null ? 0 : RandomAccess.GetLength(file) / Bytes.Length;

    private Span<byte> Bytes => MemoryMarshal.AsBytes(record.AsSpan());

    public static int RecordBytes(SweepPlan plan) =>
        (CountWords + (WordsPerStrategy * plan.Contest.Strategies.Count) + plan.Arrays.Length + 1) * sizeof(long);

    /// <summary>A run has a ledger from its start, so that one without is known to have lost it.</summary>
    public static void Create(RunLayout layout) => OpenToWrite(layout).Dispose();

    public static bool HasRecords(RunLayout layout) => new FileInfo(layout.Ledger) is { Exists: true, Length: > 0 };

    /// <summary>Whether a folder's ledger was written for these attributes.</summary>
    public static bool Belongs(RunLayout layout, RunAttributes run)
    {
        using var ledger = new Ledger(layout, run);
        return ledger.SomeRecords().Exists(found => ledger.TryRead(found.Tile));
    }

    public static DamagedRunException Lost(RunLayout layout) => new(
        $"{layout.Ledger} is missing, and no chunk can be trusted without it. "
        + "If this run is a copy, copy that file too; otherwise run the same sweep again.");

    public static long Hash(ReadOnlySpan<byte> bytes, long seed = 0) => (long)XxHash3.HashToUInt64(bytes, seed);

    /// <summary>The hash that a record holds of a frame.</summary>
    public long HashOf(ReadOnlySpan<byte> frame, int blockBytes)
    {
        const int HeaderBytes = 5, ChecksumBytes = 4;
        return HashesWhole(frame, blockBytes) ? Hash(frame) : Hash([.. frame[..HeaderBytes], .. frame[^ChecksumBytes..]], frame.Length);
    }

    /// <summary>
    /// False for a frame that is not compressed. Hashing all of it twice would slow a sweep, so the ledger vouches only for the frame's
    /// own checksum, and decoding checks the rest.
    /// </summary>
    public bool HashesWhole(ReadOnlySpan<byte> frame, int blockBytes) => format == 1 || frame.Length <= Math.Max(blockBytes, 1024);

    /// <summary>
    /// What the first and last few records say, whether or not they are sound. A shard leaves those before its own blank.
    /// </summary>
    public List<(long Tile, long Points)> SomeRecords()
    {
        const int AtEachEnd = 4;
        var found = new List<(long, long)>();
        for (long tile = 0, end = End; tile < end; tile = tile + 1 == AtEachEnd ? Math.Max(AtEachEnd, end - AtEachEnd) : tile + 1)
        {
            if (Disk.TryRead(file!, Bytes, tile * Bytes.Length) && record[0] > 0)
            {
                found.Add((tile, record[0]));
            }
        }

        return found;
    }

    /// <summary>Makes a tile's record the current one, if it has a sound one.</summary>
    public bool TryRead(long tile) => file is not null && Disk.TryRead(file, Bytes, tile * Bytes.Length) && record[^1] == RecordHash(tile);

    public void CopyTo(Tally tally)
    {
        tally.Clear();
        (tally.Points, tally.Infeasible, tally.Failed) = (record[0], record[1], record[2]);
        for (int s = 0, word = CountWords; s < strategies; s++, word += WordsPerStrategy)
        {
            tally.PhiSums[s] = BitConverter.Int64BitsToDouble(record[word]);
            (tally.Solved[s], tally.Wins[s]) = (record[word + 1], record[word + 2]);
        }
    }

    /// <summary>Makes a tile's record from the current <see cref="BlockHashes"/>, and keeps it back until its files are in place.</summary>
    public void Hold(long tile, Tally tally)
    {
        (record[0], record[1], record[2]) = (tally.Points, tally.Infeasible, tally.Failed);
        for (int s = 0, word = CountWords; s < strategies; s++, word += WordsPerStrategy)
        {
            record[word] = BitConverter.DoubleToInt64Bits(tally.PhiSums[s]);
            (record[word + 1], record[word + 2]) = (tally.Solved[s], tally.Wins[s]);
        }

        record[^1] = RecordHash(tile);
        heldTiles.Add(tile);
        heldRecords.AddRange(record);
        BlockHashes.Clear();
    }

    /// <summary>Writes the records that were kept back, or drops them.</summary>
    public void Release(bool writes)
    {
        ReadOnlySpan<byte> held = MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(heldRecords));
        for (int i = 0; writes && i < heldTiles.Count; i++)
        {
            hasWritten = true;
            Disk.Write(file!, held.Slice(i * Bytes.Length, Bytes.Length), heldTiles[i] * Bytes.Length);
        }

        heldTiles.Clear();
        heldRecords.Clear();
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

    private static SafeFileHandle OpenToWrite(RunLayout layout) =>
        File.OpenHandle(layout.Ledger, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite);

    private long RecordHash(long tile) => Hash(Bytes[..^sizeof(long)], fingerprint + tile);
}
