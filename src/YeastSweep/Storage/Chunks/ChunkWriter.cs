using System.Runtime.InteropServices;

namespace YeastSweep.Storage.Chunks;

/// <summary>Writes one array's chunk files, one at a time and block by block. It serves one thread.</summary>
internal sealed class ChunkWriter(BlockIndex index) : IDisposable
{
    private readonly byte[] head = new byte[index.DataOffset];
    private PendingFile? file;
    private int length;

    public BlockIndex Index => index;

    /// <summary>The file being written; null between files.</summary>
    public PendingFile? File => file;

    /// <summary>Whether the file has blocks that are not written yet.</summary>
    public bool HasGaps => !index.IsBareFrame && Offsets.Contains(0);

    private Span<int> Offsets => MemoryMarshal.Cast<byte, int>(head.AsSpan(BlockIndex.HeaderBytes));

    public void Begin(string path)
    {
        (file, length) = (new PendingFile(path), index.IsBareFrame ? 0 : index.DataOffset);
        Offsets.Clear();
    }

    public void Write(int block, ReadOnlySpan<byte> frame)
    {
        if (!index.IsBareFrame)
        {
            Offsets[block] = length;
            Append(MemoryMarshal.AsBytes([frame.Length]));
        }

        Append(frame);
    }

    /// <summary>Gives every block that is not written yet the same frame.</summary>
    public void FillGaps(ReadOnlySpan<byte> frame)
    {
        while (HasGaps)
        {
            Write(Offsets.IndexOf(0), frame);
        }
    }

    /// <returns>False if the file did not get its name, and must be written again.</returns>
    public bool TryCommit()
    {
        using PendingFile whole = file!;
        file = null;
        if (!index.IsBareFrame)
        {
            index.WriteHeader(head, length);
            whole.Write(head, 0);
        }

        try
        {
            return whole.TryCommit();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException && Directory.Exists(whole.Target))
        {
            // Another program left a folder under the chunk's name.
            Disk.Remove(whole.Target);
            return false;
        }
    }

    public void Dispose() => file?.Dispose();

    private void Append(ReadOnlySpan<byte> bytes)
    {
        file!.Write(bytes, length);
        length += bytes.Length;
    }
}
